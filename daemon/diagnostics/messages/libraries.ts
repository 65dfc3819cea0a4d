// Faults in named tuples, enums and calls of library functions with rules of their own.

import { error } from "../message";

export const nameDiffers = error(
  "name-match",
  (given: string, name: string) => `the class is called "${given}", but it is assigned to "${name}"`,
);
export const selfInField = error("misc", (form: string) => `a field of a ${form} cannot mention "Self"`);
export const qualifierInField = error(
  "valid-type",
  (qualifier: string, form: string) => `a field of a ${form} cannot be "${qualifier}"`,
);

export const badNamedTupleCall = error("misc", (reason: string) => `this named tuple is invalid: ${reason}`);
export const namedTupleOptionNeedsBool = error("arg-type", () => 'write "rename" as a plain True or False');
export const badFieldName = error(
  "misc",
  (name: string, reason: string) => `a field cannot be called "${name}": ${reason}`,
);
export const notANamedTupleField = error(
  "misc",
  () => 'the body of a named tuple holds only methods and fields, written as "name: type" or "name: type = default"',
);
export const fieldAfterDefault = error(
  "misc",
  (name: string) => `the field "${name}" needs a default, since an earlier field has one`,
);
export const reservedMember = error("misc", (name: string) => `a named tuple makes its own "${name}"`);
export const namedTupleWithBases = error(
  "misc",
  () => 'a class that lists "NamedTuple" can have no other base but "Generic"',
);
export const namedTupleKeyword = error("call-arg", (name: string) => `a named tuple takes no keyword "${name}"`);
export const twoTupleBases = error(
  "misc",
  (first: string, second: string) => `the bases "${first}" and "${second}" each fix the items of the tuple`,
);
export const genericBaseCall = error("misc", () => "a named tuple that is made among the bases cannot be generic");
export const hidesNamedTupleField = error(
  "spec-tuple",
  (name: string, base: string) => `"${name}" hides a field of the named tuple "${base}"`,
);

export const badEnumCall = error("misc", (reason: string) => `this enum is invalid: ${reason}`);
export const extendsEnumWithMembers = error("misc", (base: string) => `the enum "${base}" has members, so it is final`);
export const genericEnum = error("misc", (name: string) => `the enum "${name}" cannot have type parameters`);
export const annotatedMember = error(
  "misc",
  (name: string) => `the enum member "${name}" has the enum's type; remove its annotation`,
);
export const repeatedMember = error("misc", (name: string) => `the enum already has a member "${name}"`);
export const membersAssigned = error("misc", () => 'an enum makes its own "__members__"');
export const mixinAfterEnum = error("misc", (name: string, base: string) => `list "${name}" before the enum "${base}"`);
export const secondDataType = error(
  "misc",
  (name: string) => `an enum mixes in one data type, and "${name}" is a second`,
);
export const stubEnumWithoutMembers = error(
  "misc",
  (name: string) => `the enum "${name}" has no members; a stub declares one as "NAME = value" or "NAME = ..."`,
);
export const wrongMemberValue = error(
  "spec-enum",
  (actual: string, expected: string, notes: string) =>
    `"_value_" is declared as "${expected}", got "${actual}"${notes}`,
);

export const orderingWithoutRoot = error(
  "misc",
  () => '"total_ordering" needs one of "__lt__", "__le__", "__gt__" and "__ge__" to derive the others from',
);
export const argumentsGivenTwice = error("call-arg", (args: string) => `this "partial" already holds the "${args}"`);
export const dispatchWithoutArgument = error(
  "misc",
  () => "a single-dispatch function needs a first parameter that can be passed by position",
);
export const dispatchOutsideFallback = error(
  "misc",
  (type: string, fallback: string) => `"${type}" cannot be registered, since the function accepts only "${fallback}"`,
);
export const badArrayItem = error(
  "misc",
  (position: number, actual: string, expected: string) =>
    `argument ${position} is "${actual}", which does not convert to the array's "${expected}"`,
);
export const notCharacterArray = error(
  "misc",
  (name: string, classes: string, actual: string) =>
    `only an array of ${classes} has "${name}", not one of "${actual}"`,
);
