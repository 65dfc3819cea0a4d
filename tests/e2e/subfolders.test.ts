import { existsSync } from "node:fs";
import { Project } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN, ONE_ERROR } from "./samples";

const NESTED = { "pkg/deep/main.py": ONE_ERROR["main.py"] };

test.each([".git/HEAD", "pyproject.toml", "setup.cfg"])(
  "a folder with %s has the daemon and cache of all below",
  async (mark) => {
    const project = new Project({ ...NESTED, [mark]: "" });
    expect(summarize((await project.simmerIn("pkg/deep", "check")).stdout)).toEqual(["main.py:1 assignment"]);
    const { pid } = project.status;
    expect(summarize((await project.simmer("check")).stdout)).toEqual(["pkg/deep/main.py:1 assignment"]);
    expect(project.status.pid).toBe(pid);
    expect((await project.simmerIn("pkg", "stop")).stdout).toBe("Daemon stopped\n");
    expect(existsSync(project.path("pkg/deep/.simmer"))).toBe(false);
    for (const folder of [".", "pkg/deep"])
      expect((await project.simmerIn(folder, "batch", "-v")).stdout).toMatch(/^units_checked +: 0$/m);
  },
);

test("a folder with no mark is a project while its daemon runs, and a nested project has its own", async () => {
  const project = new Project({ ...NESTED, "tool/pyproject.toml": "" });
  await project.simmer("start");
  expect((await project.simmerIn("pkg/deep", "status")).status).toBe(0);
  expect((await project.simmerIn("tool", "status")).stderr).toBe("No status file found\n");
});

test("a repository in the home folder does not claim the projects below it", async () => {
  const project = new Project({ ...CLEAN, "../.git/HEAD": "" }, "home/project");
  await project.simmerIn("..", "status");
  await project.simmer("start");
  expect(existsSync(project.path(".simmer/status.json"))).toBe(true);
});

test("from a subfolder, the daemon's flags and its last check keep their meaning", async () => {
  const project = new Project({
    ".git/HEAD": "",
    "conf/strict.ini": "[mypy]\nstrict = True\n",
    "src/lib.py": "def size() -> int: ...\n",
    "tests/a.py": "from lib import size\nn = size()\n",
    "tests/b.py": "def f(x): pass\n",
  });
  await project.simmer(
    "run",
    "--",
    "--config-file",
    "conf/strict.ini",
    "--disable-error-code=empty-body",
    "src",
    "tests",
  );
  expect(summarize((await project.simmerIn("tests", "recheck")).stdout)).toEqual(["b.py:1 no-untyped-def"]);
  // Only the last check's targets make "lib" importable.
  expect((await project.simmerIn("tests", "inspect", "a.py:2:1")).stdout).toBe('"int"\n');
  expect(summarize((await project.simmerIn("tests", "check", "b.py")).stdout)).toEqual(["b.py:1 no-untyped-def"]);
});
