// Direct looks at the disk, for the few files that every request reads afresh.

import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { describeSystemError } from "../usage-error";

/** Runs a system call whose failure only means that nothing usable is there. */
export function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (thrown) {
    describeSystemError(thrown);
    return undefined;
  }
}

const QUIETLY = { throwIfNoEntry: false } as const;

export function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, QUIETLY));
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() === true;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() === true;
}

export function namesIn(folder: string): string[] {
  return attempt(() => readdirSync(folder).sort()) ?? [];
}

export function realPathOf(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

export function textIfPresent(path: string): string | undefined {
  return isFile(path) ? attempt(() => cleanText(readFileSync(path, "utf8"))) : undefined;
}

/** Drops a byte order mark, and makes every line end in `\n`. */
export function cleanText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** Empty for a file that cannot be read. */
export function bytesIfPresent(path: string): Buffer {
  return (isFile(path) ? attempt(() => readFileSync(path)) : undefined) ?? Buffer.alloc(0);
}
