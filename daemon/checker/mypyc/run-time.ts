// Code that mypyc compiles, or never sees, and that then goes wrong when it runs beside compiled classes.

import * as messages from "../../diagnostics/messages/mypyc";
import { possibleBlocks } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { findMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { referencedClass } from "./attribute-access";
import { builtinAncestors } from "./bases";
import { compiledClass, isNative, nonNativeAncestor } from "./native-classes";
import { representationAt, type Site, siteIn } from "./site";

/** A module that is not compiled can still misuse the classes of one that is. */
export function visitInterpretedCode(site: Site, block: ast.Block = site.ctx.scope.code.body): void {
  const { ctx } = site;
  for (const statement of block) {
    if (statement.kind === "Assign" && statement.value)
      for (const target of statement.targets) visitTarget(site, target);
    else if (statement.kind === "AugmentedAssign") visitTarget(site, statement.target);
    else if (statement.kind === "If")
      for (const inner of possibleBlocks(statement, ctx.module.conditions)) visitInterpretedCode(site, inner);
    else if (statement.kind === "ClassDef" || statement.kind === "FunctionDef") visitDefinition(site, statement);
    else forEachBlock(statement, (inner) => visitInterpretedCode(site, inner));
  }
}

function visitTarget(site: Site, target: ast.Expression): void {
  if (target.kind === "Attribute") checkAssignmentAtRunTime(site, target);
  else if (target.kind === "Tuple" || target.kind === "List") for (const item of target.items) visitTarget(site, item);
}

function visitDefinition(site: Site, node: ast.ClassDef | ast.FunctionDef): void {
  const { ctx } = site;
  const scope = ctx.scope.childAt(node);
  if (scope?.kind === "class") checkInterpretedSubclass(ctx, classOfScope(scope), node.name);
  // An outermost function is a unit of its own.
  if (scope && (scope.kind === "class" || ctx.scope.isLocal)) visitInterpretedCode(siteIn(site, scope));
}

export function checkAssignmentAtRunTime(site: Site, target: ast.Attribute): void {
  const receiver = representationAt(site, target.object);
  const isInstance = receiver.kind === "instance";
  const cls = isInstance ? receiver.class : referencedClass(site, target.object);
  const member = cls && isNative(cls) ? findMember(cls, target.name.id) : undefined;
  if (cls === undefined || member === undefined || !isNative(member.owner)) return;
  const { name, owner } = member;
  if (member.form === "method") report(site.ctx, target, messages.methodReplaced, name, owner.name);
  // A base that is not native may give instances a dictionary, which takes the value.
  else if (member.isClassVar && isInstance && nonNativeAncestor(cls) === undefined)
    report(site.ctx, target, messages.classVarThroughInstance, name, owner.name);
}

function checkInterpretedSubclass(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  const closed = cls.baseClasses.find(refusesInterpretedSubclasses);
  if (closed) report(ctx, at, messages.interpretedSubclass, cls.name, closed.name);
}

/** Over a builtin such as `Exception`, instances are made by the builtin, which asks no questions. */
function refusesInterpretedSubclasses(cls: ClassHandle): boolean {
  return isNative(cls) && !compiledClass(cls)?.allowsInterpretedSubclasses && builtinAncestors(cls).length === 0;
}

export function checkMainGuard(ctx: Context, node: ast.Compare): void {
  const { operators, operands } = node;
  if (operators.length !== 1 || operators[0] !== "==") return;
  const namesModule = operands.some((operand) => operand.kind === "Name" && operand.id === "__name__");
  if (namesModule && operands.some((operand) => operand.kind === "Str" && operand.value === "__main__"))
    report(ctx, node, messages.mainGuard);
}
