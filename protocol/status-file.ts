// The status file, through which a client finds the daemon, and the settings with which one is started.
import { lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CommandError, isSystemError } from "./errors";
import { makeFolders } from "./make-folders";
import { isRecord } from "./messages";
import { privateFolder, privateFolderPath, statusKey } from "./private-folder";

export const STATE_FOLDER = ".simmer";
const MAX_STATUS_BYTES = 64 * 1024;

export interface Status {
  readonly pid: number;
  readonly connection_name: string;
  readonly protocol: number;
  readonly build: string;
  readonly log_file: string;
  /** On SIGUSR2 the daemon falls dormant, so that one of another build can go on from it. */
  readonly hands_over?: boolean;
}

/** All paths are absolute. */
export interface DaemonSettings {
  readonly statusFile: string;
  readonly projectFolder: string;
  readonly logFile: string | null;
  /** Zero for none, and null where the command names none. */
  readonly timeoutSeconds: number | null;
  /** It starts for a command that needs it, rather than for `start`, `restart` or `daemon`. */
  readonly isSelfStarted: boolean;
}

export const statusFileOf = (projectFolder: string): string => join(projectFolder, STATE_FOLDER, "status.json");

export const isInStateFolder = (path: string): boolean => basename(dirname(path)) === STATE_FOLDER;

/** Stands in for a project's status file where that cannot be written. One that the user named has no stand-in. */
export function spareStatusFile(statusFile: string): string | undefined {
  return isInStateFolder(statusFile) ? join(privateFolderPath(), `${statusKey(statusFile)}.json`) : undefined;
}

/** Every place where a status may stand. */
export const statusPlaces = (statusFile: string): string[] => [statusFile, spareStatusFile(statusFile) ?? []].flat();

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
export function writeJson(path: string, value: unknown): void {
  const draft = `${path}.${process.pid}.tmp`;
  rmSync(draft, { force: true });
  try {
    writeFileSync(draft, `${JSON.stringify(value)}\n`, { flag: "wx", mode: 0o600 });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Returns the place that took it. */
export function writeStatus(statusFile: string, status: Status): string {
  const spare = spareStatusFile(statusFile);
  privateFolder();
  try {
    prepareFolderOf(statusFile);
    writeJson(statusFile, status);
  } catch (error) {
    if (spare === undefined || !isSystemError(error)) throw error;
    writeJson(spare, status);
    return spare;
  }
  if (spare !== undefined) rmSync(spare, { force: true });
  return statusFile;
}

export function statusNames(path: string, pid: number): boolean {
  const status = readStatus(path);
  return status !== null && status !== "invalid" && status.pid === pid;
}

/** Leaves the file of any other daemon alone. */
export function removeStatus(statusFile: string, pid: number): void {
  for (const place of statusPlaces(statusFile)) if (statusNames(place, pid)) rmSync(place, { force: true });
}

/** Creates the folder of a status or log file. Our own `.simmer/` ignores itself in git. */
export function prepareFolderOf(file: string): void {
  const folder = dirname(file);
  makeFolders(folder);
  if (!isInStateFolder(file)) return;
  // A link that came with a repository could aim our writes at any folder of the user's.
  if (lstatSync(folder).isSymbolicLink()) throw new CommandError(`refusing to use ${folder}: it is a symbolic link`);
  const ignoreFile = join(folder, ".gitignore");
  const stats = lstatSync(ignoreFile, { throwIfNoEntry: false });
  // A full disk leaves it empty.
  if (stats === undefined || (stats.isFile() && stats.size === 0)) writeFileSync(ignoreFile, "*\n");
}

/** Returns false where the disk does not allow it. */
export function tryToPrepareFolderOf(file: string): boolean {
  try {
    prepareFolderOf(file);
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return false;
  }
}
