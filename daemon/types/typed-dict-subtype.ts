// Subtyping of TypedDicts, with read-only and extra items.

import { dictOf, named, strType } from "./builtins";
import type { TypeEnvironment } from "./environment";
import { instanceFitsInstance } from "./instance-subtype";
import { mayBeLenient } from "./leniency";
import type { Instance, ProperType, TypedDictField, TypedDictType } from "./model";
import type { Relation } from "./relation";
import { fits, fitsBothWays, isEquivalent } from "./subtype";
import { extraFieldOf } from "./typed-dict";
import { simplifiedUnion } from "./union";

export function typedDictFits(
  env: TypeEnvironment,
  source: TypedDictType,
  target: ProperType,
  relation: Relation,
): boolean {
  if (target.kind === "TypedDict") return firstUnfitKey(env, source, target, relation) === undefined;
  if (target.kind !== "Instance") return false;
  if (instanceFitsInstance(env, source.fallback, target, relation, source)) return true;
  return (
    source.extraItems !== undefined &&
    fits(env, mappingViewOf(env, source), target, relation) &&
    mayBeLenient(env, relation)
  );
}

/** The key that keeps one TypedDict from being used as another. It is empty where their extra items are at fault. */
export function firstUnfitKey(
  env: TypeEnvironment,
  source: TypedDictType,
  target: TypedDictType,
  relation: Relation,
): string | undefined {
  if (source.fields === target.fields && source.extraItems === target.extraItems) return undefined;
  for (const [key, wanted] of target.fields) {
    if (!fieldFits(env, source.fields.get(key) ?? extraFieldOf(env, source), wanted, relation)) return key;
  }
  const { extraItems } = target;
  if (extraItems === undefined) return undefined;
  for (const [key, given] of source.fields)
    if (!target.fields.has(key) && !fieldFits(env, given, extraItems, relation)) return key;
  return fieldFits(env, extraFieldOf(env, source), extraItems, relation) ? undefined : "";
}

function fieldFits(env: TypeEnvironment, given: TypedDictField, wanted: TypedDictField, relation: Relation): boolean {
  if (wanted.isRequired && !given.isRequired) return false;
  // Nothing can be written to a field of type Never.
  if (wanted.isReadOnly || wanted.type.kind === "Never") return fits(env, given.type, wanted.type, relation);
  return (
    !given.isReadOnly && given.isRequired === wanted.isRequired && fitsBothWays(env, given.type, wanted.type, relation)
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
