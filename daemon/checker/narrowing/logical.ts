// `and`, `or` and `a if test else b`: expressions with parts that run only under a condition.

import { redundantOperand, unreachableOperand } from "../../diagnostics/messages/flow";
import { staticTruth } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { NEVER } from "../../types/create";
import { isAmbiguousNever, isObject, proper } from "../../types/inspect-type";
import { joinTypes } from "../../types/join";
import { Holds, type Type } from "../../types/model";
import { hasAny, someType } from "../../types/traverse";
import { expandSumType, simplifiedUnion } from "../../types/union";
import { type Context, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { reportsUnreachable } from "../statements/unreachable";
import { type Condition, checkCondition, reportConstantCondition, underNarrowing } from "./conditions";
import { Junction } from "./junction";
import { applyNarrowing, either, inSequence, type Narrowing, NOTHING_KNOWN, type Outcomes } from "./narrowing";
import { DELETED, type Fact, type Reference } from "./reference";
import { falseOnly, trueOnly, uniteOperands } from "./truthiness";

export function inferLogical(ctx: Context, node: ast.Logical, expected: Type | undefined): Type {
  return checkLogical(ctx, node, expected, false).type;
}

/** The outcomes mean something only `asCondition`: otherwise the right operand is a mere value. */
export function checkLogical(
  ctx: Context,
  node: ast.Logical,
  expected: Type | undefined,
  asCondition: boolean,
): Condition {
  const isAnd = node.operator === "and";
  const left = checkCondition(ctx, node.left, expected);
  const fixed = staticTruth(node.left, ctx.module.conditions);
  let goesOn = isAnd ? left.whenTrue : left.whenFalse;
  let stops = isAnd ? left.whenFalse : left.whenTrue;
  if (fixed !== undefined) [goesOn, stops] = fixed === isAnd ? [NOTHING_KNOWN, undefined] : [undefined, NOTHING_KNOWN];
  else {
    if (stops === undefined) report(ctx, node.left, redundantOperand, node.operator);
    if (goesOn === undefined && reportsUnreachable(ctx)) report(ctx, node.right, unreachableOperand, node.operator);
  }
  const leftType = expandSumType(left.type, "builtins.bool");
  const checkRight = (): Condition => {
    const context = contextForRight(leftType, expected, node.right);
    if (asCondition) return checkCondition(ctx, node.right, context);
    return { type: inferExpression(ctx, node.right, context), whenTrue: NOTHING_KNOWN, whenFalse: NOTHING_KNOWN };
  };
  let right: Condition = { type: NEVER, whenTrue: undefined, whenFalse: undefined };
  if (goesOn !== undefined) right = checkRightOperand(ctx, goesOn, checkRight);
  else if (fixed === undefined) underNarrowing(ctx, undefined, checkRight);
  const { whenTrue, whenFalse } = outcomesOfLogical(
    node,
    isAnd ? { whenTrue: goesOn, whenFalse: stops } : { whenTrue: stops, whenFalse: goesOn },
    right,
  );
  if (goesOn === undefined) return { type: stops === undefined ? NEVER : left.type, whenTrue, whenFalse };
  const kept = stops === undefined ? NEVER : isAnd ? falseOnly(leftType) : trueOnly(leftType);
  return { type: kept.kind === "Never" ? right.type : uniteOperands(kept, !isAnd, right.type), whenTrue, whenFalse };
}

/** What the operand assigns with `:=` is certain in its own outcomes, and possible afterwards. */
function checkRightOperand(ctx: Context, narrowing: Narrowing, check: () => Condition): Condition {
  const { flow } = ctx;
  const after = new Junction(flow);
  applyNarrowing(ctx, narrowing);
  const mark = flow.mark();
  const right = check();
  const changes = flow.changesSince(mark);
  after.rewind();
  if (changes.size === 0) return right;
  after.arrive();
  const assigned = new Map<Reference, Fact>();
  for (const [reference, fact] of changes) {
    flow.set(reference, fact);
    if (fact !== undefined && fact !== DELETED) assigned.set(reference, fact);
  }
  after.arrive();
  after.close();
  return {
    type: right.type,
    whenTrue: inSequence(assigned, right.whenTrue),
    whenFalse: inSequence(assigned, right.whenFalse),
  };
}

/** In `items or []` the left operand says what the right one should be. */
function contextForRight(left: Type, expected: Type | undefined, right: ast.Expression): Type | undefined {
  if (right.kind === "Compare") return undefined;
  return expected === undefined || hasAny(left) ? left : simplifiedUnion([left, expected]);
}

export function outcomesOfLogical({ operator }: ast.Logical, left: Outcomes, right: Outcomes): Outcomes {
  if (operator === "or") {
    const viaRight = left.whenFalse && right.whenTrue;
    return { whenTrue: either(left.whenTrue, viaRight), whenFalse: inSequence(left.whenFalse, right.whenFalse) };
  }
  const viaRight = left.whenTrue && right.whenFalse;
  return { whenTrue: inSequence(left.whenTrue, right.whenTrue), whenFalse: either(left.whenFalse, viaRight, true) };
}

export function inferConditional(
  ctx: Context,
  node: ast.Conditional,
  expected: Type | undefined,
  allowNoneCall = false,
): Type {
  const test = checkCondition(ctx, node.test);
  reportConstantCondition(ctx, node.test, test);
  const inferBranch = (branch: ast.Expression, narrowing: Narrowing, context: Type | undefined): Type => {
    const type = underNarrowing(ctx, narrowing, () => inferExpression(ctx, branch, context, { allowNoneCall }));
    return narrowing === undefined ? NEVER : type;
  };
  const inferBoth = (context: Type | undefined): [Type, Type] => [
    inferBranch(node.whenTrue, test.whenTrue, context),
    inferBranch(node.whenFalse, test.whenFalse, context),
  ];
  const [first, second] = expected === undefined ? inferWithOwnContext(ctx, inferBoth) : inferBoth(expected);
  const merged = simplifiedUnion([first, second]);
  if (!holdsNever(merged) || (expected !== undefined && proper(expected).kind === "Union")) return merged;
  // With an empty display on one side, the join often recovers the item type.
  const joined = joinTypes(first, second);
  return isObject(joined) ? merged : joined;
}

/** Where nothing is expected, each branch is the context of the other, as in `[1] if test else []`. */
function inferWithOwnContext(ctx: Context, inferBoth: (context: Type | undefined) => [Type, Type]): [Type, Type] {
  const { result, reports } = ctx.reporter.attempt(() => inferBoth(undefined));
  const [first, second] = result;
  if (!result.some(mayDependOnContext)) {
    ctx.reporter.keep(reports);
    return result;
  }
  return inferBoth(isIncomplete(first) ? second : isIncomplete(second) ? first : simplifiedUnion(result));
}

function mayDependOnContext(type: Type): boolean {
  return type.kind === "Instance"
    ? type.args.length > 0
    : type.kind !== "None" && type.kind !== "Any" && type.kind !== "Literal";
}

function isIncomplete(type: Type): boolean {
  return (type.holds & Holds.Never) !== 0 && someType(type, isAmbiguousNever);
}

function holdsNever(type: Type): boolean {
  return (type.holds & Holds.Never) !== 0;
}
