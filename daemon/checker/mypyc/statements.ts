// Takes each statement that mypyc compiles to its rules. That includes code which types rule out, but not code which
// static conditions rule out, nor the rest of a block after a jump.

import * as messages from "../../diagnostics/messages/mypyc";
import type { Scope } from "../../modules/scope";
import { endsModule, possibleBlocks, staticTruth } from "../../modules/static-conditions";
import { capturedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { checkDeletion, checkWriteThroughClass } from "./attribute-access";
import { checkBases } from "./bases";
import { checkClassBodyStatement, standsDirectly } from "./class-bodies";
import { checkClassOptions } from "./class-options";
import { visitExpression, visitTarget } from "./expressions";
import { checkDeletable } from "./fields";
import { checkDefaults, checkDefinedOnce, checkOverride } from "./functions";
import { checkIteration } from "./loops";
import { checkAttributeHook, checkMethodGroups } from "./methods";
import { compiledClass } from "./native-classes";
import { checkArithmetic, checkClassDefault, checkOperands, checkReturned } from "./numbers";
import { checkSingleDispatch } from "./single-dispatch";
import { representationAt, type Site, siteIn } from "./site";

/** The statement whose clean-up a `break` or `continue` would have to run on its way to the loop. */
type Guard = "try" | "with" | undefined;

const JUMPS: ReadonlySet<string> = new Set(["Return", "Raise", "Break", "Continue"]);

export function visitModule(site: Site, body: ast.Block): void {
  for (const statement of body) {
    visitStatement(site, statement, undefined);
    if (endsModule(statement, site.ctx.module.conditions)) return;
  }
}

export function visitFunctionBody(site: Site, definition: Scope): void {
  visitBlock(siteIn(site, definition), definition.code.body, undefined);
}

function visitBlock(site: Site, block: ast.Block, guard: Guard): void {
  for (const statement of block) {
    visitStatement(site, statement, guard);
    if (JUMPS.has(statement.kind)) return;
  }
}

function visitStatement(site: Site, statement: ast.Statement, guard: Guard): void {
  const { ctx } = site;
  switch (statement.kind) {
    case "Assign":
      visitAssign(site, statement);
      break;
    case "AugmentedAssign":
      visitExpression(site, statement.value);
      visitTarget(site, statement.target, { at: statement, isDynamic: true });
      if (statement.target.kind === "Attribute") checkWriteThroughClass(site, statement.target);
      checkArithmetic(site, statement);
      break;
    case "Return":
      if (statement.value) {
        visitExpression(site, statement.value);
        checkReturned(site, statement.value, statement);
      }
      break;
    case "ExpressionStatement":
    case "Raise":
    case "Assert":
      forEachChild(statement, (child) => visitExpression(site, child));
      break;
    case "Delete":
      for (const target of statement.targets) visitDeleted(site, target, statement);
      break;
    case "Break":
    case "Continue":
      if (guard) report(ctx, statement, messages.jumpThroughCleanUp, statement.kind.toLowerCase(), guard);
      break;
    case "If":
      for (const { test } of statement.branches) {
        visitExpression(site, test);
        if (staticTruth(test, ctx.module.conditions)) break;
      }
      for (const block of possibleBlocks(statement, ctx.module.conditions)) visitBlock(site, block, guard);
      break;
    case "While":
    case "For":
      visitLoop(site, statement, guard);
      break;
    case "With":
      for (const { manager, target } of statement.items) {
        visitExpression(site, manager);
        if (target) visitTarget(site, target, { at: statement });
      }
      visitBlock(site, statement.body, "with");
      break;
    case "Try":
      visitTry(site, statement, guard);
      break;
    case "Match":
      visitMatch(site, statement, guard);
      break;
    case "FunctionDef":
      visitFunctionDef(site, statement);
      break;
    case "ClassDef":
      visitClassDef(site, statement);
      break;
  }
}

function visitAssign(site: Site, statement: ast.Assign): void {
  const { targets, value } = statement;
  if (value) visitExpression(site, value);
  for (const target of targets) {
    const unpacks = target.kind === "Tuple" || target.kind === "List";
    const isDynamic = value === undefined || (unpacks && !isFixedTuple(site, value));
    visitTarget(site, target, { at: value ?? statement, value, assignment: statement, isDynamic });
    if (value && target.kind === "Attribute") checkWriteThroughClass(site, target);
  }
  if (site.ctx.scope.kind !== "class") return;
  checkDeletable(site.ctx, statement);
  checkClassDefault(site, statement);
}

function isFixedTuple(site: Site, value: ast.Expression): boolean {
  return value.kind === "Tuple" || value.kind === "List" || representationAt(site, value).kind === "tuple";
}

function visitDeleted(site: Site, target: ast.Expression, statement: ast.Delete): void {
  if (target.kind === "Tuple" || target.kind === "List") {
    for (const item of target.items) visitDeleted(site, item, statement);
    return;
  }
  forEachChild(target, (child) => visitExpression(site, child));
  if (target.kind === "Attribute") checkDeletion(site, target, statement);
}

function visitLoop(site: Site, loop: ast.While | ast.For, guard: Guard): void {
  if (loop.kind === "While") visitExpression(site, loop.test);
  else {
    visitExpression(site, loop.iterable);
    visitTarget(site, loop.target, { at: loop, isDynamic: loop.isAsync });
    if (!loop.isAsync) checkIteration(site, loop.target, loop.iterable, loop);
  }
  visitBlock(site, loop.body, undefined);
  visitBlock(site, loop.orElse, guard);
}

function visitTry(site: Site, statement: ast.Try, outer: Guard): void {
  if (statement.isStar) report(site.ctx, statement, messages.exceptStar);
  const guard = statement.finalBody.length > 0 ? "try" : outer;
  visitBlock(site, statement.body, guard);
  for (const { type, name, body } of statement.handlers) {
    if (type) visitExpression(site, type);
    if (name) visitTarget(site, name, { at: name, isDynamic: true });
    visitBlock(site, body, guard);
  }
  visitBlock(site, statement.orElse, guard);
  visitBlock(site, statement.finalBody, outer);
}

function visitMatch(site: Site, { subject, cases }: ast.Match, guard: Guard): void {
  visitExpression(site, subject);
  for (const { pattern, guard: condition, body } of cases) {
    visitPattern(site, pattern);
    for (const each of pattern.kind === "OrPattern" ? pattern.alternatives : [pattern])
      if (each.kind === "ValuePattern") checkOperands(site, subject, each.value, each);
    if (condition) visitExpression(site, condition);
    visitBlock(site, body, guard);
  }
}

function visitPattern(site: Site, pattern: ast.AnyNode): void {
  const name = capturedName(pattern);
  if (name) visitTarget(site, name, { at: name });
  if (pattern.kind === "ValuePattern") visitExpression(site, pattern.value);
  else if (pattern.kind.endsWith("Pattern")) forEachChild(pattern, (child) => visitPattern(site, child));
}

/** The body of an outermost function is a unit of its own. */
function visitFunctionDef(site: Site, node: ast.FunctionDef): void {
  const { ctx } = site;
  const definition = ctx.scope.childAt(node);
  if (definition === undefined) return;
  for (const decorator of node.decorators) visitExpression(site, decorator);
  for (const parameter of node.parameters) if (parameter.default) visitExpression(site, parameter.default);
  checkDefaults(site, definition, node);
  checkSingleDispatch(ctx, definition, node);
  if (ctx.scope.kind === "module") checkDefinedOnce(ctx, node);
  else if (ctx.scope.kind === "function") visitFunctionBody(site, definition);
  else {
    checkAttributeHook(ctx, definition, node.name);
    checkOverride(ctx, definition, node.name);
  }
}

function visitClassDef(site: Site, node: ast.ClassDef): void {
  const { ctx } = site;
  const scope = ctx.scope.childAt(node);
  if (scope === undefined) return;
  const cls = classOfScope(scope);
  const facts = standsDirectly(scope) ? compiledClass(cls) : undefined;
  if (facts === undefined) {
    report(ctx, node.name, messages.nestedClass, cls.name);
    return;
  }
  checkClassOptions(ctx, cls, facts, node);
  checkBases(ctx, cls, facts, node.name);
  const inner = siteIn(site, scope);
  checkMethodGroups(inner.ctx, scope, facts, node.name);
  for (const statement of node.body)
    if (checkClassBodyStatement(inner.ctx, statement)) visitStatement(inner, statement, undefined);
}
