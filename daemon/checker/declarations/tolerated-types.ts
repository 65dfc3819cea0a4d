// Names that are types by the specification, or because Python runs them, and that mypy rejects where they are used.

import { tolerated } from "../../diagnostics/message";
import { memoize } from "../../graph/memoize";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { type Context, report } from "../context";
import type { AliasHandle } from "./aliases";
import type { TypeRules } from "./annotations";
import type { Entity } from "./entity";
import { classOfEntity, lookupName, resolveEntity } from "./lookup";
import { isRecursive } from "./mentions";
import { sentinelOf } from "./sentinels";

/** For a name in a type expression. */
export function tolerateAsType(ctx: Context, name: ast.Expression, entity: Entity, { place }: TypeRules): void {
  if (isVariableToMypy(ctx, name, entity)) report(ctx, name, tolerated("valid-type"));
  else if (entity.kind === "TypeVariable" && entity.symbol.isTypeParameter) {
    const owner = entity.symbol.scope;
    if (owner === ctx.headerOf) return;
    if (place === "declared-alias") report(ctx, name, tolerated("valid-type"));
    else if (owner.kind === "class" && ctx.scope.kind === "class" && ctx.scope.parent === owner)
      report(ctx, name, tolerated("name-defined"));
  } else if (ctx.scope.isLocal && isLocalAndRecursive(entity, name)) report(ctx, name, tolerated("misc"));
}

function isVariableToMypy(ctx: Context, name: ast.Expression, entity: Entity): boolean {
  if (entity.kind === "Variable") return sentinelOf(entity.symbol) !== undefined;
  if (entity.kind === "Alias") return unitesBareVariable(entity.alias);
  return entity.kind === "SpecialForm" && isRenamedForm(ctx, name);
}

/** The `L` of `L = typing.Literal`. */
export function isRenamedForm(ctx: Context, name: ast.Expression): boolean {
  const symbol = name.kind === "Name" ? lookupName(ctx, name) : undefined;
  return symbol instanceof PySymbol && symbol.declarations[0]?.kind === "Variable";
}

/** `Maybe = T | None`, without `TypeAlias`. */
export const unitesBareVariable = memoize({
  name: "alias unites a type variable",
  compute(alias: AliasHandle): boolean {
    const { ctx, form, value } = alias.definition();
    const holds = (node: ast.Expression): boolean =>
      node.kind === "Binary"
        ? holds(node.left) || holds(node.right)
        : resolveEntity(ctx, node)?.kind === "TypeVariable";
    return form === "implicit" && value?.kind === "Binary" && !alias.module.isStub && holds(value);
  },
  onCycle: (): boolean => false,
});

/** Within the definition of an alias, named tuple or TypedDict that lies in a function and leads back to itself. */
function isLocalAndRecursive(entity: Entity, use: ast.Span): boolean {
  if ((entity.kind !== "Alias" && entity.kind !== "Class") || !entity.symbol.scope.isLocal) return false;
  const named = entity.kind === "Alias" ? entity.alias : classOfEntity(entity)?.hasShape && entity.class;
  return !!named && use.start < entity.symbol.declarations[0].statement.end && isRecursive(named);
}
