// How many threads a check is worth. docs/performance.md has the measurements.

import { availableParallelism, totalmem } from "node:os";
import { statOf } from "../disk/probe";
import type { CoveredModule } from "../result/closure";

/** Each thread warms up V8 and reads the common interfaces by itself, which only this much source repays. */
const BYTES_PER_THREAD = 2_000_000;
/** For its first seconds a thread keeps a second core busy with optimising. Without one it needs more work to repay. */
const BYTES_PER_CROWDED_THREAD = 12_000_000;
const MEMORY_PER_THREAD = 2 ** 30;
/** With fewer, their sizes are not worth looking up. */
const MIN_MODULES = 100;

export interface Machine {
  readonly cores: number;
  readonly memory: number;
}

/** A container's limit counts where it is below the machine's memory. */
export function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}

export function threadsWorthStarting(bytes: number, { cores, memory }: Machine): number {
  const roomy = Math.min(cores / 2, bytes / BYTES_PER_THREAD);
  const crowded = Math.min(cores, bytes / BYTES_PER_CROWDED_THREAD);
  return Math.max(1, Math.floor(Math.min(Math.max(roomy, crowded), memory / MEMORY_PER_THREAD)));
}

/** `setting` is that of `num_workers`. The count includes the thread that asks. */
export function crewSize(setting: string | undefined, modules: readonly CoveredModule[]): number {
  if (setting && setting !== "auto") return Math.max(1, Math.min(Number(setting), modules.length));
  if (modules.length < MIN_MODULES) return 1;
  const bytes = modules.reduce((sum, { location }) => sum + (statOf(location.path)?.size ?? 0), 0);
  return threadsWorthStarting(bytes, { cores: availableParallelism(), memory: availableMemory() });
}
