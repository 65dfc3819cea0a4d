// Type expressions that are used as values, where a `TypeForm` is expected.

import { tolerated } from "../../diagnostics/message";
import type * as ast from "../../syntax/tree";
import { typeForm } from "../../types/create";
import type { Type } from "../../types/model";
import { classObjectOf, isInstanceOf, membersOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { tryEvaluateType } from "../declarations/annotations";
import { resolveEntity } from "../declarations/lookup";
import { eraseUnsolved } from "./contexts";

export function expectsTypeForm(expected: Type): boolean {
  if (expected.kind === "Union") return expected.items.some(isTypeForm);
  return isTypeForm(expected);
}

function isTypeForm(type: Type): boolean {
  return type.kind === "Type" && type.isTypeForm;
}

/** None where the expression is not a type, or where its ordinary value may suit another member of a union. */
export function inferTypeForm(ctx: Context, node: ast.Expression, expected: Type): Type | undefined {
  const spelled = mayBeType(ctx, node) ? tryEvaluateType(ctx, node) : undefined;
  if (spelled === undefined) return undefined;
  const form = typeForm(spelled);
  return proper(expected).kind !== "Union" || isSubtype(ctx.env, form, eraseUnsolved(ctx.env, expected))
    ? form
    : undefined;
}

function mayBeType(ctx: Context, node: ast.Expression): boolean {
  switch (node.kind) {
    case "Name":
    case "Attribute": {
      const kind = resolveEntity(ctx, node)?.kind;
      return kind !== undefined && kind !== "Variable" && kind !== "Unknown";
    }
    case "Subscript":
      return mayBeType(ctx, node.object);
    case "Binary":
      return node.operator === "|" && mayBeType(ctx, node.left) && mayBeType(ctx, node.right);
    default:
      return node.kind === "Str" || node.kind === "None";
  }
}

/** It may be a class. */
export function isTypeValue(type: Type): boolean {
  return membersOf(type).some((member) => member.kind === "Type" || classObjectOf(member) !== undefined);
}

/** `list[int]` and `int | None` are inferred as classes, but at run time are instances of `className`: they pass for either. */
export function asRuntimeClass(
  ctx: Context,
  node: ast.Expression,
  value: Type,
  expected: Type | undefined,
  className: string,
): Type {
  const wanted = expected && membersOf(expected).find((member) => isInstanceOf(member, className));
  if (wanted === undefined || !isTypeValue(value) || isSubtype(ctx.env, value, expected!)) return value;
  // mypy's code depends on where the value goes.
  for (const code of ["arg-type", "assignment", "return-value"] as const) report(ctx, node, tolerated(code));
  return wanted;
}
