import { Project } from "../support/executable";

const FILES = {
  "lib.py": 'def total(count):\n    """Adds up."""\n    return count * 2\n',
  "main.py": "from lib import total\ndef use() -> None:\n    total(3)\n",
};

test("inspect starts a daemon, and needs no earlier check", async () => {
  const project = new Project(FILES);
  expect(await project.simmer("inspect", "main.py:3:11:3:11")).toEqual({ stdout: '"int"\n', stderr: "", status: 0 });
  const show = async (what) =>
    (await project.simmer("inspect", `${project.path("main.py")}:3:5`, "--show", what)).stdout;
  expect(await show("definition")).toBe("lib.py:1:1:total\n");
  expect(await show("references")).toBe("lib.py:1:5:total\nmain.py:1:17:total\nmain.py:3:5:total\n");
  expect(await show("doc")).toBe("def total(count)\n\nAdds up.\n");
  expect(await project.simmer("inspect", "main.py:9:1")).toEqual({
    stdout: "main.py:9:1 lies outside the file\n",
    stderr: "",
    status: 1,
  });
  expect(await project.simmer("inspect", "main.py:9")).toMatchObject({ stdout: "", status: 2 });

  const input = "word = 'é'\nword.";
  const completion = await project.launch(["inspect", "main.py:2:6", "--stdin", "--show=attrs", "--output=json"], {
    input,
  }).finished;
  expect(JSON.parse(completion.stdout)[0].attrs.str).toContain("upper");
  expect((await project.launch(["inspect", "main.py:1:1", "--std"], { input }).finished).stdout).toBe('"str"\n');
});

test("suggest and why leave the daemon's report as it was", async () => {
  const project = new Project(FILES);
  await project.expectFresh("main.py");
  expect(await project.simmer("suggest", "lib.total")).toEqual({ stdout: "(int) -> int\n", stderr: "", status: 0 });

  project.write({ "lib.py": "def total(count: str) -> str:\n    return count\n" });
  expect((await project.simmer("why", "main.py")).stdout).toContain(
    "main.use: lib.py changed -> lib.total -> main.use",
  );
  expect(await project.simmer("recheck")).toEqual(await project.simmer("batch", "main.py"));
});
