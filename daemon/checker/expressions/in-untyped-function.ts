// The few faults that are reported even in the body of a function without annotations.

import { tolerated } from "../../diagnostics/message";
import { failedTypeAssertion } from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { EMPTY, UNANNOTATED_ANY } from "../../types/create";
import { type Context, report } from "../context";
import { tryEvaluateType } from "../declarations/annotations";
import { fullNameOf, resolveEntity } from "../declarations/lookup";

/** A body whose text has none of these need not be walked. */
export const UNCHECKED_TRIGGERS = /\b(?:await|yield|assert_type|type:\s*ignore)\b/;

export function checkUncheckedExpression(ctx: Context, node: ast.AnyNode): void {
  for (const test of truthTestsOf(node)) tolerateTestOfCallable(ctx, test);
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

function truthTestsOf(node: ast.AnyNode): readonly ast.Expression[] {
  if (node.kind === "Conditional") return [node.test];
  if (node.kind === "Logical") return [node.left];
  return node.kind === "ForClause" ? node.conditions : EMPTY;
}

/** mypy reports the truth test of a function or class by name even here, so its users have ignore comments for it. */
export function tolerateTestOfCallable(ctx: Context, test: ast.Expression): void {
  if (test.kind === "Unary" && test.operator === "not") tolerateTestOfCallable(ctx, test.operand);
  else if (test.kind === "Logical") tolerateTestOfCallable(ctx, test.right);
  const kind = resolveEntity(ctx, test)?.kind;
  if (kind === "Function" || kind === "Class") report(ctx, test, tolerated("truthy-function"));
}

/** The first iterable is evaluated outside the comprehension, where `yield` is fine. */
function reportYieldsWithin(ctx: Context, node: ast.AnyNode, firstIterable: ast.Expression): void {
  if (node === firstIterable || node.kind === "Lambda") return;
  if (node.kind === "Yield" || node.kind === "YieldFrom")
    report(ctx, node, messages.yieldInComprehension, node.kind === "Yield" ? "yield" : "yield from");
  forEachChild(node, (child) => reportYieldsWithin(ctx, child, firstIterable));
}
