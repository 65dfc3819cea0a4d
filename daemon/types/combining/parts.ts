// Joins and meets of two types of one form: "Part by part" in docs/type-joins.md.

import { SPECIAL_ANY, typedDict, typeForm, typeType, unpack, withBound } from "../create";
import type { TypeEnvironment } from "../environment";
import { equalTypes } from "../equality";
import { joinTypes } from "../join";
import { meetTypes } from "../meet";
import type { ProperType, Type, TypedDictField, TypedDictType, TypeType } from "../model";
import { isFunctionLike, sameVariable } from "../shape";
import { isEquivalent, isSubtype } from "../subtype";
import { anonymousFallback, extraFieldOf } from "../typed-dict";
import { combineFunctions, combineParameterLists } from "./signatures";
import { joinTuples, meetTuples } from "./tuples";

export type Combination = "join" | "meet";

/** For mypy's sake, the second operand's part goes first, which decides ties. */
export function combinePart(env: TypeEnvironment, how: Combination, ofFirst: Type, ofSecond: Type): Type {
  return how === "join" ? joinTypes(env, ofSecond, ofFirst) : meetTypes(env, ofSecond, ofFirst);
}

/** The wider or the narrower of two types, where one is assignable to the other. */
export function eitherSide<T extends Type>(env: TypeEnvironment, how: Combination, a: T, b: T): T | undefined {
  if (isSubtype(env, a, b)) return how === "join" ? b : a;
  return isSubtype(env, b, a) ? (how === "join" ? a : b) : undefined;
}

/** None where the forms differ, or their parts do not line up. */
export function combineParts(env: TypeEnvironment, how: Combination, a: ProperType, b: ProperType): Type | undefined {
  if (isFunctionLike(a) && isFunctionLike(b)) return combineFunctions(env, how, a, b);
  if (a.kind === "Tuple" && b.kind === "Tuple") return how === "join" ? joinTuples(env, a, b) : meetTuples(env, a, b);
  if (a.kind === "TypedDict" && b.kind === "TypedDict") return combineTypedDicts(env, how, a, b);
  if (a.kind === "Type" && b.kind === "Type") return combineClassValues(env, how, a, b);
  if (a.kind === "Unpack" && b.kind === "Unpack" && how === "meet") return unpack(meetTypes(env, a.inner, b.inner));
  if (a.kind === "TypeVar" && b.kind === "TypeVar" && sameVariable(a, b))
    return equalTypes(a, b) ? a : withBound(a, combinePart(env, how, a.traits.bound, b.traits.bound));
  if (a.kind !== "Parameters" && b.kind !== "Parameters") return undefined;
  const list = a.kind === "Parameters" && b.kind === "Parameters" ? combineParameterLists(env, how, a, b) : undefined;
  // `object` is no value of a ParamSpec.
  return list ?? (how === "join" ? SPECIAL_ANY : undefined);
}

function combineClassValues(env: TypeEnvironment, how: Combination, a: TypeType, b: TypeType): Type {
  const item = combinePart(env, how, a.item, b.item);
  if (how === "join") return a.isTypeForm || b.isTypeForm ? typeForm(item) : typeType(item);
  const isEmpty = item.kind === "Never" || (item.kind === "None" && a.item.kind !== "None" && b.item.kind !== "None");
  return isEmpty ? item : a.isTypeForm && b.isTypeForm ? typeForm(item) : typeType(item);
}

function combineTypedDicts(
  env: TypeEnvironment,
  how: Combination,
  a: TypedDictType,
  b: TypedDictType,
): Type | undefined {
  if (equalTypes(a, b)) return a;
  const combineFields = how === "join" ? fieldForEither : fieldForBoth;
  const limitsExtras = how === "join" ? a.extraItems && b.extraItems : (a.extraItems ?? b.extraItems);
  const fields = new Map<string, TypedDictField>();
  for (const key of new Set([...a.fields.keys(), ...b.fields.keys()])) {
    const first = a.fields.get(key) ?? a.extraItems;
    const second = b.fields.get(key) ?? b.extraItems;
    // An open TypedDict says nothing of a key that it does not declare.
    if (how === "join" && !(first && second)) continue;
    const field = first && second ? combineFields(env, first, second) : (first ?? second);
    if (field === undefined) return undefined;
    if (how === "join" || !limitsExtras || field.type.kind !== "Never") fields.set(key, field);
  }
  const extraItems = limitsExtras && combineFields(env, extraFieldOf(env, a), extraFieldOf(env, b));
  return limitsExtras && !extraItems ? undefined : typedDict(fields, extraItems, anonymousFallback(env));
}

/** It can be written only where the two agree. */
function fieldForEither(env: TypeEnvironment, a: TypedDictField, b: TypedDictField): TypedDictField {
  const agree = !a.isReadOnly && !b.isReadOnly && a.isRequired === b.isRequired && isEquivalent(env, a.type, b.type);
  return { type: joinTypes(env, a.type, b.type), isRequired: a.isRequired && b.isRequired, isReadOnly: !agree };
}

/** A field that can be written fixes its type, and whether it is required. */
function fieldForBoth(env: TypeEnvironment, a: TypedDictField, b: TypedDictField): TypedDictField | undefined {
  const isRequired = a.isRequired || b.isRequired;
  const allows = (field: TypedDictField, other: TypedDictField): boolean =>
    field.isReadOnly || (field.isRequired === isRequired && isSubtype(env, field.type, other.type));
  if (!allows(a, b) || !allows(b, a)) return undefined;
  const type = meetTypes(env, a.type, b.type);
  const isReadOnly = a.isReadOnly && b.isReadOnly;
  return isReadOnly && isRequired && type.kind === "Never" ? undefined : { type, isRequired, isReadOnly };
}
