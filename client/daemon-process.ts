// Starts and ends the daemon's process.
import { spawn } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { CommandError, errorCode } from "../protocol/errors";
import { type DaemonSettings, removeStatus, tryToPrepareFolderOf } from "../protocol/status-file";
import { type Daemon, findDaemon, untilClosed } from "./connection";
import { withStartLock } from "./start-lock";

/** How long a daemon may take to end by itself before it is killed. */
const GRACE_MS = 3000;
const FAREWELL_POLL_MS = 30;

/** The daemon closes descriptor 3 once it answers, after writing there why it cannot. */
export async function spawnDaemon(settings: DaemonSettings): Promise<void> {
  // The daemon uses no TLS, and extra certificates slow Node's start.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const child = spawn(process.execPath, [join(__dirname, "server.js"), JSON.stringify(settings)], {
    cwd: settings.projectFolder,
    env,
    detached: true,
    // None of our own streams: callers read those to the end.
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  child.unref();
  const complaint = await new Promise<string>((resolve, reject) => {
    let text = "";
    child.on("error", reject);
    (child.stdio[3] as Readable).on("data", (chunk) => (text += chunk)).on("close", () => resolve(text));
  });
  if (complaint !== "") throw new CommandError(`the daemon could not start: ${complaint}; "batch" checks without one`);
}

/** SIGUSR2 is only for a daemon whose status has `hands_over`. */
export type EndSignal = "SIGTERM" | "SIGKILL" | "SIGUSR2";

function signalDaemon(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (errorCode(error) !== "ESRCH") throw error;
  }
}

/**
 * Ends a daemon of any build. The open connection proves that the pid is still the daemon's, and closes when the
 * process is gone.
 */
export async function endProcess(socket: Socket, socketPath: string, pid: number, signal: EndSignal): Promise<void> {
  signalDaemon(pid, signal);
  const force = setTimeout(() => signalDaemon(pid, "SIGKILL"), GRACE_MS);
  // Removing its socket is a daemon's last act. The system may then take long to free a large heap.
  const farewell = setInterval(() => existsSync(socketPath) || socket.destroy(), FAREWELL_POLL_MS);
  await untilClosed(socket);
  clearInterval(farewell);
  clearTimeout(force);
  rmSync(socketPath, { force: true });
}

export async function endDaemon({ socket, status }: Daemon, statusFile: string, signal: EndSignal): Promise<void> {
  await endProcess(socket, status.connection_name, status.pid, signal);
  removeStatus(statusFile, status.pid);
}

export interface Obtained {
  readonly daemon: Daemon;
  readonly started: boolean;
  /** Whether another daemon was ended to make room. */
  readonly replaced: boolean;
}

/** Connects to the running daemon if `keep` accepts it, and else to a new one. */
export function obtainDaemon(
  settings: DaemonSettings,
  keep: (daemon: Daemon) => boolean,
  launch: (settings: DaemonSettings) => Promise<void> = spawnDaemon,
): Promise<Obtained> {
  const { statusFile } = settings;
  tryToPrepareFolderOf(statusFile);
  return withStartLock(statusFile, async () => {
    const running = await findDaemon(statusFile);
    const replaced = typeof running !== "string";
    if (replaced && keep(running)) return { daemon: running, started: false, replaced: false };
    if (replaced) await endDaemon(running, statusFile, "SIGTERM");
    await launch(settings);
    const daemon = await findDaemon(statusFile);
    if (typeof daemon === "string") throw new CommandError('the daemon ended as it started; "simmer daemon" shows why');
    return { daemon, started: true, replaced };
  });
}
