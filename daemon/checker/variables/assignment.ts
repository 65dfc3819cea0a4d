// The statements and expressions that assign.

import * as messages from "../../diagnostics/messages/variables";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { dropKnownValues } from "../../types/erase";
import type { Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { type Context, InlineVariable, report } from "../context";
import { entityOf } from "../declarations/entity-resolution";
import { lookupTarget } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { checkInPlaceOperation } from "../expressions/operators";
import { forgetNarrowing, recordAssignment } from "../narrowing/reads-and-writes";
import { typeOf, withRecordedTypes } from "../narrowing/subjects";
import { checkLibraryAssignment } from "../special-classes/class-rules";
import { checkTypeDefinition } from "../type-definitions/type-assignments";
import { checkAnnotatedAssign, declareByComment } from "./annotated-assignment";
import { showTarget, typeOfValue, valueOfNode, valueOfType } from "./assigned-value";
import { checkNotFinal } from "./final-names";
import { isValidInferredType, withAnyForUnsolved } from "./inferred-type";
import { COMPLETABLE_CONTAINERS, completeContainer, partialVariable } from "./partial-types";
import { assignValue, attributeToAssign } from "./targets";
import { Variable } from "./variable-state";

export function checkAssign(ctx: Context, statement: ast.Assign): void {
  const { subject } = ctx.run.variables;
  // Whatever else the statement may be, a slice for its variable wants the type of its value.
  if (subject?.declarations[0].statement !== statement) {
    if (checkTypeDefinition(ctx, statement)) return;
    if (ctx.scope.kind === "class" && checkLibraryAssignment(ctx, statement)) return;
  }
  if (statement.targets[0].kind === "Starred") report(ctx, statement, messages.loneStarredTarget);
  if (statement.annotation !== undefined) checkAnnotatedAssign(ctx, statement, statement.annotation);
  else if (statement.value !== undefined) assignToAll(ctx, statement.targets, statement.value, true);
}

/** In `a = b = value`, the last target gives the value its context. */
export function assignToAll(
  ctx: Context,
  targets: readonly ast.Expression[],
  node: ast.Expression,
  narrows: boolean,
): void {
  const value = valueOfNode(node);
  value.narrows = narrows;
  if (targets.length === 1) {
    assignValue(ctx, targets[0], value);
    return;
  }
  const recorded = withRecordedTypes(ctx, () => {
    assignValue(ctx, targets[targets.length - 1], value);
    return typeOf(ctx, node);
  });
  const type = value.inferred ?? recorded ?? ctx.reporter.attempt(() => typeOfValue(ctx, value)).result;
  const whole = { start: targets[0].start, end: node.end };
  for (const target of targets.slice(0, -1)) {
    const same = valueOfType(type, whole);
    same.narrows = narrows;
    assignValue(ctx, target, same);
  }
}

export function checkAugmentedAssign(ctx: Context, statement: ast.AugmentedAssign): void {
  const { target } = statement;
  const partial = partialVariable(ctx, target);
  if (partial) completeContainer(ctx, partial, valueOfNode(statement.value), statement.operator);
  const { reporter } = ctx;
  const read = reporter.hold(() => inferExpression(ctx, target));
  const left = read.result;
  const operation = reporter.hold(() => checkInPlaceOperation(ctx, statement, left));
  const { type, isInPlace } = operation.result;
  if (!isInPlace && !read.hasErrors && !isSubtype(ctx.env, type, left)) {
    // The target's type, as the context of the operation, may make a generic operator's result fit.
    const { start, end, operator, value } = statement;
    assignValue(ctx, target, valueOfNode({ kind: "Binary", start, end, operator, left: target, right: value }));
    return;
  }
  reporter.keep(read.reports);
  reporter.keep(operation.reports);
  const store = reporter.hold(() => {
    if (isInPlace) checkInPlaceTarget(ctx, statement, left, type);
    else assignValue(ctx, target, valueOfType(type, statement));
  });
  // A fault in the target has been reported as it was read.
  if (!read.hasErrors) reporter.keep(store.reports);
}

function checkInPlaceTarget(ctx: Context, statement: ast.AugmentedAssign, left: Type, result: Type): void {
  const { target } = statement;
  if (!isSubtype(ctx.env, result, left))
    report(ctx, statement, messages.incompatibleInPlaceResult, statement.operator, result, left);
  if (!ctx.run.isUnit) return;
  if (target.kind === "Attribute") attributeToAssign(ctx, target, undefined);
  const symbol = target.kind === "Name" ? variableNamed(ctx, target) : undefined;
  if (symbol) checkNotFinal(ctx, symbol, target);
}

function variableNamed(ctx: Context, name: ast.Name): PySymbol | undefined {
  const symbol = lookupTarget(ctx, name);
  if (symbol === undefined || symbol instanceof InlineVariable) return undefined;
  if (ctx.run.variables.known.has(symbol)) return symbol;
  const entity = entityOf(symbol);
  return entity.kind === "Variable" ? entity.symbol : undefined;
}

export function inferWalrus(ctx: Context, node: ast.Walrus, expected?: Type): Type {
  const value = valueOfNode(node.value);
  assignValue(ctx, node.target, value);
  // Narrowing an empty container to the type of its display would outlast its completion.
  const empty = partialVariable(ctx, node.target);
  const type = empty?.partial?.container ? empty.type : (value.inferred ?? typeOfValue(ctx, value, expected));
  ctx.run.expressionTypes?.set(node.target, type);
  return type;
}

/** Assigns a value of which only the type is known, as `for` and `with` do. */
export function assignType(
  ctx: Context,
  target: ast.Expression,
  type: Type,
  at: ast.Span,
  typeComment?: ast.Expression,
): void {
  const value = valueOfType(type, at);
  // A pattern's capture is the one binding that is reported at its own name.
  value.isAssignment = at === target;
  // An import is only checked against the variable that it replaces.
  if ("kind" in at && (at.kind === "Import" || at.kind === "ImportFrom")) value.narrows = false;
  if (typeComment !== undefined) {
    if (!declareByComment(ctx, target, typeComment, at)) return;
    value.narrows = false;
  }
  assignValue(ctx, target, value);
}

/** Gives a name a type of its own for one `except` clause or `with` statement, whatever it had before. */
export function assignExceptionName(ctx: Context, name: ast.Name, type: Type): void {
  const symbol = lookupTarget(ctx, name);
  if (symbol === undefined || variableNamed(ctx, name) !== symbol) {
    assignType(ctx, name, type, name);
    return;
  }
  checkNotFinal(ctx, symbol, name, false);
  // `None` and an empty container are let pass, since a later statement may complete them.
  const mayBeCompleted =
    type.kind === "None" || (type.kind === "Instance" && COMPLETABLE_CONTAINERS.has(type.class.fullName));
  if (type.kind === "Never" || (name.id !== "_" && !mayBeCompleted && !isValidInferredType(type)))
    report(ctx, name, messages.needsAnnotation, name.id, undefined);
  const own = withAnyForUnsolved(dropKnownValues(type));
  ctx.run.variables.known.set(symbol, new Variable(symbol, own, "inferred", false));
  if (ctx.options.allowRedefinition) recordAssignment(ctx, name, own, own);
  else forgetNarrowing(ctx, name);
  showTarget(ctx, name, own);
}
