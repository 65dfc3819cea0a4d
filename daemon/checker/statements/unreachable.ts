// Code that cannot run. What static conditions rule out is skipped; what types rule out must still name real things.

import { unreachableStatement } from "../../diagnostics/messages/flow";
import type * as ast from "../../syntax/tree";
import { type Context, isEnabled, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { inTemporaryFrame } from "../narrowing/conditions";
import { isHeard } from "../run-modes";
import { checkBlock } from "./block";
import { checkNamesOnly } from "./names-only";

export function reportsUnreachable(ctx: Context): boolean {
  return ctx.options.warnUnreachable && !ctx.flow.silencesUnreachable && ctx.enclosingFunction?.isChecked !== false;
}

export function skipBlock(ctx: Context, block: ast.Block): void {
  if (block.length === 0) return;
  const [first] = block;
  ctx.run.skipped.push({
    start: "headerStart" in first ? first.headerStart : first.start,
    end: block[block.length - 1].end,
  });
}

export function checkUnreachable(ctx: Context, statements: ast.Block): void {
  if (!isHeard(ctx)) return;
  ctx.flow.unreached.push({ start: statements[0].start, end: statements[statements.length - 1].end });
  const first = reportsUnreachable(ctx) ? statements.find((statement) => !isSafetyNet(ctx, statement)) : undefined;
  if (first !== undefined) report(ctx, headOf(first), unreachableStatement);
  if (ctx.module.strict === undefined) checkNamesOnly(ctx, statements);
  else checkAsIfReached(ctx, statements);
}

/** A lenient module is read for questions, which may be about any line. */
function checkAsIfReached(ctx: Context, statements: ast.Block): void {
  inTemporaryFrame(ctx, () => {
    ctx.flow.isUnreachable = false;
    checkBlock(ctx, statements);
  });
}

/** A decorated function is reported at its first decorator, as in mypy. */
function headOf(statement: ast.Statement): ast.Span {
  return statement.kind === "FunctionDef" ? (statement.decorators[0] ?? statement) : statement;
}

/** Such a statement is written to catch what the types say cannot happen. */
function isSafetyNet(ctx: Context, statement: ast.Statement): boolean {
  switch (statement.kind) {
    case "Raise":
      return true;
    case "Assert":
      return isFalseConstant(statement.test);
    case "Return":
      return statement.value?.kind === "Name" && statement.value.id === "NotImplemented";
    case "ExpressionStatement": {
      const { value } = statement;
      if (value.kind !== "Call") return false;
      const { result } = ctx.reporter.attempt(() =>
        inTemporaryFrame(ctx, () => inferExpression(ctx, value, undefined, { allowNoneCall: true })),
      );
      return result.kind === "Never";
    }
    default:
      return false;
  }
}

export function isFalseConstant(node: ast.Expression): boolean {
  return (node.kind === "Bool" || node.kind === "Int") && !node.value;
}

/** Tells the search for undefined names whether control can get past `node`. The last pass over it decides. */
export function noteDeadEnd(ctx: Context, node: ast.Span, isDead: boolean): void {
  const { deadEnds } = ctx.run;
  if (isDead && isEnabled(ctx, "possibly-undefined")) deadEnds.add(node);
  else if (deadEnds.size > 0) deadEnds.delete(node);
}
