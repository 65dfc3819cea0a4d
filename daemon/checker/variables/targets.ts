// Assignment of a value to one target: a name, an attribute or an item.

import * as messages from "../../diagnostics/messages/variables";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { NONE, SPECIAL_ANY } from "../../types/create";
import { dropKnownValues } from "../../types/erase";
import { Holds, type Type } from "../../types/model";
import { classObjectOf, classOfValues, proper } from "../../types/shape";
import { substituteInstance } from "../../types/substitute";
import { isProperSubtype, isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { type CallArgument, expressionArgument, typedArgument } from "../calls/arguments";
import { callMethod } from "../calls/call";
import { type AttributeTarget, attributeTarget } from "../classes/attributes";
import { findMember } from "../classes/member-lookup";
import { checkSlotAssignment } from "../classes/slots";
import { inferSuperAttribute } from "../classes/super";
import { type Context, InlineVariable, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import type { Entity } from "../declarations/entity";
import { entityOf } from "../declarations/entity-resolution";
import { implicitEntity, lookupTarget, reportUndefinedName } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { typeOfEntity } from "../expressions/names";
import { forgetNarrowing, recordAssignment, recordRedefinition, rejectSpentName } from "../narrowing/reads-and-writes";
import { checkTypedDictItemAssignment } from "../special-classes/typed-dicts/typed-dict-items";
import { type AssignedValue, showTarget, typeOfValue } from "./assigned-value";
import { definingDeclaration, isVariableDeclaration, predefinedType, variableFacts } from "./declared-variables";
import { checkNotFinal } from "./final-names";
import { defineVariable, isDiscard, isOwnAttribute, isRedefinable, receiverSymbol } from "./first-assignment";
import { isValidInferredType, withAnyForUnsolved, withoutModules } from "./inferred-type";
import {
  checkAttributeDefinition,
  checkMemberAssignment,
  checkSpecialName,
  holdsDescriptorPerInstance,
} from "./member-variables";
import {
  catchUpWithFunctions,
  checkNotLeftEmpty,
  completeByItem,
  completeContainer,
  completeNone,
} from "./partial-types";
import { areAlternatives } from "./statement-index";
import { checkStoredValue, inferForRedefinition } from "./stored-values";
import { unpackInto } from "./unpacking";

import { specialize, type Variable } from "./variable-state";
import { declaredType } from "./variable-types";

export function assignValue(ctx: Context, target: ast.Expression, value: AssignedValue): void {
  switch (target.kind) {
    case "Name":
      assignName(ctx, target, value);
      break;
    case "Attribute":
      assignAttribute(ctx, target, value);
      break;
    case "Subscript":
      assignItem(ctx, target, value);
      break;
    case "Tuple":
    case "List":
      unpackInto(ctx, target.items, value);
      break;
    case "Starred":
      assignValue(ctx, target.value, value);
      break;
    default:
      typeOfValue(ctx, value);
  }
}

/** Whether assigning this target gives the variable its type: as its first assignment, or the first that can run. */
export function isDefinition(ctx: Context, symbol: PySymbol, name: ast.Name): boolean {
  const [first] = symbol.declarations;
  if (!isVariableDeclaration(first)) return false;
  const state = ctx.run.variables;
  const known = state.known.get(symbol);
  // A loop that comes back to the definition must not undo what later assignments have widened.
  if (
    known &&
    ctx.options.allowRedefinition &&
    first.kind === "Variable" &&
    first.statement.kind !== "For" &&
    !known.partial &&
    !known.isFinal
  )
    return false;
  if (first.name !== name) {
    if (known !== undefined) return false;
    if (symbol === state.subject) return true;
    const hasRunSite = state.subject === undefined && first.kind === "Variable" && symbol.scope === ctx.scope;
    if (!hasRunSite || first.block === 0 || entityOf(symbol).kind !== "Variable") return false;
  }
  const facts = variableFacts(symbol);
  return !facts.isAnnotated && facts.hasValue && predefinedType(ctx.env, symbol) === undefined;
}

function assignName(ctx: Context, target: ast.Name, value: AssignedValue): void {
  const symbol = lookupTarget(ctx, target);
  if (symbol instanceof InlineVariable) assignInline(ctx, symbol, target, value);
  else if (symbol === undefined) {
    const implicit = implicitEntity(ctx, target.id);
    if (implicit) checkStoredValue(ctx, value, typeOfEntity(ctx, implicit, target), target);
    else {
      typeOfValue(ctx, value);
      reportUndefinedName(ctx, target);
    }
  } else if (isDiscard(symbol)) {
    const type = typeOfValue(ctx, value, SPECIAL_ANY);
    recordAssignment(ctx, target, isValidInferredType(type) ? type : SPECIAL_ANY, SPECIAL_ANY);
    showTarget(ctx, target, SPECIAL_ANY);
  } else {
    if (isDefinition(ctx, symbol, target)) defineVariable(ctx, symbol, target, value);
    else if (!rejectSpentName(ctx, target, () => typeOfValue(ctx, value))) reassignName(ctx, symbol, target, value);
    if (ctx.run.isUnit && ctx.scope.kind !== "function") {
      checkSpecialName(ctx, symbol, target);
      if (symbol.scope.kind === "class") checkMemberAssignment(ctx, symbol, target, value);
    }
  }
}

function assignInline(ctx: Context, variable: InlineVariable, target: ast.Name, value: AssignedValue): void {
  const declared = variable.declaredAt === target || target.id === "_" ? undefined : variable.type;
  if (declared !== undefined) {
    recordAssignment(ctx, target, checkStoredValue(ctx, value, declared, target), declared);
    showTarget(ctx, target, declared);
    return;
  }
  let type = withoutModules(dropKnownValues(typeOfValue(ctx, value)));
  if (type.kind !== "None" && !isValidInferredType(type) && !value.mayBeUnsolved) {
    if (target.id !== "_") report(ctx, target, messages.needsAnnotation, target.id, undefined);
    type = withAnyForUnsolved(type);
  }
  variable.type = type;
  forgetNarrowing(ctx, target);
  showTarget(ctx, target, type);
}

function reassignName(ctx: Context, symbol: PySymbol, target: ast.Name, value: AssignedValue): void {
  const variable = ctx.run.variables.known.get(symbol);
  if (variable === undefined) {
    assignEntity(ctx, entityOf(symbol), target, value);
    return;
  }
  if (variable.isFinal && value.narrows) checkNotFinal(ctx, symbol, target, value.isAssignment);
  if (value.narrows && assignPartial(ctx, variable, target, value)) return;
  if (
    variable.partial === undefined &&
    isRedefinable(ctx, target, variable) &&
    (symbol.scope === ctx.scope || symbol.scope.isLocal)
  ) {
    redefine(ctx, variable, target, value);
    return;
  }
  if (variable.origin === "inferred" && !variable.isFinal) widenInferred(ctx, variable, target, value);
  store(ctx, target, value, declaredType(ctx, symbol, target));
}

function assignEntity(ctx: Context, entity: Entity, target: ast.Name, value: AssignedValue): void {
  if (entity.kind === "Variable") {
    if (value.narrows) checkNotFinal(ctx, entity.symbol, target, value.isAssignment);
    checkNotLeftEmpty(ctx, entity.symbol, target, value);
    store(ctx, target, value, declaredType(ctx, entity.symbol, target));
    return;
  }
  if (entity.kind === "Class" || entity.kind === "TypeVariable")
    report(ctx, target, messages.assignmentToType, target.id);
  if (entity.kind === "TypeVariable" && entity.symbol.isTypeParameter) typeOfValue(ctx, value);
  else store(ctx, target, value, typeOfEntity(ctx, entity, target));
}

function store(ctx: Context, target: ast.Name | ast.Attribute, value: AssignedValue, declared: Type): void {
  const type = checkStoredValue(ctx, value, declared, target);
  if (value.narrows) recordAssignment(ctx, target, withoutModules(type), declared);
  else forgetNarrowing(ctx, target);
  showTarget(ctx, target, declared);
}

/** Returns true where nothing is left to check. */
function assignPartial(
  ctx: Context,
  variable: Variable,
  target: ast.Name | ast.Attribute,
  value: AssignedValue,
): boolean {
  catchUpWithFunctions(ctx, variable, target);
  if (variable.partial === undefined) return false;
  if (variable.partial.container !== undefined) {
    completeContainer(ctx, variable, value);
    return false;
  }
  const type = typeOfValue(ctx, value);
  if (completeNone(ctx, variable, type, target)) recordAssignment(ctx, target, withoutModules(type), variable.type);
  else {
    value.inferred = withAnyForUnsolved(type);
    if (variable.partial === undefined) recordAssignment(ctx, target, value.inferred, variable.type);
    else forgetNarrowing(ctx, target);
  }
  showTarget(ctx, target, variable.type);
  return true;
}

/** A loop's variable loses its literal values, and `None` in the branch beside the definition makes a local optional. */
function widenInferred(ctx: Context, variable: Variable, target: ast.Name, value: AssignedValue): void {
  const [first] = variable.symbol.declarations;
  if (first.statement.kind === "For") variable.type = dropKnownValues(variable.type);
  if (value.node?.kind !== "None" || variable.type.kind === "Any" || variable.symbol.scope !== ctx.scope) return;
  if (isVariableDeclaration(first) && ctx.scope.isLocal && areAlternatives(ctx.scope.code.body, first.target, target)) {
    variable.type = simplifiedUnion(ctx.env, [variable.type, NONE]);
    variable.wasReadEmpty ||= variable.partial !== undefined;
    variable.partial = undefined;
  }
}

function redefine(ctx: Context, variable: Variable, target: ast.Name, value: AssignedValue): void {
  const assigned = dropKnownValues(inferForRedefinition(ctx, value, variable.type, variable.origin === "parameter"));
  let type = assigned;
  if (assigned.kind !== "None" && !isValidInferredType(assigned) && !isSubtype(ctx.env, assigned, variable.type)) {
    const at = variable.symbol.declarations[0].name;
    if (target.id !== "_") report(ctx, at, messages.needsAnnotation, target.id, undefined);
    type = withAnyForUnsolved(assigned);
  }
  variable.type = dropKnownValues(variable.type);
  if (!isProperSubtype(ctx.env, type, variable.type)) {
    variable.type = simplifiedUnion(ctx.env, [variable.type, type]);
    ctx.flow.widenedVariables++;
  }
  recordRedefinition(ctx, target, type);
  showTarget(ctx, target, variable.type);
}

function assignAttribute(ctx: Context, target: ast.Attribute, value: AssignedValue): void {
  // Unlike the declaration of a name, that of an attribute narrows to its value.
  value.narrows ||= value.node !== undefined;
  const symbol = receiverSymbol(ctx.scope, target);
  const isFirst = symbol !== undefined && definingDeclaration(symbol)?.name === target.name;
  if (symbol !== undefined && (isFirst || symbol === ctx.run.variables.subject) && isOwnAttribute(symbol)) {
    const defines = isDefinition(ctx, symbol, target.name);
    if (defines) defineVariable(ctx, symbol, target, value);
    else if (isFirst) store(ctx, target, value, declaredAttributeType(ctx, symbol, target));
    if (defines || isFirst) {
      if (ctx.run.isUnit) checkAttributeDefinition(ctx, symbol, target, value);
      return;
    }
  }
  const variable = symbol ? ctx.run.variables.known.get(symbol) : partialAssigned(ctx, target);
  if (variable?.partial !== undefined && assignPartial(ctx, variable, target, value)) {
    if (ctx.run.isUnit && symbol !== undefined && variable.partial === undefined)
      checkSlotAssignment(ctx, inferExpression(ctx, target.object), symbol.name, target, false);
    return;
  }
  if (symbol !== undefined) checkNotLeftEmpty(ctx, symbol, target, value);
  if (symbol !== undefined && symbol !== ctx.run.variables.subject && holdsDescriptorPerInstance(symbol)) {
    store(ctx, target, value, declaredAttributeType(ctx, symbol, target));
    return;
  }
  const { accepts, declared, narrows } = attributeToAssign(ctx, target, value.node);
  const type = checkStoredValue(ctx, value, accepts, target);
  if (narrows && value.narrows && (accepts === declared || isSubtype(ctx.env, type, declared)))
    recordAssignment(ctx, target, withoutModules(type), declared);
  else forgetNarrowing(ctx, target);
  showTarget(ctx, target, accepts);
}

/** The attribute that is still `None` in this run, where it is assigned through another object than the receiver. */
function partialAssigned(ctx: Context, target: ast.Attribute): Variable | undefined {
  const { subject, known, partials } = ctx.run.variables;
  if (subject === undefined && partials === undefined) return undefined;
  const open = [subject, ...Array.from(partials?.keys() ?? [], ({ symbol }) => symbol)];
  if (!open.some((symbol) => symbol?.name === target.name.id && symbol.scope.kind === "class")) return undefined;
  const object = proper(ctx.reporter.attempt(() => inferExpression(ctx, target.object)).result);
  const info = classObjectOf(object) ?? classOfValues(ctx.env, object.kind === "Type" ? object.item : object);
  const symbol = info && findMember(info, target.name.id)?.symbol;
  const variable = symbol && open.includes(symbol) ? known.get(symbol) : undefined;
  return variable?.partial?.container === undefined ? variable : undefined;
}

function declaredAttributeType(ctx: Context, symbol: PySymbol, target: ast.Attribute): Type {
  const declared = specialize(ctx, declaredType(ctx, symbol, target));
  if (!(declared.holds & Holds.TypeVariable)) return declared;
  // An annotation of `self` may give the class other arguments than its own parameters.
  const owner = classOfScope(symbol.scope);
  const receiver = proper(inferExpression(ctx, target.object));
  return receiver.kind === "Instance" && receiver.class === owner
    ? substituteInstance(ctx.env, declared, receiver)
    : declared;
}

/** Reports an attribute that cannot be assigned at all. */
export function attributeToAssign(
  ctx: Context,
  target: ast.Attribute,
  value: ast.Expression | undefined,
): AttributeTarget {
  if (target.name.id === "__match_args__") report(ctx, target, messages.matchArgsAssigned);
  const inherited = inferSuperAttribute(ctx, target, true);
  if (inherited !== undefined) return { accepts: inherited, declared: inherited, narrows: false };
  return attributeTarget(ctx, inferExpression(ctx, target.object), target, value);
}

function assignItem(ctx: Context, target: ast.Subscript, value: AssignedValue): void {
  completeByItem(ctx, target, value);
  const object = inferExpression(ctx, target.object);
  const whole = proper(object);
  const argument: CallArgument = value.node
    ? expressionArgument(value.node)
    : typedArgument(typeOfValue(ctx, value), value.at);
  if (whole.kind === "TypedDict") checkTypedDictItemAssignment(ctx, whole, target, argument);
  else {
    const { returns } = callMethod(ctx, object, "__setitem__", [expressionArgument(target.index), argument], target);
    if (returns.kind === "Never" && !returns.isAmbiguous) ctx.flow.markUnreachable();
  }
}
