// Simple questions about a TypedDict.

import { named, objectType } from "./builtins";
import type { TypeEnvironment } from "./environment";
import type { Instance, TypedDictField, TypedDictType } from "./model";

export function anonymousFallback(env: TypeEnvironment): Instance {
  return named(env, "typing._TypedDict");
}

export function isAnonymous({ fallback }: TypedDictType): boolean {
  return fallback.class.fullName === "typing._TypedDict";
}

export function isClosed({ extraItems }: TypedDictType): boolean {
  return extraItems?.type.kind === "Never";
}

/** What a key holds, whether it is declared or one of the extra items. */
export function fieldOf(type: TypedDictType, key: string): TypedDictField | undefined {
  return type.fields.get(key) ?? (isClosed(type) ? undefined : type.extraItems);
}

/** The field that stands for every key that is not declared. An open TypedDict may hold anything under those. */
export function extraFieldOf(env: TypeEnvironment, { extraItems }: TypedDictType): TypedDictField {
  return extraItems ?? { type: objectType(env), isRequired: false, isReadOnly: true };
}

export function hasReadOnlyKey({ fields }: TypedDictType): boolean {
  for (const field of fields.values()) if (field.isReadOnly) return true;
  return false;
}
