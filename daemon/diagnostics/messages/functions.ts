// Messages about function definitions: signatures, results, decorators and overloads.

import { error, type Message, note } from "../message";

export const incompatibleReturn = error(
  "return-value",
  (actual: string, expected: string, notes: string) =>
    `the function must return "${expected}", got "${actual}"${notes}`,
);
export const returnValueMissing = error(
  "return-value",
  (expected: string) => `this "return" needs a value of type "${expected}"`,
);
export const returnValueUnexpected = error(
  "return-value",
  (actual: string) => `the function is declared to return nothing, got "${actual}"`,
);
export const implicitNoneReturned = error(
  "return-value",
  (expected: string) => `the function must return "${expected}", but reaching its end returns None`,
);
export const returnMissing = error(
  "return",
  (expected: string) => `the function must return "${expected}", but can reach its end without a "return"`,
);
export const emptyBody = error(
  "empty-body",
  (expected: string) =>
    `the function must return "${expected}", but has no body; implement it or mark it "@abstractmethod"`,
);
export const returnFromNoReturn = error("misc", () => "the function is declared never to return, but returns here");
export const noReturnEnds = error("misc", () => "the function is declared never to return, but can reach its end");
export const returnInAsyncGenerator = error("misc", () => "an async generator cannot return a value");
export const anyReturned = error(
  "no-any-return",
  (expected: string) => `the function promises "${expected}", but this value has type "Any"`,
);

export function incompatibleDefault(
  name: string,
  isNone: boolean,
): Message<[actual: string, expected: string, notes: string]> {
  return error("assignment", (actual: string, expected: string, notes: string) => {
    const hint = isNone ? `\na default of None does not make the type optional: write "${expected} | None"` : notes;
    return `parameter "${name}" expects "${expected}", but its default is "${actual}"${hint}`;
  });
}

export const receiverMissing = error(
  "misc",
  (name: string) => `method "${name}" has no parameter for its receiver; add "self" or mark it "@staticmethod"`,
);
export const receiverMismatch = error(
  "misc",
  (name: string, accepted: string, actual: string) =>
    `the first parameter of "${name}" receives "${actual}", but is declared as "${accepted}"`,
);
export const mustReturnNone = error("misc", (name: string) => `"${name}" must be declared to return None`);
export const metaclassNewResult = error(
  "misc",
  (actual: string) => `"__new__" of a metaclass must return a class, got "${actual}"`,
);
export const exitNeverSwallows = error(
  "exit-return",
  () =>
    `"__exit__" always returns False, but "bool" says that it may swallow exceptions\nDeclare it to return "Literal[False]" or None`,
);
export const moduleGetattribute = error(
  "misc",
  () => `Python never calls a module's "__getattribute__"; did you mean "__getattr__"?`,
);
export const wrongHookSignature = error(
  "misc",
  (name: string, actual: string, expected: string) => `"${name}" is called as "${expected}", but is "${actual}"`,
);

export const functionUnannotated = error("no-untyped-def", (name: string) => `"${name}" has no annotations`);
export const returnUnannotated = error(
  "no-untyped-def",
  (name: string, returnsNothing: boolean) => `"${name}" has no return type${returnsNothing ? `; add "-> None"` : ""}`,
);
export const parametersUnannotated = error(
  "no-untyped-def",
  (name: string, parameters: string) => `"${name}" has no annotation for ${parameters}`,
);
export const uncheckedAnnotation = note(
  "annotation-unchecked",
  () => "this annotation has no effect, since its function has none; annotate the function or use --check-untyped-defs",
);
export const uncheckedReveal = note(
  undefined,
  () => `Revealed type is "Any"\nevery expression in a function without annotations has type "Any"`,
);

export const notGeneratorType = error(
  "misc",
  (actual: string, isAsync: boolean) =>
    `the function yields, so it returns ${isAsync ? `an "AsyncGenerator"` : `a "Generator"`}, which is not "${actual}"`,
);
export const contravariantResult = error(
  "misc",
  (name: string) => `"${name}" is contravariant, so it cannot be a return type`,
);
export const covariantParameter = error(
  "misc",
  (name: string) => `"${name}" is covariant, so it cannot be the type of a parameter`,
);
export const resultVariableUnsolvable = error(
  "type-var",
  (name: string) => `"${name}" appears in no parameter, so no call can say what the function returns`,
);
export const guardWithoutParameter = error(
  "valid-type",
  (form: string) => `a "${form}" function needs a positional parameter to narrow`,
);
export const guardNotSubtype = error(
  "narrowed-type-not-subtype",
  (narrowed: string, tested: string) =>
    `"TypeIs" cannot narrow "${tested}" to "${narrowed}", which is not a subtype of it`,
);

export const argumentsFitNoSignature = error(
  "spec-call",
  (name: string, signature: string) =>
    `these arguments do not match the parameters of "${name}", which is "${signature}"`,
);
export const untypedDecorator = error(
  "untyped-decorator",
  (name: string) => `this decorator has no annotations, so "${name}" loses its type`,
);
export const anyAfterDecoration = error(
  "misc",
  (name: string, type: string) => `its decorators give "${name}" the imprecise type "${type}"`,
);
export const decoratorNeedsMethod = error("misc", (decorator: string) => `"@${decorator}" applies only to methods`);
export const abstractAndFinal = error(
  "misc",
  (name: string) => `"${name}" is abstract, so it must be overridden, and final, so it cannot be`,
);
export const staticAndClassMethod = error("misc", () => `a method is either a "@staticmethod" or a "@classmethod"`);
export const constructorNotFunction = error(
  "misc",
  (name: string, type: string) => `its decorators turn "${name}" into "${type}", which is not a function`,
);
export const decoratorAboveProperty = error(
  "prop-decorator",
  () => "this decorator receives a property, not a function, so its effect cannot be checked",
);
export const propertyNeedsInstance = error(
  "misc",
  (name: string) => `"${name}" is a property, so it cannot also be a class method or a static method`,
);
export const propertyTakesArguments = error(
  "misc",
  (name: string) => `the getter of property "${name}" is called with its receiver alone`,
);
export const wrongSetterSignature = error(
  "misc",
  (name: string) => `the setter of property "${name}" must take its receiver and one value`,
);
export const notAnAccessor = error(
  "misc",
  (name: string) =>
    `"${name}" is a property, so a further definition must start with "@${name}.setter" or "@${name}.deleter"`,
);

export const variantsDiffer = error(
  "misc",
  (name: string, actual: string, original: string) =>
    `this definition of "${name}" is "${actual}", but the first one is "${original}"`,
);
export const incompatibleRedefinition = error(
  "misc",
  (actual: string, original: string, notes: string) =>
    `this definition is "${actual}", but the name already has type "${original}"${notes}`,
);

export const loneOverload = error(
  "misc",
  (name: string) => `"${name}" has only one overload; add another or remove "@overload"`,
);
export const implementationMissing = error(
  "no-overload-impl",
  (name: string) => `the overloads of "${name}" must be followed by an implementation`,
);
export const implementationNotLast = error(
  "misc",
  (name: string) => `this "${name}" stands among overloads; mark it "@overload" or move it after them`,
);
export const implementationInStub = error(
  "misc",
  (name: string) => `a stub lists only the overloads of "${name}", without an implementation`,
);
export const undecidedOverloads = error(
  "misc",
  (name: string) => `this condition is decided only at run time, so the overloads of "${name}" under it are left out`,
);
export const overloadNotCallable = error(
  "operator",
  (name: string, type: string) => `its decorators turn this "${name}" into "${type}", which cannot be called`,
);
export const overloadBindingsDiffer = error(
  "misc",
  (name: string, decorator: string) => `"@${decorator}" must be on every definition of "${name}" or on none`,
);
export const overloadsPartlyAbstract = error(
  "misc",
  (name: string) => `"@abstractmethod" must be on every overload of "${name}" or on none`,
);
export const overloadedProperty = error(
  "misc",
  (name: string) => `"${name}" cannot be both a property and an overload`,
);
export const finalOnOverload = error(
  "misc",
  (isStub: boolean) => `"@final" belongs on the ${isStub ? "first overload" : "implementation"} alone`,
);
export const overrideOnOverload = error(
  "spec-overload",
  (isStub: boolean) => `"@override" belongs on the ${isStub ? "first overload" : "implementation"} alone`,
);
export const overloadNeverChosen = error(
  "overload-cannot-match",
  (later: number, earlier: number) =>
    `overload ${later} is never chosen, since overload ${earlier} takes all of its calls`,
);
export const overloadsOverlap = error(
  "overload-overlap",
  (earlier: number, later: number) =>
    `a call that seems to match overload ${later} may match overload ${earlier}, which returns something else`,
);
export const implementationRejectsArguments = error(
  "misc",
  (name: string, number: number) =>
    `the implementation of "${name}" rejects some calls that overload ${number} accepts`,
);
export const implementationVariablesConflict = error(
  "misc",
  (name: string, number: number) =>
    `no values of its type variables let the implementation of "${name}" serve overload ${number}`,
);
const resultText = (name: string, number: number, promised: string, actual: string): string =>
  `overload ${number} of "${name}" returns "${promised}", which does not fit the implementation's "${actual}"`;
export const implementationResultDiffers = error("misc", resultText);
export const implementationResultNarrower = error("spec-overload", resultText);
