// Checks the definition of a type alias.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/type-definitions";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import type { Type } from "../../types/model";
import { someType, typeVariablesIn } from "../../types/traverse";
import { type Context, report } from "../context";
import {
  type AliasDefinition,
  type AliasHandle,
  aliasOfSymbol,
  evaluateAliasTarget,
  expandsToItself,
  writtenAliasParameters,
} from "../declarations/aliases";
import { resolveTypeName } from "../declarations/annotations";
import { checkAnyUse } from "../declarations/any-use";
import { isRecursive } from "../declarations/mentions";
import { unitesBareVariable } from "../declarations/tolerated-types";
import { checkRedefinition } from "../variables/redefinition";
import { checkParameterOrder, checkTypeParameters } from "./type-variable-check";

export function checkTypeAliasStatement(ctx: Context, statement: ast.TypeAlias): void {
  const symbol = ctx.scope.lookup(statement.name.id);
  if (!ctx.run.isUnit || symbol === undefined) return;
  if (symbol.declarations[0].statement === statement) checkAlias(ctx, statement, aliasOfSymbol(symbol));
  else checkRedefinition(ctx, statement.name, statement);
}

export function checkAlias(outer: Context, statement: ast.Assign | ast.TypeAlias, alias: AliasHandle): void {
  const definition = alias.definition(outer);
  const { ctx, form } = definition;
  const written = writtenAliasParameters(alias);
  if (statement.kind === "TypeAlias") checkTypeParameters(ctx, statement, written);
  else if (form === "call" && written.filter(({ kind }) => kind === "TypeVarTuple").length > 1)
    report(ctx, statement, messages.badAliasParameters, "can hold only one TypeVarTuple");
  else checkParameterOrder(ctx, statement, written);
  if (statement.kind === "Assign" && statement.value?.kind === "Call" && form === "call")
    checkAliasCall(definition, statement.value, alias.name);
  if (form === "statement" && ctx.scope.kind === "function") report(ctx, statement, messages.typeStatementInFunction);
  if (unitesBareVariable(alias)) report(ctx, statement, tolerated("misc"));
  const target = evaluateAliasTarget(alias, definition);
  checkAnyUse(ctx, statement, `the alias "${alias.name}"`, target);
  if (!isRecursive(alias)) return;
  if (expandsToItself(alias)) report(ctx, statement, messages.aliasExpandsToItself, alias.name);
  else if (growsWithoutEnd(alias, target)) report(ctx, statement, messages.aliasGrows, alias.name);
}

/** `A[T] = list[A[list[T]]]` has infinitely many different expansions. */
function growsWithoutEnd(alias: AliasHandle, target: Type): boolean {
  const nestsVariable = (argument: Type): boolean => {
    const isOwnForm = argument.kind === "Tuple" && argument.items.length === 1 && argument.items[0].kind === "Unpack";
    return (
      argument.kind !== "TypeVar" && argument.kind !== "ParamSpec" && !isOwnForm && typeVariablesIn(argument).length > 0
    );
  };
  return (
    alias.typeParameters.length > 0 &&
    someType(target, (type) => type.kind === "Alias" && type.alias === alias && type.args.some(nestsVariable))
  );
}

function checkAliasCall({ ctx, value, listed }: AliasDefinition, call: ast.Call, name: string): void {
  const fail = (at: ast.Span, reason: string): void => report(ctx, at, messages.badAliasCall, reason);
  const label: ast.Expression | undefined = call.args[0]?.value;
  if (label?.kind !== "Str" || label.value !== name) fail(call, `its first argument must be the string "${name}"`);
  if (value === undefined) fail(call, "it needs a type as its second argument");
  else if (!ctx.module.isStub) checkOwnNameIsQuoted(ctx, value, name);
  if (listed === undefined) return;
  if (listed.kind !== "Tuple") {
    fail(listed, '"type_params" must be written as a tuple');
    return;
  }
  const seen = new Set<string>();
  for (const item of listed.items) {
    const entity = item.kind === "Name" || item.kind === "Attribute" ? resolveTypeName(ctx, item) : undefined;
    if (entity?.kind !== "TypeVariable") report(ctx, item, messages.badAliasParameters, "holds only type variables");
    else if (seen.has(entity.fullName))
      report(ctx, item, messages.badAliasParameters, `lists "${entity.symbol.name}" twice`);
    else seen.add(entity.fullName);
  }
}

/** Unlike a `type` statement's value, an argument is evaluated before the alias exists. */
function checkOwnNameIsQuoted(ctx: Context, node: ast.AnyNode, name: string): void {
  if (node.kind === "Name" && node.id === name) report(ctx, node, messages.aliasNotYetBound, name);
  if (node.kind === "Str" && node.value === name) report(ctx, node, tolerated("misc"));
  forEachChild(node, (child) => checkOwnNameIsQuoted(ctx, child, name));
}
