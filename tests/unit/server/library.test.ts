import { existsSync } from "node:fs";
import { summarize } from "../../support/findings";
import { inProject, PLAIN_FLAGS } from "../../support/in-process";

const FILES = { "a.py": 'x: int = ""\n', "b.py": "def f(x): pass\n" };

test("commands that overlap run in the order of the calls", () =>
  inProject(FILES, async (workspace) => {
    const argvs = [
      ["start", "--timeout=5", "--", ...PLAIN_FLAGS, "--strict"],
      ["check", "b.py"],
      ["check", "a.py"],
      ["recheck"],
    ];
    const answers = await Promise.all(argvs.map((argv) => workspace.command(argv)));
    const expected = [[], ["b.py:1 no-untyped-def"], ["a.py:1 assignment"], ["a.py:1 assignment"]];
    expect(answers.map(({ stdout }) => summarize(stdout))).toEqual(expected);
  }));

test("bad usage is a result, and only a closed workspace rejects", () =>
  inProject(FILES, async (workspace) => {
    expect(await workspace.command([])).toMatchObject({ stdout: "", status: 2 });
    expect(await workspace.command(["check", "--nope"])).toMatchObject({ stdout: "", status: 2 });
    await workspace.close();
    await expect(workspace.command(["status"])).rejects.toThrow("closed");
  }));

test("it writes nothing to the project unasked", () =>
  inProject(FILES, async (workspace, scratch) => {
    await workspace.command(["batch", "--no-site-packages", "--python-version=3.13", "a.py"]);
    await workspace.close();
    expect(existsSync(scratch.path(".simmer"))).toBe(false);
  }));
