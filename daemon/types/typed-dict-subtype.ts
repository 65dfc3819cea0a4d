// Subtyping of TypedDicts, with read-only and extra items.

import { dictOf, named, strType } from "./builtins";
import type { TypeEnvironment } from "./environment";
import type { Instance, ProperType, TypedDictField, TypedDictType } from "./model";
import { fits, fitsBothWays, instanceFitsInstance, isEquivalent } from "./subtype";
import { extraFieldOf } from "./typed-dict";
import { simplifiedUnion } from "./union";

export function isTypedDictSubtype(
  env: TypeEnvironment,
  left: TypedDictType,
  right: ProperType,
  mode: number,
): boolean {
  if (right.kind === "TypedDict") return firstUnfitKey(env, left, right, mode) === undefined;
  if (right.kind !== "Instance") return false;
  if (instanceFitsInstance(env, left.fallback, right, mode, left)) return true;
  return left.extraItems !== undefined && fits(env, mappingViewOf(env, left), right, mode);
}

/** The key that keeps one TypedDict from being used as another. It is empty where their extra items are at fault. */
export function firstUnfitKey(
  env: TypeEnvironment,
  left: TypedDictType,
  right: TypedDictType,
  mode: number,
): string | undefined {
  if (left.fields === right.fields && left.extraItems === right.extraItems) return undefined;
  for (const [key, wanted] of right.fields) {
    if (!fieldFits(env, left.fields.get(key) ?? extraFieldOf(env, left), wanted, mode)) return key;
  }
  const { extraItems } = right;
  if (extraItems === undefined) return undefined;
  for (const [key, given] of left.fields)
    if (!right.fields.has(key) && !fieldFits(env, given, extraItems, mode)) return key;
  return fieldFits(env, extraFieldOf(env, left), extraItems, mode) ? undefined : "";
}

function fieldFits(env: TypeEnvironment, given: TypedDictField, wanted: TypedDictField, mode: number): boolean {
  if (wanted.isRequired && !given.isRequired) return false;
  // Nothing can be written to a field of type Never.
  if (wanted.isReadOnly || wanted.type.kind === "Never") return fits(env, given.type, wanted.type, mode);
  return (
    !given.isReadOnly && given.isRequired === wanted.isRequired && fitsBothWays(env, given.type, wanted.type, mode)
  );
}

/** The `dict` or `Mapping` that a TypedDict with known extra items can be used as. */
export function mappingViewOf(env: TypeEnvironment, type: TypedDictType): Instance {
  const extra = extraFieldOf(env, type);
  const fields = [...type.fields.values(), extra];
  const isDict =
    extra.type.kind !== "Never" &&
    fields.every((field) => !field.isRequired && !field.isReadOnly && isEquivalent(env, field.type, extra.type));
  if (isDict) return dictOf(env, strType(env), extra.type);
  return named(env, "typing.Mapping", [
    strType(env),
    simplifiedUnion(
      env,
      fields.map((field) => field.type),
    ),
  ]);
}
