// Assignments that declare a type, by an annotation or a type comment.

import * as messages from "../../diagnostics/messages/variables";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { SPECIAL_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, InlineVariable, report } from "../context";
import { evaluateType } from "../declarations/annotations";
import { hasAnyFrom } from "../declarations/any-use";
import { functionFlags } from "../declarations/known-decorators";
import { lookupTarget } from "../declarations/lookup";
import type { Qualifier } from "../declarations/qualifiers";
import { evaluateDeclaration } from "../declarations/variable-annotations";
import { inferExpression } from "../expressions/infer";
import { forgetNarrowing } from "../narrowing/reads-and-writes";
import { showTarget, valueOfType } from "./assigned-value";
import { assignToAll } from "./assignment";
import {
  definingDeclaration,
  distributeType,
  evaluateTypeComment,
  isVariableDeclaration,
  variableFacts,
} from "./declared-variables";
import { checkFinalDeclaration } from "./final-names";
import { receiverSymbol } from "./first-assignment";
import { checkClassVarDeclaration, checkMemberAssignment, checkSpecialName } from "./member-variables";
import { checkRedefinition } from "./redefinition";
import { assignValue } from "./targets";
import { specialize, Variable } from "./variable-state";

const ANYWHERE: readonly Qualifier[] = ["Final", "ClassVar", "TypeAlias"];
const IN_CLASS: readonly Qualifier[] = [...ANYWHERE, "InitVar"];

function allowedQualifiers(ctx: Context, target: ast.Expression): readonly Qualifier[] {
  const inClass = ctx.scope.kind === "class";
  const allowed = inClass ? IN_CLASS : ANYWHERE;
  const mayBeReadOnly =
    (inClass || target.kind === "Attribute") &&
    ctx.module.programOptions.incompleteFeatures.includes("ReadOnlyAttributes");
  return mayBeReadOnly ? [...allowed, "ReadOnly"] : allowed;
}

export function checkAnnotatedAssign(ctx: Context, statement: ast.Assign, annotation: ast.Expression): void {
  const { targets, value } = statement;
  const last = targets[targets.length - 1];
  let isValid = true;
  let isInferred = false;
  if (last.kind === "Tuple" || last.kind === "List") {
    for (const target of targets) isValid = declareByComment(ctx, target, annotation, statement, true) && isValid;
  } else {
    const { type, qualifiers } = evaluateDeclaration(ctx, annotation, allowedQualifiers(ctx, last));
    const isFinal = qualifiers.includes("Final");
    if (ctx.run.isUnit) {
      if (isFinal) checkFinalDeclaration(ctx, statement, type);
      if (qualifiers.includes("ClassVar")) checkClassVarDeclaration(ctx, statement, type);
      if (type) checkWrittenAny(ctx, type, statement);
    }
    isInferred = type === undefined;
    if (type)
      for (const target of targets)
        isValid = declare(ctx, target, specialize(ctx, type), isFinal, statement) && isValid;
    // mypy holds the default of an `InitVar` against nothing.
    if (value && qualifiers.includes("InitVar")) isValid = false;
  }
  if (!isValid) {
    if (value) inferExpression(ctx, value, SPECIAL_ANY);
  } else if (value === undefined) declareWithoutValue(ctx, last, isInferred);
  else assignToAll(ctx, targets, value, false);
}

function declareWithoutValue(ctx: Context, target: ast.Expression, isInferred: boolean): void {
  const nothing = valueOfType(SPECIAL_ANY, target);
  nothing.narrows = false;
  if (target.kind !== "Name") {
    assignValue(ctx, target, nothing);
    return;
  }
  forgetNarrowing(ctx, target);
  const symbol =
    ctx.scope.kind === "function" || isInferred || !ctx.run.isUnit ? undefined : ctx.scope.lookup(target.id);
  if (symbol === undefined) return;
  checkSpecialName(ctx, symbol, target);
  if (ctx.scope.kind === "class") checkMemberAssignment(ctx, symbol, target, nothing);
}

/** Returns false where the targets cannot take the declared types. */
export function declareByComment(
  ctx: Context,
  whole: ast.Expression,
  comment: ast.Expression,
  at: ast.Span,
  isAssignment = false,
): boolean {
  const isTuple = whole.kind === "Tuple" || whole.kind === "List";
  const declared = specialize(ctx, isTuple ? evaluateTypeComment(ctx, comment) : evaluateType(ctx, comment));
  if (isAssignment) checkWrittenAny(ctx, declared, at);
  let isValid = true;
  const fits = distributeType(whole, declared, (target, type) => {
    isValid = declare(ctx, target, type, false, at) && isValid;
  });
  if (!fits) report(ctx, at, messages.commentShapeDiffers);
  return isValid;
}

/** Returns false where the name already has another definition. */
function declare(ctx: Context, target: ast.Expression, type: Type, isFinal: boolean, at: ast.Span): boolean {
  if (target.kind === "Attribute") declareAttribute(ctx, target, at);
  else if (target.kind !== "Name") report(ctx, at, messages.typeDeclaredElsewhere);
  else {
    const symbol = lookupTarget(ctx, target);
    if (symbol === undefined || symbol instanceof InlineVariable) return true;
    if (symbol.declarations[0].name !== target) return !checkRedefinition(ctx, target, at);
    if (symbol.scope.kind === "function")
      ctx.run.variables.known.set(symbol, new Variable(symbol, type, "annotated", isFinal));
    showTarget(ctx, target, type);
  }
  return true;
}

function declareAttribute(ctx: Context, target: ast.Attribute, at: ast.Span): void {
  const symbol = receiverSymbol(ctx.scope, target);
  const first = symbol && definingDeclaration(symbol);
  if (symbol === undefined || isClassMethod(ctx.scope)) report(ctx, at, messages.typeDeclaredElsewhere);
  else if (
    isVariableDeclaration(first) &&
    first.target !== target &&
    (first.kind === "Attribute" || !variableFacts(symbol).isAnnotated)
  ) {
    report(ctx, target, messages.attributeAnnotatedLate, symbol.name);
  }
}

/** The settings against Any hold for an annotation even in a body that is not checked. */
export function checkUncheckedAnnotation(ctx: Context, statement: ast.Assign, annotation: ast.Expression): void {
  if (!ctx.options.disallowAnyUnimported && !ctx.options.disallowAnyExplicit) return;
  const { type } = ctx.reporter.attempt(() => evaluateDeclaration(ctx, annotation, ANYWHERE)).result;
  if (type) checkWrittenAny(ctx, type, statement);
}

/** `--disallow-any-unimported` and `--disallow-any-explicit`. */
function checkWrittenAny(ctx: Context, type: Type, at: ast.Span): void {
  if (ctx.options.disallowAnyUnimported && hasAnyFrom(type, "unimported"))
    report(ctx, at, messages.unimportedAny, "this variable", type);
  if (ctx.options.disallowAnyExplicit && !ctx.module.isTypeshed && hasAnyFrom(type, "explicit"))
    report(ctx, at, messages.explicitAny);
}

function isClassMethod(scope: Scope): boolean {
  return scope.parent?.kind === "class" && functionFlags(scope).binding === "class";
}
