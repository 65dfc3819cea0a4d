// The check that a value may go where a type is declared.

import { type Message, tolerated } from "../../diagnostics/message";
import { AWAIT_HINT, notAssignableBySpec } from "../../diagnostics/messages/calls";
import type * as ast from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import { explainMismatch } from "../../types/explain-mismatch";
import { isTolerated } from "../../types/leniency";
import type { Type } from "../../types/model";
import { ASSIGNABLE, vary } from "../../types/relation";
import { asAncestor } from "../../types/substitute";
import { fits, isSubtype, type SubtypeOptions } from "../../types/subtype";
import { type Context, isEnabled, report } from "../context";
import { checkHashable } from "../special-classes/dataclasses/dataclass-hashing";

export function checkAssignable(
  ctx: Context,
  actual: Type,
  expected: Type,
  at: ast.Span,
  message: Message<[actual: string, expected: string, notes: string]>,
): boolean {
  if (actual === expected) return true;
  const { leniencies } = ctx.env;
  if (!isAssignable(ctx, actual, expected)) {
    report(ctx, at, message, actual, expected, () => mismatchNotes(ctx.env, actual, expected));
    return false;
  }
  if (message.code && isTolerated(ctx.env, actual, expected, leniencies)) report(ctx, at, tolerated(message.code));
  checkSpecAssignable(ctx, actual, expected, at);
  return true;
}

/** The notes for a value that does not fit: the likely fix, or else the part that is at fault. */
export function mismatchNotes(env: TypeEnvironment, actual: Type, expected: Type): string {
  const awaited = resultIfAwaited(env, actual);
  return awaited !== undefined && isSubtype(env, awaited, expected)
    ? AWAIT_HINT
    : explainMismatch(env, actual, expected);
}

export function resultIfAwaited(env: TypeEnvironment, type: Type): Type | undefined {
  if (type.kind !== "Instance" || !type.class.derivesFrom("typing.Awaitable")) return undefined;
  return asAncestor(env, type, env.program.classNamed("typing.Awaitable")).args[0];
}

const STRICT_CONCATENATE = vary(ASSIGNABLE, { strictConcatenate: true });
const STRICT_SPEC: SubtypeOptions = { strictSpec: true };

export function isAssignable(ctx: Context, actual: Type, expected: Type): boolean {
  return fits(ctx.env, actual, expected, ctx.options.extraChecks ? STRICT_CONCATENATE : ASSIGNABLE);
}

/** The result of an overloaded call by the specification, where it differs from mypy's, which is the one inferred. */
export function typeBySpecification(type: Type): Type | undefined {
  return type.kind === "Any"
    ? type.bySpecification
    : type.kind === "Instance"
      ? type.extra?.bySpecification
      : undefined;
}

export function hasSpecChecks(ctx: Context): boolean {
  return isEnabled(ctx, "spec-call") || isEnabled(ctx, "spec-dataclass");
}

/** For a value that is assignable by mypy's rules: the specification has a few more. */
export function checkSpecAssignable(ctx: Context, actual: Type, expected: Type, at: ast.Span): void {
  if (isEnabled(ctx, "spec-dataclass")) checkHashable(ctx, actual, expected, at);
  if (!isEnabled(ctx, "spec-call")) return;
  const given = typeBySpecification(actual) ?? actual;
  if (isSubtype(ctx.env, given, expected, STRICT_SPEC)) return;
  report(ctx, at, notAssignableBySpec, given, expected, () => explainMismatch(ctx.env, given, expected, STRICT_SPEC));
}
