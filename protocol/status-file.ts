// The status file, through which a client finds the daemon, and the settings with which one is started.
import { lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CommandError } from "./errors";
import { makeFolders } from "./make-folders";
import { isRecord } from "./messages";

export const STATE_FOLDER = ".simmer";
const MAX_STATUS_BYTES = 64 * 1024;

export interface Status {
  readonly pid: number;
  readonly connection_name: string;
  readonly protocol: number;
  readonly build: string;
  readonly log_file: string;
}

/** All paths are absolute. */
export interface DaemonSettings {
  readonly statusFile: string;
  readonly projectFolder: string;
  readonly logFile: string | null;
  readonly timeoutSeconds: number | null;
}

/** Null where there is no file; "invalid" where it is not a status file of ours. */
export function readStatus(path: string): Status | "invalid" | null {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats === undefined) return null;
    if (!stats.isFile() || stats.size > MAX_STATUS_BYTES) return "invalid";
    const status: unknown = JSON.parse(readFileSync(path, "utf8"));
    const valid = isRecord(status) && Number.isInteger(status.pid) && typeof status.connection_name === "string";
    return valid ? (status as unknown as Status) : "invalid";
  } catch {
    return "invalid";
  }
}

/** Readers see the old file or the new one, never a part. */
export function writeStatus(path: string, status: Status): void {
  const draft = `${path}.${status.pid}.tmp`;
  rmSync(draft, { force: true });
  writeFileSync(draft, `${JSON.stringify(status)}\n`, { flag: "wx", mode: 0o600 });
  renameSync(draft, path);
}

export function statusNames(path: string, pid: number): boolean {
  const status = readStatus(path);
  return status !== null && status !== "invalid" && status.pid === pid;
}

/** Leaves the file of any other daemon alone. */
export function removeStatus(path: string, pid: number): void {
  if (statusNames(path, pid)) rmSync(path, { force: true });
}

/** Creates the folder of a status or log file. Our own `.simmer/` ignores itself in git. */
export function prepareFolderOf(file: string): void {
  const folder = dirname(file);
  makeFolders(folder);
  if (basename(folder) !== STATE_FOLDER) return;
  // A link that came with a repository could aim our writes at any folder of the user's.
  if (!lstatSync(folder).isDirectory()) throw new CommandError(`refusing to use ${folder}: it is a symbolic link`);
  const ignoreFile = join(folder, ".gitignore");
  if (lstatSync(ignoreFile, { throwIfNoEntry: false }) === undefined) writeFileSync(ignoreFile, "*\n");
}
