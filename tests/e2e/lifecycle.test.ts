import { spawn } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_LOG_BYTES } from "../../daemon/server/log";
import { DIST, isolate, isRunning, Project, until } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN, ONE_ERROR, SUCCESS } from "./samples";

const said = (stdout: string) => ({ stdout, stderr: "", status: 0 });
const refused = (stderr: string) => ({ stdout: "", stderr, status: 2 });
const ends = (pid: number) => until("the daemon ends", () => !isRunning(pid));

test("start, status and stop speak as dmypy does", async () => {
  const project = new Project(CLEAN);
  expect(await project.simmer("status")).toEqual(refused("No status file found\n"));
  expect(await project.simmer("start")).toEqual(said("Daemon started\n"));
  const { pid, connection_name } = project.status;
  expect(project.read(".simmer/.gitignore")).toBe("*\n");
  expect(await project.simmer("start")).toEqual(refused("Daemon is still alive\n"));
  expect(await project.simmer("status")).toEqual(said("Daemon is up and running\n"));
  expect(await project.simmer("stop")).toEqual(said("Daemon stopped\n"));
  expect(existsSync(project.path(".simmer/status.json"))).toBe(false);
  expect(existsSync(connection_name)).toBe(false);
  await ends(pid);
  for (const command of ["stop", "kill", "recheck"]) {
    expect(await project.simmer(command)).toEqual(refused("No status file found\n"));
  }
});

test("restart needs no daemon, and replaces one that runs", async () => {
  const project = new Project(CLEAN);
  expect(await project.simmer("restart")).toEqual(said("Daemon started\n"));
  const { pid } = project.status;
  expect(await project.simmer("restart")).toEqual(said("Daemon stopped\nDaemon started\n"));
  expect(project.status.pid).not.toBe(pid);
  await ends(pid);
});

test("run says when it starts a daemon, and check starts one silently", async () => {
  const project = new Project(CLEAN);
  expect(await project.simmer("run", "main.py")).toEqual(said(`Daemon started\n${SUCCESS}`));
  expect(await project.simmer("run", "main.py")).toEqual(said(SUCCESS));
  expect(await project.simmer("kill")).toEqual(said("Daemon killed\n"));
  expect(await project.simmer("check", "main.py")).toEqual(said(SUCCESS));
  expect((await project.simmer("status")).status).toBe(0);
});

test("check keeps the daemon's flags, adds its own for one call, and recheck repeats it", async () => {
  const project = new Project({ "main.py": "def f(x): pass\n", "other.py": "items: list = []\n" });
  const found = async (...args: string[]) => summarize((await project.simmer(...args)).stdout);
  await project.simmer("start", "--", "--disallow-untyped-defs");
  expect(await found("check", "main.py", "other.py")).toEqual(["main.py:1 no-untyped-def"]);
  expect(await found("check", "--disallow-any-generics", "other.py")).toEqual(["other.py:1 type-arg"]);
  expect(await found("recheck")).toEqual(["other.py:1 type-arg"]);
  expect(await found("check", "other.py")).toEqual([]);
  expect(await found("run", "--", "main.py")).toEqual([]);
  expect(await found("check", "main.py")).toEqual([]);
});

test("daemon serves in the foreground until it is stopped", async () => {
  const project = new Project(ONE_ERROR);
  const foreground = project.launch(["daemon", "--", "--hide-error-codes"]);
  await until("it has started", () => foreground.stdout);
  expect(project.status.pid).toBe(foreground.child.pid);
  expect(summarize((await project.simmer("check", "main.py")).stdout)).toEqual(["main.py:1 none"]);
  await project.simmer("stop");
  expect(await foreground.finished).toEqual(said("Daemon started\n"));
});

test("the answer is for the client's folder, wherever the daemon was started", async () => {
  const project = new Project({ ...CLEAN, "sub/main.py": ONE_ERROR["main.py"] });
  const args = ["--status-file", join(project.outer, "elsewhere.json"), "check", "main.py"];
  expect(await project.simmer(...args)).toEqual(said(SUCCESS));
  const { stdout } = await project.launch(args, { cwd: project.path("sub") }).finished;
  expect(summarize(stdout)).toEqual(["main.py:1 assignment"]);
});

test("status -v shows the config file and the search paths", async () => {
  const project = new Project({ ...CLEAN, "mypy.ini": "[mypy]\nmypy_path = vendor\n", "vendor/x.py": "" });
  await project.simmer("check", "main.py");
  const { stdout } = await project.simmer("status", "-v", "--fswatcher-dump-file", "dump.json");
  expect(stdout).toMatch(/^config_file +: .*mypy\.ini$/m);
  expect(stdout).toMatch(/^search_paths +: .*vendor/m);
  expect(JSON.parse(project.read("dump.json")).folders).toContain(project.folder);
});

test("after kill -9 the next run starts afresh and clears the old socket", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  const { pid, connection_name } = project.status;
  process.kill(pid, "SIGKILL");
  await ends(pid);
  expect((await project.simmer("status")).stderr).toContain("No daemon is running");
  expect(await project.simmer("run", "main.py")).toEqual(said(`Daemon started\n${SUCCESS}`));
  expect(existsSync(connection_name)).toBe(false);
});

test.each(["", "{", "[]", '{"pid": "x"}'])("a status file holding %j is replaced", async (text) => {
  const project = new Project({ ...CLEAN, ".simmer/status.json": text });
  expect(await project.simmer("check", "main.py")).toEqual(said(SUCCESS));
});

test("a client of another build replaces the daemon", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  const { pid, build } = project.status;
  const upgraded = join(project.outer, "upgraded");
  cpSync(DIST, upgraded, { recursive: true });
  for (const name of ["simmer.js", "client.js", "server.js"].map((file) => join(upgraded, file))) {
    writeFileSync(name, readFileSync(name, "utf8").replaceAll(build, "0123456789abcdef"));
  }
  const run = project.launch(["run", "main.py"], { executable: join(upgraded, "simmer.js") });
  expect(await run.finished).toEqual(said(`Daemon started\n${SUCCESS}`));
  expect(project.status.build).toBe("0123456789abcdef");
  await ends(pid);
});

test("kill spares a process that only has the status file's pid", async () => {
  const project = new Project(CLEAN);
  const bystander = spawn("sleep", ["60"]);
  try {
    await project.simmer("start");
    const { status } = project;
    project.write({ ".simmer/status.json": JSON.stringify({ ...status, pid: bystander.pid }) });
    expect((await project.simmer("kill")).status).toBe(2);
    expect(isRunning(bystander.pid!)).toBe(true);
    await ends(status.pid);
  } finally {
    bystander.kill();
  }
});

test("status gives up on a daemon that is frozen, and kill ends it", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  const { pid } = project.status;
  process.kill(pid, "SIGSTOP");
  expect(await project.simmer("status")).toMatchObject({
    stderr: expect.stringContaining("does not answer"),
    status: 2,
  });
  expect(await project.simmer("kill")).toEqual(said("Daemon killed\n"));
  await ends(pid);
});

test("it ends after --timeout seconds without a request", async () => {
  const project = new Project(CLEAN);
  isolate(project);
  await project.simmer("start", "--timeout", "2", "--log-file", "own.log");
  await until("it logs its end", () => project.read("own.log").includes("timeout"));
  await until("the status file is gone", () => !existsSync(project.path(".simmer/status.json")));
});

test("it ends when its project is gone", async () => {
  const project = new Project(CLEAN);
  const statusFile = join(project.outer, "status.json");
  await project.simmer("--status-file", statusFile, "start");
  const { pid } = JSON.parse(readFileSync(statusFile, "utf8"));
  rmSync(project.folder, { recursive: true });
  await ends(pid);
  expect(existsSync(statusFile)).toBe(false);
});

test("it ends when its status file is gone, and leaves its successor's alone", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  const first = project.status.pid;
  // Frozen, it notices only once the successor is there.
  process.kill(first, "SIGSTOP");
  project.write({ ".simmer/status.json": null });
  await project.simmer("start").finally(() => process.kill(first, "SIGCONT"));
  await ends(first);
  expect(await project.simmer("status")).toEqual(said("Daemon is up and running\n"));
});

test("it works where the project's and the temporary folder's paths are too long for a socket", async () => {
  const project = new Project(CLEAN, `${"deep/".repeat(50)}with space é`);
  const check = project.launch(["check", "main.py"], { env: { TMPDIR: project.folder } });
  expect(await check.finished).toEqual(said(SUCCESS));
});

test("the log's size is bounded", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  const file = project.status.log_file;
  appendFileSync(file, "x".repeat(MAX_LOG_BYTES));
  await project.simmer("status");
  await until("the log has moved", () => statSync(file).size < 1000 && project.log.includes("answered"));
  expect(existsSync(`${file}.1`)).toBe(true);
});

test.each([
  ["warns of deprecated bindings", "--pending-deprecation"],
  ["has no bindings", "--require ./no-bindings.cjs"],
])("a running daemon answers a Node that %s", async (_, options) => {
  const project = new Project({ "main.py": "count: int = ''\n", "no-bindings.cjs": "delete process.binding;\n" });
  const first = await project.simmer("check", "main.py");
  expect(first).toMatchObject({ stderr: "", status: 1 });
  expect(await project.launch(["recheck"], { env: { NODE_OPTIONS: options } }).finished).toEqual(first);
});

test("stop waits for a daemon that is being started, and ends it", async () => {
  // Holds the daemon's process back until the file "go" is there.
  const hold = `const fs = require("fs");
    if (process.argv[1]?.endsWith("server.js")) {
      fs.writeFileSync("held", "");
      while (!fs.existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }`;
  const project = new Project({ ...CLEAN, "hold.cjs": hold });
  const start = project.launch(["start"], { env: { NODE_OPTIONS: "--require ./hold.cjs" } });
  await until("the daemon is held", () => existsSync(project.path("held")));
  const stop = project.simmer("stop");
  await Promise.race([stop, sleep(2000)]);
  project.write({ go: "" });
  await start.finished;
  expect(await stop).toEqual(said("Daemon stopped\n"));
  expect(await project.simmer("status")).toEqual(refused("No status file found\n"));
});
