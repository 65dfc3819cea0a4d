// Messages about calls. `callee` is already quoted, or is a phrase such as "this callable".

import type { ErrorCode } from "../codes";
import { error, note } from "../message";

export const AWAIT_HINT = '\nit is awaitable: is an "await" missing?';

export const notCallable = error("operator", (type: string) => `"${type}" is not callable`);
export const neverCallable = error("misc", (type: string) => `"${type}" is not callable`);
export const unknownSignature = error(
  "operator",
  () => `this function's signature is unknown, so it cannot be called\nannotate it with a Callable type`,
);

export const missingArguments = error(
  "call-arg",
  (callee: string, names: string) => `${callee} needs an argument for ${names}`,
);
export const missingKeyword = error(
  "call-arg",
  (callee: string, name: string) => `${callee} needs the keyword argument "${name}"`,
);
export const tooFewArguments = error("call-arg", (callee: string) => `${callee} needs more arguments`);
export const tooManyArguments = error("call-arg", (callee: string, capacity: string) => `${callee} takes ${capacity}`);
export const keywordGivenByPosition = {
  ...error("call-arg", (callee: string, name: string) => `${callee} takes "${name}" only by keyword`),
  formerCode: "misc" as const,
};
export const unknownKeyword = error(
  "call-arg",
  (callee: string, name: string, hint: string) => `${callee} takes no keyword "${name}"${hint}`,
);
export const unknownUnpackedKey = error(
  "misc",
  (callee: string, name: string) => `${callee} takes no keyword "${name}", which the ** argument holds`,
);
export const repeatedArgument = error(
  "misc",
  (callee: string, name: string) => `${callee} is given ${name} more than once`,
);
export const repeatedParamSpec = error("misc", (part: string) => `"${part}" may be passed only once`);
export const severalUnboundedArguments = error(
  "call-arg",
  (callee: string) => `${callee} is variadic, so only one * argument may have an unknown length`,
);
export const starNeedsIterable = error("misc", (type: string) => `* needs an iterable, got "${type}"`);
export const doubleStarNeedsMapping = error("arg-type", (type: string) => `** needs a mapping, got "${type}"`);
export const doubleStarNeedsStrKeys = error("arg-type", (type: string) => `** needs "str" keys, got "${type}"`);

const wrongArgumentUnder = (code: ErrorCode) =>
  error(
    code,
    (callee: string, parameter: string, actual: string, expected: string, source: string, notes: string) =>
      `${callee} expects "${expected}" for ${parameter}, got "${actual}"${source}${notes}`,
  );
export const wrongArgument = wrongArgumentUnder("arg-type");
export const wrongTypedDictArgument = wrongArgumentUnder("typeddict-item");
export const wrongOperand = error(
  "operator",
  (operator: string, left: string, right: string) => `"${operator}" is not defined for "${left}" and "${right}"`,
);
export const wrongIndex = error(
  "index",
  (receiver: string, actual: string, expected: string) => `"${receiver}" is indexed by "${expected}", got "${actual}"`,
);
export const wrongStoredItem = error(
  "assignment",
  (receiver: string, actual: string, expected: string, notes: string) =>
    `"${receiver}" stores "${expected}", got "${actual}"${notes}`,
);
export const abstractClassArgument = error(
  "type-abstract",
  (name: string, expected: string) =>
    `"${expected}" stands for a class that can be instantiated, and "${name}" cannot be`,
);
export const notAssignableBySpec = error(
  "spec-call",
  (actual: string, expected: string, notes: string) =>
    `by the typing specification, "${actual}" is not assignable to "${expected}"${notes}`,
);

export const unsolvedVariable = error(
  "misc",
  (callee: string, variable: string) =>
    `the arguments of ${callee} disagree about its type variable "${variable}": no one type fits them all`,
);
export const variableOutOfRange = error(
  "type-var",
  (callee: string, variable: string, allowed: string, type: string, notes: string) =>
    `${callee} needs ${allowed} for its type variable "${variable}", got "${type}"${notes}`,
);

const noOverloadUnder = (code: ErrorCode) =>
  error(
    code,
    (callee: string, given: string, overloads: string) => `no overload of ${callee} accepts ${given}${overloads}`,
  );
export const noOverload = noOverloadUnder("call-overload");
export const noOperatorOverload = noOverloadUnder("operator");
export const unknownOverloadKeyword = error(
  "call-overload",
  (callee: string, name: string, hint: string) => `no overload of ${callee} takes the keyword "${name}"${hint}`,
);
export const tooManyUnions = error(
  "misc",
  (callee: string) => `too many arguments are unions to try every combination on the overloads of ${callee}`,
);

export const abstractInstantiation = error(
  "abstract",
  (name: string, members: string) =>
    `"${name}" is abstract and cannot be instantiated: it does not implement ${members}`,
);
export const anyInstantiation = error("misc", () => '"Any" cannot be instantiated; write "cast(Any, value)"');
export const protocolInstantiation = error(
  "misc",
  (name: string) => `"${name}" is a protocol and cannot be instantiated`,
);
export const untypedCall = error(
  "no-untyped-call",
  (callee: string) => `${callee} has no annotations, but typed code calls it`,
);
export const noValueReturned = error(
  "func-returns-value",
  (callee: string) => `${callee} always returns None, so there is no result to use`,
);

export const revealedType = note(undefined, (type: string) => `Revealed type is "${type}"`);
export const revealedLocals = note(undefined, (lines: string) =>
  lines === "" ? "there are no local variables here" : `Revealed local types are:${lines}`,
);
export const unimportedReveal = error(
  "unimported-reveal",
  (name: string) => `"${name}" does not exist at run time unless it is imported`,
);
export const directiveArguments = error(
  "misc",
  (name: string, count: number) => `"${name}" takes exactly ${count} positional argument${count === 1 ? "" : "s"}`,
);
export const directiveNeedsType = error("misc", (name: string) => `"${name}" needs a type here`);
export const failedTypeAssertion = error(
  "assert-type",
  (actual: string, expected: string) => `the type is "${actual}", but "${expected}" was asserted`,
);
export const assertedAgainstSpecification = error(
  "spec-overload",
  (actual: string, expected: string) =>
    `by the typing specification's choice of overload the type is "${actual}", but "${expected}" was asserted`,
);
export const redundantCast = error(
  "redundant-cast",
  (type: string) => `the value is already "${type}", so the cast does nothing`,
);

export const notRuntimeClass = error(
  "misc",
  (test: string, form: string) => `${test}() cannot test for ${form}: there is no such class at run time`,
);
export const subscriptedClassTest = error(
  "misc",
  (test: string) => `${test}() cannot test type arguments; name the bare class`,
);
export const protocolNotRuntimeCheckable = error(
  "misc",
  (test: string, name: string) => `${test}() needs the protocol "${name}" to be @runtime_checkable`,
);
export const dataProtocolSubclassTest = error(
  "misc",
  (name: string, members: string) => `issubclass() can test only for methods, and "${name}" also demands ${members}`,
);
export const unsafeProtocolOverlap = error(
  "spec-protocol",
  (type: string, name: string) =>
    `"${type}" has the members of "${name}" with other types, so the test would pass wrongly`,
);

export const keywordsNeedStrKeys = error(
  "misc",
  (callee: string, key: string) => `keywords give ${callee} "str" keys, but its other keys are "${key}"`,
);

export const variadicOfTwoLengths = error(
  "spec-call",
  (callee: string, variable: string) => `"${variable}" of ${callee} is given items of two different lengths`,
);

export const missingRevealed = error("call-arg", () => `"reveal_type" takes only the expression to reveal`);
