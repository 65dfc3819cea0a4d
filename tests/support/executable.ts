// Drives the built executable in a temporary project, and ends every process that a test left running.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Reply } from "../../protocol/messages";
import type { Status } from "../../protocol/status-file";
import { type Files, Scratch } from "./scratch";

export const REPOSITORY = resolve(__dirname, "../..");
export const DIST = resolve(REPOSITORY, process.env.SIMMER_DIST ?? "dist");
export const SIMMER = join(DIST, "simmer.js");

const PATIENCE_MS = 60_000;

export async function until<T>(what: string, probe: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; ) {
    const found = await probe();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  throw new Error(`gave up waiting until ${what}`);
}

/** A zombie counts as gone: in a container nobody may reap it. */
export function isRunning(pid: number): boolean {
  try {
    return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).includes("Z");
  } catch {
    return false;
  }
}

export interface Launch {
  readonly executable?: string;
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  /** Without it, standard input stays open. */
  readonly input?: string;
  /** The test reads standard output itself. */
  readonly isBinary?: boolean;
}

export class Running {
  stdout = "";
  stderr = "";
  /** Resolves once the pipes have closed too, as a plugin waits for that. */
  readonly finished: Promise<Reply>;

  constructor(
    readonly child: ChildProcess,
    isBinary = false,
  ) {
    if (!isBinary) child.stdout?.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    child.stderr?.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    this.finished = new Promise((resolve, reject) => {
      child.on("error", reject);
      child.on("close", (status) => resolve({ stdout: this.stdout, stderr: this.stderr, status: status ?? -1 }));
    });
  }
}

const open: Project[] = [];

export class Project extends Scratch {
  private readonly children: ChildProcess[] = [];
  private readonly statusFiles = new Set([this.path(".simmer/status.json")]);

  constructor(files: Files = {}, name?: string) {
    super(files, name);
    open.push(this);
  }

  launch(
    args: readonly string[],
    { executable = SIMMER, cwd = this.folder, env, input, isBinary }: Launch = {},
  ): Running {
    if (args[0] === "--status-file" && args[1]) this.statusFiles.add(resolve(cwd, args[1]));
    const child = spawn(executable, args, { cwd, env: { ...this.env, ...env } });
    if (input !== undefined) child.stdin.end(input);
    this.children.push(child);
    return new Running(child, isBinary);
  }

  simmer(...args: string[]): Promise<Reply> {
    return this.launch(args).finished;
  }

  /** For a daemon that the test starts under another status file. */
  endsDaemonOf(statusFile: string): void {
    this.statusFiles.add(statusFile);
  }

  simmerIn(subfolder: string, ...args: string[]): Promise<Reply> {
    // A fault under test could start a daemon there.
    this.statusFiles.add(this.path(`${subfolder}/.simmer/status.json`));
    return this.launch(args, { cwd: this.path(subfolder) }).finished;
  }

  /** Runs a check in the daemon, and expects just what a cold check says. */
  async expectFresh(...args: string[]): Promise<Reply> {
    const run = await this.simmer("run", "--", ...args);
    const warm = { ...run, stdout: run.stdout.replace(/^Daemon started\n/, "") };
    expect(warm).toEqual(await this.simmer("batch", ...args, "--cache-dir=/dev/null"));
    return warm;
  }

  get status(): Status {
    return JSON.parse(this.read(".simmer/status.json"));
  }

  async close(): Promise<void> {
    for (const child of this.children) child.kill("SIGKILL");
    for (const file of [...this.statusFiles].filter((path) => existsSync(path))) {
      await this.launch(["--status-file", file, "kill"], { cwd: this.outer }).finished;
    }
    this.remove();
  }

  get log(): string {
    return readFileSync(this.status.log_file, "utf8");
  }
}

const temporaryFolders: string[] = [];

/** Gives the projects a `TMPDIR` of their own, short enough for sockets, so that their commands see no other daemon. */
export function isolate(...projects: Project[]): string {
  const folder = mkdtempSync("/tmp/simmer-t");
  temporaryFolders.push(folder);
  for (const project of projects) project.env.TMPDIR = folder;
  return folder;
}

afterEach(async () => {
  await Promise.all(open.splice(0).map((project) => project.close()));
  for (const folder of temporaryFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
});
