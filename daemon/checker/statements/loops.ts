// `while` and `for`, checked again until the types at their heads stop changing, and `break` and `continue`.

import { asyncOutsideCoroutine } from "../../diagnostics/messages/statements";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { isInstanceOf } from "../../types/shape";
import { type Context, isInCoroutine, report } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { checkNotAny, inferExpression } from "../expressions/infer";
import { iteratedType } from "../expressions/iteration";
import { checkCondition } from "../narrowing/conditions";
import type { Changes } from "../narrowing/flow";
import { MergePoint } from "../narrowing/merge-point";
import { applyLastingNarrowing, applyNarrowing } from "../narrowing/narrowing";
import { typeOf, withRecordedTypes } from "../narrowing/subjects";
import { assignType } from "../variables/assignment";
import { checkBlock } from "./block";
import { checkPass, keepPasses, type Pass } from "./passes";

/** A type may grow with every pass, as in `x = [x]`, so narrowings alone repeat a loop only this often. */
const MAX_NARROWING_PASSES = 4;
/** Each further pass completes at least one partial type. */
const MAX_PASSES = 20;
/** The passes of nested loops multiply, so a deeper loop is not repeated for narrowing alone. */
const MAX_REPEATED_DEPTH = 6;

const NATIVE_INTEGERS = ["i64", "i32", "i16", "u8"].map((name) => `mypy_extensions.${name}`);

export function checkWhile(ctx: Context, statement: ast.While): void {
  const { flow } = ctx;
  checkLoop(ctx, statement.orElse, () => {
    const end = new MergePoint(ctx.env, flow);
    const start = flow.mark();
    const { whenTrue, whenFalse } = checkCondition(ctx, statement.test);
    const assignedByTest = flow.changesSince(start);
    applyNarrowing(ctx, whenTrue);
    checkBlock(ctx, statement.body);
    // A failed test leaves the loop, so it adds nothing to the next round.
    end.arrive();
    end.close();
    return () => {
      if (assignedByTest.size > 0) addPossibleChanges(ctx, assignedByTest);
      applyLastingNarrowing(ctx, whenFalse);
    };
  });
}

/** As in mypy, what the last test assigns adds to the types at the head of the loop, and does not replace them. */
function addPossibleChanges({ env, flow }: Context, changes: Changes): void {
  const after = new MergePoint(env, flow);
  after.arrive();
  flow.replay(changes);
  after.arrive();
  after.close();
}

export function checkFor(ctx: Context, statement: ast.For): void {
  const { iterable, isAsync } = statement;
  if (isAsync && !isInCoroutine(ctx)) report(ctx, statement, asyncOutsideCoroutine, "for");
  const item =
    iterable.kind === "Call" && fullNameOf(ctx, iterable.callee) === "builtins.range" && !isAsync
      ? withRecordedTypes(ctx, () => rangeItemType(ctx, iterable))
      : iteratedType(ctx, inferExpression(ctx, iterable), iterable, isAsync);
  checkNotAny(ctx, item, statement);
  checkLoop(ctx, statement.orElse, () => {
    assignType(ctx, statement.target, item, statement, statement.typeComment);
    checkBlock(ctx, statement.body);
    return undefined;
  });
}

/** A range over one kind of native integer gives that kind. */
function rangeItemType(ctx: Context, range: ast.Call): Type {
  const item = iteratedType(ctx, inferExpression(ctx, range), range, false);
  const bounds = range.args.flatMap(({ value }) => typeOf(ctx, value) ?? []);
  const natives = NATIVE_INTEGERS.flatMap((name) => bounds.find((bound) => isInstanceOf(bound, name)) ?? []);
  return natives.length === 1 ? natives[0] : item;
}

/** Leads from the head of a loop to where it ends without a `break`. */
type LoopExit = (() => void) | undefined;

/** `checkRound` checks the body once. */
function checkLoop(ctx: Context, orElse: ast.Block, checkRound: () => LoopExit): void {
  const { flow } = ctx;
  const outer = flow.loop;
  const depth = (outer?.depth ?? 0) + 1;
  const onBreak = new MergePoint(ctx.env, flow);
  const earlier: Pass[] = [];
  let onExit: LoopExit;
  for (let pass = 1; ; pass++) {
    const { completedPartials, widenedVariables } = flow;
    const head = new MergePoint(ctx.env, flow);
    head.arrive();
    flow.loop = { onBreak, onContinue: head, depth };
    const latest = checkPass(ctx, () => {
      onExit = checkRound();
    });
    head.arrive();
    const isNarrowingOpen = head.close() && pass < MAX_NARROWING_PASSES && depth <= MAX_REPEATED_DEPTH;
    const areDeclarationsOpen =
      flow.completedPartials !== completedPartials || (pass === 1 && flow.widenedVariables !== widenedVariables);
    if (pass === MAX_PASSES || !(isNarrowingOpen || areDeclarationsOpen)) {
      keepPasses(ctx, latest, earlier);
      break;
    }
    earlier.push(latest);
  }
  flow.loop = outer;
  onExit?.();
  checkBlock(ctx, orElse);
  onBreak.arrive();
  onBreak.close();
}

export function checkJump(ctx: Context, statement: ast.Break | ast.Continue): void {
  const { flow } = ctx;
  if (flow.loop === undefined) return;
  (statement.kind === "Break" ? flow.loop.onBreak : flow.loop.onContinue).arrive();
  flow.markUnreachable();
}
