// Reads `key = value` entries, as config files and `# mypy:` comments give them.

import { keySpellings, parseBoolean, suggestion, valueProblem } from "./spelling";
import { SETTINGS, type SettingName } from "./table";

export type SettingValue = boolean | string | readonly string[];

export type Entry =
  | { readonly name: SettingName; readonly value: SettingValue; readonly problem: string | undefined }
  | { readonly name: undefined; readonly problem: string; readonly isUnknownKey: boolean };

/**
 * `raw` is text, or whatever TOML made of it, and `wordOf` reads one word from it. A list keeps its good items, and has
 * a `problem` for a bad one.
 */
export function readEntry(key: string, raw: unknown, wordOf: (raw: unknown) => string): Entry {
  const spelling = keySpellings().get(key);
  if (spelling === undefined || SETTINGS[spelling.name].isFlagOnly) {
    const keys = [...keySpellings()].filter(([, { name }]) => !SETTINGS[name].isFlagOnly).map(([known]) => known);
    return { name: undefined, problem: `"${key}" is not a setting${suggestion(key, keys)}`, isUnknownKey: true };
  }
  const { name, isInverse } = spelling;
  const { kind } = SETTINGS[name];
  const refuse = (problem: string): Entry => ({ name: undefined, problem: `"${key}" ${problem}`, isUnknownKey: false });

  if (kind === "switch") {
    const value = typeof raw === "object" ? undefined : parseBoolean(wordOf(raw));
    if (value === undefined) return refuse(`takes true or false, not ${quoted(raw)}`);
    return { name, value: value !== isInverse, problem: undefined };
  }
  if (kind === "text" || kind === "path") {
    if (typeof raw !== "string" && typeof raw !== "number") return refuse(`takes one value, not ${quoted(raw)}`);
    const value = kind === "path" || name === "pythonExecutable" ? String(raw) : wordOf(raw);
    const problem = valueProblem(name, value);
    return problem ? refuse(problem) : { name, value, problem: undefined };
  }
  const written: unknown = typeof raw === "string" ? splitList(name, raw) : raw;
  if (!Array.isArray(written) || !written.every((item) => typeof item === "string")) {
    return refuse("takes a string or a list of strings");
  }
  const items = written.map((item) => item.trim()).filter((item) => item !== "");
  const problem = items.map((item) => valueProblem(name, item)).find((found) => found !== undefined);
  const value = items.filter((item) => valueProblem(name, item) === undefined);
  return { name, value, problem: problem && `"${key}" ${problem}` };
}

/** INI has neither quotes nor comments after a value, but people write both, and no word has either as its own. */
export function bareWord(raw: unknown): string {
  return String(raw)
    .replace(/\s+[#;].*$/, "")
    .replace(/^(["'])(.*)\1$/, "$2");
}

function quoted(raw: unknown): string {
  return JSON.stringify(raw, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value));
}

function splitList(name: SettingName, text: string): string[] {
  if (SETTINGS[name].kind === "patterns") return [text];
  return text.split(name === "mypyPath" ? /[,:\n]/ : /[,\n]/);
}
