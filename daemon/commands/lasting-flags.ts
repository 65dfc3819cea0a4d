// The daemon's flags, which outlast the call that gave them and serve calls from other folders.
import { resolve } from "node:path";
import type { CheckRequest } from "../workspace/invocation";
import { SETTINGS, type SettingName, type SettingsLayer } from "../workspace/options/table";

export interface LastingFlags {
  readonly layer: SettingsLayer;
  /** Where their relative paths start. */
  readonly folder: string;
}

export const NO_FLAGS: LastingFlags = { layer: {}, folder: "/" };

/** Leaves out the flags that name targets or are good for one call only. */
export function lastingFlags({ flags, cwd }: CheckRequest): LastingFlags {
  const { modules, packages, command, shadowFile, writeBaseline, pruneBaseline, junitXml, ...layer } = flags;
  return { layer, folder: cwd };
}

function isRelativePath(name: SettingName, value: unknown): value is string {
  if (typeof value !== "string" || !/^[^/~$]/.test(value)) return false;
  return name === "pythonExecutable" ? value.includes("/") : SETTINGS[name]?.kind === "path";
}

/** The flags as a caller in `cwd` would have to write them. */
export function flagsFrom(cwd: string, { layer, folder }: LastingFlags): SettingsLayer {
  if (cwd === folder) return layer;
  const entries = Object.entries(layer).map(([name, value]) => [
    name,
    isRelativePath(name as SettingName, value) ? resolve(folder, value) : value,
  ]);
  return Object.fromEntries(entries);
}
