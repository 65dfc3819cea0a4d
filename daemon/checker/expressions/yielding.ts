// `yield` and `yield from`.

import { noValueReturned } from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { EMPTY, ERROR_ANY, SPECIAL_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { isInstanceOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { callMethod } from "../calls/call";
import { isIterable } from "../calls/starred";
import { type Context, isEnabled, report } from "../context";
import type { FunctionState } from "../functions/function-state";
import { generatorTypes } from "../functions/generators";
import { checkAssignable } from "./assignable";
import { inferExpression } from "./infer";

/** The function that yields. None, after a report, where `yield` cannot stand. */
function yieldingFunction(ctx: Context, node: ast.Yield | ast.YieldFrom): FunctionState | undefined {
  const keyword = node.kind === "Yield" ? "yield" : "yield from";
  const state = ctx.enclosingFunction;
  if (ctx.inline?.kind === "comprehension") report(ctx, node, messages.yieldInComprehension, keyword);
  else if (state === undefined) report(ctx, node, messages.yieldOutsideFunction, keyword);
  else if (state.isAsync && node.kind === "YieldFrom") report(ctx, node, messages.yieldFromInAsyncFunction);
  else return state;
  if (node.value !== undefined) inferExpression(ctx, node.value);
  return undefined;
}

export function inferYield(ctx: Context, node: ast.Yield): Type {
  const state = yieldingFunction(ctx, node);
  if (state === undefined) return ERROR_ANY;
  const { yields, receives } = generatorTypes(ctx.env, state.returns, state.isAsync);
  if (node.value !== undefined)
    checkAssignable(ctx, inferExpression(ctx, node.value, yields), yields, node, messages.wrongYield);
  else if (yields.kind !== "None" && yields.kind !== "Any") report(ctx, node, messages.yieldNeedsValue, yields);
  return receives;
}

export function inferYieldFrom(ctx: Context, node: ast.YieldFrom, allowNone: boolean): Type {
  const state = yieldingFunction(ctx, node);
  if (state === undefined) return ERROR_ANY;
  const source = inferExpression(ctx, node.value);
  // As in mypy, nothing is known of the result of a coroutine that is delegated to.
  if (isInstanceOf(source, "typing.Coroutine") && isGeneratorCoroutine(state.returns)) return SPECIAL_ANY;
  if (!isIterable(ctx.env, source)) {
    report(ctx, node, messages.cannotYieldFrom, source);
    return ERROR_ANY;
  }
  const own = generatorTypes(ctx.env, state.returns, false);
  const iterator = callMethod(ctx, source, "__iter__", EMPTY, node).returns;
  const delegate = generatorTypes(ctx.env, iterator, false);
  checkAssignable(ctx, delegate.yields, own.yields, node, messages.wrongYield);
  if (
    isEnabled(ctx, "spec-call") &&
    isInstanceOf(iterator, "typing.Generator") &&
    !isSubtype(ctx.env, own.receives, delegate.receives)
  ) {
    report(ctx, node, messages.wrongDelegatedSend, own.receives, delegate.receives);
  }
  if (delegate.returns.kind === "None" && !allowNone) report(ctx, node, noValueReturned, "the inner generator");
  return delegate.returns;
}

/** What `@types.coroutine` makes of a generator function's result. */
function isGeneratorCoroutine(returns: Type): boolean {
  const type = proper(returns);
  return type.kind === "Instance" && type.class.name === "AwaitableGenerator";
}
