// Checks the header of a class statement: its type parameters, bases and metaclass.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/class-headers";
import { undeclaredTypeParameter } from "../../diagnostics/messages/type-definitions";
import { dottedName, typeArgumentsOf, unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { proper } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { type Context, isEnabled, report } from "../context";
import { evaluateType, longestKnownPrefix, resolveTypeName, unknownTypeHeldBy } from "../declarations/annotations";
import { checkAnyUse } from "../declarations/any-use";
import { type BaseHead, baseExpressions, baseHeadsOf } from "../declarations/class-ancestry";
import { evaluateBase, metaclassExpression, variableLists, writtenParameters } from "../declarations/class-bases";
import type { ClassHandle } from "../declarations/class-handle";
import { classOfEntity, resolveEntity } from "../declarations/lookup";
import { mentionedVariables } from "../declarations/mentions";
import { isRenamedForm } from "../declarations/tolerated-types";
import { unpackedOperand, unquoted } from "../declarations/tuple-annotations";
import { variableInScope } from "../declarations/type-variables";
import { variableType } from "../variables/variable-types";
import { checkClassCall } from "./type-assignments";
import { checkTypeParameters } from "./type-variable-check";

export function checkClassHeader(outer: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const written = baseExpressions(cls, outer);
  if (written === undefined) return;
  const { ctx, nodes } = written;
  const heads = baseHeadsOf(cls);
  checkTypeParameters(ctx, node, writtenParameters(cls));
  nodes.forEach((base, index) => {
    checkBase(ctx, cls, base, heads[index] ?? { kind: "invalid" });
  });
  checkListedVariables(ctx, node, cls, nodes, heads);
  const { fault } = cls.ancestry;
  if (fault === "cycle") report(ctx, node, messages.derivesFromItself, cls.name);
  else if (fault === "duplicate") report(ctx, node, messages.repeatedBase, cls.name);
  else if (fault === "order") report(ctx, node, messages.noMethodOrder, cls.name);
  if (isEnabled(ctx, "spec-generic")) checkSharedAncestors(ctx, node, cls);
  const metaclass = metaclassExpression(ctx, node);
  if (metaclass) checkMetaclass(ctx, node, cls, metaclass);
}

function checkBase(ctx: Context, cls: ClassHandle, node: ast.Expression, head: BaseHead): void {
  const written = unsubscripted(node);
  if (resolveEntity(ctx, written)?.kind === "SpecialForm" && isRenamedForm(ctx, written))
    for (const code of ["valid-type", "misc"] as const) report(ctx, node, tolerated(code));
  // In `class TimeoutError(TimeoutError)`, mypy does not see the builtin.
  if (
    written.kind === "Name" &&
    written.id === cls.name &&
    head.kind === "class" &&
    head.class.module.name === "builtins"
  )
    report(ctx, node, tolerated("misc"));
  if (head.kind === "class" && node.kind === "Call") checkClassCall(ctx, node, undefined, head.class);
  else if (head.kind === "class") checkClassBase(ctx, cls, node, head.class);
  else if (head.kind === "any") {
    const name = dottedName(unsubscripted(node)) ?? "its base";
    if (ctx.options.disallowSubclassingAny) report(ctx, node, messages.baseIsAny, cls.name, name);
    checkAnyUse(ctx, node, `the base "${name}"`, evaluateBase(ctx, cls, node));
  } else if (head.kind === "invalid") checkInvalidBase(ctx, cls, node);
}

function checkClassBase(ctx: Context, cls: ClassHandle, node: ast.Expression, base: ClassHandle): void {
  const entity = resolveEntity(ctx, unsubscripted(node));
  if (entity?.kind === "Alias" && entity.alias.isTypeAliasType)
    report(ctx, node, messages.declaredAliasAsBase, entity.alias.name);
  checkAnyUse(ctx, node, `the base "${base.name}"`, evaluateBase(ctx, cls, node));
  if (base.fullName === "builtins.type" && node.kind === "Subscript") report(ctx, node, messages.invalidBase, cls.name);
  if (base.isNewType) report(ctx, node, messages.newTypeAsBase, base.name);
}

function checkInvalidBase(ctx: Context, cls: ClassHandle, node: ast.Expression): void {
  if (dottedName(unsubscripted(node)) === undefined || resolveEntity(ctx, node)?.kind === "TypeVariable") {
    report(ctx, node, messages.invalidBase, cls.name);
    return;
  }
  const { reports } = ctx.reporter.attempt(() => evaluateBase(ctx, cls, node));
  ctx.reporter.keep(reports);
  if (!reports.some(({ message }) => message.code === "name-defined"))
    report(ctx, node, messages.invalidBase, cls.name);
  else if (ctx.options.disallowSubclassingAny)
    report(ctx, node, messages.baseIsAny, cls.name, dottedName(unsubscripted(node)) ?? "");
}

/** `Generic[...]` and `Protocol[...]` list each type variable of the bases once, and nothing else. */
function checkListedVariables(
  ctx: Context,
  node: ast.ClassDef,
  cls: ClassHandle,
  bases: readonly ast.Expression[],
  heads: readonly BaseHead[],
): void {
  const fail = (reason: string): void => report(ctx, node, messages.badVariableList, cls.name, reason);
  const lists = variableLists(cls, bases);
  if (bases.some(({ kind }, index) => kind !== "Subscript" && heads[index]?.kind === "Generic"))
    report(ctx, node, messages.bareGeneric);
  const mentioned = mentionedVariables(
    ctx,
    bases.filter((base) => base.kind === "Subscript" && !lists.includes(base)),
  );
  if (node.typeParameters.length > 0) {
    if (lists.length > 0) fail('its brackets already list them, so "Generic[...]" and "Protocol[...]" may not');
    const undeclared = mentioned.find(
      (handle) => !handle.symbol.isTypeParameter && !variableInScope(ctx.scope, handle),
    );
    if (undeclared) report(ctx, node, undeclaredTypeParameter, undeclared.symbol.name);
    return;
  }
  if (lists.length > 1) fail('only one "Generic[...]" or "Protocol[...]" may list them');
  const items = lists.flatMap(({ index }) => typeArgumentsOf(index));
  const listed = mentionedVariables(ctx, lists);
  if (!items.every((item) => isFreeVariable(ctx, item)))
    fail("only type variables that nothing else binds may be listed");
  else if (lists.length === 1 && listed.length < items.length) fail("one is listed twice");
  else if (
    lists.length > 0 &&
    mentioned.some((handle) => !listed.includes(handle) && !variableInScope(ctx.scope, handle))
  )
    fail("its other bases use one that is not listed");
  const reused = mentioned.find((handle) => !handle.symbol.isTypeParameter && variableInScope(ctx.scope, handle));
  if (reused === undefined || listed.includes(reused)) return;
  const message =
    ctx.scope.kind === "class" && !ctx.scope.isLocal ? messages.outerClassVariable : messages.reusedOuterVariable;
  report(ctx, node, message, cls.name, reused.symbol.name);
}

function isFreeVariable(ctx: Context, item: ast.Expression): boolean {
  const operand = unpackedOperand(ctx, item);
  const name = unquoted(operand ?? item);
  if (dottedName(name) === undefined) return false;
  const entity = resolveTypeName(ctx, name);
  if (entity?.kind !== "TypeVariable" || (operand !== undefined) !== (entity.variable.kind === "TypeVarTuple"))
    return false;
  return variableInScope(ctx.scope, entity.variable) === undefined;
}

function checkMetaclass(ctx: Context, node: ast.ClassDef, cls: ClassHandle, expression: ast.Expression): void {
  const fail = (reason: string): void => report(ctx, expression, messages.invalidMetaclass, cls.name, reason);
  if (dottedName(expression) === undefined) {
    fail("it must be written as a name");
    return;
  }
  const entity = resolveTypeName(ctx, expression);
  const owner = entity ? undefined : longestKnownPrefix(ctx, expression);
  if (entity === undefined && !(owner && unknownTypeHeldBy(ctx, owner))) return;
  const metaclass = classOfEntity(entity);
  const isUnknown =
    entity === undefined ||
    entity.kind === "Unknown" ||
    (entity.kind === "Variable" && proper(variableType(entity.symbol)).kind === "Any");
  if (isUnknown) {
    if (ctx.options.disallowSubclassingAny)
      report(ctx, node, messages.invalidMetaclass, cls.name, "its type is unknown");
  } else if (metaclass === undefined) fail("it is not a class");
  else if (cls.declaredMetaclass === undefined) fail('it does not derive from "type"');
  else evaluateType(ctx, expression, { place: "base", allowsBare: true });
}

/** Bases that share a generic ancestor must agree on its arguments. */
function checkSharedAncestors(ctx: Context, node: ast.ClassDef, { bases, name }: ClassHandle): void {
  for (const [index, base] of bases.entries()) {
    for (const other of bases.slice(index + 1)) {
      const shared = base.class.mro.find(
        (ancestor) => ancestor.typeParameters.length > 0 && other.class.mro.includes(ancestor),
      );
      if (shared === undefined) continue;
      const [first, second] = [asAncestor(ctx.env, base, shared), asAncestor(ctx.env, other, shared)];
      if (!isSubtype(ctx.env, first, second) && !isSubtype(ctx.env, second, first))
        report(ctx, node, messages.inconsistentAncestor, name, first, second);
    }
  }
}
