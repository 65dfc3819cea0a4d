// What a daemon that ends for idleness leaves for the one that takes its place.
//
// The record lies in the private folder. In the project it could come with a repository, and its flags name an
// interpreter to run.
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { privateFolder, privateFolderPath, statusKey } from "./private-folder";
import { writeJson } from "./status-file";

export const DORMANT_SUFFIX = ".dormant";

export interface Dormant {
  readonly logFile: string | null;
  readonly timeoutSeconds: number;
  /** The flags and the last check, which only the daemon understands. */
  readonly remembered: unknown;
}

/** Tells a folder from a later one at its path. Where the disk keeps no time of birth, that of change stands in for it. */
type Identity = readonly [inode: number, born: number | null];

interface Stored extends Dormant {
  readonly folder: Identity;
}

const nameOf = (statusFile: string): string => statusKey(statusFile) + DORMANT_SUFFIX;

const nearestFolder = (path: string): string =>
  existsSync(dirname(path)) ? dirname(path) : nearestFolder(dirname(path));

export function writeDormant(statusFile: string, dormant: Dormant): void {
  const { ino, birthtimeMs, ctimeMs } = statSync(nearestFolder(statusFile));
  const stored: Stored = { ...dormant, folder: [ino, birthtimeMs === ctimeMs ? null : birthtimeMs] };
  writeJson(join(privateFolder(), nameOf(statusFile)), stored);
}

/** Null also where the status file's folder has been removed since, which would have ended a running daemon too. */
export function readDormant(statusFile: string): Dormant | null {
  if (!existsSync(join(privateFolderPath(), nameOf(statusFile)))) return null;
  try {
    const stored: Stored = JSON.parse(readFileSync(join(privateFolder(), nameOf(statusFile)), "utf8"));
    const [inode, born] = stored.folder;
    const { ino, birthtimeMs } = statSync(nearestFolder(statusFile));
    return ino === inode && (born === null || born === birthtimeMs) ? stored : null;
  } catch {
    // Another daemon has just taken it, or it cannot be trusted.
    return null;
  }
}

export function forgetDormant(statusFile: string): void {
  rmSync(join(privateFolder(), nameOf(statusFile)), { force: true });
}
