// The few faults that are reported even in the body of a function without annotations.

import { failedTypeAssertion } from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { UNANNOTATED_ANY } from "../../types/create";
import { type Context, report } from "../context";
import { tryEvaluateType } from "../declarations/annotations";
import { fullNameOf } from "../declarations/lookup";

/** A body whose text has none of these need not be walked. */
export const UNCHECKED_TRIGGERS = /\b(?:await|yield|assert_type)\b/;

export function checkUncheckedExpression(ctx: Context, node: ast.AnyNode): void {
  const isAsync = ctx.enclosingFunction?.isAsync;
  if (node.kind === "Await" && isAsync === false) report(ctx, node, messages.awaitInPlainFunction);
  else if (node.kind === "YieldFrom" && isAsync === true) report(ctx, node, messages.yieldFromInAsyncFunction);
  else if (node.kind === "Comprehension") reportYieldsWithin(ctx, node, node.clauses[0].iterable);
  else if (node.kind === "Call" && node.args.length === 2 && fullNameOf(ctx, node.callee) === "typing.assert_type") {
    const asserted = tryEvaluateType(ctx, node.args[1].value);
    if (asserted !== undefined && asserted.kind !== "Any")
      report(ctx, node, failedTypeAssertion, UNANNOTATED_ANY, asserted);
  }
}

/** The first iterable is evaluated outside the comprehension, where `yield` is fine. */
function reportYieldsWithin(ctx: Context, node: ast.AnyNode, firstIterable: ast.Expression): void {
  if (node === firstIterable || node.kind === "Lambda") return;
  if (node.kind === "Yield" || node.kind === "YieldFrom")
    report(ctx, node, messages.yieldInComprehension, node.kind === "Yield" ? "yield" : "yield from");
  forEachChild(node, (child) => reportYieldsWithin(ctx, child, firstIterable));
}
