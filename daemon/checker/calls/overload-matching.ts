// Finds the first overload that accepts given argument types, unless Any makes the choice a guess.

import { anyInPlaceOf, DERIVED_ANY, instance, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseType } from "../../types/erase";
import { Holds, type Type } from "../../types/model";
import { isInstanceOf } from "../../types/shape";
import { isSameType, isSubtype } from "../../types/subtype";
import { mapType } from "../../types/traverse";
import { isVague } from "../expressions/any-expressions";
import type { CallSite } from "./call-site";
import { breaksLiteralString, mentionsLiteralString } from "./literal-strings";
import { type Candidate, trySignature } from "./signature-call";

export interface Match {
  readonly returns: Type;
  /** Absent where several overloads fit equally well. */
  readonly solved: Candidate | undefined;
  /** It was made for some members of the arguments' types only. */
  readonly isPartial: boolean;
}

/** `types` are the arguments' types without a context. */
export function matchOverloads(
  site: CallSite,
  candidates: readonly Candidate[],
  types: readonly Type[],
): Match | undefined {
  const isPartial = site.overrides !== undefined;
  const mayBeAmbiguous = candidates.length > 1 && types.some(isVague);
  const matches: Candidate[] = [];
  let isFirstSure = false;
  for (const candidate of candidates) {
    const solved = isPlainlyUnfit(site, candidate) ? undefined : trySignature(site, candidate);
    if (solved === undefined) continue;
    if (!mayBeAmbiguous) return { returns: solved.callee.returns, solved, isPartial };
    if (matches.length === 0) isFirstSure = takesEveryMaterialization(candidate, types);
    matches.push(solved);
  }
  if (matches.length === 0) return undefined;
  const { env } = site.ctx;
  const results = matches.map(({ callee }) => callee.returns);
  if (allSame(env, results) || !isAmbiguous(env, matches, types))
    return { returns: results[0], solved: matches[0], isPartial };
  return { returns: sharedResult(env, results, isFirstSure ? results[0] : undefined), solved: undefined, isPartial };
}

/**
 * As in mypy, the class that all the results share, or else Any. The specification has `sure`, the result of an
 * overload that rules out the later ones, or else always Any.
 */
function sharedResult(env: TypeEnvironment, results: readonly Type[], sure: Type | undefined): Type {
  const erased = results.map((item) => eraseType(env, item));
  if (!allSame(env, erased)) return sure === undefined ? DERIVED_ANY : anyInPlaceOf(sure);
  const shared = mapType(erased[0], ({ kind }) => (kind === "Any" ? SPECIAL_ANY : undefined));
  if (shared.kind !== "Instance") return shared;
  return instance(shared.class, shared.args, undefined, { bySpecification: sure ?? SPECIAL_ANY });
}

/** Rules an overload out by its parameters that need no solving, before the costlier work on the others. */
function isPlainlyUnfit(site: CallSite, { callee, bindings }: Candidate): boolean {
  const isGeneric = callee.variables.length > 0;
  for (const { argument, parameter, item } of bindings) {
    const { type } = callee.parameters[parameter];
    if (item !== undefined || type.holds & Holds.TypeVariable || type.kind === "Unpack") continue;
    if (mentionsLiteralString(type) && breaksLiteralString(site.ctx.env, site.peek(argument, type), type)) return true;
    if (isGeneric && site.isSettled(argument) && !isSubtype(site.ctx.env, site.peek(argument, type), type)) return true;
  }
  return false;
}

/** The specification: an overload that fits whatever each Any stands for rules out the later ones. */
function takesEveryMaterialization({ callee, bindings }: Candidate, types: readonly Type[]): boolean {
  return bindings.every(({ argument, parameter, item }) => {
    const { type } = callee.parameters[parameter];
    return (
      !isVague(types[argument]) ||
      (item === undefined && (type.kind === "Any" || isInstanceOf(type, "builtins.object")))
    );
  });
}

/** Some vague argument meets different parameter types, in overloads with different results. */
function isAmbiguous(env: TypeEnvironment, matches: readonly Candidate[], types: readonly Type[]): boolean {
  return types.some((type, index) => {
    if (!isVague(type)) return false;
    const expected: Type[] = [];
    const results: Type[] = [];
    for (const { callee, bindings } of matches) {
      for (const { argument, parameter } of bindings) {
        if (argument !== index) continue;
        expected.push(callee.parameters[parameter].type);
        results.push(callee.returns);
      }
    }
    return !allSame(env, expected) && !allSame(env, results);
  });
}

function allSame(env: TypeEnvironment, types: readonly Type[]): boolean {
  return types.every((type) => type === types[0] || isSameType(env, type, types[0]));
}
