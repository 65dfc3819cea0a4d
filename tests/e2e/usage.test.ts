import { existsSync } from "node:fs";
import { version } from "../../package.json";
import { Project, SIMMER } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN, ONE_ERROR, SUCCESS, TWO_MODULES } from "./samples";

test.each([
  [[], "no command"],
  [["chek"], 'did you mean "check"'],
  [["--nope", "check"], "--nope"],
  [["--status-file"], "needs a path"],
  [["check", "--nope", "main.py"], "--nope"],
  [["run", "--timeout", "soon", "main.py"], "--timeout"],
  [["run", "--timeout"], "timeout"],
  [["start", "--", "--nope"], "--nope"],
  [["start", "--", "main.py"], "takes no targets"],
  [["start", "--log-file", "main.py/x/log"], "could not start"],
  [["stop", "now"], "no arguments"],
  [["status", "--nope"], "--nope"],
  [["check", "@missing.txt"], "missing.txt"],
  [["batch", "missing.py"], "missing.py"],
  [["batch", "--nope", "main.py"], "--nope"],
  [["batch", "--junit-xml", "main.py/x", "main.py"], "cannot write main.py/x: not a directory"],
  [["inspect", "main.py:1:1", "--show", "all"], "--show takes one of type, attrs"],
  [["explain", "arg-typ"], 'did you mean "arg-type"'],
  [["shims"], "expected one folder"],
])("%j gets one line, exit 2 and no daemon", async (args, complaint) => {
  const project = new Project(CLEAN);
  const { stdout, stderr, status } = await project.simmer(...args);
  expect({ stdout, status }).toEqual({ stdout: "", status: 2 });
  expect(stderr).toMatch(/^simmer: error: .+\n$/);
  expect(stderr).toContain(complaint);
  expect(stderr).not.toContain("internal error");
  expect(existsSync(project.path(".simmer/status.json"))).toBe(false);
});

test("a missing file is one line from the daemon too, which goes on", async () => {
  const project = new Project(CLEAN);
  const answer = await project.simmer("check", "missing.py");
  expect(answer).toEqual({ stdout: "", stderr: expect.stringMatching(/^simmer: .*missing\.py.*\n$/), status: 2 });
  expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
});

test("a working directory that is gone is named as the cause", async () => {
  const script = 'mkdir gone && cd gone && rmdir ../gone && exec "$0" check';
  const answer = await new Project().launch(["-c", script, SIMMER], { executable: "sh" }).finished;
  expect(answer).toMatchObject({ stderr: expect.stringContaining("working directory no longer exists"), status: 2 });
});

test("recheck before any check says what to do", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  expect(await project.simmer("recheck")).toMatchObject({
    stderr: expect.stringContaining("run check first"),
    status: 2,
  });
});

test("the exit status tells no errors, errors and syntax errors apart", async () => {
  const project = new Project({ ...CLEAN, "wrong.py": ONE_ERROR["main.py"], "broken.py": 'x = )\ny: int = ""\n' });
  for (const command of ["batch", "check"]) {
    expect((await project.simmer(command, "main.py")).status).toBe(0);
    expect((await project.simmer(command, "wrong.py")).status).toBe(1);
    const { stdout, status } = await project.simmer(command, ".");
    expect(status).toBe(2);
    expect(summarize(stdout)).toEqual(["broken.py:1 syntax", "broken.py:2 assignment", "wrong.py:1 assignment"]);
  }
});

test("--version and --help need no daemon", async () => {
  const project = new Project();
  expect((await project.simmer("--version")).stdout).toBe(`simmer ${version}\n`);
  expect((await project.simmer("--help")).stdout).toMatch(/simmer recheck .*\n/);
  expect((await project.simmer("run", "--help")).stdout).toMatch(/--timeout[\s\S]*--strict/);
  expect((await project.simmer("batch", "-h")).stdout).toContain("--follow-imports");
  expect(existsSync(project.path(".simmer"))).toBe(false);
});

test("@FILE supplies arguments, and options may be cut to a prefix", async () => {
  const project = new Project({ ...CLEAN, "args.txt": "check\r\n--perf-stats=stats.json\r\nmain.py\r\n" });
  expect((await project.simmer("@args.txt")).stdout).toBe(SUCCESS);
  expect(JSON.parse(project.read("stats.json")).units).toEqual(["main"]);
});

test("--junit-xml and -v work on run, check and recheck", async () => {
  const project = new Project(ONE_ERROR);
  for (const args of [["run", "main.py"], ["check", "main.py"], ["recheck"]]) {
    const { stdout } = await project.simmer(args[0], "-v", "--junit-xml", `${args[0]}.xml`, ...args.slice(1));
    expect(stdout).toMatch(/^units_checked +: \d+$/m);
    expect(project.read(`${args[0]}.xml`)).toContain("<failure");
  }
});

test("a reader that goes away early costs no stack trace", async () => {
  const project = new Project({ "main.py": "x: int\n" + 'x = ""\n'.repeat(5000) });
  const batch = project.launch(["batch", "main.py"]);
  batch.child.stdout?.destroy();
  expect(await batch.finished).toMatchObject({ stderr: "", status: 1 });
});

test("deep code checks alike in batch and in the daemon", async () => {
  const branches = Array.from({ length: 3000 }, (_, index) => `elif n == ${index}:\n    n = n + 1\n`).join("");
  const sum = `text: str = ${Array(5000).fill("n").join(" + ")}\n`;
  const project = new Project({ "main.py": `n = int()\nif n:\n    pass\n${branches}${sum}` });
  expect(summarize((await project.expectFresh("main.py")).stdout)).toEqual(["main.py:6004 assignment"]);
});

test("SIMMER_TRACE goes to the daemon's log, and to batch's standard error", async () => {
  const project = new Project(TWO_MODULES);
  const env = { SIMMER_TRACE: "^unit .*size" };
  expect(await project.launch(["check", "main.py"], { env }).finished).toMatchObject({ stderr: "", status: 0 });
  expect(project.log).toMatch(/"trace: \[\d+\] unit .*size"/);
  const { stderr } = await project.launch(["batch", "--cache-dir=/dev/null", "main.py"], { env }).finished;
  expect(stderr).toMatch(/^trace: \[\d+\] unit .*size\n$/);
});
