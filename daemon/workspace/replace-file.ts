// Rewrites a file of the user's so that no reader ever sees half of it.

import { chmodSync, chownSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, realPathOf, statOf } from "./disk/probe";

/**
 * Keeps the file's mode, its owner where that is allowed, and any link to it. `mayReplace` is asked at the last moment,
 * and its answer is returned. Throws the errors of system calls.
 */
export function replaceFile(path: string, content: string | Buffer, mayReplace: () => boolean = () => true): boolean {
  const real = realPathOf(path);
  const stats = statOf(real);
  const draft = join(dirname(real), `.${basename(real)}.${process.pid}`);
  try {
    writeFileSync(draft, content, { mode: stats ? 0o600 : 0o666 });
    if (stats) {
      attempt(() => chownSync(draft, stats.uid, stats.gid));
      chmodSync(draft, stats.mode & 0o7777);
    }
    if (!mayReplace()) return false;
    renameSync(draft, real);
    return true;
  } finally {
    attempt(() => rmSync(draft, { force: true }));
  }
}
