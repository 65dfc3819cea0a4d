import { withProject } from "./asking";

const MAIN = "from lib import total\ndef use() -> None:\n    total()\ndef other() -> None: ...\n";
const lib = (returns) => `def total() -> ${returns}:\n    raise ValueError\n`;

test("why names the units and the chain of changes", () =>
  withProject({ "main.py": MAIN, "lib.py": lib("int"), "unused.py": "" }, async (ask, scratch) => {
    expect(await ask("why main.py")).toContain("  main.use: checked for the first time");

    scratch.write({ "lib.py": lib("str") });
    await ask("recheck");
    await ask("inspect main.py:3:5");
    const lines = await ask("why main.py");
    expect(lines).toContain("  main.use: lib.py changed -> lib.total -> main.use");
    expect(lines.join()).not.toContain("main.other");

    scratch.write({ "lib.py": `# moved\n${lib("str")}` });
    expect(await ask("why lib.py")).toEqual(["The last update rechecked 0 units, none in lib.py"]);
    expect(await ask("why unused.py")).toBe(1);
  }));
