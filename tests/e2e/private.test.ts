import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { isolate, isRunning, Project } from "../support/executable";
import { CLEAN, SUCCESS } from "./samples";

const NOBODY = 65534;
const testAsRoot = process.getuid?.() === 0 ? test : test.skip;

function newProject(): Project {
  const project = new Project(CLEAN);
  isolate(project);
  return project;
}

async function expectRefusal(project: Project, restore: () => void): Promise<void> {
  const answer = await project.simmer("check", "main.py").finally(restore);
  expect(answer).toEqual({ stdout: "", stderr: expect.stringMatching(/^simmer: error: refusing .*\n$/), status: 2 });
}

test("only the owner can reach the socket", async () => {
  const project = newProject();
  await project.simmer("start");
  const socket = project.status.connection_name;
  expect(socket.startsWith(project.env.TMPDIR)).toBe(true);
  expect(statSync(socket).isSocket()).toBe(true);
  expect(statSync(socket).mode & 0o777).toBe(0o600);
  expect(statSync(dirname(socket)).mode & 0o777).toBe(0o700);
});

test("a socket folder that others can enter is refused", async () => {
  const project = newProject();
  await project.simmer("start");
  const folder = dirname(project.status.connection_name);
  chmodSync(folder, 0o755);
  await expectRefusal(project, () => chmodSync(folder, 0o700));
});

testAsRoot.each(["socket", "folder"])("a %s that another user owns is refused", async (which) => {
  const project = newProject();
  await project.simmer("start");
  const { connection_name } = project.status;
  const path = which === "socket" ? connection_name : dirname(connection_name);
  chownSync(path, NOBODY, NOBODY);
  await expectRefusal(project, () => chownSync(path, 0, 0));
});

test("a status file from a clone does not lead the client to the socket that it names", async () => {
  const project = newProject();
  const socket = join(project.env.TMPDIR, "mock.sock");
  let connections = 0;
  const mock = createServer((client) => {
    connections++;
    client.destroy();
  }).listen(socket);
  try {
    project.write({ ".simmer/status.json": JSON.stringify({ pid: 2 ** 30, connection_name: socket }) });
    expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
    expect(connections).toBe(0);
    expect(existsSync(socket)).toBe(true);
  } finally {
    mock.close();
  }
});

test("a status file copied from another project does not reach that project's daemon", async () => {
  const [original, copy] = [new Project(CLEAN), new Project(CLEAN)];
  isolate(original, copy);
  await original.simmer("start");
  copy.write({ ".simmer/status.json": original.read(".simmer/status.json") });
  expect((await copy.simmer("kill")).status).toBe(2);
  expect((await copy.simmer("restart")).stdout).toBe("Daemon started\n");
  expect(isRunning(original.status.pid)).toBe(true);
});

test("links in a cloned .simmer folder are not written through", async () => {
  const project = newProject();
  const precious = join(project.outer, "precious.txt");
  writeFileSync(precious, "keep");
  mkdirSync(project.path(".simmer"));
  for (const name of ["daemon.log", "status.json", ".gitignore"])
    symlinkSync(precious, project.path(`.simmer/${name}`));
  expect((await project.simmer("check", "main.py")).stdout).toBe(SUCCESS);
  expect(readFileSync(precious, "utf8")).toBe("keep");
});

test("a .simmer that is itself a link is refused", async () => {
  const project = newProject();
  const elsewhere = join(project.outer, "elsewhere");
  mkdirSync(elsewhere);
  symlinkSync(elsewhere, project.path(".simmer"));
  await expectRefusal(project, () => {});
  expect((await project.simmer("batch", "main.py")).stdout).toBe(SUCCESS);
  expect(readdirSync(elsewhere)).toEqual([]);
});
