// The few faults that are reported even in the body of a function without annotations.

import { failedTypeAssertion } from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { UNANNOTATED_ANY } from "../../types/create";
import { type Context, report } from "../context";
import { tryEvaluateType } from "../declarations/annotations";
import { fullNameOf } from "../declarations/lookup";

/** A body whose text has none of these need not be walked. */
export const UNCHECKED_TRIGGERS = /\b(?:await|yield\s+from|assert_type)\b/;

export function checkUncheckedExpression(ctx: Context, node: ast.AnyNode): void {
  const isAsync = ctx.enclosingFunction?.isAsync;
  if (node.kind === "Await" && isAsync === false) report(ctx, node, messages.awaitInPlainFunction);
  else if (node.kind === "YieldFrom" && isAsync === true) report(ctx, node, messages.yieldFromInAsyncFunction);
  else if (node.kind === "Call" && node.args.length === 2 && fullNameOf(ctx, node.callee) === "typing.assert_type") {
    const asserted = tryEvaluateType(ctx, node.args[1].value);
    if (asserted !== undefined && asserted.kind !== "Any")
      report(ctx, node, failedTypeAssertion, UNANNOTATED_ANY, asserted);
  }
}
