// Each test changes the disk under a warm daemon. `expectFresh` holds the answer against a cold check's.
import { renameSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { Project, until } from "../support/executable";
import { summarize } from "../support/findings";
import type { Files } from "../support/scratch";
import { LIB_RETURNING_STR, TWO_MODULES } from "./samples";

const WRONG = ["main.py:3 assignment"];
const NOT_FOUND = ["main.py:1 import-not-found"];
const LIB = TWO_MODULES["lib.py"];

async function warmProject(files: Files = TWO_MODULES, args = ["main.py"]) {
  const project = new Project(files);
  const found = async () => summarize((await project.expectFresh(...args)).stdout);
  const after = (change: Files) => {
    project.write(change);
    return found();
  };
  return { project, found, after, first: await found() };
}

async function unitsChecked(project: Project, ...args: string[]): Promise<string[]> {
  await project.simmer("run", "--perf-stats-file", "../stats.json", "--", ...args);
  return JSON.parse(project.read("../stats.json")).units;
}

test("a rewrite of the same size with the same mtime", async () => {
  const { project, found } = await warmProject();
  const path = project.path("lib.py");
  utimesSync(path, 1_000_000, 1_000_000);
  expect(await found()).toEqual([]);
  project.write({ "lib.py": LIB_RETURNING_STR });
  utimesSync(path, 1_000_000, 1_000_000);
  expect(statSync(path).size).toBe(LIB.length);
  expect(await found()).toEqual(WRONG);
});

test("a save by rename, and then one in place", async () => {
  const { project, found, after } = await warmProject();
  project.write({ "lib.py.new": LIB_RETURNING_STR });
  renameSync(project.path("lib.py.new"), project.path("lib.py"));
  expect(await found()).toEqual(WRONG);
  expect(await after({ "lib.py": LIB })).toEqual([]);
});

test("an edit behind a symbolic link", async () => {
  const { project, found, after } = await warmProject();
  project.write({ "lib.py": null, "../real.py": LIB });
  symlinkSync("../real.py", project.path("lib.py"));
  expect(await found()).toEqual([]);
  expect(await after({ "../real.py": LIB_RETURNING_STR })).toEqual(WRONG);
});

test("a module deleted, back as a package, renamed, and swapped for a stub", async () => {
  const { project, found, after } = await warmProject();
  expect(await after({ "lib.py": null })).toEqual(NOT_FOUND);
  expect(await after({ "lib/__init__.py": LIB_RETURNING_STR })).toEqual(WRONG);
  renameSync(project.path("lib"), project.path("moved"));
  expect(await found()).toEqual(NOT_FOUND);
  expect(await after({ "lib.py": LIB })).toEqual([]);
  expect(await after({ "lib.pyi": "def size() -> str: ...\n" })).toEqual(WRONG);
  expect(await after({ "lib.pyi": null })).toEqual([]);
});

test("files that come and go in a target folder", async () => {
  const { after } = await warmProject(TWO_MODULES, ["."]);
  expect(await after({ "new/deep/extra.py": "oops\n" })).toEqual(["new/deep/extra.py:1 name-defined"]);
  expect(await after({ new: null })).toEqual([]);
});

test("a checkout that touches thousands of files", async () => {
  const branch = (type: string) =>
    Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`p${index % 20}/m${index}.py`, `x: ${type} = 1\n`]));
  const { after } = await warmProject(branch("int"), ["."]);
  expect(await after(branch("str"))).toHaveLength(2000);
  expect(await after(branch("int"))).toEqual([]);
});

test("a package and its stubs installed and removed", async () => {
  const site = ".venv/lib/python3.12/site-packages";
  const { first, after } = await warmProject({
    "main.py": TWO_MODULES["main.py"],
    ".venv/pyvenv.cfg": "version = 3.12.1\ninclude-system-site-packages = false\n",
    [`${site}/other.py`]: "",
  });
  expect(first).toEqual(NOT_FOUND);
  expect(await after({ [`${site}/lib/__init__.py`]: LIB })).toEqual(["main.py:1 import-untyped"]);
  expect(await after({ [`${site}/lib/py.typed`]: "" })).toEqual([]);
  expect(await after({ [`${site}/lib-stubs/__init__.pyi`]: "def size() -> str: ...\n" })).toEqual(WRONG);
  expect(await after({ [`${site}/lib-stubs`]: null, [`${site}/lib`]: null })).toEqual(NOT_FOUND);
});

test("a config file that comes, changes and goes, with no new process", async () => {
  const { project, after } = await warmProject({ "main.py": "def f(x): pass\n" });
  const { pid } = project.status;
  expect(await after({ "mypy.ini": "[mypy]\ndisallow_untyped_defs = True\n" })).toEqual(["main.py:1 no-untyped-def"]);
  expect(await after({ "mypy.ini": "[mypy]\ndisallow_untyped_defs = no\n" })).toEqual([]);
  expect(await after({ "mypy.ini": null, "pyproject.toml": "[tool.mypy]\nstrict = true\n" })).toHaveLength(1);
  expect(await after({ "pyproject.toml": null })).toEqual([]);
  expect(project.status.pid).toBe(pid);
});

test("targets that alternate, and an unused ignore that does not flap", async () => {
  const project = new Project({ "a.py": "import b\nx = 1  # type: ignore\n", "b.py": "oops\n", "c.py": "" });
  const found = async (target: string) =>
    summarize((await project.expectFresh("--warn-unused-ignores", target)).stdout);
  for (let round = 0; round < 2; round++) {
    expect(await found("a.py")).toEqual(["a.py:2 unused-ignore", "b.py:1 name-defined"]);
    expect(await found("c.py")).toEqual([]);
    expect(await found("b.py")).toEqual(["b.py:1 name-defined"]);
  }
});

test.each(["normal", "silent", "skip", "error"])("recheck --update and --remove under %s", async (mode) => {
  const flag = `--follow-imports=${mode}`;
  const { project } = await warmProject({ ...TWO_MODULES, "extra.py": "oops\n" }, [flag, "main.py"]);
  const cold = (...targets: string[]) => project.simmer("batch", "--cache-dir=/dev/null", flag, ...targets);
  project.write({ "lib.py": `${LIB_RETURNING_STR}oops\n` });
  expect(await project.simmer("recheck", "--update", "lib.py", "extra.py")).toEqual(
    await cold("main.py", "lib.py", "extra.py"),
  );
  expect(await project.simmer("recheck", "--remove", "lib.py")).toEqual(await cold("main.py", "extra.py"));
  project.write({ "extra.py": null });
  expect(await project.simmer("recheck", "--remove", "extra.py")).toEqual(await cold("main.py"));
  expect(await project.simmer("recheck")).toEqual(await cold("main.py"));
});

test("two sets of flags that alternate both stay warm, and display flags discard nothing", async () => {
  const { project } = await warmProject();
  expect(await unitsChecked(project, "--strict", "main.py")).toContain("lib.size");
  expect(await unitsChecked(project, "main.py")).toEqual([]);
  expect(await unitsChecked(project, "--strict", "main.py")).toEqual([]);
  expect(await unitsChecked(project, "--show-error-end", "--pretty", "--output=json", "main.py")).toEqual([]);
});

test("--shadow-file discards only the shadowed file's work", async () => {
  const { project, found } = await warmProject();
  project.write({ "../unsaved.py": "from lib import size\n\ncount: str = size()\n" });
  const args = ["--shadow-file", "main.py", join(project.outer, "unsaved.py"), "main.py"];
  expect(await unitsChecked(project, ...args)).toEqual(["main"]);
  expect(summarize((await project.expectFresh(...args)).stdout)).toEqual(WRONG);
  expect(await found()).toEqual([]);
});

test("a save is rechecked in the background, before anybody asks", async () => {
  const { project } = await warmProject();
  const unitsEver = async () =>
    Number(/^units_checked +: (\d+)/m.exec((await project.simmer("status", "-v")).stdout)?.[1]);
  const before = await unitsEver();
  project.write({ "lib.py": LIB.replace("1", "2") });
  await until("the daemon has rechecked", async () => (await unitsEver()) === before + 1);
  expect(await unitsChecked(project, "main.py")).toEqual([]);
});

test("recheck uses the environment that is active now", async () => {
  const { project, first } = await warmProject({
    "main.py": TWO_MODULES["main.py"],
    "../env/pyvenv.cfg": "version = 3.12.1\n",
    "../env/lib/python3.12/site-packages/lib-stubs/__init__.pyi": "def size() -> str: ...\n",
  });
  expect(first).toEqual(NOT_FOUND);
  const { stdout } = await project.launch(["recheck"], { env: { VIRTUAL_ENV: join(project.outer, "env") } }).finished;
  expect(summarize(stdout)).toEqual(WRONG);
});

test("a class that is renamed, saved a few times and renamed back", async () => {
  const source = (name: string, count: number) => ({
    "main.py": `from typing import Iterable, Iterator\nclass ${name}: ...\nclass Box:\n    def __iter__(self) -> Iterator[${name}]: return iter([])\nthings: Iterable[${name}] = Box()\ncount = ${count}\n`,
  });
  const { project, after } = await warmProject(source("Old", 0));
  for (let count = 1; count < 9; count++) {
    project.write(source("New", count));
    await project.simmer("recheck");
  }
  expect(await after(source("Old", 0))).toEqual([]);
});

test("on a disk that ignores case, a target in another spelling is found in a known folder too", async () => {
  const mock = `const fs = require("fs");
    for (const name of ["statSync", "lstatSync", "readFileSync"]) {
      const real = fs[name];
      fs[name] = (path, ...rest) => real(typeof path === "string" ? path.replace(/MAIN\\.py$/, "main.py") : path, ...rest);
    }`;
  const project = new Project({ "main.py": "oops\n", "ignore-case.cjs": mock });
  project.env.NODE_OPTIONS = `--require ${project.path("ignore-case.cjs")}`;
  await project.simmer("check");
  expect(summarize((await project.expectFresh("MAIN.py")).stdout)).toEqual(["MAIN.py:1 name-defined"]);
});
