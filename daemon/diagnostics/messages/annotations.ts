// Messages about type expressions.

import type { ErrorCode } from "../codes";
import { error, type Message } from "../message";

export const invalidType = error("valid-type", (reason: string) => `not a valid type: ${reason}`);
export const undefinedTypeName = error("name-defined", (name: string) => `nothing named "${name}" is in scope`);
export const tupleAsType = error("syntax", () => 'a tuple is not a type; write "tuple[X, Y]"');
export const misplacedEllipsis = error(
  "misc",
  () => '"..." belongs only in "tuple[X, ...]" and in place of a list of parameters',
);
export const misplacedUnpack = error(
  "valid-type",
  () => "only a tuple's items, *args and the arguments of a variadic type can be unpacked",
);
export const notUnpackable = error(
  "valid-type",
  (type: string) => `only a tuple or a TypeVarTuple can be unpacked, not "${type}"`,
);
export const secondUnpack = error("misc", () => "a list of types can hold only one part of unknown length");
export const inlineTypedDictIsOff = error(
  "misc",
  () => "an inline TypedDict needs --enable-incomplete-feature=InlineTypedDict",
);
export const quotedUnionOperand = error(
  "spec-annotation",
  () => '"|" fails on a string at run time; quote the whole union',
);
export const noneTypeAsType = error("nonetype-type", () => 'write "None" for the type of None, not "NoneType"');
export const typeOfCallable = error("spec-annotation", () => '"type[...]" needs a class, and "Callable" is none');
export const takesOneArgument = error("valid-type", (name: string) => `"${name}" takes exactly one type argument`);
export const qualifierTakesOne = error("misc", (name: string) => `"${name}" takes one type argument at most`);
export const misplacedQualifier = error(
  "valid-type",
  (name: string) => `"${name}" cannot stand here: it qualifies a whole declaration of the kind that it is meant for`,
);
export const classVarOutsideClass = error(
  "misc",
  (name: string) => `"${name}" belongs only on a variable in the body of a class`,
);
export const nestedQualifier = error(
  "valid-type",
  (inner: string, outer: string) => `"${inner}" cannot stand inside "${outer}"`,
);
export const misplacedSelf = error("misc", (reason: string) => `"Self" ${reason}`);
export const callableNeedsTwo = error(
  "misc",
  () => '"Callable" takes parameters and a result, as in "Callable[[int, str], bool]"',
);
export const badParameterList = error("misc", (reason: string) => `not a valid list of parameters: ${reason}`);
export const unboundVariable = error(
  "valid-type",
  (name: string) =>
    `no function, class or alias around here binds the type variable "${name}"\nuse it in the function's signature, or list it among the class's parameters`,
);
export const genericBound = error(
  "misc",
  (name: string) => `a bound or a list of values cannot depend on the type parameter "${name}"`,
);
export const aliasOfBoundVariable = error(
  "valid-type",
  (name: string) => `an alias cannot be generic in "${name}", which the enclosing definition binds`,
);
export const missingTypeArguments = error(
  "type-arg",
  (name: string) => `"${name}" is generic; give it its type arguments`,
);
export const wrongTypeArgumentCount = error("type-arg", (name: string, least: number, most: number, given: number) => {
  const wanted =
    least === most ? `${most || "no"}` : Number.isFinite(most) ? `${least} to ${most}` : `at least ${least}`;
  return `"${name}" takes ${wanted} type argument${wanted.endsWith("1") && least === 1 ? "" : "s"}, got ${given}`;
});
export const splitVariadic = error(
  "type-arg",
  (name: string) => `a TypeVarTuple cannot be split to fill the single parameters of "${name}"`,
);
export const paramSpecNeedsParameters = error(
  "valid-type",
  (variable: string, type: string) =>
    `the ParamSpec "${variable}" takes a list of types, "..." or another ParamSpec, got "${type}"`,
);
export const parametersForTypeVariable = error(
  "valid-type",
  (variable: string, type: string) => `"${variable}" takes a type, got the parameters "${type}"`,
);
export const argumentOutsideBound = error(
  "type-var",
  (name: string, variable: string, bound: string, type: string) =>
    `"${name}" needs a subtype of "${bound}" for "${variable}", got "${type}"`,
);
export const argumentOutsideValues = error(
  "type-var",
  (name: string, variable: string, type: string) =>
    `"${type}" is none of the types that "${name}" allows for "${variable}"`,
);
export const defaultOfWrongKind = error(
  "misc",
  (kind: string, wanted: string) => `the default of a ${kind} is ${wanted}`,
);
export const parameterInOwnBounds = error(
  "name-defined",
  (name: string) => `"${name}" is not in scope in the bounds of its own list of type parameters`,
);
export const bareAliasWithArguments = error(
  "spec-alias",
  (name: string) => `the alias "${name}" has no type parameters, so it takes no arguments`,
);
export const tupleInLiteral = error(
  "spec-annotation",
  () => '"Literal" takes values, not a tuple of them; drop the parentheses',
);
const finalClassVarText = (): string =>
  '"Final" and "ClassVar" go together only as "ClassVar[Final[X]]" in a dataclass';
export const finalClassVar = error("misc", finalClassVarText);
export const needlessFinalClassVar = error("spec-qualifier", finalClassVarText);
export const unpackTakesOne = error("misc", () => '"Unpack" takes exactly one type argument');

export function usedWithoutType(code: ErrorCode): Message<[name: string, member: string]> {
  return error(
    code,
    (name: string, member: string) =>
      `this value is annotated with "${name}", which is not a type, so it has no "${member}"`,
  );
}

export const operatorInLiteral = error(
  "spec-annotation",
  () => '"Literal" takes values with commas between them, not "|"',
);

export const typeAliasAsType = error(
  "spec-qualifier",
  () => '"TypeAlias" only marks the definition of an alias, and is no type',
);
