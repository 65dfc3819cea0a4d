// Guesses from the command line how large a `batch` check is, before the engine is loaded.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Request } from "../../protocol/messages";
import { attempt, isFolder } from "../workspace/disk/probe";

/** `small` would not repay tuning V8. `large` may outgrow the main thread's heap, and repays starting a thread. */
export type BatchSize = "small" | "medium" | "large";

const MAX_SMALL_FILES = 10;
/** Files and folders together. */
const MAX_MEDIUM_ENTRIES = 600;

export function batchSize({ command, args, cwd }: Request): BatchSize {
  if (command !== "batch" || args.some((argument) => /^(-c|-h|-V|--command|--help|--version)$/.test(argument)))
    return "small";
  let entries = args.filter((argument) => /\.(?:pyi?|ipynb)$/.test(argument)).length;
  const folders = args.map((argument) => resolve(cwd, argument)).filter(isFolder);
  // The targets are then modules, or come from a config file.
  if (folders.length + entries === 0) return "large";
  if (folders.length === 0 && entries <= MAX_SMALL_FILES) return "small";
  for (const folder of folders) {
    for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (entry.isDirectory() && !/^\.|^__pycache__$/.test(entry.name)) folders.push(join(folder, entry.name));
      entries++;
    }
    if (entries > MAX_MEDIUM_ENTRIES) return "large";
  }
  return entries > MAX_MEDIUM_ENTRIES ? "large" : "medium";
}
