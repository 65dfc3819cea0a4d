// The type of an expression: the one entry point, which hands each kind of node to its rule.

import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { boolType, bytesType, complexType, floatType, intType, named, strType } from "../../types/builtins";
import { ERROR_ANY, NONE, UNANNOTATED_ANY, withKnownValue } from "../../types/create";
import type { Type } from "../../types/model";
import { inferCall } from "../calls/call-expression";
import { type Context, report } from "../context";
import { checkClassValue } from "../declarations/class-values";
import { inferConditional } from "../narrowing/conditional-expression";
import { inferLogical } from "../narrowing/logical";
import { inferWalrus } from "../variables/assignment";
import { involvesAny } from "./any-expressions";
import { inferAwait } from "./awaiting";
import { inferComparison } from "./comparisons";
import { checkWalrusPlace, inferComprehension } from "./comprehensions";
import { adaptToContext, wantsClass } from "./contexts";
import { inferDict, inferListOrSet } from "./displays";
import { inferFString } from "./f-strings";
import { inferLambda } from "./lambdas";
import { inferAttribute, inferName } from "./names";
import { inferBinary, inferUnary } from "./operators";
import { inferSlice, inferSubscript } from "./subscripts";
import { inferTuple } from "./tuple-displays";
import { expectsTypeForm, inferTypeForm } from "./type-forms";
import { inferYield, inferYieldFrom } from "./yielding";

export interface InferOptions {
  /** The value is thrown away or passed on, so a call that only returns None is fine. */
  readonly allowNoneCall?: boolean;
  /** Exempt from `--disallow-any-expr`. */
  readonly allowAny?: boolean;
}

export function inferExpression(ctx: Context, node: ast.Expression, expected?: Type, options?: InferOptions): Type {
  let type = expected !== undefined && expectsTypeForm(expected) ? inferTypeForm(ctx, node, expected) : undefined;
  if (type === undefined) {
    type = inferByKind(ctx, node, expected, options?.allowNoneCall === true);
    if (expected !== undefined) {
      type = adaptToContext(ctx.env, node, type, expected);
      if (wantsClass(expected)) checkClassValue(ctx, node, expected);
    }
  }
  return recordType(ctx, node, type, options?.allowAny === true);
}

/** What every inferred expression goes through, for rules that work out an inner node's type themselves. */
export function recordType(ctx: Context, node: ast.Expression, type: Type, allowAny = false): Type {
  ctx.run.expressionTypes?.set(node, type);
  ctx.run.observer?.expression(ctx, node, type);
  if (ctx.enclosingFunction?.isChecked === false) return UNANNOTATED_ANY;
  if (ctx.options.disallowAnyExpr && !allowAny) checkNotAny(ctx, type, node);
  return type;
}

/** `--disallow-any-expr`, which also covers the values that `for` and `with` bind. */
export function checkNotAny(ctx: Context, type: Type, at: ast.Span): void {
  if (ctx.options.disallowAnyExpr && !ctx.module.isStub && involvesAny(type))
    report(ctx, at, messages.anyExpression, type);
}

function inferByKind(ctx: Context, node: ast.Expression, expected: Type | undefined, allowNone: boolean): Type {
  switch (node.kind) {
    case "Name":
      return inferName(ctx, node);
    case "Attribute":
      return inferAttribute(ctx, node);
    case "Call":
      return inferCall(ctx, node, expected, allowNone);
    case "Str":
      return withKnownValue(strType(ctx.env), node.value);
    case "Int":
      return withKnownValue(intType(ctx.env), node.value);
    case "None":
      return NONE;
    case "Bool":
      return withKnownValue(boolType(ctx.env), node.value);
    case "Subscript":
      return inferSubscript(ctx, node, expected);
    case "Compare":
      return inferComparison(ctx, node, expected);
    case "Binary":
      return inferBinary(ctx, node, expected);
    case "Tuple":
      return inferTuple(ctx, node, expected);
    case "List":
    case "Set":
      return inferListOrSet(ctx, node, expected);
    case "Dict":
      return inferDict(ctx, node, expected);
    case "Logical":
      return inferLogical(ctx, node, expected);
    case "Unary":
      return inferUnary(ctx, node);
    case "Conditional":
      return inferConditional(ctx, node, expected, allowNone);
    case "FString":
      return inferFString(ctx, node, expected);
    case "Float":
      return floatType(ctx.env);
    case "Imaginary":
      return complexType(ctx.env);
    case "Bytes":
      return withKnownValue(bytesType(ctx.env), node.value);
    case "Ellipsis":
      return named(ctx.env, "types.EllipsisType");
    case "Slice":
      return inferSlice(ctx, node);
    case "Comprehension":
      return inferComprehension(ctx, node, expected);
    case "Lambda":
      return inferLambda(ctx, node, expected);
    case "Walrus":
      checkWalrusPlace(ctx, node);
      return inferWalrus(ctx, node, expected);
    case "Await":
      return inferAwait(ctx, node, expected, allowNone);
    case "Yield":
      return inferYield(ctx, node);
    case "YieldFrom":
      return inferYieldFrom(ctx, node, allowNone);
    case "Starred":
      report(ctx, node, messages.misplacedStar);
      inferExpression(ctx, node.value);
      return ERROR_ANY;
    case "InvalidExpression":
      return ERROR_ANY;
  }
}
