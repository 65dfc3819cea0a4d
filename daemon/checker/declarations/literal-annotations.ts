// `Literal[...]`.

import { operatorInLiteral } from "../../diagnostics/messages/annotations";
import { sameData } from "../../graph/same-data";
import { unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { boolType, bytesType, intType, strType } from "../../types/builtins";
import { ERROR_ANY, literal, NONE, union } from "../../types/create";
import type { Type } from "../../types/model";
import type { Context } from "../context";
import { report } from "../context";
import { invalid, readType, resolveTypeName, type TypeRules } from "./annotations";
import { enumMemberType } from "./enum-members";
import { classOf } from "./lookup";

/** Up to this many values, duplicates are found by comparing each pair. Longer lists are rare, and keep theirs. */
const MAX_DEDUPLICATED = 64;

export function evaluateLiteral(ctx: Context, at: ast.Span, args: readonly ast.Expression[], rules: TypeRules): Type {
  const members: Type[] = [];
  for (const argument of args) {
    const type = literalArgument(ctx, argument, rules);
    if (type === undefined)
      return invalid(
        ctx,
        at,
        '"Literal" takes ints, strings, bytes, booleans, enum members, None and other literal types',
      );
    if (type.kind === "Any") return type;
    for (const member of type.kind === "Union" ? type.items : [type]) {
      if (members.length > MAX_DEDUPLICATED || !members.some((known) => sameData(known, member))) members.push(member);
    }
  }
  return union(members);
}

function literalArgument(ctx: Context, node: ast.Expression, rules: TypeRules): Type | undefined {
  switch (node.kind) {
    case "Str":
      return literal(node.value, strType(ctx.env));
    case "Bytes":
      return literal(node.value, bytesType(ctx.env));
    case "Int":
      return literal(node.value, intType(ctx.env));
    case "Bool":
      return literal(node.value, boolType(ctx.env));
    case "None":
      return NONE;
    case "Binary": {
      if (node.operator !== "|") return undefined;
      const [left, right] = [node.left, node.right].map((operand) => literalArgument(ctx, operand, rules));
      if (left && right) report(ctx, node, operatorInLiteral);
      return left && right && union([left, right]);
    }
    case "Unary": {
      const { operand, operator } = node;
      if (operand.kind !== "Int" || (operator !== "-" && operator !== "+")) return undefined;
      return literal(operator === "-" && operand.value !== 0 ? -operand.value : operand.value, intType(ctx.env));
    }
    case "Name":
    case "Attribute":
    case "Subscript":
      return enumMember(ctx, node) ?? nestedLiteral(ctx, node, rules);
    default:
      return undefined;
  }
}

function enumMember(ctx: Context, node: ast.Expression): Type | undefined {
  if (node.kind !== "Attribute") return undefined;
  const cls = classOf(ctx, node.object);
  return cls?.isEnum ? enumMemberType(ctx.env, cls, node.name.id)?.knownValue : undefined;
}

function nestedLiteral(ctx: Context, node: ast.Expression, rules: TypeRules): Type | undefined {
  const head = resolveTypeName(ctx, unsubscripted(node));
  if (head === undefined) return ERROR_ANY;
  if (head.kind !== "Alias" && head.kind !== "SpecialForm") return undefined;
  const type = readType(ctx, node, rules);
  const isLiteral = (type.kind === "Union" ? type.items : [type]).every(
    ({ kind }) => kind === "Literal" || kind === "None",
  );
  return isLiteral || type === ERROR_ANY ? type : undefined;
}
