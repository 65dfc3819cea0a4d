// `if`, `elif` and `else`.

import { staticTruth } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import type { Context } from "../context";
import { checkCondition } from "../narrowing/conditions";
import { MergePoint } from "../narrowing/merge-point";
import { applyNarrowing, NOTHING_KNOWN } from "../narrowing/narrowing";
import { checkBlock } from "./block";
import { checkUnreachable, noteDeadEnd, skipBlock } from "./unreachable";

/** Nested merges cost quadratic time, so the paths of further branches all meet at one point. */
const MAX_NESTED_BRANCHES = 16;

/** Each `elif` is an `if` within the `else` before it, and its paths meet first. */
export function checkIf(ctx: Context, statement: ast.If): void {
  const { flow } = ctx;
  const { branches, orElse } = statement;
  const ends: MergePoint[] = [];
  let isSettled = false;
  for (let index = 0; index < branches.length && !isSettled; index++) {
    const branch = branches[index];
    if (flow.isUnreachable) {
      checkUnreachable(ctx, [
        { kind: "If", start: branch.start, end: statement.end, branches: branches.slice(index), orElse },
      ]);
      for (const dead of branches.slice(index)) noteDeadEnd(ctx, dead, true);
      isSettled = true;
      break;
    }
    if (ends.length < MAX_NESTED_BRANCHES) ends.push(new MergePoint(ctx.env, flow));
    const { whenTrue, whenFalse } = checkCondition(ctx, branch.test);
    const fixed = staticTruth(branch.test, ctx.module.conditions);
    const start = flow.mark();
    const testNeverEnds = flow.isUnreachable;
    applyNarrowing(ctx, fixed === undefined ? whenTrue : fixed ? (whenTrue ?? NOTHING_KNOWN) : undefined);
    noteDeadEnd(ctx, branch, flow.isUnreachable);
    if (fixed === false) skipBlock(ctx, branch.body);
    else checkBlock(ctx, branch.body);
    ends[ends.length - 1].arrive();
    flow.rewind(start, testNeverEnds);
    applyNarrowing(ctx, fixed === undefined ? whenFalse : fixed ? undefined : (whenFalse ?? NOTHING_KNOWN));
    isSettled = fixed === true;
    if (isSettled && statement.end > branch.end)
      ctx.run.skipped.push({ start: branches[index + 1]?.start ?? orElse[0].start, end: statement.end });
  }
  noteDeadEnd(ctx, statement, flow.isUnreachable);
  if (!isSettled) checkBlock(ctx, orElse);
  for (const end of ends.reverse()) {
    end.arrive();
    end.close();
  }
}
