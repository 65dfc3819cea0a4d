// Messages about variables and assignment.

import { error, type Message, note } from "../message";

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function incompatibleAssignment(
  target: () => string,
): Message<[actual: string, expected: string, notes: string]> {
  return error(
    "assignment",
    (actual, expected, notes) => `"${target()}" expects "${expected}", got "${actual}"${notes}`,
  );
}
export function incompatibleCollectedItem(
  position: number,
): Message<[actual: string, expected: string, notes: string]> {
  return error(
    "list-item",
    (actual: string, expected: string, notes: string) =>
      `the starred target collects "${expected}", but its item ${position} is "${actual}"${notes}`,
  );
}
export const incompatibleInPlaceResult = error(
  "misc",
  (operator: string, result: string, target: string) =>
    `"${operator}=" gives "${result}", which does not fit its target of type "${target}"`,
);
export const abstractClassAssigned = error(
  "type-abstract",
  (name: string, declared: string) => `"${name}" cannot be instantiated, so it cannot be stored as "${declared}"`,
);
export const assignmentToType = error("misc", (name: string) => `"${name}" names a type, so it cannot be assigned`);

export const needsAnnotation = error("var-annotated", (name: string, container: string | undefined) => {
  const parameters = container === "list" || container === "set" ? "ITEM" : "KEY, VALUE";
  return `nothing says what "${name}" holds; annotate it${container ? `, as in "${name}: ${container}[${parameters}]"` : ""}`;
});
export const undeterminedType = error(
  "has-type",
  (name: string) => `the type of "${name}" is not yet known here; annotate it`,
);
export const alreadyDefined = error(
  "no-redef",
  (name: string, isImported: boolean) =>
    `"${name}" has ${isImported ? "already been imported" : "an earlier definition"}`,
);
export const attributeAnnotatedLate = error(
  "no-redef",
  (name: string) => `attribute "${name}" has an earlier definition; move the annotation there`,
);
export const typeDeclaredElsewhere = error(
  "misc",
  () => `a type can be declared only for a name or an attribute of "self"`,
);
export const commentShapeDiffers = error("misc", () => "the type comment must give one type for each target");
export const unimportedAny = error(
  "no-any-unimported",
  (subject: string, type: string) => `an import that was not followed makes the type of ${subject} "${type}"`,
);
export const explicitAny = error("explicit-any", () => `"Any" is written here, which the settings forbid`);

export const wrongUnpackCount = error(
  "misc",
  (found: number, needed: number, isMinimum: boolean) =>
    `the targets take ${isMinimum ? "at least " : ""}${count(needed, "value")}, got ${found}`,
);
export const notUnpackable = error("misc", (type: string) => `"${type}" is not iterable, so it cannot be unpacked`);
export const stringUnpacked = error(
  "str-unpack",
  () => "this unpacks a string into its characters, which is rarely meant",
);
export const ambiguousStarredValues = error(
  "misc",
  () => "starred values of unknown length must stand together and have one item type",
);
export const variadicNeedsStar = error("misc", () => "this tuple has no fixed length, so one target must be starred");
export const variadicMayBeShort = error("misc", () => "this tuple may have too few items for these targets");

export const finalAssigned = error("misc", (name: string) => `"${name}" is final, so it cannot be assigned again`);
export const finalRebound = error(
  "spec-qualifier",
  (name: string) => `"${name}" is final, so this statement cannot bind it again`,
);
export const finalNeedsOneName = error(
  "misc",
  () => `"Final" applies to a single name or a single attribute of "self"`,
);
export const finalOutsideInit = error(
  "misc",
  () => `a final attribute must be declared in the class body or in "__init__"`,
);
export const redeclaredAsFinal = error(
  "misc",
  (name: string) => `"${name}" has an earlier definition, so it cannot become final here`,
);
export const finalInLoop = error("misc", () => "a loop would assign this final name more than once");
export const finalProtocolMember = error(
  "misc",
  () => "a protocol's members are there to be implemented, so none can be final",
);
export const genericFinal = error(
  "misc",
  () => "a final name in a class body has one value, so its type cannot use the class's type variables",
);
export const bareFinalWithoutValue = error(
  "misc",
  () => `"Final" needs a type argument or a value to infer the type from`,
);
export const finalWithoutValue = error("misc", () => "this final name is never given a value");

export const classVarOutsideClass = error("misc", () => `"ClassVar" belongs on a name in a class body`);
export const bareClassVar = error(
  "type-arg",
  () => `"ClassVar" has neither a type argument nor a value, so its type is "Any"`,
);
export const selfInGenericClassVar = error("misc", () => `a class variable of a generic class cannot use "Self"`);
export const genericClassVar = error(
  "spec-qualifier",
  (name: string) => `a class variable is shared by all instances, so its type cannot use "${name}"`,
);
export const unannotatedProtocolMember = error(
  "misc",
  (name: string) => `protocol member "${name}" needs an annotation`,
);
export const protocolMemberThroughSelf = error(
  "misc",
  (name: string) => `protocol member "${name}" must be declared in the class body`,
);

export const wrongExportsType = error(
  "misc",
  (actual: string, expected: string) => `"__all__" must be "${expected}", got "${actual}"`,
);
export const wrongSlotsType = error(
  "assignment",
  (actual: string, expected: string) => `"__slots__" must be "${expected}", got "${actual}"`,
);
export const matchArgsAssigned = error("misc", () => `"__match_args__" can be set only in a class body`);
export const matchArgsNotLiteral = note(
  "literal-required",
  () => `class patterns can be checked only if "__match_args__" is a tuple of string literals`,
);

export const loneStarredTarget = error(
  "misc",
  () => 'a starred target must be part of a tuple or list, as in "*rest, = ..."',
);
