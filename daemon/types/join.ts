// The nearest common supertype of two types, as displays and type variables infer it.

import { isSubclass } from "./ancestors";
import { objectType, tupleOf } from "./builtins";
import { areSimilar, joinFunctions, joinParameters } from "./callable-join";
import { instance, NEVER, NONE, SPECIAL_ANY, tuple, typedDict, typeForm, typeType, unpack, withBound } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals, equalTypes, includesType } from "./equality";
import type {
  ClassInfo,
  Instance,
  LiteralType,
  ProperType,
  TupleType,
  Type,
  TypedDictField,
  TypedDictType,
  TypeType,
  UnpackType,
} from "./model";
import { isNativeInt, promotesTo, promotionsOf } from "./promotions";
import { callbackSignatureOf, implementsProtocol } from "./protocols";
import { guarded, Operation } from "./recursion";
import {
  fallbackOf,
  isAmbiguousNever,
  isFunctionLike,
  isObject,
  proper,
  sameVariable,
  tupleFallback,
  unpackedItemType,
  unpackIndex,
} from "./shape";
import { asAncestor, itemsOfValue, plainTuple } from "./substitute";
import { isEquivalent, isProperSubtype, isSubtype } from "./subtype";
import { repeatedType, splitItems } from "./tuple-subtype";
import { anonymousFallback, extraFieldOf } from "./typed-dict";
import { simplifiedUnion } from "./union";

export function joinAll(env: TypeEnvironment, types: readonly Type[]): Type {
  let joined: Type = types[0] ?? NEVER;
  for (let index = 1; index < types.length; index++) joined = joinTypes(env, joined, types[index]);
  return joined;
}

export function joinTypes(env: TypeEnvironment, a: Type, b: Type): Type {
  if (a === b) return a;
  if (a.kind === "Any" || b.kind === "Never" || b.kind === "Erased") return a.kind === "Erased" ? b : a;
  if (b.kind === "Any" || a.kind === "Never" || a.kind === "Erased") return b;
  if (a.kind === "Alias" || b.kind === "Alias") {
    if (isSubtype(env, a, b)) return b;
    if (isSubtype(env, b, a)) return a;
    return guarded<Type>(env, Operation.Join, a, b, objectType(env), () => joinTypes(env, proper(a), proper(b)));
  }
  if (a.kind === "Instance" && b.kind === "Instance") return joinInstancesOrProtocols(env, a, b);
  if (b.kind === "Union" && isProperSubtype(env, a, b)) return b;
  if (a.kind === "Union" && isProperSubtype(env, b, a)) return a;
  if (a.kind === "Union" || b.kind === "Union") {
    // The order is mypy's: a lone type goes before a union, and None after it.
    const isSwapped = a.kind === "None" || (b.kind !== "Union" && b.kind !== "None");
    return simplifiedUnion(env, isSwapped ? [b, a] : [a, b]);
  }
  if (a.kind === "None" || b.kind === "None") {
    const other = a.kind === "None" ? b : a;
    return env.strictOptional ? simplifiedUnion(env, [other, NONE]) : other;
  }
  return joinSameKind(env, a, b) ?? joinMixed(env, a, b) ?? joinMixed(env, b, a) ?? joinFallbacks(env, a, b);
}

function joinSameKind(env: TypeEnvironment, a: ProperType, b: ProperType): Type | undefined {
  if (isFunctionLike(a) && isFunctionLike(b)) return joinFunctions(env, a, b);
  if (a.kind === "Literal" && b.kind === "Literal") return joinLiterals(env, a, b);
  if (a.kind === "Tuple" && b.kind === "Tuple") return joinTuples(env, a, b);
  if (a.kind === "TypedDict" && b.kind === "TypedDict") return joinTypedDicts(env, a, b);
  if (a.kind === "Type" && b.kind === "Type") return joinTypeTypes(env, a, b);
  if (a.kind === "Parameters" && b.kind === "Parameters")
    return areSimilar(a, b)
      ? joinParameters(env, a, b)
      : isSubtype(env, a, b)
        ? b
        : isSubtype(env, b, a)
          ? a
          : SPECIAL_ANY;
  // No list of parameters stands for both, and `object` is no value of a ParamSpec.
  if ((a.kind === "Parameters" && b.kind === "ParamSpec") || (a.kind === "ParamSpec" && b.kind === "Parameters"))
    return SPECIAL_ANY;
  if (a.kind === "TypeVar" && b.kind === "TypeVar" && sameVariable(a, b))
    return equalTypes(a, b) ? a : withBound(a, joinTypes(env, a.traits.bound, b.traits.bound));
  return equalTypes(a, b) ? a : undefined;
}

/** The pairs of different kinds that have more in common than their fallbacks. It is tried both ways round. */
function joinMixed(env: TypeEnvironment, a: ProperType, b: ProperType): Type | undefined {
  if (a.kind === "TypeVar")
    return b.kind === "TypeVar" ? joinTypes(env, a.traits.bound, b.traits.bound) : objectType(env);
  if (a.kind === "TypedDict" && b.kind !== "Instance") return objectType(env);
  if (a.kind === "Literal" && b.kind === "Instance" && b.knownValue && equalLiterals(a, b.knownValue)) return a;
  if (a.kind === "Instance" && isFunctionLike(b)) {
    const call = callbackSignatureOf(env, a);
    return call && joinTypes(env, call, b);
  }
  return undefined;
}

function joinFallbacks(env: TypeEnvironment, a: ProperType, b: ProperType): Type {
  const first = fallbackOf(env, a);
  const second = fallbackOf(env, b);
  return first && second ? joinInstancesOrProtocols(env, first, second) : objectType(env);
}

function joinLiterals(env: TypeEnvironment, a: LiteralType, b: LiteralType): Type {
  if (equalLiterals(a, b)) return a;
  return a.fallback.class.isEnum && b.fallback.class.isEnum
    ? simplifiedUnion(env, [a, b])
    : joinTypes(env, a.fallback, b.fallback);
}

function joinTypeTypes(env: TypeEnvironment, a: TypeType, b: TypeType): Type {
  const item = joinTypes(env, a.item, b.item);
  return a.isTypeForm || b.isTypeForm ? typeForm(item) : typeType(item);
}

function joinInstancesOrProtocols(env: TypeEnvironment, a: Instance, b: Instance): Instance {
  if (a.class === b.class && a.args.length === 0) {
    return a.extra?.isLiteralString && b.extra?.isLiteralString ? a : a.knownValue || a.extra ? instance(a.class) : a;
  }
  // The pair may come up again either way round.
  const [low, high] = a.class.key < b.class.key ? [a, b] : [b, a];
  const nominal =
    a.class === b.class
      ? joinInstances(env, b, a)
      : guarded(env, Operation.Join, low, high, objectType(env), () => joinInstances(env, b, a));
  const structural =
    b.class.isProtocol && implementsProtocol(env, a, b, 0)
      ? b
      : a.class.isProtocol && implementsProtocol(env, b, a, 0)
        ? a
        : undefined;
  return structural === undefined || isBetter(nominal, structural) ? nominal : structural;
}

/** A longer MRO stands for a more specific class. That of a protocol says little, so a real class beats one. */
function isBetter(a: Instance, b: Instance): boolean {
  if (a.class.isProtocol !== b.class.isProtocol && !isObject(a) && !isObject(b)) return !a.class.isProtocol;
  return a.class.mro.length > b.class.mro.length;
}

function joinInstances(env: TypeEnvironment, a: Instance, b: Instance): Instance {
  if (a.class === b.class) return a.args.length === 0 ? instance(a.class) : joinArguments(env, a, b);
  if (isObject(a)) return a;
  if (isObject(b)) return b;
  if (promotesTo(env, a.class, b.class) && !isNativeInt(a.class)) return instance(b.class);
  if (promotesTo(env, b.class, a.class)) return instance(a.class);
  if (b.args.length === 0 && isSubclass(a.class, b.class)) return instance(b.class);
  return isProperSubtype(env, a, b, { ignoreTypeArguments: true })
    ? joinThroughBases(env, a, b)
    : joinThroughBases(env, b, a);
}

function joinThroughBases(env: TypeEnvironment, climber: Instance, other: Instance): Instance {
  const candidates = climber.class.bases.map((base) => asAncestor(env, climber, base.class));
  for (const base of other.class.bases) {
    // A protocol that only the other side lists is still common to both.
    if (!base.class.isProtocol || isSubclass(climber.class, base.class)) continue;
    const listed = asAncestor(env, other, base.class);
    if (isSubtype(env, climber, listed)) candidates.push(listed);
  }
  let best: Instance | undefined;
  for (const candidate of [...candidates, ...promotionsOf(env, climber.class)]) {
    const joined = joinInstances(env, candidate, other);
    if (best === undefined || isBetter(joined, best)) best = joined;
  }
  return best ?? objectType(env);
}

function joinArguments(env: TypeEnvironment, a: Instance, b: Instance): Instance {
  const args: Type[] = [];
  for (let index = 0; index < a.args.length; index++) {
    const joined = joinArgument(env, a.class, index, a.args[index], b.args[index]);
    if (joined === undefined) return objectType(env);
    args.push(joined);
  }
  return instance(a.class, args);
}

function joinArgument(env: TypeEnvironment, info: ClassInfo, index: number, a: Type, b: Type): Type | undefined {
  if (a.kind === "Any" || equalTypes(a, b)) return a;
  if (b.kind === "Any") return b;
  const variable = info.typeParameters[index];
  if (variable.kind === "TypeVarTuple") return tuple(itemsOfValue(env, joinTypes(env, a, b)));
  const variance = info.varianceOf(index);
  if (variable.kind === "TypeVar" && (variance === "covariant" || variance === "bivariant")) {
    const joined = joinTypes(env, a, b);
    const { values, bound } = variable.traits;
    return (values.length > 0 ? includesType(values, joined) : isSubtype(env, joined, bound)) ? joined : undefined;
  }
  if (isAmbiguousNever(a) || isAmbiguousNever(b)) return isAmbiguousNever(a) ? b : a;
  if (!isEquivalent(env, a, b)) return undefined;
  return variable.kind === "ParamSpec" && !(a.kind === "Parameters" && b.kind === "Parameters" && areSimilar(a, b))
    ? SPECIAL_ANY
    : joinTypes(env, a, b);
}

function joinTuples(env: TypeEnvironment, a: TupleType, b: TupleType): Type {
  const items = joinItems(env, a.items, b.items) ?? joinItems(env, b.items, a.items);
  if (items === undefined) {
    if (isProperSubtype(env, a, b)) return b;
    return isProperSubtype(env, b, a) ? a : joinInstances(env, tupleFallback(env, a), tupleFallback(env, b));
  }
  const shared = a.subclass && b.subclass && joinInstances(env, a.subclass, b.subclass);
  return plainTuple(tuple(items, shared?.class.tupleItems === undefined ? undefined : shared));
}

/** `a` has an unpacked item unless neither has. */
function joinItems(env: TypeEnvironment, a: readonly Type[], b: readonly Type[]): Type[] | undefined {
  const pairwise = (xs: readonly Type[], ys: readonly Type[]): Type[] =>
    xs.map((item, index) => joinTypes(env, item, ys[index]));
  const { prefix, middle, suffix } = splitItems(a);
  const otherStar = unpackIndex(b);
  if (middle === undefined) return otherStar < 0 && a.length === b.length ? pairwise(a, b) : undefined;
  if (otherStar >= 0 ? otherStar !== prefix.length || a.length !== b.length : b.length < a.length - 1) return undefined;
  const between = b.slice(prefix.length, b.length - suffix.length);
  const repeated = repeatedType(middle);
  let joined: UnpackType;
  if (between.length === 1 && equalTypes(between[0], middle)) joined = middle;
  else if (repeated === undefined && otherStar < 0) return undefined;
  else
    joined = unpack(
      tupleOf(
        env,
        joinAll(
          env,
          [middle, ...between].map((item) => (item.kind === "Unpack" ? unpackedItemType(env, item) : item)),
        ),
      ),
    );
  return [...pairwise(prefix, b), joined, ...pairwise(suffix, b.slice(b.length - suffix.length))];
}

/** A key keeps its place where both sides can be read under it. It can be written only where they agree. */
function joinTypedDicts(env: TypeEnvironment, a: TypedDictType, b: TypedDictType): Type {
  if (equalTypes(a, b)) return a;
  const fields = new Map<string, TypedDictField>();
  const bothKnown = a.extraItems !== undefined && b.extraItems !== undefined;
  for (const key of new Set([...a.fields.keys(), ...b.fields.keys()])) {
    const first = a.fields.get(key) ?? a.extraItems;
    const second = b.fields.get(key) ?? b.extraItems;
    if (first !== undefined && second !== undefined) fields.set(key, joinFields(env, first, second));
  }
  return typedDict(
    fields,
    bothKnown ? joinFields(env, extraFieldOf(env, a), extraFieldOf(env, b)) : undefined,
    anonymousFallback(env),
  );
}

function joinFields(env: TypeEnvironment, a: TypedDictField, b: TypedDictField): TypedDictField {
  const agree = !a.isReadOnly && !b.isReadOnly && a.isRequired === b.isRequired && isEquivalent(env, a.type, b.type);
  return { type: joinTypes(env, a.type, b.type), isRequired: a.isRequired && b.isRequired, isReadOnly: !agree };
}
