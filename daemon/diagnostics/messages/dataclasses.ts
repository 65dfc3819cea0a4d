// Faults in dataclasses, in classes made by `dataclass_transform`, and in attrs classes.

import { error } from "../message";

export const optionNeedsBool = error("literal-required", (name: string) => `write "${name}" as a plain True or False`);
export const aliasNeedsString = error("literal-required", () => 'write "alias" as a string literal');
export const transformOptionNeedsBool = error("misc", (name: string) => `write "${name}" as a plain True or False`);
export const unknownTransformOption = error("misc", (name: string) => `"dataclass_transform" has no option "${name}"`);
export const badFieldSpecifiers = error(
  "misc",
  () => '"field_specifiers" must be a tuple display of functions and classes',
);
export const orderWithoutEq = error("misc", () => 'a class with "order=True" cannot have "eq=False"');
export const cmpWithEq = error("misc", () => '"cmp" stands for both "eq" and "order", so it cannot be given with them');
export const ownOrderMethod = error(
  "misc",
  (name: string) => `"order=True" makes "${name}", so the class cannot define it`,
);
export const ownSlots = error(
  "misc",
  (name: string) => `"slots=True" makes "__slots__", so "${name}" cannot define it`,
);
export const frozenDiffers = error("misc", (name: string, base: string, isFrozen: boolean) =>
  isFrozen
    ? `"${name}" is frozen, but its base "${base}" is not`
    : `"${name}" must be frozen, as its base "${base}" is`,
);
export const namedTupleAsDataclass = error(
  "misc",
  (name: string) => `the named tuple "${name}" cannot be a dataclass too`,
);
export const fieldAfterDefault = error(
  "misc",
  (name: string) => `the field "${name}" needs a default or must be keyword-only, since an earlier field has a default`,
);
export const secondKeywordMarker = error("misc", () => 'a dataclass has at most one "KW_ONLY" marker');
export const fieldReplaced = error(
  "misc",
  (name: string) => `the inherited field "${name}" can be overridden only by a variable`,
);
export const aliasAsField = error(
  "misc",
  (name: string) => `the annotation of the alias "${name}" makes it a field at run time`,
);
export const finalNeedsType = error("misc", (name: string) => `write the type of the field "${name}" as "Final[type]"`);
export const initVarRedefined = error(
  "misc",
  (name: string) => `this definition replaces the default of the "InitVar" "${name}"`,
);
export const fieldNeedsKeywords = error("misc", () => "write each option of a field as a keyword argument");
export const unusableSetter = error(
  "misc",
  (name: string) => `the "__set__" of "${name}" must be one plain method that takes an object and a value`,
);
export const postInitNotMethod = error("misc", () => '"__post_init__" must be an instance method');
export const postInitDiffers = error(
  "override",
  (expected: string) => `"__post_init__" is called with the "InitVar" fields, so it must fit "${expected}"`,
);
export const postInitParameter = error(
  "override",
  (name: string, declared: string, given: string) =>
    `"__post_init__" is given "${given}" for "${name}", but expects "${declared}"`,
);
export const unhashable = error(
  "spec-dataclass",
  (name: string) => `"${name}" compares by value and is not frozen, so it cannot be hashed`,
);

export const fieldNeedsAnnotation = error("var-annotated", (name: string) => `the field "${name}" needs an annotation`);
export const severalNames = error("misc", () => "one attrs field cannot have several names");
export const defaultAndFactory = error("misc", () => 'a field takes either "default" or "factory", not both');
export const converterWithoutInput = error("misc", (name: string) => `the converter of "${name}" takes no value`);
export const notAttrsClass = error(
  "misc",
  (callee: string, type: string) => `"${callee}" needs an attrs class, and "${type}" is not one`,
);

export const covariantField = error(
  "misc",
  (variable: string, field: string) =>
    `"${variable}" is covariant, but "__replace__" takes one for the field "${field}"`,
);
