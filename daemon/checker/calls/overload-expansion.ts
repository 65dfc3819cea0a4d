// Matches overloads member by member, where an argument's type is a union or can be spelled as one.

import { tuple } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { Holds, type Type } from "../../types/model";
import { membersOf, proper, relevantMembers, unpackIndex } from "../../types/shape";
import { expandSumType } from "../../types/union";
import { isStarred } from "./arguments";
import type { CallSite } from "./call-site";
import { type Match, matchOverloads } from "./overload-matching";
import { bindCandidate, type Candidate } from "./signature-call";

/** The combinations grow exponentially with the number of arguments that are split. */
const MAX_SPLIT_ARGUMENTS = 5;
/** Bounds the combinations tried for bools, enums and tuples. */
const MAX_FINITE_COMBINATIONS = 256;

export function isRealUnion(env: TypeEnvironment, type: Type): boolean {
  return (type.kind === "Union" || type.kind === "Alias") && relevantMembers(env, type).length > 1;
}

/** Splitting an argument could not improve on its result. */
export function isPrecise({ returns }: Match): boolean {
  const { kind } = proper(returns);
  return kind !== "Union" && kind !== "Any";
}

/** An optional argument matches `T` as a whole, though an overload for `None` was written for a part of it. */
export function hasNoneVersusVariable(
  env: TypeEnvironment,
  candidates: readonly Candidate[],
  types: readonly Type[],
): boolean {
  if (candidates.length === 0) return false;
  if (!types.some((type) => isRealUnion(env, type) && membersOf(type).some(({ kind }) => kind === "None")))
    return false;
  const sharedCount = Math.min(...candidates.map(({ callee }) => callee.parameters.length));
  for (let index = 0; index < sharedCount; index++) {
    const kinds = candidates.map(({ callee }) => callee.parameters[index].type.kind);
    if (kinds.includes("None") && kinds.includes("TypeVar")) return true;
  }
  return false;
}

function matchAs(site: CallSite, candidates: readonly Candidate[], types: readonly Type[]): Match | undefined {
  const { overrides } = site;
  site.overrides = types;
  // The members of a starred argument may have other shapes than the whole.
  const match = matchOverloads(
    site,
    site.args.some(isStarred) ? candidates.map(({ callee }) => bindCandidate(site, callee)) : candidates,
    types,
  );
  site.overrides = overrides;
  return match;
}

/** One match for each combination of members, splitting no further than it helps. None if a combination fits no overload. */
export function expandUnions(
  site: CallSite,
  candidates: readonly Candidate[],
  types: readonly Type[],
  mustSplit: boolean,
  depth = 0,
): Match[] | "too many" | undefined {
  if (depth >= MAX_SPLIT_ARGUMENTS) return "too many";
  const index = types.findIndex((item) => isRealUnion(site.ctx.env, item));
  if (index < 0 || !mustSplit) {
    const match = matchAs(site, candidates, types);
    if (index < 0) return match && [match];
    if (match !== undefined && isPrecise(match)) return [match];
  }
  const matches: Match[] = [];
  for (const member of relevantMembers(site.ctx.env, types[index])) {
    const found = expandUnions(site, candidates, types.with(index, member), mustSplit, depth + 1);
    if (found === undefined || found === "too many") return found;
    matches.push(...found);
  }
  return matches;
}

/** The specification's last resort: bools, enums and tuples of unions are split too, from left to right. */
export function expandFiniteTypes(
  site: CallSite,
  candidates: readonly Candidate[],
  types: readonly Type[],
): Match[] | undefined {
  if (candidates.length < 2) return undefined;
  const alternatives = types.map((item) => alternativesOf(site.ctx.env, item));
  if (alternatives.every((members, index) => members.length <= relevantMembers(site.ctx.env, types[index]).length))
    return undefined;
  let combinations: (readonly Type[])[] = [types];
  for (const [index, members] of alternatives.entries()) {
    if (members.length < 2) continue;
    if (combinations.length * members.length > MAX_FINITE_COMBINATIONS) return undefined;
    combinations = combinations.flatMap((combination) => members.map((member) => combination.with(index, member)));
    const matches: Match[] = [];
    for (const combination of combinations) {
      const match = matchAs(site, candidates, combination);
      if (match === undefined) break;
      matches.push(match);
    }
    if (matches.length === combinations.length) return matches;
  }
  return undefined;
}

function alternativesOf(env: TypeEnvironment, type: Type): readonly Type[] {
  return relevantMembers(env, type).flatMap((member): readonly Type[] => {
    if (member.kind === "Instance")
      return member.knownValue === undefined ? membersOf(expandSumType(env, member)) : [member];
    if (
      member.kind !== "Tuple" ||
      member.subclass !== undefined ||
      member.holds & Holds.Alias ||
      unpackIndex(member.items) >= 0
    )
      return [member];
    let rows: Type[][] = [[]];
    for (const item of member.items) {
      const choices = alternativesOf(env, item);
      if (rows.length * choices.length > MAX_FINITE_COMBINATIONS) return [member];
      rows = rows.flatMap((row) => choices.map((choice) => [...row, choice]));
    }
    return rows.map((row) => tuple(row));
  });
}
