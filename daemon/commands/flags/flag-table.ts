// The checker's flags, derived from the table of settings.

import { flagForKey, inverseKey, keyOf, keySpellings, type Spelling } from "../../workspace/options/spelling";
import { SETTING_NAMES, SETTINGS, type SettingName } from "../../workspace/options/table";

export type FlagMeaning = Spelling | "help" | "version";

let meanings: Map<string, FlagMeaning> | undefined;

export function flagMeanings(): ReadonlyMap<string, FlagMeaning> {
  if (meanings) return meanings;
  meanings = new Map();
  meanings.set("-h", "help").set("--help", "help").set("-V", "version").set("--version", "version");
  // mypy still takes this short form, though it only restates a default.
  meanings.set("-i", { name: "incremental", isInverse: false });
  for (const [key, spelling] of keySpellings()) {
    const { flags } = SETTINGS[spelling.name];
    if (flags === undefined || (flags.length > 0 && spelling.isInverse)) meanings.set(flagForKey(key), spelling);
    else for (const flag of flags) meanings.set(flag, spelling);
  }
  return meanings;
}

/** The flags that change a setting from its default, as help and the reference show them. */
export function shownFlags(name: SettingName): readonly string[] {
  const { flags, initial } = SETTINGS[name];
  return flags ?? [flagForKey(initial === true ? inverseKey(keyOf(name)) : keyOf(name))];
}

/** The part of `--help` that lists the checker's flags. */
export function checkerFlagsHelp(): string {
  const lines = SETTING_NAMES.flatMap((name) => {
    const { scope, placeholder, help, initial } = SETTINGS[name];
    if (scope === "inert" || scope === "unsupported" || shownFlags(name).length === 0) return [];
    const usage = `  ${shownFlags(name).join(", ")} ${placeholder ?? ""}`.trimEnd();
    const effect = initial === true ? `Do not ${help[0].toLowerCase()}${help.slice(1)}` : help;
    return [`${usage.length < 34 ? usage.padEnd(34) : `${usage}\n${" ".repeat(34)}`}${effect.replaceAll("`", "")}`];
  });
  return `Checker flags (each switch has an inverse: no-, allow-/disallow-, show-/hide-):\n${lines.join("\n")}\n`;
}
