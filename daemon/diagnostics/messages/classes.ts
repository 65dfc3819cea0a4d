// Class statements, and how members override those of base classes.

import { error } from "../message";

const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

export const finalBase = error("misc", (base: string) => `"${base}" is final and cannot be subclassed`);
export const clashingDisjointBases = error(
  "misc",
  (first: string, second: string) =>
    `no class can derive from both "${first}" and "${second}": their instance layouts conflict`,
);
export const clashingMetaclasses = error(
  "metaclass",
  (first: string, second: string) =>
    `metaclasses "${first}" and "${second}" conflict; declare a metaclass that derives from both`,
);
export const varianceAgainstBase = error(
  "type-var",
  (name: string, variance: string, base: string, needed: string) =>
    `"${name}" is ${variance}, but it stands where "${base}" is ${needed}`,
);
export const protocolWithPlainBase = error(
  "misc",
  (base: string) => `a protocol can derive only from protocols, and "${base}" is not one`,
);
export const runtimeCheckableNonProtocol = error(
  "misc",
  (name: string) => `"@runtime_checkable" applies only to protocols, and "${name}" is not one`,
);
export const misplacedDisjointBase = error("misc", (kind: string) => `"@disjoint_base" does not apply to a ${kind}`);
export const abstractStubClass = error(
  "misc",
  (name: string, members: readonly string[]) =>
    `"${name}" leaves ${quoted(members)} abstract\nIf that is intended, declare "metaclass=abc.ABCMeta"`,
);
export const abstractFinalClass = error(
  "misc",
  (name: string, members: readonly string[]) =>
    `"${name}" is final, so nothing can implement its abstract ${quoted(members)}`,
);

export const basesDisagree = error(
  "misc",
  (name: string, first: string, firstType: string, second: string, secondType: string) =>
    `"${name}" is inherited from "${first}" as "${firstType}", which does not fit "${secondType}" in "${second}"`,
);
export const baseSettersDisagree = error(
  "misc",
  (name: string, first: string, firstType: string, second: string, secondType: string) =>
    `"${name}" is inherited from "${first}", where it accepts "${firstType}", but "${second}" promises to accept "${secondType}"`,
);

export const overridesFinal = error(
  "misc",
  (name: string, base: string) => `"${name}" is final in "${base}" and cannot be overridden`,
);
export const finalOverridesWritable = error(
  "misc",
  (name: string, base: string) => `"${name}" can be assigned in "${base}", so it cannot be final here`,
);
export const readOnlyOverridesWritable = error(
  "override",
  (name: string, base: string) => `"${name}" can be assigned in "${base}", so it cannot be read-only here`,
);
export const propertyDropsSetter = error(
  "misc",
  (name: string, base: string) => `property "${name}" has a setter in "${base}", so it needs one here`,
);
export const overridesNothing = error(
  "misc",
  (name: string) => `"${name}" is marked "@override", but no base class defines it`,
);
export const unmarkedOverride = error(
  "explicit-override",
  (name: string, base: string) => `"${name}" overrides a member of "${base}"; mark it "@override"`,
);
export const overrideSignature = error(
  "override",
  (name: string, base: string, expected: string, actual: string, notes: string) =>
    `"${name}" cannot stand in for the one in "${base}"\nIn "${base}": ${expected}\nHere: ${actual}${notes}`,
);
export const overrideParameter = error(
  "override",
  (name: string, parameter: string, base: string, expected: string, actual: string) =>
    `"${name}" accepts only "${actual}" for ${parameter}, but in "${base}" it accepts "${expected}"`,
);
export const overrideReturn = error(
  "override",
  (name: string, base: string, expected: string, actual: string) =>
    `"${name}" returns "${actual}", but in "${base}" it promises "${expected}"`,
);
export const overrideOverloadOrder = error(
  "override",
  (name: string, base: string) => `the overloads of "${name}" must keep the order that they have in "${base}"`,
);
export const overrideSetter = error(
  "override",
  (name: string, base: string, expected: string, actual: string) =>
    `"${name}" can be assigned only "${actual}", but in "${base}" it accepts "${expected}"`,
);
export const overrideConstructor = error(
  "spec-class",
  (name: string, base: string, expected: string, actual: string) =>
    `"${name}" is marked "@override" but cannot stand in for the one in "${base}"\nIn "${base}": ${expected}\nHere: ${actual}`,
);
export const narrowsMutable = error(
  "mutable-override",
  (name: string, base: string, expected: string, actual: string) =>
    `"${name}" is narrowed to "${actual}", but through "${base}" it can be assigned any "${expected}"`,
);
export const overrideVariable = error(
  "assignment",
  (name: string, base: string, expected: string, actual: string, notes: string) =>
    `"${name}" is declared as "${expected}" in "${base}", got "${actual}"${notes}`,
);
export const classVarOverridesInstance = error(
  "misc",
  (name: string, base: string) =>
    `"${name}" is an instance variable in "${base}", so it cannot be a class variable here`,
);
export const instanceOverridesClassVar = error(
  "misc",
  (name: string, base: string) => `"${name}" is a class variable in "${base}", so it must be "ClassVar" here too`,
);

export const reverseOperatorSignature = error(
  "misc",
  (name: string) => `"${name}" must take exactly one operand besides the object`,
);
export const forwardOperatorNotCallable = error(
  "misc",
  (name: string, operand: string) =>
    `"${name}" of "${operand}" is not callable, so this reverse operator cannot be checked against it`,
);
export const operatorsOverlap = error(
  "misc",
  (reverse: string, owner: string, forward: string, operand: string) =>
    `"${reverse}" of "${owner}" and "${forward}" of "${operand}" can take the same operands but return incompatible types`,
);
export const inPlaceOperatorDisagrees = error(
  "misc",
  (name: string, other: string) => `"${name}" must accept what "${other}" accepts, overload for overload`,
);

export const skippedConstructorFails = error(
  "spec-call",
  (cls: string, method: string) =>
    `making a "${cls}" also passes these arguments to ${method}, which does not accept them`,
);
export const wrongTupleLength = error(
  "arg-type",
  (cls: string, expected: string, actual: string) =>
    `a "${cls}" is a "${expected}", so it cannot be made from "${actual}"`,
);
export const noConstructorForArguments = error(
  "spec-call",
  (type: string) => `no constructor of the class is declared to make a "${type}"`,
);
export const classVariablesInInitSelf = error(
  "spec-generic",
  (name: string) =>
    `"${name}" belongs to the class, so the type of "self" in "__init__" needs a type variable of its own in its place`,
);

export const aliasInProtocol = error(
  "misc",
  (name: string) => `a protocol cannot hold the type alias "${name}"; move it out, or annotate it to make it a member`,
);
