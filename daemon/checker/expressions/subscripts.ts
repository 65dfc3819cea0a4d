// Subscripts and slices.

import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { named, strType } from "../../types/builtins";
import { NONE, union } from "../../types/create";
import type { ProperType, Type } from "../../types/model";
import { classObjectOf, literalOf, proper, relevantMembers } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import { expressionArgument } from "../calls/arguments";
import { callMethodAt, hasSpecialMethod } from "../calls/call";
import { CallSite } from "../calls/call-site";
import type { Context } from "../context";
import { narrowedType } from "../narrowing/reads-and-writes";
import { typedDictItemType } from "../special-classes/typed-dicts/typed-dict-items";
import { checkAssignable } from "./assignable";
import { inferExpression } from "./infer";
import { operandNote } from "./operator-dispatch";
import { tupleItemType } from "./tuple-subscripts";
import { asRuntimeClass } from "./type-forms";
import { inferTypeApplication } from "./type-values";

export function inferSubscript(ctx: Context, node: ast.Subscript, expected: Type | undefined): Type {
  const applied = inferTypeApplication(ctx, node);
  if (applied !== undefined) return asRuntimeClass(ctx, node, applied, expected, "types.GenericAlias");
  // A slice of a display is a sequence of the same items, so what is expected of it is expected of them.
  const isSlicedDisplay = node.index.kind === "Slice" && (node.object.kind === "Tuple" || node.object.kind === "List");
  const context =
    isSlicedDisplay && expected !== undefined && proper(expected).kind === "Instance" ? expected : undefined;
  const object = inferExpression(ctx, node.object, context);
  const site = new CallSite(ctx, [expressionArgument(node.index)], node, expected);
  const type = narrowedType(ctx, node, itemAt(site, object, node));
  const isSettled = !site.dependsOnContext && !isSlicedDisplay && literalOf(type) === undefined;
  if (isSettled) ctx.run.inference.lastSettled = node;
  return type;
}

export function indexedType(ctx: Context, object: Type, node: ast.Subscript): Type {
  return itemAt(new CallSite(ctx, [expressionArgument(node.index)], node, undefined), object, node);
}

function itemAt(site: CallSite, object: Type, node: ast.Subscript): Type {
  return site.ctx.reporter.explain(
    () => itemOf(site, proper(object), node, object),
    [node],
    () => operandNote(site.ctx.env, "indexed value", object),
  );
}

/** `self` is the type variable whose bound `object` is, or the object itself. */
function itemOf(site: CallSite, object: ProperType, node: ast.Subscript, self: Type): Type {
  const { ctx } = site;
  switch (object.kind) {
    case "Union":
      site.rememberArguments();
      return simplifiedUnion(
        ctx.env,
        relevantMembers(ctx.env, object).map((member) => itemOf(site, member, node, member)),
        { contractLiterals: false },
      );
    case "Tuple":
      return tupleItemType(site, object, node);
    case "TypedDict":
      return typedDictItemType(ctx, object, node.index);
    case "TypeVar": {
      const { values, bound } = object.traits;
      return itemOf(site, proper(values.length > 0 ? union(values) : bound), node, object);
    }
    case "Callable":
    case "Overloaded": {
      const info = classObjectOf(object);
      if (info?.isEnum) {
        checkAssignable(ctx, site.infer(0), strType(ctx.env), node, messages.enumIndexNeedsStr);
        return info.selfType;
      }
      if (info === undefined || hasSpecialMethod(ctx.env, object, "__getitem__")) break;
      if (info.typeParameters.length === 0 && info.fullName !== "builtins.type") break;
      site.infer(0);
      return named(ctx.env, "types.GenericAlias");
    }
    case "Instance":
      // `Optional[int]` is another special form, which `|` accepts. What is between the brackets is not a value.
      if (object.class.name === "_SpecialForm") return object;
      break;
    default:
  }
  return callMethodAt(site, self.kind === "TypeVar" ? self : object, "__getitem__").returns;
}

export function inferSlice(ctx: Context, { lower, upper, step }: ast.Slice): Type {
  return named(
    ctx.env,
    "builtins.slice",
    [lower, upper, step].map((bound) => (bound === undefined ? NONE : inferExpression(ctx, bound))),
  );
}
