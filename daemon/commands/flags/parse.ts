// Parses mypy's command line. It is on the path of every request, so it does without a parser library.

import type { CheckerArguments } from "../../workspace/invocation";
import { isSupportedPython, OLDEST_PYTHON_MINOR, suggestion, valueProblem } from "../../workspace/options/spelling";
import { SETTINGS, type SettingName } from "../../workspace/options/table";
import { UsageError } from "../../workspace/usage-error";
import { type FlagMeaning, flagMeanings } from "./flag-table";

export interface ParsedArguments extends CheckerArguments {
  /** Set where the arguments ask for something other than a check. */
  readonly action: "help" | "version" | undefined;
}

/** Throws `UsageError`. */
export function parseCheckerArguments(words: readonly string[]): ParsedArguments {
  const flags: Record<string, boolean | string | string[]> = {};
  const paths: string[] = [];
  let action: ParsedArguments["action"];
  for (let index = 0; index < words.length; ) {
    const word = words[index++];
    if (word === "--") return { flags, paths: paths.concat(words.slice(index)), action };
    if (!looksLikeFlag(word)) {
      paths.push(word);
      continue;
    }
    const [flag, attached] = splitFlag(word);
    const meaning = lookUp(flag);
    if (typeof meaning === "string") {
      action ??= meaning;
      continue;
    }
    const { name, isInverse } = meaning;
    const { kind, placeholder } = SETTINGS[name];
    if (kind === "switch") {
      if (attached !== undefined) throw new UsageError(`${flag} takes no value`);
      flags[name] = !isInverse;
      continue;
    }
    const values = attached === undefined ? [] : [attached];
    while (values.length < (kind === "pairs" ? 2 : 1)) {
      if (index === words.length || looksLikeFlag(words[index])) throw new UsageError(`${flag} needs ${placeholder}`);
      values.push(words[index++]);
    }
    checkValue(flag, name, values[0]);
    const earlier = flags[name];
    if (kind === "text" || kind === "path") flags[name] = values[0];
    else flags[name] = Array.isArray(earlier) ? [...earlier, ...values] : values;
  }
  return { flags, paths, action };
}

function looksLikeFlag(word: string): boolean {
  return /^-(?:-|[a-zA-Z])/.test(word);
}

function splitFlag(word: string): [flag: string, attached: string | undefined] {
  if (/^-v+$/.test(word)) return ["-v", undefined];
  if (!word.startsWith("--")) return [word.slice(0, 2), word.length > 2 ? word.slice(2).replace(/^=/, "") : undefined];
  const equals = word.indexOf("=");
  return equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)];
}

function lookUp(flag: string): FlagMeaning {
  const meanings = flagMeanings();
  const exact = meanings.get(flag);
  if (exact) return exact;
  if (!flag.startsWith("--")) throw new UsageError(`unknown flag ${flag}`);
  const longer = [...meanings.keys()].filter((known) => known.startsWith(flag));
  if (longer.length === 0) throw new UsageError(`unknown flag ${flag}${suggestion(flag, meanings.keys())}`);
  if (new Set(longer.map((known) => JSON.stringify(meanings.get(known)))).size > 1) {
    throw new UsageError(`${flag} could be any of ${longer.join(", ")}`);
  }
  return meanings.get(longer[0])!;
}

function checkValue(flag: string, name: SettingName, value: string): void {
  const problem = valueProblem(name, value);
  if (problem !== undefined) throw new UsageError(`${flag} ${problem}`);
  if (name === "pythonVersion" && !isSupportedPython(value)) {
    throw new UsageError(`${flag} takes 3.${OLDEST_PYTHON_MINOR} or later, not ${value}`);
  }
}
