// `status --all` and `stop --all`. The sockets in the private folder are the list of the user's daemons.
import { readdirSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { DORMANT_SUFFIX } from "../protocol/dormant";
import { type DaemonSummary, type Reply, type Request, success } from "../protocol/messages";
import { pidOfSocket, privateFolder } from "../protocol/private-folder";
import { statusFileOf } from "../protocol/status-file";
import { exchange, openSocket, STATUS_PATIENCE_MS } from "./connection";
import { endProcess } from "./daemon-process";
import { untilAllStarted } from "./start-lock";
import { harmless } from "./watch/text";

interface Living {
  readonly pid: number;
  readonly path: string;
  readonly socket: Socket;
}

const NONE = success("No daemon is running\n");

async function livingDaemons(): Promise<Living[]> {
  const folder = privateFolder();
  const found: Living[] = [];
  for (const name of readdirSync(folder)) {
    const pid = pidOfSocket(name);
    if (pid === undefined) continue;
    const path = join(folder, name);
    const socket = await openSocket(path);
    if (socket !== null) found.push({ pid, path, socket });
  }
  return found.sort((left, right) => left.pid - right.pid);
}

const row = (pid: string, memory: string, idle: string, project: string): string =>
  `${pid.padEnd(9)}${memory.padEnd(11)}${idle.padEnd(9)}${harmless(project)}\n`;

function idleTime(seconds: number): string {
  if (seconds === 0) return "in use";
  return seconds < 60 ? `${Math.floor(seconds)} s` : `${Math.floor(seconds / 60)} min`;
}

async function rowOf(daemon: Living, request: Request): Promise<string> {
  const pid = String(daemon.pid);
  const silence = new Promise<null>((resolve) => setTimeout(resolve, STATUS_PATIENCE_MS, null));
  const reply = await Promise.race([exchange(daemon, { ...request, args: ["--all"] }), silence]);
  if (reply?.status !== 0) return row(pid, "", "", reply === null ? "(does not answer)" : "(of another version)");
  const { projectFolder, statusFile, memoryMib, idleSeconds }: DaemonSummary = JSON.parse(reply.stdout);
  const named = statusFile === statusFileOf(projectFolder) ? "" : ` (--status-file ${statusFile})`;
  return row(pid, `${memoryMib} MiB`, idleTime(idleSeconds), projectFolder + named);
}

export async function listAll(request: Request): Promise<Reply> {
  const rows = await Promise.all((await livingDaemons()).map((daemon) => rowOf(daemon, request)));
  return rows.length === 0 ? NONE : success(row("PID", "MEMORY", "IDLE", "PROJECT") + rows.join(""));
}

export async function stopAll(): Promise<Reply> {
  await untilAllStarted();
  const daemons = await livingDaemons();
  await Promise.all(daemons.map(({ socket, path, pid }) => endProcess(socket, path, pid, "SIGTERM")));
  const folder = privateFolder();
  for (const name of readdirSync(folder))
    if (name.endsWith(DORMANT_SUFFIX)) rmSync(join(folder, name), { force: true });
  return daemons.length === 0 ? NONE : success(daemons.map(({ pid }) => `Daemon stopped: pid ${pid}\n`).join(""));
}
