import { linkSync, renameSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { summarize } from "../../support/findings";
import { BAD, installed, Project, SITE } from "./project";

/** As long as `BAD`. */
const GOOD = "defined_name=1\n";
const ERROR = ["p/a.py:1 name-defined"];

describe.each([
  ["stat", false],
  ["file events", true],
])("with %s, a check sees", (_, watch) => {
  /** Returns a check that first lets the files' times age, since freshly written ones are always read again. */
  async function settled(files) {
    const project = new Project(files, { watch });
    const check = async () => {
      await project.workspace.drainEvents();
      const findings = project.findings();
      await sleep(40);
      await project.workspace.drainEvents();
      project.run();
      return findings;
    };
    return { project, check };
  }

  test("a rewrite of the same size and time", async () => {
    const { project, check } = await settled({ "p/a.py": GOOD });
    expect(await check()).toEqual([]);
    const { atime, mtime } = statSync(project.path("p/a.py"));
    project.write({ "p/a.py": BAD });
    utimesSync(project.path("p/a.py"), atime, mtime);
    expect(await check()).toEqual(ERROR);
  });

  test("a save by rename, and writes in a folder that was made again", async () => {
    const { project, check } = await settled({ "p/a.py": GOOD, draft: BAD });
    await check();
    renameSync(project.path("draft"), project.path("p/a.py"));
    expect(await check()).toEqual(ERROR);
    project.write({ p: null, "p/a.py": GOOD });
    expect(await check()).toEqual([]);
    project.write({ "p/a.py": BAD });
    expect(await check()).toEqual(ERROR);
  });

  test.each([symlinkSync, linkSync])("a write through another name (%#)", async (link) => {
    const { project, check } = await settled({ "../elsewhere/real": GOOD, "p/b.py": "" });
    link(`${project.outer}/elsewhere/real`, project.path("p/a.py"));
    expect(await check()).toEqual([]);
    writeFileSync(`${project.outer}/elsewhere/real`, BAD);
    expect(await check()).toEqual(ERROR);
  });

  test("a write among a flood of others", async () => {
    const { project, check } = await settled({ "p/a.py": GOOD, "p/x": "", "p/y": "" });
    await check();
    for (let count = 0; count < 9000; count++)
      for (const name of ["p/x", "p/y"]) utimesSync(project.path(name), count, count);
    project.write({ "p/a.py": BAD });
    expect(await check()).toEqual(ERROR);
  });

  test("modules added, swapped for stubs, installed and removed, and a changed config file", async () => {
    const { project, check } = await settled({ "main.py": "import m\n", ...installed({}) });
    const steps = [
      [{}, ["main.py:1 import-not-found"]],
      [installed({ "m/__init__.py": "" }), ["main.py:1 import-untyped"]],
      [installed({ "m-stubs/__init__.pyi": "" }), []],
      [{ "m.py": BAD }, ["m.py:1 name-defined"]],
      [{ "m.pyi": "" }, []],
      [{ "m.py": null, "m.pyi": null, [SITE]: null }, ["main.py:1 import-not-found"]],
      [{ "mypy.ini": "[mypy]\nignore_missing_imports = True\n" }, []],
    ];
    for (const [files, findings] of steps) {
      project.write(files);
      expect(await check()).toEqual(findings);
    }
  });
});

describe("nothing is checked again", () => {
  const files = { "a.py": "def f() -> int:\n    return 1\n", "b.py": "import a\n" };
  const unitsOf = (project, ...argv) => {
    const before = project.workspace.statistics().totalUnitsChecked;
    project.run(...argv);
    return project.workspace.statistics().totalUnitsChecked - before;
  };

  test.each([
    [["--strict"], []],
    [["a.py"], ["b.py"]],
    [["--pretty", "-O", "json"], ["--cache-dir=x"]],
  ])("when %j and %j alternate", (one, other) => {
    const project = new Project(files);
    expect(unitsOf(project, ...one) + unitsOf(project, ...other)).toBeGreaterThan(0);
    expect([unitsOf(project, ...one), unitsOf(project, ...other)]).toEqual([0, 0]);
  });

  test("but what a shadow file changes", () => {
    const project = new Project({ ...files, "../shadow": "def f() -> int:\n    return absent\n" });
    project.run();
    expect(project.findings("--shadow-file", "a.py", "../shadow")).toEqual(["a.py:2 name-defined"]);
    expect(project.workspace.statistics()).toMatchObject({ lastCheckedUnits: ["a.f"], warmPrograms: 1 });
    expect(project.findings()).toEqual([]);
  });
});

test.each(["normal", "silent", "skip", "error"])("recheck adds and removes targets under follow_imports=%s", (mode) => {
  const project = new Project({ "a.py": "import b\n", "b.py": BAD, "c.py": BAD });
  const flag = `--follow-imports=${mode}`;
  const recheck = (changes) => project.render(project.workspace.recheck(changes, project.request()));
  project.run(flag, "a.py", "b.py");
  expect(recheck({ update: ["c.py"], remove: ["b.py"] })).toEqual(project.cold(flag, "a.py", "c.py"));
  expect(recheck({})).toEqual(project.cold(flag, "a.py", "c.py"));
  project.write({ "c.py": null });
  expect(recheck({ update: ["b.py"], remove: ["c.py"] })).toEqual(project.cold(flag, "a.py", "b.py"));
});

test("an overlay lasts only for its work", () => {
  const project = new Project({ "a.py": "", "other/b.py": "" });
  const { session, location } = project.workspace.openFile("other/b.py", project.request("a.py"));
  expect(location.name).toBe("b");
  expect(session.withText(location.path, BAD, () => session.findings().length)).toBe(1);
  expect(summarize(project.run().stdout)).toEqual([]);
});
