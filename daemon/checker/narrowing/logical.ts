// `and` and `or`, whose right operand runs only under a condition.

import { classAsOperand, redundantOperand, truthyFunction, unreachableOperand } from "../../diagnostics/messages/flow";
import { staticTruth } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { boolType } from "../../types/builtins";
import { NEVER } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { Holds, type Type } from "../../types/model";
import { classObjectOf, proper } from "../../types/shape";
import { hasAny } from "../../types/traverse";
import { expandSumType, simplifiedUnion } from "../../types/union";
import { type Context, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { reportsUnreachable } from "../statements/unreachable";
import { type Condition, checkCondition, inTemporaryFrame, observed, underNarrowing } from "./conditions";
import { applyNarrowing, either, inSequence, type Narrowing, NOTHING_KNOWN, type Outcomes } from "./narrowing";
import { falseOnly, isTrueApartFromNone, trueOnly, uniteOperands } from "./truthiness";

export function inferLogical(ctx: Context, node: ast.Logical, expected: Type | undefined): Type {
  return checkLogical(ctx, node, expected, false).type;
}

/** One `and` or `or` whose left operand has been checked. */
interface Link {
  readonly node: ast.Logical;
  readonly leftType: Type;
  /** The part of it that may become the value of the whole. */
  readonly stoppingType: Type;
  /** What holds where the right operand runs, and where it does not. */
  readonly goesOn: Narrowing;
  readonly stops: Narrowing;
  /** A static condition decides which. */
  readonly isFixed: boolean;
  /** What the left operand tells of the whole. As in mypy, a static condition there has both outcomes. */
  readonly outcomes: Outcomes;
}

const NOT_RUN: Condition = { type: NEVER, whenTrue: undefined, whenFalse: undefined };

/**
 * The outcomes mean something only `asCondition`: otherwise the last operand is a mere value.
 * A chain nests to the right and may be long, so it is walked down in one loop and back up in another.
 */
export function checkLogical(
  ctx: Context,
  chain: ast.Logical,
  expected: Type | undefined,
  asCondition: boolean,
): Condition {
  const { flow } = ctx;
  const { isUnreachable } = flow;
  let firstRightOperand: number | undefined;
  const open: Link[] = [];
  let context = expected;
  let written = chain;
  let result: Condition | undefined;
  for (let node = chain; result === undefined; ) {
    const link = checkLeftOperand(ctx, node, written, context);
    const { leftType, goesOn, isFixed } = link;
    const { right } = node;
    context = contextForRight(ctx.env, leftType, context, right);
    if (goesOn === undefined) {
      const checkRight = (): Condition => checkLastOperand(ctx, right, context, asCondition);
      if (!isFixed) underNarrowing(ctx, undefined, checkRight);
      const skipped =
        isFixed && asCondition ? inTemporaryFrame(ctx, () => ctx.reporter.attempt(checkRight).result) : NOT_RUN;
      result = joinOperands(ctx.env, link, skipped);
      if (node !== chain) observed(ctx, node, result);
      break;
    }
    firstRightOperand ??= flow.mark();
    applyNarrowing(ctx, goesOn);
    open.push(link);
    if (right.kind !== "Logical") result = checkLastOperand(ctx, right, context, asCondition);
    else {
      if (!continuesChain(node)) written = right;
      node = right;
    }
  }
  // As in mypy, a `:=` in a right operand narrows its target later on only through the outcomes.
  if (firstRightOperand !== undefined) flow.rewind(firstRightOperand, isUnreachable);
  for (const link of open.reverse()) {
    result = joinOperands(ctx.env, link, result);
    if (link.node !== chain) observed(ctx, link.node, result);
  }
  return result;
}

/** Whether the right operand is just the rest of `a and b and c`, and no expression that was written by itself. */
function continuesChain({ operator, right, end }: ast.Logical): boolean {
  return right.kind === "Logical" && right.operator === operator && right.end === end;
}

/** `written` is the whole chain that `node` is a link of. As in mypy, it is blamed in place of its rest. */
function checkLeftOperand(ctx: Context, node: ast.Logical, written: ast.Logical, expected: Type | undefined): Link {
  const isAnd = node.operator === "and";
  const outcomes = checkCondition(ctx, node.left, expected);
  const { type, lastType, whenTrue, whenFalse } = outcomes;
  const { reports } = ctx.reporter;
  // The specification lets `list or set` stand as a value.
  if (reports.at(-1)?.at === node.left && reports.at(-1)?.message === truthyFunction && classObjectOf(proper(type)))
    reports[reports.length - 1] = { ...reports[reports.length - 1], message: classAsOperand };
  // In `a and b or c` the value is never `a`. A class is marked with its truth to show that, but Any cannot be.
  const isMixed = node.left.kind === "Logical" && node.left.operator !== node.operator;
  const stoppingType = isMixed && type.holds & Holds.Any ? (lastType ?? type) : type;
  const fixed = staticTruth(node.left, ctx.module.conditions);
  if (fixed !== undefined) {
    const goesOn = fixed === isAnd ? NOTHING_KNOWN : undefined;
    return {
      node,
      leftType: type,
      stoppingType,
      goesOn,
      stops: goesOn ? undefined : NOTHING_KNOWN,
      isFixed: true,
      outcomes,
    };
  }
  const goesOn = isAnd ? whenTrue : whenFalse;
  const stops = isAnd ? whenFalse : whenTrue;
  if (stops === undefined) report(ctx, node.left, redundantOperand, node.operator);
  if (goesOn === undefined && reportsUnreachable(ctx))
    report(ctx, continuesChain(node) ? written : node.right, unreachableOperand, node.operator);
  return { node, leftType: type, stoppingType, goesOn, stops, isFixed: false, outcomes };
}

function checkLastOperand(
  ctx: Context,
  node: ast.Expression,
  expected: Type | undefined,
  asCondition: boolean,
): Condition {
  if (asCondition) return checkCondition(ctx, node, expected);
  return { type: inferExpression(ctx, node, expected), whenTrue: NOTHING_KNOWN, whenFalse: NOTHING_KNOWN };
}

function joinOperands(
  env: TypeEnvironment,
  { node, leftType, stoppingType, goesOn, stops, outcomes }: Link,
  right: Condition,
): Condition {
  const isAnd = node.operator === "and";
  const { whenTrue, whenFalse } = outcomesOfLogical(env, node, outcomes, right);
  if (goesOn === undefined) return { type: stops === undefined ? NEVER : leftType, whenTrue, whenFalse };
  if (stops === undefined) return { type: right.type, whenTrue, whenFalse };
  if (!isAnd && !env.strictOptional && isTrueApartFromNone(env, leftType))
    return { type: leftType, whenTrue, whenFalse };
  // Nearly every chain is of plain booleans.
  if (leftType === right.type && leftType === boolType(env)) return { type: leftType, whenTrue, whenFalse };
  const expanded = expandSumType(env, stoppingType, "builtins.bool");
  const kept = isAnd ? falseOnly(env, expanded) : trueOnly(env, expanded);
  const type = kept.kind === "Never" ? right.type : uniteOperands(env, kept, !isAnd, right.type);
  const hasSameOperator = node.right.kind === "Logical" && node.right.operator === node.operator;
  return { type, lastType: (hasSameOperator && right.lastType) || right.type, whenTrue, whenFalse };
}

/** In `items or []` the left operand says what the right one should be. */
function contextForRight(
  env: TypeEnvironment,
  left: Type,
  expected: Type | undefined,
  right: ast.Expression,
): Type | undefined {
  if (right.kind === "Compare") return undefined;
  return expected === undefined || hasAny(left) ? left : simplifiedUnion(env, [left, expected]);
}

export function outcomesOfLogical(
  env: TypeEnvironment,
  { operator }: ast.Logical,
  left: Outcomes,
  right: Outcomes,
): Outcomes {
  if (operator === "or") {
    const viaRight = left.whenFalse && right.whenTrue;
    return { whenTrue: either(env, left.whenTrue, viaRight), whenFalse: inSequence(left.whenFalse, right.whenFalse) };
  }
  const viaRight = left.whenTrue && right.whenFalse;
  return {
    whenTrue: inSequence(left.whenTrue, right.whenTrue),
    whenFalse: either(env, left.whenFalse, viaRight, true),
  };
}
