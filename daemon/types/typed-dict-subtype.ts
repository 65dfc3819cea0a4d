// Subtyping of TypedDicts, with read-only and extra items.

import { dictOf, named, strType } from "./builtins";
import type { Instance, ProperType, TypedDictField, TypedDictType } from "./model";
import { fits, fitsBothWays, instanceFitsInstance, isEquivalent } from "./subtype";
import { extraFieldOf } from "./typed-dict";
import { simplifiedUnion } from "./union";

export function isTypedDictSubtype(left: TypedDictType, right: ProperType, mode: number): boolean {
  if (right.kind === "TypedDict") return firstUnfitKey(left, right, mode) === undefined;
  if (right.kind !== "Instance") return false;
  if (instanceFitsInstance(left.fallback, right, mode, left)) return true;
  return left.extraItems !== undefined && fits(mappingViewOf(left), right, mode);
}

/** The key that keeps one TypedDict from being used as another. It is empty where their extra items are at fault. */
export function firstUnfitKey(left: TypedDictType, right: TypedDictType, mode: number): string | undefined {
  if (left.fields === right.fields && left.extraItems === right.extraItems) return undefined;
  for (const [key, wanted] of right.fields) {
    if (!fieldFits(left.fields.get(key) ?? extraFieldOf(left), wanted, mode)) return key;
  }
  const { extraItems } = right;
  if (extraItems === undefined) return undefined;
  for (const [key, given] of left.fields) if (!right.fields.has(key) && !fieldFits(given, extraItems, mode)) return key;
  return fieldFits(extraFieldOf(left), extraItems, mode) ? undefined : "";
}

function fieldFits(given: TypedDictField, wanted: TypedDictField, mode: number): boolean {
  if (wanted.isRequired && !given.isRequired) return false;
  // Nothing can be written to a field of type Never.
  if (wanted.isReadOnly || wanted.type.kind === "Never") return fits(given.type, wanted.type, mode);
  return !given.isReadOnly && given.isRequired === wanted.isRequired && fitsBothWays(given.type, wanted.type, mode);
}

/** The `dict` or `Mapping` that a TypedDict with known extra items can be used as. */
export function mappingViewOf(type: TypedDictType): Instance {
  const extra = extraFieldOf(type);
  const fields = [...type.fields.values(), extra];
  const isDict =
    extra.type.kind !== "Never" &&
    fields.every((field) => !field.isRequired && !field.isReadOnly && isEquivalent(field.type, extra.type));
  if (isDict) return dictOf(strType(), extra.type);
  return named("typing.Mapping", [strType(), simplifiedUnion(fields.map((field) => field.type))]);
}
