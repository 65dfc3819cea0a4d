// Tells by `stat` whether a file or folder is still as it was read.

import type { Stats } from "node:fs";

/** What `stat` said just before a read. */
export interface Stamp {
  readonly modified: number;
  readonly changed: number;
  readonly size: number;
  readonly device: number;
  readonly inode: number;
  /** It was read so soon after a write that another write could have left the same times. */
  readonly isRacy: boolean;
}

/** How long a file system's clock may stand still: a scheduler tick, or two seconds where it keeps whole seconds. */
const FINE_CLOCK_MS = 20;
const COARSE_CLOCK_MS = 2000;

export function stampOf(stats: Stats | undefined): Stamp | undefined {
  if (stats === undefined) return undefined;
  const { mtimeMs, ctimeMs, size, dev, ino } = stats;
  const isRacy = Date.now() - ctimeMs <= (ctimeMs % 1000 === 0 ? COARSE_CLOCK_MS : FINE_CLOCK_MS);
  return { modified: mtimeMs, changed: ctimeMs, size, device: dev, inode: ino, isRacy };
}

export function isCurrent(stamp: Stamp | undefined, stats: Stats | undefined): boolean {
  if (stamp === undefined || stats === undefined) return stamp === stats;
  return (
    !stamp.isRacy &&
    stamp.changed === stats.ctimeMs &&
    stamp.modified === stats.mtimeMs &&
    stamp.size === stats.size &&
    stamp.device === stats.dev &&
    stamp.inode === stats.ino
  );
}
