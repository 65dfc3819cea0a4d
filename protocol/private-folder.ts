// Where sockets live: a folder outside the project that only its owner can enter.
import { existsSync, lstatSync, mkdirSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { CommandError, errorCode } from "./errors";

/** macOS allows 103 bytes in a socket's path, of which the folder's and the socket's names take up to 48. */
const MAX_BASE_BYTES = 55;

const userId = (): number => process.getuid?.() ?? 0;
const folderName = (): string => `simmer-${userId()}`;

export function refuseUnlessPrivate(folder: string): void {
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== userId() || (stats.mode & 0o077) !== 0) {
    throw new CommandError(`refusing to use ${folder}: it must be a folder that you own and nobody else can enter`);
  }
}

const canHoldSockets = (base: string | undefined): boolean =>
  base !== undefined &&
  isAbsolute(base) &&
  Buffer.byteLength(base) <= MAX_BASE_BYTES &&
  lstatSync(base, { throwIfNoEntry: false }) !== undefined;

/** Nothing at this path may be trusted or written without a call of `privateFolder`. */
export function privateFolderPath(): string {
  // XDG_RUNTIME_DIR is passed over: it differs between an editor, a terminal and cron, which must share one lock.
  return join(canHoldSockets(process.env.TMPDIR) ? process.env.TMPDIR! : "/tmp", folderName());
}

/** Creates the folder where it is missing. */
export function privateFolder(): string {
  const folder = privateFolderPath();
  try {
    mkdirSync(folder, 0o700);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
  refuseUnlessPrivate(folder);
  return folder;
}

/** A short name for a path. FNV-1a, since loading node:crypto would slow every client. */
export function pathKey(path: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(path)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16).padStart(16, "0");
}

/** Resolves the links among the folders above `path`, as far as those exist. */
function inRealFolder(path: string): string {
  const folder = dirname(path);
  return join(existsSync(folder) ? realpathSync.native(folder) : inRealFolder(folder), basename(path));
}

/** The same for every spelling of the status file's path. */
export const statusKey = (statusFile: string): string => pathKey(inRealFolder(statusFile));

/**
 * The name ties a socket to one status file and one process. So a status file can lead a client only to a daemon
 * that was started for it, and a socket that accepts a connection proves that the pid is still that daemon's.
 */
export const socketName = (statusFile: string, pid: number): string => `${statusKey(statusFile)}-${pid}.sock`;

/** Undefined unless `socketName` made the name. */
export function pidOfSocket(name: string): number | undefined {
  const pid = /^[0-9a-f]{16}-([1-9]\d*)\.sock$/.exec(name)?.[1];
  return pid === undefined ? undefined : Number(pid);
}

/** Whether `socket` exists and is the one that daemon `pid` made for `statusFile`. Throws if another user could have. */
export function isDaemonSocket(socket: string, statusFile: string, pid: number): boolean {
  const folder = dirname(socket);
  if (!isAbsolute(socket) || basename(folder) !== folderName()) return false;
  if (basename(socket) !== socketName(statusFile, pid)) return false;
  const stats = lstatSync(socket, { throwIfNoEntry: false });
  if (stats === undefined) return false;
  refuseUnlessPrivate(folder);
  if (stats.uid !== userId()) throw new CommandError(`refusing to use ${socket}: another user owns it`);
  return stats.isSocket();
}
