import { connect } from "node:net";
import { encodeFrame, FrameDecoder, MAX_REPLY_BYTES } from "../../protocol/framing";
import { Project, until } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN, largeProject, SUCCESS } from "./samples";

const LONG_CHECK = ["check", "--cache-dir=/dev/null", "big"];

const untilBusy = (project: Project) =>
  until("the check runs", async () => /^jobs +: [1-9]/m.test((await project.simmer("status", "-v")).stdout));

/** What the test's own daemon replies to raw bytes before it hangs up. */
function sendRaw(project: Project, bytes: Buffer): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const decoder = new FrameDecoder(MAX_REPLY_BYTES);
    const messages: unknown[] = [];
    const socket = connect(project.status.connection_name, () => socket.write(bytes));
    socket.on("data", (chunk) => messages.push(...decoder.push(chunk)));
    socket.on("error", reject).on("close", () => resolve(messages));
  });
}

async function busyProject() {
  const project = new Project({ ...CLEAN, ...largeProject() });
  await project.simmer("start");
  const check = project.launch(LONG_CHECK);
  await untilBusy(project);
  return { project, check };
}

test("status and stop answer while a check runs", async () => {
  const { project, check } = await busyProject();
  expect((await project.simmer("stop")).stdout).toBe("Daemon stopped\n");
  expect(await check.finished).toEqual({ stdout: "", stderr: expect.stringMatching(/^Daemon stopped/), status: 2 });
});

test("a daemon that dies in a request is reported with its log", async () => {
  const { project, check } = await busyProject();
  const { pid, log_file } = project.status;
  process.kill(pid, "SIGKILL");
  expect(await check.finished).toEqual({ stdout: "", stderr: `Daemon crashed!\nIts log is ${log_file}\n`, status: 2 });
  expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
});

test("a client that is interrupted harms nobody", async () => {
  const { project, check } = await busyProject();
  const { pid } = project.status;
  check.child.kill("SIGINT");
  await check.finished;
  expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
  expect(project.status.pid).toBe(pid);
});

test("a checker that runs out of memory is replaced, and keeps the daemon's flags", async () => {
  const project = new Project({ "main.py": "def f(x): pass\n", "huge.py": `x = [${"[1], ".repeat(2_000_000)}]\n` });
  const env = { NODE_OPTIONS: "--max-old-space-size=100" };
  await project.launch(["start", "--", "--disallow-untyped-defs"], { env }).finished;
  const { pid } = project.status;
  expect(await project.simmer("check", "huge.py")).toMatchObject({
    stderr: expect.stringMatching(/^Daemon crashed!/),
    status: 2,
  });
  expect(project.log).toContain("the checker died");
  expect(summarize((await project.simmer("check", "main.py")).stdout)).toEqual(["main.py:1 no-untyped-def"]);
  expect(project.status.pid).toBe(pid);
});

test("many first clients start one daemon, and each gets its own answer", async () => {
  const names = Array.from({ length: 8 }, (_, index) => `m${index}.py`);
  const project = new Project(Object.fromEntries(names.map((name) => [name, 'x: int = ""\n'])));
  const answers = await Promise.all(names.map((name) => project.simmer("run", "--", name)));
  expect(answers.map(({ stdout }) => summarize(stdout))).toEqual(names.map((name) => [`${name}:1 assignment`]));
  expect(answers.filter(({ stdout }) => stdout.includes("Daemon started"))).toHaveLength(1);
  expect(project.log.match(/"started"/g)).toHaveLength(1);
});

test.each([
  ["text", Buffer.from("hello, daemon\n")],
  ["an oversized frame", Buffer.from([0xff, 0xff, 0xff, 0xff, 0])],
  ["a frame that is not MessagePack", Buffer.from([0, 0, 0, 2, 0xdc, 0xff])],
  ["a message that is no request", encodeFrame({ protocol: 1, command: 5 })],
  ["a request of another protocol version", encodeFrame({ protocol: 999, command: "status" })],
])("%s is refused, and the daemon goes on", async (_, bytes) => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  expect(await sendRaw(project, bytes)).toMatchObject([{ kind: "reply", reply: { status: 2 } }]);
  expect((await project.simmer("status")).status).toBe(0);
});

test("silent and half-finished clients hold up nobody", async () => {
  const project = new Project(CLEAN);
  await project.simmer("start");
  const [silent, halfway] = [0, 1].map(() => connect(project.status.connection_name).on("error", () => {}));
  halfway.write(Buffer.from([0, 0, 1, 0, 1]));
  expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
  expect((await project.simmer("stop")).status).toBe(0);
  silent.destroy();
  halfway.destroy();
});
