// Takes each expression that mypyc compiles to its rules.

import * as messages from "../../diagnostics/messages/mypyc";
import { staticTruth } from "../../modules/static-conditions";
import { boundNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { type InlineScope, InlineVariable, report } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { checkCallArguments, checkImplicitCall } from "./arguments";
import { checkReadThroughClass } from "./attribute-access";
import { checkAllocation, checkClassArgumentBinding } from "./construction";
import { checkFieldDeclaration } from "./fields";
import { checkIteration } from "./loops";
import { checkNameRead } from "./none-locals";
import { checkArithmetic, checkComparison, checkStoredNumber } from "./numbers";
import { checkAssignmentAtRunTime, checkMainGuard } from "./run-time";
import type { Site } from "./site";

/** Also takes the nodes that only hold expressions, such as arguments. */
export function visitExpression(site: Site, node: ast.AnyNode): void {
  const { ctx } = site;
  switch (node.kind) {
    case "Name":
      checkNameRead(site, node);
      return;
    case "Attribute":
      checkReadThroughClass(site, node);
      break;
    case "Call":
      visitCall(site, node);
      return;
    case "Subscript":
      checkImplicitCall(site, node.object, "__getitem__", [node.index], node);
      break;
    case "Binary":
      checkArithmetic(site, node);
      break;
    case "Compare":
      visitComparison(site, node);
      break;
    case "Logical":
      visitExpression(site, node.left);
      if (staticTruth(node.left, ctx.module.conditions) !== (node.operator === "or")) visitExpression(site, node.right);
      return;
    case "Walrus":
      visitExpression(site, node.value);
      visitTarget(site, node.target, { at: node, value: node.value });
      return;
    case "Lambda": {
      for (const parameter of node.parameters) if (parameter.default) visitExpression(site, parameter.default);
      const names = node.parameters.map(({ name }) => name);
      visitExpression(withInlineNames(site, "lambda", names), node.body);
      return;
    }
    case "Comprehension":
      visitComprehension(site, node);
      return;
    case "FString":
      if (node.isTemplate) report(ctx, node, messages.templateString);
      break;
    case "Yield":
      if (ctx.scope.kind === "function" && ctx.scope.functionHeader.isAsync) report(ctx, node, messages.asyncGenerator);
      break;
  }
  forEachChild(node, (child) => visitExpression(site, child));
}

function visitCall(site: Site, node: ast.Call): void {
  const { callee, args } = node;
  checkAllocation(site.ctx, node);
  checkCallArguments(site, node);
  // A method call looks its name up at run time.
  visitExpression(site, callee.kind === "Attribute" ? callee.object : callee);
  // `isinstance` may test a variable that can only be None.
  const testsVariable = args[0]?.value.kind === "Name" && fullNameOf(site.ctx, callee) === "builtins.isinstance";
  for (const { value } of args.slice(testsVariable ? 1 : 0)) visitExpression(site, value);
}

function visitComparison(site: Site, node: ast.Compare): void {
  checkComparison(site, node);
  checkMainGuard(site.ctx, node);
  for (const [index, operator] of node.operators.entries()) {
    const [item, container] = node.operands.slice(index);
    if (operator === "in" || operator === "not in") checkImplicitCall(site, container, "__contains__", [item], node);
  }
}

function withInlineNames({ ctx, seen }: Site, kind: InlineScope["kind"], names: readonly ast.Name[]): Site {
  const variables = new Map(names.toReversed().map((name) => [name.id, new InlineVariable(name, undefined)]));
  return { ctx: ctx.inInlineScope({ kind, variables, parent: ctx.inline }), seen };
}

function visitComprehension(outer: Site, node: ast.Comprehension): void {
  const names = node.clauses.flatMap(({ target }) => boundNames(target));
  const inner = withInlineNames(outer, "comprehension", names);
  for (const [index, { isAsync, target, iterable, conditions }] of node.clauses.entries()) {
    const site = index === 0 ? outer : inner;
    visitExpression(site, iterable);
    if (!isAsync) checkIteration(site, target, iterable, node);
    for (const condition of conditions) visitExpression(inner, condition);
  }
  if (node.key) visitExpression(inner, node.key);
  visitExpression(inner, node.element);
}

/** How a target gets its value. */
export interface Binding {
  /** Where mypyc reports a value that does not suit it. */
  readonly at: ast.Span;
  /** Absent where no one expression gives the value. */
  readonly value?: ast.Expression;
  readonly assignment?: ast.Assign;
  /** The value comes out of an iterator, and is converted at run time. */
  readonly isDynamic?: boolean;
}

export function visitTarget(site: Site, target: ast.Expression, binding: Binding): void {
  const { at, value, assignment } = binding;
  switch (target.kind) {
    case "Name":
      checkClassArgumentBinding(site.ctx, target, assignment);
      break;
    case "Attribute":
      visitExpression(site, target.object);
      checkAssignmentAtRunTime(site, target);
      break;
    case "Subscript":
      forEachChild(target, (child) => visitExpression(site, child));
      if (value) checkImplicitCall(site, target.object, "__setitem__", [target.index, value], target);
      return;
    case "Tuple":
    case "List": {
      const isDynamic = binding.isDynamic || target.items.some(({ kind }) => kind === "Starred");
      for (const item of target.items) {
        const isNested = assignment !== undefined && (item.kind === "Tuple" || item.kind === "List");
        visitTarget(site, item, { at, assignment, isDynamic: isDynamic || isNested });
      }
      return;
    }
    case "Starred":
      visitTarget(site, target.value, binding);
      return;
    default:
      return;
  }
  checkFieldDeclaration(site.ctx, target);
  if (!binding.isDynamic) checkStoredNumber(site, target, value, at);
}
