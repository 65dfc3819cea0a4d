// Gives meaning to a config file's sections.

import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import type { EnvironmentVariables, Invocation } from "../invocation";
import { bareWord, readEntry, type SettingValue } from "../options/entries";
import { STRICT } from "../options/layers";
import { isValidPattern, type Section } from "../options/sections";
import { isSupportedPython, OLDEST_PYTHON_MINOR } from "../options/spelling";
import { SETTINGS, type SettingName, type SettingsLayer } from "../options/table";
import type { RawSection } from "./document";

export interface ConfigNote {
  readonly path: string;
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

type Note = (line: number, message: string) => void;

/**
 * mypy's sections mean what they mean to mypy, also where that is not what their author meant: the project's code and
 * ignore comments were written against that meaning. A note says so.
 */
export function interpretConfig(path: string, raw: readonly RawSection[], invocation: Invocation): Config {
  const notes: ConfigNote[] = [];
  const note: Note = (line, message) => notes.push({ path, line, message });
  const variables = { ...invocation.env, MYPY_CONFIG_FILE_DIR: dirname(path) };
  let global: SettingsLayer = {};
  const sections = new Map<string, Section & { line: number }>();
  for (const section of raw.toSorted((left, right) => strength(left) - strength(right))) {
    const { patterns, line, isOurs, replacesEarlier } = section;
    let layer = readLayer(section, variables, note);
    if (patterns === undefined) global = mergeLayers(global, layer);
    else if (layer.strict && !isOurs) {
      note(line, 'as in mypy, "strict" here holds for every module; for these alone, use [[tool.simmer.overrides]]');
      global = { ...global, ...STRICT };
      layer = { ...layer, strict: false };
    }
    for (const pattern of usablePatterns(section, note)) {
      const earlier = sections.get(pattern);
      if (earlier && replacesEarlier) note(line, `this replaces the section for "${pattern}" on line ${earlier.line}`);
      sections.set(pattern, {
        pattern,
        line,
        layer: earlier && !replacesEarlier ? mergeLayers(earlier.layer, layer) : layer,
      });
    }
  }
  if (global.baseline !== undefined) global = { ...global, baseline: resolve(dirname(path), global.baseline) };
  return { path, global, sections: [...sections.values()], notes };
}

function strength({ isOurs, patterns }: RawSection): number {
  return (isOurs ? 2 : 0) + (patterns === undefined ? 0 : 1);
}

function usablePatterns({ patterns = [], line, isOurs }: RawSection, note: Note): string[] {
  return patterns.flatMap((written) => {
    const pattern = (isOurs ? written.trim() : written).replaceAll("/", ".");
    if (pattern === "*" && !isOurs) note(line, '"*" alone matches no module; use the global section');
    else if (isValidPattern(pattern)) return [pattern];
    else if (isValidPattern(pattern.trim())) note(line, `"${written}" matches no module, because of its space`);
    else if (pattern.trim() !== "") {
      note(line, `"${written}" is ignored: a pattern is a dotted name, with "*" for whole parts`);
    }
    return [];
  });
}

/** Error codes add up, so that `[tool.simmer]` can name ours beside those of `[tool.mypy]`. */
function mergeLayers(earlier: SettingsLayer, later: SettingsLayer): SettingsLayer {
  const merged = { ...earlier, ...later };
  for (const name of ["enableErrorCode", "disableErrorCode"] as const) {
    if (earlier[name] && later[name]) merged[name] = [...earlier[name], ...later[name]];
  }
  return merged;
}

function readLayer(
  { entries, patterns, isOurs }: RawSection,
  variables: EnvironmentVariables,
  note: Note,
): SettingsLayer {
  const layer: Record<string, SettingValue> = {};
  for (const { key, value, line } of entries) {
    // mypy leaves keys that start with `x_` to other tools.
    if (key.startsWith("x_")) continue;
    const entry = readEntry(key, value, isOurs ? bareWord : String);
    if (entry.name === undefined) {
      const isDecorated = readEntry(key, value, bareWord).name !== undefined;
      const advice = isDecorated ? "; quotes and comments count as part of a value" : "";
      note(line, entry.isUnknownKey ? entry.problem : `${entry.problem}, so it is ignored${advice}`);
      continue;
    }
    if (entry.problem !== undefined) note(line, entry.problem);
    const { scope, isGlobalInMypy } = SETTINGS[entry.name];
    if (patterns !== undefined && (scope !== "module" || (isGlobalInMypy && !isOurs))) {
      const matters = scope !== "inert" && scope !== "unsupported";
      if (matters) note(line, `"${key}" is ignored here: it cannot differ between modules`);
    } else if (entry.name === "pythonVersion" && !isSupportedPython(String(entry.value))) {
      layer.pythonVersion = `3.${OLDEST_PYTHON_MINOR}`;
      note(line, `Python ${entry.value} is not supported; checking for ${layer.pythonVersion}`);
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
