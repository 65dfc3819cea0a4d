// Notes on settings that are unknown, unsupported or unused.

import type { Program } from "../../checker/program";
import { isBuiltInPlugin } from "../options/checker-options";
import { patternMatcher } from "../options/sections";
import { inverseKey, keyOf } from "../options/spelling";
import { SETTING_NAMES, SETTINGS } from "../options/table";
import type { Plan } from "../plan";
import { type FileReport, findingOnLine } from "./report";

const UNSUPPORTED = SETTING_NAMES.filter((name) => SETTINGS[name].scope === "unsupported");

export function settingNotes(
  { settings, config }: Plan,
  moduleNames: ReadonlySet<string>,
  { libraries, modules }: Program,
): FileReport[] {
  const general = UNSUPPORTED.filter((name) => settings[name] !== SETTINGS[name].initial).map((name) => {
    const key = settings[name] === false ? inverseKey(keyOf(name)) : keyOf(name);
    return { path: undefined, line: 0, message: `${key} has no effect: ${SETTINGS[name].help}` };
  });
  const { path } = config;
  const plugins = settings.plugins
    .filter((plugin) => !isBuiltInPlugin(plugin))
    .map((plugin) => ({
      path,
      line: 0,
      message: `the plugin "${plugin}" is not run, so findings may differ from mypy's`,
    }));
  const unused = (settings.warnUnusedConfigs ? config.sections : [])
    .filter(({ pattern }) => !matchesAny(pattern, moduleNames))
    .map(({ pattern, line }) => ({
      path,
      line,
      message: `the section for "${pattern}" matches no module of this check`,
    }));
  const ofLibraries = libraries.notes(modules).map((message) => ({ path, line: 0, message }));
  const notes = [...general, ...config.notes, ...plugins, ...ofLibraries, ...unused];
  return [...new Set(notes.map((note) => note.path))].map((file) => ({
    path: file,
    findings: notes
      .filter((note) => note.path === file)
      .sort((left, right) => left.line - right.line)
      .map(({ line, message }) => findingOnLine(line, "note", undefined, message)),
    text: "",
  }));
}

function matchesAny(pattern: string, names: ReadonlySet<string>): boolean {
  if (!pattern.includes("*")) return names.has(pattern);
  const matcher = patternMatcher(pattern);
  for (const name of names) if (matcher.test(name)) return true;
  return false;
}
