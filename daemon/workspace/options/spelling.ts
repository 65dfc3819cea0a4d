// How settings are spelled as flags and config keys, and which values they take.

import { closestName } from "../../diagnostics/closest-name";
import { ERROR_CODES } from "../../diagnostics/codes";
import { regexProblem } from "../sources/python-regex";
import { SETTING_NAMES, SETTINGS, type SettingName } from "./table";

export interface Spelling {
  readonly name: SettingName;
  /** It names the opposite of a switch. */
  readonly isInverse: boolean;
}

export const OLDEST_PYTHON_MINOR = 10;

/** Earlier names that mypy still takes. */
const FORMER_KEYS: Readonly<Record<string, SettingName>> = {
  allow_redefinition_new: "allowRedefinition",
  strict_concatenate: "extraChecks",
};

const OPPOSITE_PREFIXES = [
  ["allow_", "disallow_"],
  ["disallow_", "allow_"],
  ["show_", "hide_"],
] as const;

export function keyOf(name: SettingName): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function inverseKey(key: string): string {
  const pair = OPPOSITE_PREFIXES.find(([prefix]) => key.startsWith(prefix));
  return pair ? pair[1] + key.slice(pair[0].length) : `no_${key}`;
}

export function flagForKey(key: string): string {
  return `--${key.replaceAll("_", "-")}`;
}

let spellings: Map<string, Spelling> | undefined;

/** Every key, with the inverses of switches. It includes the settings that only a flag can give. */
export function keySpellings(): ReadonlyMap<string, Spelling> {
  if (spellings) return spellings;
  spellings = new Map();
  const keys = SETTING_NAMES.map((name) => [keyOf(name), name] as const);
  for (const [key, name] of [...keys, ...Object.entries(FORMER_KEYS)]) {
    spellings.set(key, { name, isInverse: false });
    if (SETTINGS[name].kind !== "switch") continue;
    spellings.set(inverseKey(key), { name, isInverse: true });
    spellings.set(`no_${key}`, { name, isInverse: true });
  }
  return spellings;
}

export function parseBoolean(text: string): boolean | undefined {
  if (/^(?:1|yes|true|on)$/i.test(text)) return true;
  return /^(?:0|no|false|off)$/i.test(text) ? false : undefined;
}

/** Says what is wrong with one value of a setting, as the end of a sentence about that setting. */
export function valueProblem(name: SettingName, value: string): string | undefined {
  const { choices } = SETTINGS[name];
  if (choices && !choices.includes(value)) return `takes one of ${choices.join(", ")}, not "${value}"`;
  if (name === "pythonVersion" && !/^\d+\.\d+$/.test(value)) return `takes a version such as 3.12, not "${value}"`;
  const reason = name === "exclude" ? regexProblem(value) : undefined;
  if (reason !== undefined) return `takes a regular expression, and ${JSON.stringify(value)} is not one: ${reason}`;
  if (name === "numWorkers" && !/^(?:\d+|auto)$/.test(value)) return `takes a number, not "${value}"`;
  if ((name === "enableErrorCode" || name === "disableErrorCode") && !Object.hasOwn(ERROR_CODES, value)) {
    return `names the unknown error code "${value}"${suggestion(value, Object.keys(ERROR_CODES))}`;
  }
  return undefined;
}

export function isSupportedPython(version: string): boolean {
  const [major, minor] = version.split(".").map(Number);
  return major === 3 && minor >= OLDEST_PYTHON_MINOR;
}

/** The end of a message that offers the nearest known word, or nothing where none is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  const nearest = closestName(word, known);
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}
