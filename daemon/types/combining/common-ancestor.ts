// The join of two instances, as a search among their ancestors: "The nearest common ancestor" in docs/type-joins.md.
//
// Each side is walked once and the candidates are ranked, so a hierarchy with many diamonds costs no more than its size.

import { isSubclass } from "../ancestors";
import { objectType } from "../builtins";
import { instance, SPECIAL_ANY, tuple } from "../create";
import type { TypeEnvironment } from "../environment";
import { equalTypes, includesType } from "../equality";
import { joinTypes } from "../join";
import type { ClassInfo, Instance, Type } from "../model";
import { isNativeInt, promotesTo, promotionsOf } from "../promotions";
import { implementsProtocol } from "../protocols";
import { guarded, Operation } from "../recursion";
import { ASSIGNABLE } from "../relation";
import { isAmbiguousNever, isObject } from "../shape";
import { asAncestor, itemsOfValue } from "../substitute";
import { isEquivalent, isSubtype } from "../subtype";
import { linesUp } from "./signatures";

export function nearestCommonAncestor(env: TypeEnvironment, a: Instance, b: Instance): Instance {
  if (a.class === b.class && a.args.length === 0) {
    const isKept =
      (a.knownValue === undefined && a.extra === undefined) || (a.extra?.isLiteralString && b.extra?.isLiteralString);
    return isKept ? a : instance(a.class);
  }
  if (promotesTo(env, b.class, a.class) && !isNativeInt(b.class)) return instance(a.class);
  if (promotesTo(env, a.class, b.class)) return instance(b.class);
  const found = a.class === b.class ? (withJoinedArguments(env, a.class, a, b) ?? objectType(env)) : search(env, a, b);
  const protocol = implemented(env, b, a) ?? implemented(env, a, b);
  return protocol !== undefined && compareDepth(protocol.class, found.class) <= 0 ? protocol : found;
}

function implemented(env: TypeEnvironment, protocol: Instance, by: Instance): Instance | undefined {
  return protocol.class.isProtocol && implementsProtocol(env, by, protocol, ASSIGNABLE) ? protocol : undefined;
}

/** Negative where the first is the better candidate. */
function compareDepth(a: ClassInfo, b: ClassInfo): number {
  const tierOf = (info: ClassInfo): number => (info.mro.length === 1 ? 2 : info.isProtocol ? 1 : 0);
  return tierOf(a) - tierOf(b) || b.mro.length - a.mro.length;
}

/** For each class that a walk reaches, the first way there: the index of the base that each step takes. */
type Ancestry = Map<ClassInfo, readonly number[]>;

function parentsOf(env: TypeEnvironment, info: ClassInfo): ClassInfo[] {
  return [...info.bases, ...promotionsOf(env, info)].map((parent) => parent.class);
}

function ancestryOf(env: TypeEnvironment, start: ClassInfo, stopsAt?: Ancestry): Ancestry {
  const ancestry: Ancestry = new Map();
  const visit = (info: ClassInfo, way: readonly number[]): void => {
    if (ancestry.has(info)) return;
    ancestry.set(info, way);
    if (stopsAt?.has(info)) return;
    parentsOf(env, info).forEach((parent, index) => {
      visit(parent, [...way, index]);
    });
  };
  visit(start, []);
  return ancestry;
}

function search(env: TypeEnvironment, a: Instance, b: Instance): Instance {
  if (isObject(a) || isObject(b)) return objectType(env);
  const ofA = ancestryOf(env, a.class);
  const ofB = ancestryOf(env, b.class);
  // For mypy's sake, what lies above a common class is out of reach, even if that class then drops out.
  const reached = new Set([...ancestryOf(env, a.class, ofB).keys(), ...ancestryOf(env, b.class, ofA).keys()]);
  const candidates = [...reached].filter((info) => ofA.has(info) && ofB.has(info));
  candidates.sort((x, y) => compareDepth(x, y) || compareWays(x, y, ofA, ofB));
  // Arguments may lead back to this pair, either way round.
  const [low, high] = a.class.key < b.class.key ? [a, b] : [b, a];
  return guarded(env, Operation.Join, low, high, objectType(env), () => {
    let best: Instance | undefined;
    for (const info of candidates) best ??= withJoinedArguments(env, info, a, b);
    best ??= objectType(env);
    return isObject(best) || best.class.isProtocol ? withListedProtocols(env, best, a, b) : best;
  });
}

/** For mypy's sake: the sides take steps in turn, and the earlier base wins at the first step that differs. */
function compareWays(x: ClassInfo, y: ClassInfo, ofA: Ancestry, ofB: Ancestry): number {
  for (let step = 0; step < ofA.size + ofB.size; step++) {
    for (const ancestry of [ofA, ofB]) {
      const difference = (ancestry.get(x)?.[step] ?? 0) - (ancestry.get(y)?.[step] ?? 0);
      if (difference !== 0) return difference;
    }
  }
  return 0;
}

/**
 * For mypy's sake: a protocol that a class on one side lists as a base is a candidate, with Any for its arguments, if the
 * class level with it on the other side implements it. The first operand climbs first, so it is a step ahead half of the time.
 */
function withListedProtocols(env: TypeEnvironment, found: Instance, a: Instance, b: Instance): Instance {
  let best = found;
  let [climbing, waiting] = [[a], [b]];
  while (climbing.length > 0 && waiting.length > 0) {
    for (const listed of waiting.flatMap((type) => type.class.bases)) {
      if (!listed.class.isProtocol || compareDepth(listed.class, best.class) >= 0) continue;
      if (climbing.some((type) => !isSubclass(type.class, listed.class) && implemented(env, listed, type)))
        best = asAncestor(env, objectType(env), listed.class);
    }
    [climbing, waiting] = [waiting, oneStepUp(env, climbing, a, b)];
  }
  return best;
}

/** A class that both operands derive from ends its branch. */
function oneStepUp(env: TypeEnvironment, level: readonly Instance[], a: Instance, b: Instance): Instance[] {
  const above = new Map<ClassInfo, Instance>();
  for (const type of level) {
    for (const { class: base } of type.class.bases)
      if (!isSubclass(a.class, base) || !isSubclass(b.class, base)) above.set(base, asAncestor(env, type, base));
  }
  return [...above.values()];
}

/** None where no arguments suit both sides. */
function withJoinedArguments(env: TypeEnvironment, info: ClassInfo, a: Instance, b: Instance): Instance | undefined {
  if (info.typeParameters.length === 0) return instance(info);
  // For mypy's sake, the second operand's arguments go first, unless the first operand had to climb to it.
  const [leading, following] = (b.class === info && a.class !== info ? [a, b] : [b, a]).map(
    (type) => asAncestor(env, type, info).args,
  );
  const args: Type[] = [];
  for (let index = 0; index < leading.length; index++) {
    const arg = argumentForBoth(env, info, index, leading[index], following[index]);
    if (arg === undefined) return undefined;
    args.push(arg);
  }
  return instance(info, args);
}

function argumentForBoth(env: TypeEnvironment, info: ClassInfo, index: number, a: Type, b: Type): Type | undefined {
  if (a.kind === "Any" || equalTypes(a, b)) return a;
  if (b.kind === "Any") return b;
  const { kind, traits } = info.typeParameters[index];
  if (kind === "TypeVarTuple") return tuple(itemsOfValue(env, joinTypes(env, a, b)));
  const variance = info.varianceOf(index);
  if (kind === "TypeVar" && (variance === "covariant" || variance === "bivariant")) {
    const joined = joinTypes(env, a, b);
    const isAllowed =
      traits.values.length > 0 ? includesType(traits.values, joined) : isSubtype(env, joined, traits.bound);
    return isAllowed ? joined : undefined;
  }
  if (isAmbiguousNever(a) || isAmbiguousNever(b)) return isAmbiguousNever(a) ? b : a;
  if (!isEquivalent(env, a, b)) return undefined;
  const hasNoList = kind === "ParamSpec" && !(a.kind === "Parameters" && b.kind === "Parameters" && linesUp(a, b));
  return hasNoList ? SPECIAL_ANY : joinTypes(env, a, b);
}
