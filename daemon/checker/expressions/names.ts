// The types of names and attributes that are read.

import { tolerated } from "../../diagnostics/message";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { asPlainMethod } from "../calls/literal-strings";
import { attributeType } from "../classes/attributes";
import { inferSuperAttribute } from "../classes/super";
import { type Context, InlineVariable, report } from "../context";
import { checkEntityUse } from "../declarations/deprecation";
import type { Entity } from "../declarations/entity";
import { entityOf } from "../declarations/entity-resolution";
import { implicitEntity, lookupName, reportUndefinedName } from "../declarations/lookup";
import { localFunctionType } from "../functions/function-types";
import { narrowedType } from "../narrowing/reads-and-writes";
import { isHeard } from "../run-modes";
import { declaredType } from "../variables/variable-types";
import { inferExpression } from "./infer";
import { valueTypeOf } from "./type-values";

export function typeOfEntity(ctx: Context, entity: Entity, at: ast.Span): Type {
  if (entity.kind === "Variable") return declaredType(ctx, entity.symbol, at);
  return entity.kind === "Function" ? localFunctionType(ctx, entity.symbol) : valueTypeOf(ctx, entity, at);
}

export function inferName(ctx: Context, node: ast.Name): Type {
  const found = lookupName(ctx, node);
  if (found instanceof InlineVariable) return narrowedType(ctx, node, found.type ?? ERROR_ANY);
  const entity = found === undefined ? implicitEntity(ctx, node.id) : entityOf(found);
  if (entity === undefined) {
    reportUndefinedName(ctx, node);
    return ERROR_ANY;
  }
  if (found === undefined && node.id === "__class__") report(ctx, node, tolerated("name-defined"));
  if (entity.kind !== "Variable" && isHeard(ctx)) checkEntityUse(ctx, node, entity);
  return narrowedType(ctx, node, typeOfEntity(ctx, entity, node));
}

/** The type of what stands before the dot. None for `super()`, which has no type of its own. */
export function inferReceiver(ctx: Context, node: ast.Attribute): Type | undefined {
  const { object } = node;
  const isSuper = object.kind === "Call" && object.callee.kind === "Name" && object.callee.id === "super";
  return isSuper ? undefined : inferExpression(ctx, object);
}

export function inferAttribute(ctx: Context, node: ast.Attribute): Type {
  const receiver = inferReceiver(ctx, node);
  const type = inferAttributeOf(ctx, node, receiver);
  return type.kind === "Overloaded" && receiver?.kind === "Instance" && receiver.knownValue !== undefined
    ? asPlainMethod(type)
    : type;
}

export function inferAttributeOf(ctx: Context, node: ast.Attribute, receiver: Type | undefined): Type {
  const inherited = receiver === undefined ? inferSuperAttribute(ctx, node) : undefined;
  if (inherited !== undefined) return inherited;
  return narrowedType(ctx, node, attributeType(ctx, receiver ?? inferExpression(ctx, node.object), node.name.id, node));
}
