// Faults in the definition and use of TypedDicts.

import { error } from "../message";

const listed = (keys: readonly string[]): string => keys.map((key) => `"${key}"`).join(", ");
const keysNamed = (keys: readonly string[]): string => `${keys.length === 1 ? "the key" : "the keys"} ${listed(keys)}`;
const hint = (near: string | undefined): string => (near ? `; did you mean "${near}"?` : "");

export const badTypedDictCall = error("misc", (reason: string) => `this "TypedDict" call is invalid: ${reason}`);
export const optionNeedsBool = error("literal-required", (name: string) => `write "${name}" as a plain True or False`);
export const unknownOption = error(
  "call-arg",
  (name: string) => `a TypedDict takes "total", "closed" and "extra_items", but no "${name}"`,
);
export const metaclassOption = error("call-arg", () => "a TypedDict cannot have a metaclass");
export const closedWithExtraItems = error("misc", () => 'a TypedDict takes either "closed" or "extra_items", not both');
export const notAField = error("misc", () => 'the body of a TypedDict holds only fields, written as "name: type"');
export const fieldWithValue = error("misc", (name: string) => `the TypedDict field "${name}" cannot have a value`);
export const repeatedField = error("misc", (name: string) => `the field "${name}" is declared twice`);
export const foreignBase = error(
  "misc",
  (name: string) => `a TypedDict cannot derive from "${name}", which is not one`,
);
export const fieldConflictsWithBase = error(
  "misc",
  (name: string, base: string, reason: string) => `the field "${name}" conflicts with the base "${base}": ${reason}`,
);
export const extraItemsConflictWithBase = error(
  "misc",
  (base: string, reason: string) => `the extra items conflict with the base "${base}": ${reason}`,
);
export const requiredByLaterBase = error(
  "spec-typeddict",
  (name: string, base: string) =>
    `the field "${name}" is optional in "${base}", but a later base requires it; declare it here`,
);
export const reopensBase = error("misc", (base: string) => `a subclass of "${base}" cannot be open, since that is not`);
export const badInlineEntry = error("misc", () => "each key of an inline TypedDict must be a string literal");

export const keyNotLiteral = error(
  "literal-required",
  (keys: readonly string[]) =>
    `a TypedDict's key must be known as a literal${keys.length === 0 ? "" : `, here one of ${listed(keys)}`}`,
);
export const displayKeyNotLiteral = error("misc", () => "a TypedDict's key must be known as a literal string");
export const noSuchKey = error(
  "typeddict-item",
  (type: string, key: string, near: string | undefined) => `"${type}" has no key "${key}"${hint(near)}`,
);
export const noSuchKeyToSet = error(
  "typeddict-unknown-key",
  (type: string, key: string, near: string | undefined) => `"${type}" has no key "${key}" to set${hint(near)}`,
);
export const noSuchAnonymousKey = error(
  "misc",
  (type: string, key: string, near: string | undefined) => `"${type}" has no key "${key}"${hint(near)}`,
);
export const missingKeys = error(
  "typeddict-item",
  (type: string, keys: readonly string[]) => `"${type}" also needs ${keysNamed(keys)}`,
);
export const uncertainKeys = error(
  "typeddict-item",
  (type: string, keys: readonly string[]) => `"${type}" needs ${keysNamed(keys)}, which the unpacked items may lack`,
);
const undeclared = (type: string, keys: readonly string[]): string => `"${type}" does not declare ${keysNamed(keys)}`;
export const unknownKeys = error("typeddict-unknown-key", undeclared);
export const unknownAnonymousKeys = error("typeddict-item", undeclared);
export const onlyUnknownKeys = error("misc", undeclared);
export const unpackedKeysMayClash = error(
  "typeddict-item",
  (type: string, keys: readonly string[]) =>
    `the unpacked items may hold ${keysNamed(keys)} of "${type}" with any type`,
);
export const unpackedMayHoldMore = error(
  "spec-typeddict",
  (source: string, type: string) => `"${source}" may hold other keys, which "${type}" does not accept`,
);
export const cannotUnpack = error(
  "typeddict-item",
  (type: string) => `only a TypedDict can be unpacked into a TypedDict, not "${type}"`,
);
export const wrongValue = error(
  "typeddict-item",
  (key: string, actual: string, expected: string, notes: string) =>
    `the key "${key}" expects "${expected}", got "${actual}"${notes}`,
);
export const ambiguousDisplay = error(
  "misc",
  (type: string) => `this dict has the keys of "${type}", but fits none of them`,
);
export const badConstruction = error(
  "misc",
  () => "a TypedDict is made from keyword arguments, or from one dict display",
);
const mutated = (keys: readonly string[]): string => `this changes ${keysNamed(keys)}, declared as "ReadOnly"`;
export const readOnlyKeys = error("typeddict-readonly-mutated", mutated);
export const mayUpdateReadOnlyKeys = error("spec-typeddict", mutated);
export const undeletableKey = error(
  "misc",
  (type: string, key: string, reason: string) =>
    `the key "${key}" cannot be removed from "${type}", since it is ${reason}`,
);

export const keyNotString = error("typeddict-item", (type: string) => `a TypedDict's key is a "str", not "${type}"`);
export const wrongValueInUnion = error(
  "arg-type",
  (actual: string, expected: string, notes: string) => `this key expects "${expected}", got "${actual}"${notes}`,
);
export const fieldBecomesReadOnly = error(
  "spec-typeddict",
  (key: string, base: string) =>
    `the field "${key}" can be changed in the base "${base}", so it cannot be read-only here`,
);
