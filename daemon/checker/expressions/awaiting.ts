// `await`.

import { tolerated } from "../../diagnostics/message";
import { noValueReturned } from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { named } from "../../types/builtins";
import { DERIVED_ANY, EMPTY, ERROR_ANY, NEVER } from "../../types/create";
import type { Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { callMethod } from "../calls/call";
import { type Context, isInCoroutine, report } from "../context";
import { generatorTypes } from "../functions/generators";
import { mayAwait } from "./comprehensions";
import { inferExpression } from "./infer";

export function inferAwait(ctx: Context, node: ast.Await, expected: Type | undefined, allowNone: boolean): Type {
  if (!isInCoroutine(ctx)) {
    const message = ctx.enclosingFunction === undefined ? messages.awaitOutsideFunction : messages.awaitInPlainFunction;
    report(ctx, node, mayAwait(ctx) ? tolerated(message.code!) : message);
  }
  const awaitable = inferExpression(ctx, node.value, expected && named(ctx.env, "typing.Awaitable", [expected]));
  const { inference } = ctx.run;
  const isSettled = inference.lastSettled === node.value;
  const type = awaitedType(ctx, awaitable, node);
  if (type.kind === "Never" && !type.isAmbiguous) ctx.flow.markUnreachable();
  if (type.kind === "None" && !allowNone) report(ctx, node, noValueReturned, "what is awaited");
  if (isSettled) inference.lastSettled = node;
  return type;
}

export function awaitedType(ctx: Context, type: Type, at: ast.Span): Type {
  if (type.kind === "Any") return DERIVED_ANY;
  if (type.kind === "Instance" && type.class.fullName === "typing.Coroutine") return type.args[2];
  if (!isSubtype(ctx.env, type, named(ctx.env, "typing.Awaitable"))) {
    report(ctx, at, messages.notAwaitable, type);
    return ERROR_ANY;
  }
  const generator = callMethod(ctx, type, "__await__", EMPTY, at).returns;
  const { returns } = generatorTypes(ctx.env, generator, false);
  // As in mypy, where several generators all lack a result, it no longer matters that it was only left unsolved.
  return generator.kind === "Union" && returns.kind === "Never" ? NEVER : returns;
}
