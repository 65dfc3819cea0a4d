// Notes on settings that are unknown, unsupported or unused.

import { PYDANTIC_PLUGIN } from "../options/checker-options";
import { patternMatcher } from "../options/sections";
import { inverseKey, keyOf } from "../options/spelling";
import { SETTING_NAMES, SETTINGS } from "../options/table";
import type { Plan } from "../plan";
import { type FileReport, findingOnLine } from "./report";

const UNSUPPORTED = SETTING_NAMES.filter((name) => SETTINGS[name].scope === "unsupported");

export function settingNotes({ settings, config }: Plan, moduleNames: ReadonlySet<string>): FileReport[] {
  const general = UNSUPPORTED.filter((name) => settings[name] !== SETTINGS[name].initial).map((name) => {
    const key = settings[name] === false ? inverseKey(keyOf(name)) : keyOf(name);
    return { line: 0, message: `${key} has no effect: ${SETTINGS[name].help}` };
  });
  const plugins = settings.plugins
    .filter((plugin) => plugin !== PYDANTIC_PLUGIN)
    .map((plugin) => ({ line: 0, message: `the plugin "${plugin}" is not run, so findings may differ from mypy's` }));
  const unused = (settings.warnUnusedConfigs ? config.sections : [])
    .filter(({ pattern }) => !matchesAny(pattern, moduleNames))
    .map(({ pattern, line }) => ({ line, message: `the section for "${pattern}" matches no module of this check` }));
  const inConfig = [...plugins, ...config.notes, ...unused].sort((left, right) => left.line - right.line);
  return [notesAt(undefined, general), notesAt(config.path, inConfig)].filter(({ findings }) => findings.length > 0);
}

function matchesAny(pattern: string, names: ReadonlySet<string>): boolean {
  if (!pattern.includes("*")) return names.has(pattern);
  const matcher = patternMatcher(pattern);
  for (const name of names) if (matcher.test(name)) return true;
  return false;
}

function notesAt(path: string | undefined, notes: readonly { line: number; message: string }[]): FileReport {
  return {
    path,
    findings: notes.map(({ line, message }) => findingOnLine(line, "note", undefined, message)),
    text: "",
  };
}
