import { Editor } from "../support/editor";
import { Project } from "../support/executable";

const pulled = async (editor, name) =>
  (await editor.ask("diagnostic", name)).items.map(({ range, code }) => `${range.start.line + 1} ${code}`);

test("a buffer belongs to its editor, and so does a file that was never saved", async () => {
  const project = new Project({ "main.py": "import fresh\n" });
  const [editor, other] = [await Editor.start(project), await Editor.start(project)];
  editor.type("main.py", "import fresh\nname: str = fresh.count\n");
  editor.type("fresh.py", "count = 1\n");
  expect(await pulled(editor, "main.py")).toEqual(["2 assignment"]);
  expect(await pulled(other, "main.py")).toEqual(["1 import-not-found"]);
  expect((await project.simmer("check")).stdout).toContain("[import-not-found]");
  expect(await pulled(editor, "main.py")).toEqual(["2 assignment"]);
  editor.close("fresh.py");
  expect(await pulled(editor, "main.py")).toEqual(["1 import-not-found"]);
});
