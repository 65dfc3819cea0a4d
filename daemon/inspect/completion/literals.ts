// The values that the expected type spells out: literals, the keys of a TypedDict and the members of an enum.

import { programOf } from "../../checker/context";
import { classOf } from "../../checker/declarations/lookup";
import { literal } from "../../types/create";
import type { LiteralType, ProperType } from "../../types/model";
import { printLiteralValue } from "../../types/print-literal";
import { isInstanceOf, isSentinelClass } from "../../types/shape";
import type { Probe } from "../half-typed/probe";
import { quoteOf, type Token } from "../half-typed/tokens";
import { callInProgress } from "./arguments";
import { type Candidate, distinct } from "./candidate";
import type { Expectation } from "./expectation";
import type { Spot } from "./spot";

/** For a place where an expression starts. */
export function literalCandidates(spot: Spot, probe: Probe, { types }: Expectation): Candidate[] {
  const quote = usualQuote(spot.tokens);
  const candidates = types.flatMap(literalsOf).flatMap((type, position): Candidate[] => {
    const { value, fallback } = type;
    const { class: cls } = fallback;
    const isInSight = !cls.isEnum || classOf(probe.ctx, probe.nameAtSite(cls.name)) === cls;
    if (!isInSight || typeof value === "boolean" || isSentinelClass(cls)) return [];
    const label = isInstanceOf(fallback, "builtins.str")
      ? quote + escaped(String(value), quote) + quote
      : printLiteralValue(type, () => cls.name);
    return [{ label, kind: cls.isEnum ? "enum member" : "value", origin: "literal", type: () => type, position }];
  });
  return distinct(candidates.filter(({ label }) => spot.matches(label)));
}

/** For the inside of a string. */
export function stringCandidates(spot: Spot, probe: Probe, { types }: Expectation): Candidate[] {
  const quote = quoteOf(spot.tokens[spot.index].text);
  const literals = types.flatMap(literalsOf).filter(({ fallback }) => isInstanceOf(fallback, "builtins.str"));
  const known = [...literals.map(({ value }) => String(value)), ...libraryStrings(spot, probe), ...exportable(probe)];
  const candidates = (known.length > 0 ? known.map((value) => escaped(value, quote)) : keysUsedInFile(spot)).map(
    (label, position): Candidate => ({ label, kind: "value", origin: "literal", position }),
  );
  return distinct(candidates.filter(({ label }) => spot.matches(label)));
}

function literalsOf(type: ProperType): LiteralType[] {
  if (type.kind === "Literal") return [type];
  if (type.kind !== "Instance" || !type.class.isEnum) return [];
  return type.class.program.enumMembers(type.class).map((name) => literal(name, type));
}

function libraryStrings({ typed }: Spot, probe: Probe): string[] {
  const { ctx, site } = probe;
  const isItem = site.parent.node.kind === "List" || site.parent.node.kind === "Tuple";
  const { node: argument, parent } = isItem ? site.parent.parent! : site.parent;
  const call = parent?.node;
  if (argument.kind !== "Argument" || call?.kind !== "Call") return [];
  return programOf(ctx.module).libraries.completions.flatMap(
    (library) => library.strings?.(ctx, callInProgress(probe, call, argument), typed) ?? [],
  );
}

/** Within `__all__`: the module's names that it lacks so far. */
function exportable({ site: { parent, scope } }: Probe): readonly string[] {
  const statement = parent.parent?.node;
  const target =
    statement?.kind === "Assign" ? statement.targets[0] : statement?.kind === "AugmentedAssign" && statement.target;
  if (!target || target.kind !== "Name" || target.id !== "__all__") return [];
  const items = parent.node.kind === "List" || parent.node.kind === "Tuple" ? parent.node.items : [];
  return scope.names.filter(
    (name) => name !== "__all__" && !items.some((item) => item.kind === "Str" && item.value === name),
  );
}

/** The strings that subscript a value of the same name elsewhere. */
function keysUsedInFile({ tokens, index }: Spot): string[] {
  const isKey = (at: number): boolean => tokens[at - 1]?.text === "[" && tokens[at - 2]?.kind === "word";
  if (!isKey(index)) return [];
  return tokens.flatMap(({ text }, at) =>
    at !== index && isKey(at) && tokens[at - 2].text === tokens[index - 2].text && /^(['"])[^'"\\]+\1$/.test(text)
      ? [text.slice(1, -1)]
      : [],
  );
}

function usualQuote(tokens: readonly Token[]): string {
  const quotes = tokens.flatMap(({ kind, text }) => (kind === "string" ? [quoteOf(text)] : []));
  const count = (quote: string): number => quotes.filter((one) => one === quote).length;
  return count("'") > count('"') ? "'" : '"';
}

function escaped(value: string, quote: string): string {
  const inDoubleQuotes = JSON.stringify(value).slice(1, -1);
  return quote === '"' ? inDoubleQuotes : inDoubleQuotes.replaceAll('\\"', '"').replaceAll("'", "\\'");
}
