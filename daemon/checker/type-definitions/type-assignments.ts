// Checks assignments that define a type and not a variable: aliases, type variables and classes made by a call.

import * as messages from "../../diagnostics/messages/type-definitions";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { proper } from "../../types/shape";
import { type Context, report } from "../context";
import { evaluateType, isPlainValue } from "../declarations/annotations";
import { checkAnyUse } from "../declarations/any-use";
import type { ClassHandle } from "../declarations/class-handle";
import type { Entity } from "../declarations/entity";
import { callFormOf, entityOf, pairedNames } from "../declarations/entity-resolution";
import { fullNameOf, lookupTarget, resolveEntity } from "../declarations/lookup";
import { TYPE_VARIABLE_CONSTRUCTORS } from "../declarations/type-variables";
import { checkTypedDictCall } from "../declarations/typed-dict-fields";
import { inferExpression } from "../expressions/infer";
import { isSpecialFormValue, valueTypeOf } from "../expressions/type-values";
import { checkEnumCall } from "../special-classes/enums/enum-calls";
import { checkNamedTupleCall } from "../special-classes/named-tuples/named-tuples";
import { checkRedefinition } from "../variables/redefinition";
import { checkAlias } from "./alias-check";
import { checkTypeVariableCall } from "./type-variable-check";

/** Returns whether the statement is such a definition, and so needs no further checking. */
export function checkTypeDefinition(ctx: Context, statement: ast.Assign): boolean {
  const { targets, value } = statement;
  const [target] = targets;
  if (value === undefined) return checkBareAlias(ctx, statement);
  if (ctx.run.isUnit && (target.kind === "Tuple" || target.kind === "List")) checkPairedModules(ctx, statement);
  if (target.kind === "Attribute") return checkDefinitionAsAttribute(ctx, statement, value);
  const symbol = target.kind === "Name" ? lookupTarget(ctx, target) : undefined;
  if (target.kind !== "Name" || !(symbol instanceof PySymbol)) return false;
  const entity = entityOf(symbol);
  if (symbol.declarations[0]?.statement !== statement)
    return checkLaterDefinition(ctx, statement, target, value, entity);
  if (entity.kind === "Variable" && ctx.scope.kind === "module" && !statement.annotation && targets.length === 1) {
    const given = value.kind === "Name" || value.kind === "Attribute" ? resolveEntity(ctx, value) : undefined;
    if (given?.kind === "TypeVariable") report(ctx, statement, messages.variableAsAliasTarget, given.symbol.name);
  }
  if (entity.kind === "Variable")
    return statement.annotation !== undefined && checkAnnotatedDefinition(ctx, statement, value);
  if (!ctx.run.isUnit) return true;
  if (entity.kind === "Alias") checkAlias(ctx, statement, entity.alias);
  else if (entity.kind === "Unknown") report(ctx, statement, messages.cyclicDefinition, target.id);
  else if (value.kind !== "Call") return true;
  else if (entity.kind === "TypeVariable") checkTypeVariableCall(ctx, value, entity.variable);
  else if (entity.kind === "Class" && entity.symbol !== symbol) inferExpression(ctx, value);
  else if (entity.kind === "Class") checkClassCall(ctx, value, target.id, entity.class);
  return true;
}

function checkBareAlias(ctx: Context, statement: ast.Assign): boolean {
  const {
    annotation,
    targets: [target],
  } = statement;
  if (ctx.run.isUnit && annotation && target.kind === "Name" && fullNameOf(ctx, annotation) === "typing.TypeAlias")
    report(ctx, statement, messages.aliasWithoutTarget, target.id);
  return false;
}

function checkPairedModules(ctx: Context, statement: ast.Assign): void {
  for (const [target, value] of pairedNames(statement)) {
    const [own, given] = [resolveEntity(ctx, target), resolveEntity(ctx, value)];
    if (own?.kind === "Module" && given?.kind === "Module" && own.module !== given.module)
      report(ctx, statement, messages.secondModule, target.id);
  }
}

function checkAnnotatedDefinition(ctx: Context, statement: ast.Assign, value: ast.Expression): boolean {
  if (value.kind !== "Call") return false;
  const isDefinition =
    callFormOf(ctx, value) === "NewType" || TYPE_VARIABLE_CONSTRUCTORS.has(fullNameOf(ctx, value.callee) ?? "");
  if (isDefinition) report(ctx, statement, messages.annotatedDefinition);
  return isDefinition;
}

function checkDefinitionAsAttribute(ctx: Context, statement: ast.Assign, value: ast.Expression): boolean {
  const form = value.kind === "Call" ? callFormOf(ctx, value) : undefined;
  if (form !== undefined && form !== "NewType") report(ctx, statement, messages.definitionAsAttribute, form);
  return false;
}

/** A name keeps the meaning of its first declaration. */
function checkLaterDefinition(
  ctx: Context,
  statement: ast.Assign,
  target: ast.Name,
  value: ast.Expression,
  entity: Entity,
): boolean {
  if (value.kind === "Name" && value.id === target.id && ctx.scope.kind === "module" && entity.kind !== "Variable")
    return true;
  if (value.kind === "Call") {
    const form = callFormOf(ctx, value);
    const isTypeVariable = TYPE_VARIABLE_CONSTRUCTORS.has(fullNameOf(ctx, value.callee) ?? "");
    if (isTypeVariable || form === "NewType")
      report(ctx, statement, messages.redefinedAsType, target.id, form ?? "type variable");
    if (form !== undefined) report(ctx, statement, messages.redefinedType, target.id);
    if (isTypeVariable && entity.kind === "TypeVariable") return true;
    if (form !== undefined) return true;
  }
  if (statement.annotation !== undefined) {
    const declaresAlias = fullNameOf(ctx, statement.annotation) === "typing.TypeAlias";
    if (entity.kind === "Alias" && declaresAlias) report(ctx, statement, messages.secondAliasTarget, target.id);
    return (entity.kind === "Alias" || declaresAlias) && checkRedefinition(ctx, target, statement);
  }
  if (value.kind === "Call") return entity.kind === "Alias" && isSpecialFormValue(valueTypeOf(ctx, entity));
  if (entity.kind === "Module") {
    const other = resolveEntity(ctx, value);
    if (other?.kind === "Module" && other.module !== entity.module)
      report(ctx, statement, messages.secondModule, target.id);
    return other?.kind === "Module";
  }
  const isAlias = entity.kind === "Alias" || entity.fullName === "typing.Any";
  if (isAlias && ctx.scope.lookup(target.id) !== undefined)
    report(ctx, statement, messages.secondAliasTarget, target.id);
  // What a special form is at run time is no constraint on the new value.
  return entity.kind === "Alias" && isSpecialFormValue(valueTypeOf(ctx, entity));
}

export function checkClassCall(ctx: Context, call: ast.Call, name: string | undefined, cls: ClassHandle): void {
  const outer = ctx.run.classBeingMade;
  ctx.run.classBeingMade = cls;
  if (cls.callForm === "NewType") checkNewType(ctx, call, cls);
  else if (cls.callForm === "TypedDict") checkTypedDictCall(ctx, call, name);
  else if (cls.callForm === "Enum") checkEnumCall(ctx, call, name ?? cls.name);
  else checkNamedTupleCall(ctx, call, name);
  ctx.run.classBeingMade = outer;
}

function checkNewType(ctx: Context, call: ast.Call, cls: ClassHandle): void {
  const [label, base] = call.args;
  if (call.args.length !== 2 || call.args.some(({ form }) => form !== "positional")) {
    report(ctx, call, messages.badNewType, "it takes exactly two positional arguments, a name and a class");
    return;
  }
  if (label.value.kind !== "Str" || label.value.value !== cls.name)
    report(ctx, call, messages.badNewType, `its first argument must be the string "${cls.name}"`);
  if (isPlainValue(base.value)) {
    report(ctx, call, messages.needsType, "the base of a NewType");
    return;
  }
  const type = proper(evaluateType(ctx, base.value, { isClosed: true }));
  if (type.kind !== "Any") checkAnyUse(ctx, call, `the base of "${cls.name}"`, type);
  if (type.kind === "Instance" && type.class.isProtocol)
    report(ctx, call, messages.badNewType, "its base cannot be a protocol");
  else if (type.kind !== "Instance" && type.kind !== "Tuple") report(ctx, call, messages.newTypeNeedsClass, type);
  if (cls.ancestry.fault === "cycle") report(ctx, call, messages.cyclicDefinition, cls.name);
}
