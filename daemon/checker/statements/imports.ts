// Checks the names that an import statement binds. Modules that cannot be found are reported per file, not here.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/imports";
import { declaredExports, starImportsOf } from "../../modules/exports";
import { absoluteModuleName, type ImportStatement } from "../../modules/import-names";
import { Module } from "../../modules/module";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, SPECIAL_ANY } from "../../types/create";
import { explainMismatch } from "../../types/explain-mismatch";
import type { Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { checkEntityUse } from "../declarations/deprecation";
import type { Entity } from "../declarations/entity";
import { entityOf, importedModule, importedName } from "../declarations/entity-resolution";
import { lookupTarget } from "../declarations/lookup";
import { globalSymbol, isExported, possibleNames, reportMissingModuleMember } from "../declarations/module-members";
import { typeOfEntity } from "../expressions/names";
import { isSpecialFormValue } from "../expressions/type-values";
import { isHeard } from "../run-modes";
import { assignType } from "../variables/assignment";
import { isRedirected } from "../variables/redefinition";

export function checkImport(ctx: Context, statement: ImportStatement): void {
  if (statement.kind === "Import") {
    for (const item of statement.items)
      checkBinding(ctx, statement, item.alias ?? item.path[0], importedModule(ctx.module, item));
    return;
  }
  const name = absoluteModuleName(ctx.module.location, statement);
  const source = name === undefined ? undefined : ctx.module.import(name);
  if (name === undefined) report(ctx, statement, messages.noParentPackage);
  if (statement.isStar && source instanceof Module && isHeard(ctx)) checkStarImport(ctx, statement, source);
  for (const item of statement.items) {
    const entity = importedName(ctx.module, { statement, item });
    const [{ id }] = item.path;
    const isCircular =
      entity?.kind === "Unknown" && entity.type.source === "error" && entity.fullName === `${ctx.module.name}.${id}`;
    if (entity !== undefined && !isCircular) {
      checkEntityUse(ctx, statement, entity, true);
      checkBinding(ctx, statement, item.alias ?? item.path[0], entity);
    } else if (source instanceof Module) {
      reportMissingModuleMember(ctx, statement, source, id);
      const missing: Entity = { kind: "Unknown", fullName: `${source.name}.${id}`, type: ERROR_ANY };
      checkBinding(ctx, statement, item.alias ?? item.path[0], missing);
    }
  }
}

/** Importing to a name that is already defined assigns to it. */
function checkBinding(ctx: Context, statement: ImportStatement, name: ast.Name, imported: Entity): void {
  const symbol = lookupTarget(ctx, name);
  if (!(symbol instanceof PySymbol) || isRedirected(ctx, name.id)) return;
  if (symbol.declarations[0]?.name === name) {
    // In a class body Python would make it a method.
    if (ctx.scope.kind === "class" && imported.kind === "Function") report(ctx, statement, tolerated("misc"));
    return;
  }
  const existing = entityOf(symbol);
  if (existing.fullName === imported.fullName || (existing.kind === "Unknown" && imported.kind === "Unknown")) return;
  if (imported.kind === "Unknown" && symbol.scope !== ctx.scope) return;
  if (existing.kind === "Implicit" && imported.kind === "Implicit")
    report(ctx, statement, messages.importRedefines, name.id);
  else if (existing.kind === "Variable" && imported.kind !== "Unknown")
    assignType(ctx, name, importedValue(ctx, imported, statement), statement);
  else if (!checkReplacement(ctx, statement, name.id, existing, imported))
    report(ctx, statement, messages.importRedefines, name.id);
}

/** An alias of anything but a class is no particular value. */
function importedValue(ctx: Context, entity: Entity, at: ast.Span): Type {
  const type = typeOfEntity(ctx, entity, at);
  return entity.kind === "Alias" && isSpecialFormValue(type) ? SPECIAL_ANY : type;
}

/** Returns whether the one may replace the other, given a compatible type. */
function checkReplacement(ctx: Context, at: ast.Span, name: string, existing: Entity, imported: Entity): boolean {
  if (existing.kind === "Unknown") return true;
  if (existing.kind === "Module" || existing.kind === "TypeVariable" || imported.kind === "Unknown") return false;
  const [expected, actual] = [importedValue(ctx, existing, at), importedValue(ctx, imported, at)];
  if (!isSubtype(ctx.env, actual, expected))
    report(ctx, at, messages.incompatibleImport, name, existing.fullName, imported.fullName, () =>
      explainMismatch(ctx.env, actual, expected),
    );
  return true;
}

function checkStarImport(ctx: Context, statement: ast.ImportFrom, source: Module): void {
  const listed = declaredExports(source);
  const others = starImportsOf(ctx.module).filter((other) => other.source !== source);
  const taken = new Set([...ctx.module.scope.names, ...others.flatMap((other) => [...possibleNames(other.source)])]);
  for (const name of ctx.module.isStub || ctx.module.isNotebook ? [] : possibleNames(source)) {
    if (!taken.has(name) || (listed ? !listed.has(name) : name[0] === "_")) continue;
    const [own, offered] = [globalSymbol(ctx.module, name), globalSymbol(source, name)];
    if (own === undefined || offered === undefined || own === offered) continue;
    if (offered.scope.module === source && !isExported(offered)) continue;
    const [existing, imported] = [entityOf(own), entityOf(offered)];
    if (existing.fullName !== imported.fullName) checkReplacement(ctx, statement, name, existing, imported);
  }
}
