// Infers a condition and works out what each of its outcomes makes known.

import { constantCondition } from "../../diagnostics/messages/flow";
import type * as ast from "../../syntax/tree";
import { boolType } from "../../types/builtins";
import type { Type } from "../../types/model";
import { expandSumType } from "../../types/union";
import { defeatsNarrowing } from "../classes/custom-methods";
import { type Context, report } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { observe } from "../run-modes";
import { narrowByCallable } from "./callable";
import { narrowByComparison } from "./comparisons";
import { narrowByHasattr } from "./hasattr";
import { narrowByIsinstance, narrowByIssubclass } from "./isinstance";
import { hasTellingLength, narrowByLengthTest } from "./length";
import { checkLogical, outcomesOfLogical } from "./logical";
import {
  ALWAYS_FALSE,
  ALWAYS_TRUE,
  applyNarrowing,
  inSequence,
  type Narrowing,
  negate,
  type Outcomes,
  UNDECIDED,
} from "./narrowing";
import { referenceOf } from "./reads-and-writes";
import { outcomesOfSplit, typeOf, withRecordedTypes } from "./subjects";
import { checkTruthTest, falseOnly, trueOnly } from "./truthiness";
import { narrowByGuard } from "./type-guards";

export interface Condition extends Outcomes {
  readonly type: Type;
  /** For `a and b` or `a or b`: the type of `b`, which alone can give the outcome that does not cut the chain short. */
  readonly lastType?: Type;
}

export function checkCondition(ctx: Context, test: ast.Expression, expected?: Type): Condition {
  if (test.kind === "Logical") return observed(ctx, test, checkLogical(ctx, test, expected, true));
  if (test.kind === "Unary" && test.operator === "not") {
    const { whenTrue, whenFalse } = checkCondition(ctx, test.operand);
    return observed(ctx, test, { type: boolType(ctx.env), whenTrue: whenFalse, whenFalse: whenTrue });
  }
  return withRecordedTypes(ctx, () => {
    const type = inferExpression(ctx, test, expected);
    const { whenTrue, whenFalse } = outcomesOf(ctx, test, true);
    return { type, whenTrue, whenFalse };
  });
}

/** Does for a condition that is taken apart here what `inferExpression` does for any other expression. */
export function observed(ctx: Context, node: ast.Expression, condition: Condition): Condition {
  ctx.run.expressionTypes?.set(node, condition.type);
  observe(ctx, node, condition.type);
  return condition;
}

/** The node has been inferred with its types recorded. `reportsTruth`: a value that is always true is an error here. */
function outcomesOf(ctx: Context, node: ast.Expression, reportsTruth: boolean): Outcomes {
  switch (node.kind) {
    case "Bool":
    case "Int":
      return node.value ? ALWAYS_TRUE : ALWAYS_FALSE;
    case "Compare":
      return narrowByComparison(ctx, node);
    case "Logical":
      return outcomesOfLogical(
        ctx.env,
        node,
        outcomesOf(ctx, node.left, false),
        outcomesOf(ctx, node.right, reportsTruth),
      );
    case "Walrus": {
      const ofValue = outcomesOf(ctx, node.value, false);
      const ofTarget = narrowByTruth(ctx, node, reportsTruth);
      return {
        whenTrue: inSequence(ofValue.whenTrue, ofTarget.whenTrue),
        whenFalse: inSequence(ofValue.whenFalse, ofTarget.whenFalse),
      };
    }
    case "Unary":
      return node.operator === "not"
        ? negate(outcomesOf(ctx, node.operand, false))
        : narrowByTruth(ctx, node, reportsTruth);
    case "Call":
      return narrowByCall(ctx, node) ?? narrowByTruth(ctx, node, reportsTruth);
    default:
      return narrowByTruth(ctx, node, reportsTruth);
  }
}

function narrowByCall(ctx: Context, call: ast.Call): Outcomes | undefined {
  const { args } = call;
  if (args.length === 0) return undefined;
  const subject = args[0].value;
  const arity = args.every(({ form }) => form === "positional") ? args.length : -1;
  switch (fullNameOf(ctx, call.callee)) {
    case "builtins.isinstance":
      return arity === 2 && referenceOf(ctx, subject) ? narrowByIsinstance(ctx, subject, args[1].value) : UNDECIDED;
    case "builtins.issubclass":
      return arity === 2 && referenceOf(ctx, subject) ? narrowByIssubclass(ctx, subject, args[1].value) : UNDECIDED;
    case "builtins.callable":
      return arity === 1 && referenceOf(ctx, subject) ? narrowByCallable(ctx, subject) : UNDECIDED;
    case "builtins.hasattr":
      return arity === 2 && referenceOf(ctx, subject) ? narrowByHasattr(ctx, subject, args[1].value) : UNDECIDED;
    default:
      return narrowByGuard(ctx, call);
  }
}

function narrowByTruth(ctx: Context, node: ast.Expression, reportsTruth: boolean): Outcomes {
  const type = typeOf(ctx, node);
  if (type === undefined) return UNDECIDED;
  if (reportsTruth) checkTruthTest(ctx, node, type);

  const expanded = expandSumType(ctx.env, type, "builtins.bool");
  const isByLength =
    ctx.options.strictOptional && hasTellingLength(ctx.env, type) && !defeatsNarrowing(ctx.env, type, "__bool__");
  if (isByLength)
    return narrowByLengthTest(ctx, node, expanded, ">", 0, ({ yes, no }) => ({
      yes: trueOnly(ctx.env, yes),
      no: falseOnly(ctx.env, no),
    }));
  return outcomesOfSplit(ctx, node, { yes: trueOnly(ctx.env, expanded), no: falseOnly(ctx.env, expanded) });
}

/** Checks a filter of a comprehension, and goes on where it holds. */
export function assumeCondition(ctx: Context, test: ast.Expression): void {
  const condition = checkCondition(ctx, test);
  reportConstantCondition(ctx, test, condition);
  // What follows a filter that never holds still gives the comprehension its type.
  if (condition.whenTrue !== undefined) applyNarrowing(ctx, condition.whenTrue);
}

export function reportConstantCondition(ctx: Context, test: ast.Expression, { whenTrue, whenFalse }: Outcomes): void {
  if (whenTrue === undefined || whenFalse === undefined) report(ctx, test, constantCondition, whenTrue !== undefined);
}

/** Runs `work`, and then undoes all that it narrowed or assigned. */
export function inTemporaryFrame<Result>({ flow }: Context, work: () => Result): Result {
  const mark = flow.mark();
  const { isUnreachable } = flow;
  const result = work();
  flow.rewind(mark, isUnreachable);
  return result;
}

/** Code that cannot run is held only to its names being defined. */
export function underNarrowing<Result>(ctx: Context, narrowing: Narrowing, work: () => Result): Result {
  return inTemporaryFrame(ctx, () => {
    applyNarrowing(ctx, narrowing);
    if (narrowing !== undefined) return work();
    const { result, reports } = ctx.reporter.attempt(work);
    ctx.reporter.keep(reports.filter(({ message }) => message.code === "name-defined"));
    return result;
  });
}
