// Callees that are declared to return None, whose result it is a mistake to use.

import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { ClassInfo, Type } from "../../types/model";
import { proper } from "../../types/shape";
import { findMember } from "../classes/member-lookup";
import type { Context } from "../context";
import { entityOf } from "../declarations/entity-resolution";
import { functionShape } from "../declarations/function-groups";
import { resolveEntity } from "../declarations/lookup";
import { functionType } from "../functions/function-types";
import { variableFacts } from "../variables/declared-variables";
import { specialize } from "../variables/variable-state";
import { variableType } from "../variables/variable-types";

/** A type variable that is solved as None does not count, nor does what a decorator or inference made. */
export function alwaysReturnsNone(ctx: Context, callee: ast.Expression, receiver: Type | undefined): boolean {
  if (callee.kind !== "Name" && callee.kind !== "Attribute") return false;
  const entity = resolveEntity(ctx, callee);
  if (entity?.kind === "Function" || entity?.kind === "Variable")
    return isDeclaredToReturnNone(ctx, entity.symbol, true);
  if (callee.kind !== "Attribute" || receiver === undefined) return false;
  const type = proper(receiver);
  const owner = type.kind === "Instance" ? type.class : type.kind === "Callable" ? type.classObject : undefined;
  return owner !== undefined && memberReturnsNone(ctx, owner, callee.name.id, true);
}

function memberReturnsNone(ctx: Context, owner: ClassInfo, name: string, followsInstances: boolean): boolean {
  const symbol = findMember(owner, name)?.symbol;
  return symbol !== undefined && isDeclaredToReturnNone(ctx, symbol, followsInstances);
}

function isDeclaredToReturnNone(ctx: Context, symbol: PySymbol, followsInstances: boolean): boolean {
  const { kind } = entityOf(symbol);
  if (kind === "Function") {
    const { form, scopes } = functionShape(symbol);
    return (
      form === "plain" &&
      scopes.every((scope) => scope.header.kind === "FunctionDef" && scope.header.decorators.length === 0) &&
      returnsNone(functionType(symbol))
    );
  }
  if (kind !== "Variable" || !variableFacts(symbol).isAnnotated) return false;
  const type = proper(symbol.scope.isLocal ? specialize(ctx, variableType(symbol)) : variableType(symbol));
  return type.kind === "Instance"
    ? followsInstances && memberReturnsNone(ctx, type.class, "__call__", false)
    : returnsNone(type);
}

function returnsNone(type: Type): boolean {
  return type.kind === "Callable" && type.returns.kind === "None";
}
