// Expression statements, `assert` and `raise`.

import {
  assertedTuple,
  notAnException,
  raisedNotImplemented,
  unusedAwaitable,
  unusedCoroutine,
} from "../../diagnostics/messages/statements";
import type * as ast from "../../syntax/tree";
import { named, strType } from "../../types/builtins";
import { NONE, typeType, union, withKnownValue } from "../../types/create";
import { isFunctionLike, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { checkCall } from "../calls/call";
import { findMember } from "../classes/member-lookup";
import { type Context, isEnabled, report } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { checkCondition, inTemporaryFrame } from "../narrowing/conditions";
import { applyLastingNarrowing, applyNarrowing } from "../narrowing/narrowing";
import { isObserved, observe } from "../run-modes";
import { noteDeadEnd } from "./unreachable";

const DISCARDED = { allowNoneCall: true, allowAny: true };

export function checkExpressionStatement(ctx: Context, statement: ast.ExpressionStatement): void {
  const { value } = statement;
  // A docstring matters only to someone who inspects it.
  if (value.kind === "Str") {
    if (isObserved(ctx)) observe(ctx, value, withKnownValue(strType(ctx.env), value.value));
    return;
  }
  const type = proper(inferExpression(ctx, value, undefined, DISCARDED));
  if (type.kind === "Never" && !type.isAmbiguous && value.kind === "Await") ctx.flow.markUnreachable();
  noteDeadEnd(ctx, statement, ctx.flow.isUnreachable);
  if (type.kind !== "Instance") return;
  if (type.class.fullName === "typing.Coroutine") report(ctx, statement, unusedCoroutine, type);
  else if (isEnabled(ctx, "unused-awaitable") && findMember(type.class, "__await__"))
    report(ctx, statement, unusedAwaitable, type);
}

export function checkAssert(ctx: Context, statement: ast.Assert): void {
  const { test, message } = statement;
  const { whenTrue, whenFalse } = checkCondition(ctx, test);
  if (test.kind === "Tuple" && test.items.length > 0) report(ctx, statement, assertedTuple);
  if (message !== undefined) {
    inTemporaryFrame(ctx, () => {
      applyNarrowing(ctx, whenFalse);
      inferExpression(ctx, message);
    });
  }
  applyLastingNarrowing(ctx, whenTrue);
  noteDeadEnd(ctx, statement, ctx.flow.isUnreachable);
}

export function checkRaise(ctx: Context, statement: ast.Raise): void {
  if (statement.exception !== undefined) checkRaised(ctx, statement, statement.exception, false);
  if (statement.cause !== undefined) checkRaised(ctx, statement, statement.cause, true);
  ctx.flow.markUnreachable();
}

function checkRaised(ctx: Context, statement: ast.Raise, node: ast.Expression, allowsNone: boolean): void {
  const type = proper(inferExpression(ctx, node));
  if (fullNameOf(ctx, node.kind === "Call" ? node.callee : node) === "builtins.NotImplemented") {
    report(ctx, statement, raisedNotImplemented);
    return;
  }
  if (type.kind === "Instance" && type.class.derivesFrom("builtins.BaseException")) return;
  const exception = named(ctx.env, "builtins.BaseException");
  if (
    !isSubtype(
      ctx.env,
      type,
      union(allowsNone ? [exception, typeType(exception), NONE] : [exception, typeType(exception)]),
    )
  )
    report(ctx, statement, notAnException, type);
  // Python calls a raised class without arguments.
  if (isFunctionLike(type)) checkCall(ctx, type, [], node);
}
