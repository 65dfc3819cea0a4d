// Gives meaning to a config file's sections.

import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import type { EnvironmentVariables, Invocation } from "../invocation";
import { readEntry, type SettingValue } from "../options/entries";
import { isValidPattern, type Section } from "../options/sections";
import { isSupportedPython, OLDEST_PYTHON_MINOR } from "../options/spelling";
import { SETTINGS, type SettingName, type SettingsLayer } from "../options/table";
import { MalformedConfig, type RawSection } from "./document";

export interface ConfigNote {
  readonly line: number;
  readonly message: string;
}

export interface Config {
  readonly path: string | undefined;
  readonly global: SettingsLayer;
  readonly sections: readonly (Section & { readonly line: number })[];
  readonly notes: readonly ConfigNote[];
}

export const NO_CONFIG: Config = { path: undefined, global: {}, sections: [], notes: [] };

export function interpretConfig(path: string, raw: readonly RawSection[], invocation: Invocation): Config {
  const notes: ConfigNote[] = [];
  const variables = { ...invocation.env, MYPY_CONFIG_FILE_DIR: dirname(path) };
  let global: SettingsLayer = {};
  const sections = new Map<string, Section & { line: number }>();
  for (const section of raw) {
    const { patterns, line } = section;
    const layer = readLayer(section, variables, notes);
    if (patterns === undefined) global = mergeLayers(global, layer);
    for (const written of patterns ?? []) {
      const pattern = written.replaceAll("/", ".");
      if (isValidPattern(pattern)) {
        sections.set(pattern, { pattern, line, layer: mergeLayers(sections.get(pattern)?.layer ?? {}, layer) });
      } else if (pattern !== "") {
        notes.push({ line, message: `"${written}" is ignored: a pattern is a dotted name, with "*" for whole parts` });
      }
    }
  }
  if (global.baseline !== undefined) global = { ...global, baseline: resolve(dirname(path), global.baseline) };
  return { path, global, sections: [...sections.values()], notes };
}

/** Error codes add up, so that `[tool.simmer]` can name ours beside those of `[tool.mypy]`. */
function mergeLayers(earlier: SettingsLayer, later: SettingsLayer): SettingsLayer {
  const merged = { ...earlier, ...later };
  for (const name of ["enableErrorCode", "disableErrorCode"] as const) {
    if (earlier[name] && later[name]) merged[name] = [...earlier[name], ...later[name]];
  }
  return merged;
}

function readLayer(section: RawSection, variables: EnvironmentVariables, notes: ConfigNote[]): SettingsLayer {
  const layer: Record<string, SettingValue> = {};
  for (const { key, value, line } of section.entries) {
    // mypy leaves keys that start with `x_` to other tools.
    if (key.startsWith("x_")) continue;
    const entry = readEntry(key, value);
    if (entry.name === undefined && !entry.isUnknownKey) throw new MalformedConfig(line, entry.problem);
    if (entry.problem !== undefined) notes.push({ line, message: entry.problem });
    if (entry.name === undefined) continue;
    const { scope } = SETTINGS[entry.name];
    if (section.patterns !== undefined && scope !== "module") {
      const matters = scope !== "inert" && scope !== "unsupported";
      if (matters) notes.push({ line, message: `"${key}" is ignored here: it cannot differ between modules` });
    } else if (entry.name === "pythonVersion" && !isSupportedPython(String(entry.value))) {
      layer.pythonVersion = `3.${OLDEST_PYTHON_MINOR}`;
      notes.push({ line, message: `Python ${entry.value} is not supported; checking for ${layer.pythonVersion}` });
    } else layer[entry.name] = expandValue(entry.name, entry.value, variables);
  }
  return layer;
}

function expandValue(name: SettingName, value: SettingValue, variables: EnvironmentVariables): SettingValue {
  const { kind } = SETTINGS[name];
  if (typeof value === "boolean" || !(kind === "path" || kind === "paths" || name === "pythonExecutable")) return value;
  return typeof value === "string" ? expandPath(value, variables) : value.map((item) => expandPath(item, variables));
}

/** Expands `~`, `$NAME` and `${NAME}`. A variable that is not set stays as written. */
export function expandPath(path: string, variables: EnvironmentVariables): string {
  return path
    .replace(/^~(?=\/|$)/, () => variables.HOME ?? homedir())
    .replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (written, bare?: string, braced?: string) => variables[bare ?? braced!] ?? written,
    );
}
