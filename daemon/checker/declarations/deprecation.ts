// Uses of names that are marked `@deprecated` or `@type_check_only`.

import { deprecated, typeCheckOnly } from "../../diagnostics/messages/type-definitions";
import { isWithinName } from "../../modules/import-names";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { type Context, isEnabled, report } from "../context";
import type { Entity } from "./entity";
import { functionShape } from "./function-groups";
import { functionFlags } from "./known-decorators";
import { enclosingClass, lookupName } from "./lookup";

export function reportDeprecated(ctx: Context, at: ast.Span, fullName: string, text: string): void {
  const excluded = ctx.module.programOptions.deprecatedCallsExclude;
  if (!excluded.some((prefix) => isWithinName(fullName, prefix))) report(ctx, at, deprecated, fullName, text);
}

function marksOf(entity: Entity): { deprecation: string | undefined; isTypeCheckOnly: boolean } | undefined {
  if (entity.kind === "Class")
    return {
      deprecation: entity.class.deprecation,
      isTypeCheckOnly: entity.class.decoratorNames.includes("typing.type_check_only"),
    };
  if (entity.kind !== "Function") return undefined;
  // A deprecated overload is reported where a call selects it.
  const { form, scopes, implementation } = functionShape(entity.symbol);
  const scope = form === "overloaded" ? implementation : scopes[0];
  return scope && functionFlags(scope);
}

export function checkEntityUse(ctx: Context, at: ast.Span, entity: Entity, isAnnotation = false): void {
  if (!ctx.run.isUnit || (entity.kind !== "Class" && entity.kind !== "Function")) return;
  const checksRuntimeUse = !isAnnotation && !ctx.module.isStub && isEnabled(ctx, "type-check-only");
  const marks = checksRuntimeUse || isEnabled(ctx, "deprecated") ? marksOf(entity) : undefined;
  if (marks?.isTypeCheckOnly && checksRuntimeUse) report(ctx, at, typeCheckOnly, entity.fullName);
  if (marks?.deprecation === undefined) return;
  // A name that `from ... import` brought in was reported there.
  const name = at as ast.Expression;
  const symbol = name.kind === "Name" ? lookupName(ctx, name) : undefined;
  if (symbol instanceof PySymbol && symbol.scope.module === ctx.module && symbol.declarations[0]?.kind === "ImportFrom")
    return;
  if (isAnnotation && entity.kind === "Class" && enclosingClass(ctx.scope) === entity.class) return;
  reportDeprecated(ctx, at, entity.fullName, marks.deprecation);
}
