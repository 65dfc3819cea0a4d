// A near type that two others both fit: "Join" in docs/type-joins.md.
//
// With several bases, protocols and no intersections, two types often have no least common supertype, and joins are neither
// commutative nor associative. The result decides what a list display holds and so which later lines are errors. That is
// why the tie-breaks here and in `combining/` are mypy's, however arbitrary.

import { objectType } from "./builtins";
import { nearestCommonAncestor } from "./combining/common-ancestor";
import { combineParts } from "./combining/parts";
import { NEVER } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals, equalTypes } from "./equality";
import type { ProperType, Type } from "./model";
import { callbackAsSignature } from "./protocols";
import { guarded, Operation } from "./recursion";
import { fallbackOf, literalOf, proper } from "./shape";
import { isProperSubtype, isSubtype } from "./subtype";
import { simplifiedUnion } from "./union";

export function joinAll(env: TypeEnvironment, types: readonly Type[]): Type {
  let joined: Type = types[0] ?? NEVER;
  for (let index = 1; index < types.length; index++) joined = joinTypes(env, joined, types[index]);
  return joined;
}

export function joinTypes(env: TypeEnvironment, a: Type, b: Type): Type {
  if (a === b) return a;
  if (a.kind === "Instance" && b.kind === "Instance") return nearestCommonAncestor(env, a, b);
  const decisive = weightOf(a) - weightOf(b);
  if (decisive !== 0 || weightOf(a) !== 0) return decisive >= 0 ? a : b;
  if (a.kind === "Alias" || b.kind === "Alias") {
    // An alias that will do stays folded.
    if (isSubtype(env, a, b)) return b;
    if (isSubtype(env, b, a)) return a;
    if (mayRecurBeside(a, b) || mayRecurBeside(b, a)) return objectType(env);
    return guarded<Type>(env, Operation.Join, a, b, objectType(env), () => joinTypes(env, proper(a), proper(b)));
  }
  if (isChoice(a) || isChoice(b)) return joinAsUnion(env, a, b);
  const first = callbackAsSignature(env, a, b);
  const second = callbackAsSignature(env, b, a);
  return combineParts(env, "join", first, second) ?? joinUnlike(env, first, second);
}

/** For mypy's sake, a recursive alias is not unfolded beside a type that might recur with it. */
function mayRecurBeside(type: Type, { kind }: Type): boolean {
  if (type.kind !== "Alias") return false;
  return (
    kind === "Alias" || kind === "Instance" || kind === "Union" || (kind === "Tuple" && proper(type).kind === "Tuple")
  );
}

/** Any absorbs the other side. Never yields to it, and so does the placeholder of an unsolved variable, even to Never. */
function weightOf({ kind }: Type): number {
  return kind === "Any" ? 1 : kind === "Never" ? -1 : kind === "Erased" ? -2 : 0;
}

function isChoice({ kind }: Type): boolean {
  return kind === "Union" || kind === "None";
}

function joinAsUnion(env: TypeEnvironment, a: ProperType, b: ProperType): Type {
  if (b.kind === "Union" && isProperSubtype(env, a, b)) return b;
  if (a.kind === "Union" && isProperSubtype(env, b, a)) return a;
  // As mypy prints it: a lone type goes before a union, and None after it.
  const placeOf = ({ kind }: Type): number => (kind === "None" ? 2 : kind === "Union" ? 1 : 0);
  return simplifiedUnion(env, placeOf(a) <= placeOf(b) ? [a, b] : [b, a]);
}

/** For two types whose parts do not line up. */
function joinUnlike(env: TypeEnvironment, a: ProperType, b: ProperType): Type {
  if (equalTypes(a, b)) return a;
  const [valueOfA, valueOfB] = [literalOf(a), literalOf(b)];
  if (valueOfA && valueOfB && equalLiterals(valueOfA, valueOfB)) return valueOfA;
  if (a.kind === "Literal" && b.kind === "Literal" && a.fallback.class.isEnum && b.fallback.class.isEnum)
    return simplifiedUnion(env, [a, b]);
  if (a.kind === "TypeVar" && b.kind === "TypeVar") return joinTypes(env, a.traits.bound, b.traits.bound);
  // For mypy's sake, a type variable has no class to stand for, and these two only in some places.
  if (a.kind !== "Instance" && (b.kind === "TypedDict" || b.kind === "Type")) return objectType(env);
  const first = fallbackOf(env, a);
  const second = fallbackOf(env, b);
  if (first === undefined || second === undefined) return objectType(env);
  if (a.kind !== "Type" && b.kind !== "Type") return nearestCommonAncestor(env, first, second);
  const other = a.kind === "Type" ? second : first;
  return other.class.fullName === "builtins.type" ? other : objectType(env);
}
