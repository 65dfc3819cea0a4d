import { summarize } from "../../support/findings";
import { checkCold, inProject, PLAIN_FLAGS } from "../../support/in-process";

const FILES = {
  "main.py": "from lib import Limits\nprint(Limits.size)\n",
  "lib.py": "class Limits:\n    size = 1\n",
};

test("a class is native only while its module is a target, warm and from the cache", () =>
  inProject(FILES, async (workspace, scratch) => {
    const flags = ["--no-site-packages", "--python-version=3.13", "--cache-dir=cache", "--mypyc"];
    for (const targets of [["main.py"], ["main.py", "lib.py"], ["main.py"]]) {
      const wanted = targets.includes("lib.py") ? ["main.py:2 mypyc"] : [];
      expect(summarize((await checkCold(scratch, [...flags, ...targets])).stdout)).toEqual(wanted);
      expect(summarize((await workspace.command(["check", ...flags, ...targets])).stdout)).toEqual(wanted);
    }
  }));

test("a section of the config chooses the modules that are compiled", () => {
  const refused = "class Stack(list[int]): ...\n";
  const config = '[[tool.simmer.overrides]]\nmodule = "fast"\nmypyc = true\n';
  return inProject({ "fast.py": refused, "slow.py": refused, "pyproject.toml": config }, async (_, scratch) => {
    const { stdout, status } = await checkCold(scratch, [...PLAIN_FLAGS, "."]);
    expect([summarize(stdout), status]).toEqual([["fast.py:1 mypyc"], 1]);
  });
});
