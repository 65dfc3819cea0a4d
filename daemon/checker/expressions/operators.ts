// Unary, binary and in-place operators.

import type * as ast from "../../syntax/tree";
import { boolType, intType } from "../../types/builtins";
import { literal, tuple, union, unpack, withKnownValue } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { ProperType, Type } from "../../types/model";
import { fallbackOf, proper, relevantMembers, unpackIndex } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { type CallArgument, expressionArgument, typedArgument } from "../calls/arguments";
import { callMethod, callMethodAt } from "../calls/call";
import { CallSite } from "../calls/call-site";
import { findMember } from "../classes/member-lookup";
import type { Context } from "../context";
import { checkPercentFormat } from "../formats/percent-format";
import { checkTruthTest } from "../narrowing/truthiness";
import { OPERATOR_METHODS, type Operator, UNARY_METHODS } from "../operator-methods";
import { inferExpression, recordType } from "./infer";
import { applyOperator } from "./operator-dispatch";
import { wantsPreciseTuples } from "./tuple-displays";
import { asRuntimeClass, isTypeValue } from "./type-forms";

export function inferUnary(ctx: Context, node: ast.Unary): Type {
  if (node.operator === "not") {
    checkTruthTest(ctx, node.operand, inferExpression(ctx, node.operand));
    return boolType(ctx.env);
  }
  const operand = inferExpression(ctx, node.operand);
  return (
    (node.operator === "~" ? undefined : signedLiteral(operand, node.operator === "-")) ??
    callMethod(ctx, operand, UNARY_METHODS[node.operator], [], node).returns
  );
}

function signedLiteral(operand: Type, isNegated: boolean): Type | undefined {
  if (operand.kind === "Union") {
    const members = operand.items.map((item) => signedLiteral(item, isNegated));
    return members.every((member) => member !== undefined) ? union(members) : undefined;
  }
  const known = operand.kind === "Instance" ? operand.knownValue : operand.kind === "Literal" ? operand : undefined;
  if (known === undefined || (typeof known.value !== "number" && typeof known.value !== "bigint")) return undefined;
  if (known.fallback.class.fullName === "builtins.float") return undefined;
  const value = isNegated && known.value !== 0 ? -known.value : known.value;
  return operand.kind === "Literal" ? literal(value, known.fallback) : withKnownValue(known.fallback, value);
}

/** Walks down the left operands in a loop, since generated code may chain thousands of terms. */
export function inferBinary(ctx: Context, node: ast.Binary, expected: Type | undefined): Type {
  const chain = [node];
  for (let inner = node.left; inner.kind === "Binary"; inner = inner.left) chain.push(inner);
  const first = chain.pop()!;
  let type = inferFirstOperation(ctx, first, first === node ? expected : undefined);
  for (let next = chain.pop(); next !== undefined; next = chain.pop()) {
    type = inferOperation(ctx, next, recordType(ctx, next.left, type), next === node ? expected : undefined);
  }
  return type;
}

function inferFirstOperation(ctx: Context, node: ast.Binary, expected: Type | undefined): Type {
  const { left, operator } = node;
  if (operator === "%" && (left.kind === "Str" || left.kind === "Bytes")) return checkPercentFormat(ctx, node);
  if (operator === "|" && left.kind === "Dict") return inferDictUnion(ctx, node, expected);
  if (operator !== "*" || left.kind !== "List") return inferOperation(ctx, node, inferExpression(ctx, left), expected);
  // `[None] * n` is the usual way to make a list of a declared type, so the display gets the context.
  const site = operandSite(ctx, node.right, node, expected);
  const list = inferExpression(ctx, left, isSubtype(ctx.env, site.peek(0), intType(ctx.env)) ? expected : undefined);
  return applyOperator(site, operator, list);
}

/** In `{"key": value} | record`, the display may hold keys of the TypedDict, which the result then stays. */
function inferDictUnion(ctx: Context, node: ast.Binary, expected: Type | undefined): Type {
  const site = operandSite(ctx, node.right, node, expected);
  const right = proper(site.peek(0));
  if (right.kind !== "TypedDict") return applyOperator(site, "|", inferExpression(ctx, node.left));
  site.infer(0);
  return callMethodAt(operandSite(ctx, node.left, node, expected), right, "__ror__").returns;
}

function inferOperation(ctx: Context, node: ast.Binary, left: Type, expected: Type | undefined): Type {
  const site = operandSite(ctx, node.right, node, expected);
  const type = operate(site, node.operator, left);
  if (node.operator === "|" && isTypeValue(type)) return asRuntimeClass(ctx, node, type, expected, "types.UnionType");
  if (!site.dependsOnContext) ctx.run.inference.lastSettled = node;
  return type;
}

/** A call whose one argument is the right operand. */
export function operandSite(
  ctx: Context,
  right: ast.Expression | Type,
  at: ast.Span,
  expected: Type | undefined,
): CallSite {
  const argument: CallArgument = "holds" in right ? typedArgument(right, at) : expressionArgument(right);
  const site = new CallSite(ctx, [argument], at, expected);
  site.rememberArguments();
  return site;
}

export function checkBinaryOperation(
  ctx: Context,
  operator: Operator,
  left: Type,
  right: ast.Expression | Type,
  at: ast.Span,
  expected?: Type,
): Type {
  return applyOperator(operandSite(ctx, right, at, expected), operator, left);
}

export function checkInPlaceOperation(
  ctx: Context,
  statement: ast.AugmentedAssign,
  left: Type,
): { type: Type; isInPlace: boolean } {
  const { operator, value } = statement;
  const method = OPERATOR_METHODS[operator].inPlace!;
  const site = operandSite(ctx, value, statement, undefined);
  const isInPlace = relevantMembers(ctx.env, left.kind === "TypeVar" ? left.traits.bound : left).every(
    (member) =>
      (member.kind === "Instance" || member.kind === "TypedDict") && definerOf(ctx.env, member, method) !== undefined,
  );
  return { type: isInPlace ? callMethodAt(site, left, method).returns : operate(site, operator, left), isInPlace };
}

function operate(site: CallSite, operator: Operator, left: Type): Type {
  return (operator === "+" ? concatenateTuples(site, proper(left)) : undefined) ?? applyOperator(site, operator, left);
}

function definerOf(env: TypeEnvironment, type: ProperType, method: string): string | undefined {
  const info = fallbackOf(env, type)?.class;
  return info && findMember(info, method)?.owner.fullName;
}

/** The sum of two tuples keeps their items, unless a subclass has its own idea of `+`. */
function concatenateTuples(site: CallSite, left: ProperType): Type | undefined {
  const isPrecise = left.kind === "Tuple" || left.kind === "Instance" ? wantsPreciseTuples(site.ctx) : false;
  if ((left.kind !== "Tuple" && !isPrecise) || definerOf(site.ctx.env, left, "__add__") !== "builtins.tuple")
    return undefined;
  const right = proper(site.peek(0));
  if ((left.kind !== "Tuple" && right.kind !== "Tuple") || definerOf(site.ctx.env, right, "__radd__") !== undefined)
    return undefined;
  const [before, after] = [left, right].map((operand) => {
    if (operand.kind === "Tuple") return operand.items;
    const isOpenTuple = isPrecise && operand.kind === "Instance" && operand.class.derivesFrom("builtins.tuple");
    return isOpenTuple
      ? [unpack(asAncestor(site.ctx.env, operand, site.ctx.env.program.classNamed("builtins.tuple")))]
      : undefined;
  });
  if (before === undefined || after === undefined || (unpackIndex(before) >= 0 && unpackIndex(after) >= 0))
    return undefined;
  site.infer(0);
  return tuple([...before, ...after]);
}
