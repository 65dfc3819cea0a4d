// How the type that is expected of an expression bears on it.

import type * as ast from "../../syntax/tree";
import { isBeingSolved } from "../../types/constraints";
import { ERASED, overloaded, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables } from "../../types/erase";
import { type CallableType, Holds, type Type } from "../../types/model";
import { classObjectOf, membersOf, proper } from "../../types/shape";
import { substituteCallable, unknownArguments } from "../../types/substitute";
import { typeVariablesIn } from "../../types/traverse";

/** Its type is the same whatever is expected, but for what `adaptToContext` does. */
export function ignoresContext(node: ast.Expression): boolean {
  switch (node.kind) {
    case "Name":
    case "Attribute":
    case "Str":
    case "Int":
    case "Bool":
    case "None":
    case "Float":
    case "Imaginary":
    case "Bytes":
    case "Ellipsis":
    case "FString":
    case "Slice":
    case "Unary":
    case "Yield":
    case "YieldFrom":
      return true;
    default:
      return false;
  }
}

/** A known value becomes a Literal where one is wanted, and a bare generic class a `type[C[Any]]`. */
export function adaptToContext(
  env: TypeEnvironment,
  node: ast.Expression,
  type: Type,
  expected: Type | undefined,
): Type {
  if (expected === undefined) return type;
  if (type.kind === "Instance")
    return type.knownValue !== undefined && node.kind !== "Call" && isLiteralContext(expected) ? type.knownValue : type;
  if (
    (type.holds & Holds.TypeVariable) === 0 ||
    (node.kind !== "Name" && node.kind !== "Attribute") ||
    !membersOf(expected).some(({ kind }) => kind === "Type")
  )
    return type;
  if ((type.kind !== "Callable" && type.kind !== "Overloaded") || classObjectOf(type) === undefined) return type;
  return type.kind === "Callable"
    ? withUnknownArguments(env, type)
    : overloaded(type.items.map((item) => withUnknownArguments(env, item)));
}

function withUnknownArguments(env: TypeEnvironment, made: CallableType): CallableType {
  const { variables } = made;
  return substituteCallable(env, made, variables, unknownArguments(env, variables, SPECIAL_ANY));
}

export function isLiteralContext(expected: Type): boolean {
  const type = proper(expected);
  if (type.kind === "Union") return type.items.some(isLiteralContext);
  if (type.kind === "TypeVar") return isLiteralContext(type.traits.bound) || type.traits.values.some(isLiteralContext);
  return type.kind === "Literal";
}

export function hasUnsolved(type: Type): boolean {
  return (type.holds & Holds.TypeVariable) !== 0 && typeVariablesIn(type).some(isBeingSolved);
}

export function eraseUnsolved(env: TypeEnvironment, type: Type): Type {
  return type.holds & Holds.TypeVariable ? eraseVariables(env, type, isBeingSolved, ERASED) : type;
}

export function wantsClass(expected: Type): boolean {
  return expected.kind === "Type" || (expected.kind === "Instance" && expected.class.fullName === "builtins.type");
}
