// The check that a value may go where a type is declared.

import type { Message } from "../../diagnostics/message";
import { notAssignableBySpec } from "../../diagnostics/messages/calls";
import type * as ast from "../../syntax/tree";
import { explainMismatch } from "../../types/explain-mismatch";
import type { Type } from "../../types/model";
import { isSubtype, type SubtypeOptions } from "../../types/subtype";
import { type Context, isEnabled, reportWithin } from "../context";
import { checkHashable } from "../special-classes/dataclasses/dataclass-hashing";

export function checkAssignable(
  ctx: Context,
  actual: Type,
  expected: Type,
  at: ast.Span,
  message: Message<[actual: string, expected: string, notes: string]>,
  within?: ast.Span,
): boolean {
  if (actual === expected) return true;
  if (!isAssignable(ctx, actual, expected)) {
    reportWithin(ctx, at, within, message, actual, expected, () => explainMismatch(ctx.env, actual, expected));
    return false;
  }
  checkSpecAssignable(ctx, actual, expected, at, within);
  return true;
}

const STRICT_CONCATENATE: SubtypeOptions = { strictConcatenate: true };
const STRICT_SPEC: SubtypeOptions = { strictSpec: true };

export function isAssignable(ctx: Context, actual: Type, expected: Type): boolean {
  return isSubtype(ctx.env, actual, expected, ctx.options.extraChecks ? STRICT_CONCATENATE : undefined);
}

/** For a value that is assignable by mypy's rules: the specification has a few more. */
export function checkSpecAssignable(ctx: Context, actual: Type, expected: Type, at: ast.Span, within?: ast.Span): void {
  if (isEnabled(ctx, "spec-dataclass")) checkHashable(ctx, actual, expected, at);
  if (!isEnabled(ctx, "spec-call") || isSubtype(ctx.env, actual, expected, STRICT_SPEC)) return;
  reportWithin(ctx, at, within, notAssignableBySpec, actual, expected, () =>
    explainMismatch(ctx.env, actual, expected, STRICT_SPEC),
  );
}
