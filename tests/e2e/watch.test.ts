import { linkSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Project, type Running, SIMMER, until } from "../support/executable";
import { summarize } from "../support/findings";
import { notebook } from "../support/notebooks";
import type { Files } from "../support/scratch";
import { LIB_RETURNING_STR, largeProject, SUCCESS, TWO_MODULES } from "./samples";

const ENTER_SCREEN = "\x1b[?1049h";
const LEAVE_SCREEN = "\x1b[?25h\x1b[?1049l";

const reports = (watch: Running) => watch.stdout.match(/(?:.*\n)*?(?:Success|Found).*\n/g) ?? [];
const untilReport = (watch: Running, number: number) => until(`report ${number}`, () => reports(watch)[number - 1]);

/** Python's pty module gives the command a terminal on Linux and macOS alike. */
function onTerminal(project: Project, args: string[]): Running {
  const program = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
  return project.launch(["-c", program, SIMMER, ...args], { executable: "python3", env: { TERM: "xterm" } });
}

/** The text of the last frame that was drawn whole. */
function lastFrame(watch: Running): string {
  const frames = watch.stdout.split("\x1b[H").filter((frame) => /q quits|reconnecting/.test(frame));
  return frames.at(-1)?.replace(/\x1b\[[\d;?]*[a-zA-Z]|\r/g, "") ?? "";
}

test("piped, it appends a report for each save, and shares the daemon", async () => {
  const project = new Project(TWO_MODULES);
  const watch = project.launch(["watch", "main.py"]);
  expect(await untilReport(watch, 1)).toBe(SUCCESS);
  project.write({ "lib.py": LIB_RETURNING_STR });
  expect(await untilReport(watch, 2)).toBe((await project.simmer("check", "main.py")).stdout);
  expect(summarize(reports(watch)[1])).toEqual(["main.py:3 assignment"]);
  watch.child.kill("SIGINT");
  expect(await watch.finished).toMatchObject({ stderr: "", status: 0 });
  expect(project.log.match(/"started"/g)).toHaveLength(1);
});

test("JSON lines end each report with a summary, so that a clean one shows too", async () => {
  const project = new Project({ "a.py": "oops\n" });
  const watch = project.launch(["watch", "--output=json"]);
  await until("the first report", () => watch.stdout.includes("summary"));
  project.write({ "a.py": "" });
  await until("the clean report", () => watch.stdout.includes('"errors": 0'));
  expect(
    watch.stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: "a.py", code: "name-defined" },
    { summary: { errors: 1, source_files: 1 } },
    { summary: { errors: 0, source_files: 1 } },
  ]);
});

test("a burst of saves gives one report", async () => {
  const project = new Project({ "a.py": "", "b.py": "", "c.py": "" });
  const watch = project.launch(["watch", "."]);
  await untilReport(watch, 1);
  project.write({ "a.py": "oops\n", "b.py": "oops\n", "c.py": "oops\n" });
  expect(summarize(await untilReport(watch, 2))).toHaveLength(3);
  project.write({ "a.py": "" });
  expect(summarize(await untilReport(watch, 3))).toHaveLength(2);
});

test("it follows new and replaced folders", async () => {
  const project = new Project({ "main.py": "" });
  const watch = project.launch(["watch", "."]);
  const shows = (text: string) => until(text, () => reports(watch).at(-1)?.includes(text));
  await untilReport(watch, 1);
  project.write({ "pkg/deep/a.py": "first\n" });
  await shows('"first"');
  project.write({ pkg: null, "pkg/deep/a.py": "second\n" });
  await shows('"second"');
  project.write({ "pkg/deep/a.py": "third\n" });
  expect(await shows('"third"')).toBe(true);
});

test("it hears of changes that raise no event in a watched folder", async () => {
  const project = new Project({
    "mypy.ini": "[mypy]\nmypy_path = build/made\n",
    "src/main.py": "import wire\n",
    "src/data/rows.csv": "",
    "../shared.py": "",
  });
  symlinkSync(project.path("../shared.py"), project.path("src/linked.py"));
  const watch = project.launch(["watch", "src"]);
  async function after(change: Files, expected: string[]) {
    project.write(change);
    await until(
      `it shows ${expected}`,
      () => reports(watch).length > 0 && `${summarize(reports(watch).at(-1)!)}` === `${expected}`,
    );
  }
  await after({}, ["src/main.py:1 import-not-found"]);
  await after({ "build/made/wire.pyi": "" }, []);
  await after({ "../shared.py": "oops\n" }, ["src/linked.py:1 name-defined"]);
  await after({ "../shared.py": "", "src/data/new.py": "oops\n" }, ["src/data/new.py:1 name-defined"]);
  linkSync(project.path("src/data/new.py"), project.path("../twin.py"));
  await after({ "../twin.py": "" }, []);
  project.write({ src: null });
  await until("it misses the target", () => watch.stderr.includes("no such file"));
  await after({ "src/main.py": "oops\n" }, ["src/main.py:1 name-defined"]);
});

test("a file that is no Python brings no report", async () => {
  const project = new Project(TWO_MODULES);
  const watch = project.launch(["watch"]);
  await untilReport(watch, 1);
  project.write({ "notes.txt": "" });
  await sleep(1500);
  project.write({ "lib.py": LIB_RETURNING_STR });
  expect(summarize(await untilReport(watch, 2))).toEqual(["main.py:3 assignment"]);
});

test("on a terminal it says that a long recheck runs, and then that it is over", async () => {
  const project = new Project(TWO_MODULES);
  const watch = onTerminal(project, ["watch"]);
  await until("the first report", () => lastFrame(watch).includes("No errors"));
  project.write({
    "slow.py": Object.values(largeProject(30))
      .map((text, index) => text.replaceAll("def f", `def f${index}_`))
      .join(""),
  });
  await until("the next report", () => lastFrame(watch).startsWith("✓ No errors in 3 files"));
  expect(watch.stdout).toMatch(/Checking[^\n]*\n.*Before:/);
  watch.child.stdin?.write("q");
  await watch.finished;
});

test("it outlives a broken config and a restart of the daemon", async () => {
  const project = new Project(TWO_MODULES);
  const watch = project.launch(["watch", "--output", "json", "main.py"]);
  await until("it has checked", async () => (await project.simmer("status", "-v")).stdout.includes("units_checked"));
  project.write({ "mypy.ini": "[mypy]\npython_executable = ./no-python\n" });
  await until("it complains", () => watch.stderr.includes("no-python"));
  project.write({ "mypy.ini": null });
  await project.simmer("restart");
  project.write({ "lib.py": LIB_RETURNING_STR });
  const line = await until("it reports", () => /^.*assignment.*\n/m.exec(watch.stdout)?.[0]);
  expect(JSON.parse(line)).toMatchObject({ file: "main.py", line: 3 });
});

test("a missing target ends it at once", async () => {
  expect((await new Project().simmer("watch", "missing.py")).status).toBe(2);
});

test("on a terminal it redraws in place, marks new and fixed errors, and leaves cleanly on Ctrl-C", async () => {
  const project = new Project(TWO_MODULES);
  const watch = onTerminal(project, ["watch", "main.py"]);
  const frameWith = (text: string) => until(text, () => (lastFrame(watch).includes(text) ? lastFrame(watch) : null));
  await frameWith("No errors in 1 file");
  project.write({ "lib.py": LIB_RETURNING_STR });
  const broken = await frameWith("1 new");
  expect(broken).toMatch(/Rechecked \d+ functions? in/);
  expect(broken).toMatch(/^\+ main\.py:3:14 [\s\S]*│ count: int = size\(\)\n +│ {14}\^{6}$/m);
  project.write(TWO_MODULES);
  expect(await frameWith("1 fixed")).toContain("- main.py:3 ");
  watch.child.stdin?.write("\x03");
  expect((await watch.finished).status).toBe(0);
  expect(watch.stdout.split(ENTER_SCREEN)).toHaveLength(2);
  expect(watch.stdout.endsWith(LEAVE_SCREEN)).toBe(true);
});

test("check colours its report on a terminal", async () => {
  const project = new Project({ "main.py": "oops\n" });
  expect((await onTerminal(project, ["check", "main.py"]).finished).stdout).toMatch(/\x1b\[[\d;]+merror/);
});

test("a check that takes long shows progress on a terminal, and erases it", async () => {
  const project = new Project(TWO_MODULES);
  await project.simmer("start");
  const { pid } = project.status;
  // A frozen daemon makes the check long on any machine.
  process.kill(pid, "SIGSTOP");
  const check = onTerminal(project, ["check", "--no-color-output", "main.py"]);
  await until("progress shows", () => check.stdout.includes("Checking")).finally(() => process.kill(pid, "SIGCONT"));
  expect((await check.finished).stdout).toMatch(/ s\r\x1b\[KSuccess/);
});

test("the screen names a notebook's cell, and follows a save", async () => {
  const project = new Project({ "a.ipynb": notebook(["", "\noops"]) });
  const watch = onTerminal(project, ["watch", "a.ipynb"]);
  await until("the error", () => lastFrame(watch).includes("a.ipynb:cell_2:2:1"));
  project.write({ "a.ipynb": notebook(["oops = 1", "\noops"]) });
  await until("the fix", () => lastFrame(watch).includes("1 fixed"));
  expect(lastFrame(watch)).toContain("a.ipynb:cell_2:2 ");
});
