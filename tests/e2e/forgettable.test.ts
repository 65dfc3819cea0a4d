// Daemons that end by themselves and come back, and the commands for all daemons at once.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isolate, isRunning, Project, until } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN, SUCCESS } from "./samples";

const FILES = { "main.py": "def f(x): pass\ncount = 1\n", "other.py": "oops\n", "sub/empty.txt": "" };
const STRICT_FINDINGS = ["main.py:1 no-untyped-def"];

function isolatedProject(): Project {
  const project = new Project(FILES);
  isolate(project);
  return project;
}

const untilDormant = (project: Project) =>
  until("it has ended", () => !existsSync(project.path(".simmer/status.json")));

async function dormantProject(): Promise<Project> {
  const project = isolatedProject();
  const args = ["run", "--timeout", "2", "--", "--strict", "main.py"];
  await project.launch(args, { env: { TOKEN: "hush-hush" } }).finished;
  await untilDormant(project);
  return project;
}

test.each([
  [["check", "main.py"], "3600 s"],
  [["run", "main.py"], "3600 s"],
  [["run", "--timeout", "0", "main.py"], "none"],
  [["start"], "none"],
])("the idle timeout of a daemon started by %j is %s", async (args, timeout) => {
  const project = isolatedProject();
  await project.simmer(...args);
  expect((await project.simmer("status", "-v")).stdout).toMatch(new RegExp(`^idle_timeout +: ${timeout}$`, "m"));
});

test("recheck, check and inspect bring a dormant daemon back from the cache, with its flags and targets", async () => {
  const project = await dormantProject();
  expect(await project.simmer("status")).toMatchObject({
    stderr: expect.stringMatching(/^No status file found\n.*idle/),
    status: 2,
  });
  const { stdout } = await project.simmer("recheck", "-v");
  expect(summarize(stdout)).toEqual(STRICT_FINDINGS);
  expect(stdout).toMatch(/^units_checked +: 0$/m);
  await untilDormant(project);
  expect((await project.simmerIn("sub", "inspect", "../main.py:2:1")).stdout).toBe('"int"\n');
  expect(existsSync(project.path("sub/.simmer"))).toBe(false);
  await untilDormant(project);
  expect(summarize((await project.simmer("check", "main.py")).stdout)).toEqual(STRICT_FINDINGS);
});

test("a dormant daemon's record holds no environment variable", async () => {
  const project = await dormantProject();
  const folder = join(project.env.TMPDIR, `simmer-${process.getuid?.()}`);
  const [record] = readdirSync(folder).filter((name) => name.endsWith(".dormant"));
  const text = readFileSync(join(folder, record), "utf8");
  expect([text.includes("main.py"), text.includes("hush-hush")]).toEqual([true, false]);
});

test.each([
  ["stop", async (project: Project) => expect((await project.simmer("stop")).stdout).toBe("Daemon stopped\n")],
  ["start", (project: Project) => project.simmer("start")],
  ["removing .simmer", (project: Project) => project.write({ ".simmer": null })],
])("%s forgets a dormant daemon's flags", async (_, forget) => {
  const project = await dormantProject();
  await forget(project);
  expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
});

test("a connected watch keeps the daemon alive", async () => {
  const project = isolatedProject();
  await project.simmer("run", "--timeout", "1", "main.py");
  const watch = project.launch(["watch", "main.py"]);
  await until("it reports", () => watch.stdout);
  const { pid } = project.status;
  await sleep(3000);
  expect(project.status.pid).toBe(pid);
  watch.child.kill("SIGINT");
  await until("it ends", () => !isRunning(pid));
});

test("status --all lists the user's daemons, and stop --all ends them", async () => {
  const [first, second] = [new Project(CLEAN), new Project(CLEAN)];
  const temporary = isolate(first, second);
  await first.simmer("start");
  // Else the commands below would reach the developer's own daemons.
  expect(first.status.connection_name.startsWith(temporary)).toBe(true);
  await second.simmer("--status-file", "named.json", "start");
  const pids = [first.status.pid, JSON.parse(second.read("named.json")).pid];

  const { stdout } = await first.simmer("status", "--all");
  expect(stdout.trimEnd().split("\n")).toHaveLength(3);
  expect(stdout).toMatch(new RegExp(`^${pids[0]} +\\d+ MiB +\\d+ s +${first.folder}$`, "m"));
  expect(stdout).toContain(`${second.folder} (--status-file ${second.path("named.json")})`);

  expect((await first.simmer("stop", "--all")).stdout.match(/^Daemon stopped/gm)).toHaveLength(2);
  await until("both have ended", () => !pids.some(isRunning));
  expect(existsSync(second.path("named.json"))).toBe(false);
  expect(await first.simmer("status", "--all")).toEqual({ stdout: "No daemon is running\n", stderr: "", status: 0 });
});
