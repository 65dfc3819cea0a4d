// To cover a new feature, write a file like those beside this one, and list it here.
import { aliases } from "./aliases";
import { classes } from "./classes";
import { expressions } from "./expressions";
import type { Feature, Kind } from "./feature";
import { functions } from "./functions";
import { mypyc } from "./mypyc";
import { specialClasses } from "./special-classes";
import { statements } from "./statements";
import { variables } from "./variables";

const FEATURES: readonly Feature[] = [
  aliases,
  expressions,
  statements,
  classes,
  functions,
  specialClasses,
  variables,
  mypyc,
];

export const KINDS: Readonly<Record<string, Kind>> = Object.assign({}, ...FEATURES.map(({ kinds }) => kinds));

function joined(part: "phrases" | "imports"): Record<string, string[]> {
  const lists: Record<string, string[]> = {};
  for (const feature of FEATURES)
    for (const [name, list] of Object.entries(feature[part] ?? {})) lists[name] = [...(lists[name] ?? []), ...list];
  return lists;
}

export const PHRASES = joined("phrases");
export const IMPORTS = joined("imports");
