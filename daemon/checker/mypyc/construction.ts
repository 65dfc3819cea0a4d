// `__new__` and class methods, where mypyc relies on knowing which class is being made.

import * as messages from "../../diagnostics/messages/mypyc";
import { PySymbol, type Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { writtenMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";
import { fullNameOf, lookupTarget } from "../declarations/lookup";
import { compiledAncestors, isNative, nonNativeAncestor } from "./native-classes";

export function isSuperCall(ctx: Context, node: ast.Expression): boolean {
  return node.kind === "Call" && fullNameOf(ctx, node.callee) === "builtins.super";
}

/** The class whose `__new__` this is. */
function classMadeBy({ kind, name, parent }: Scope): ClassHandle | undefined {
  return kind === "function" && name === "__new__" && parent?.kind === "class" ? classOfScope(parent) : undefined;
}

/** Within `__new__`, mypyc replaces a call of `object.__new__` by its own allocation. */
export function checkAllocation(ctx: Context, node: ast.Call): void {
  const { callee, args } = node;
  if (callee.kind !== "Attribute" || callee.name.id !== "__new__" || isInLambda(ctx)) return;
  const cls = classMadeBy(ctx.scope);
  if (cls === undefined) return;
  const isSuper = isSuperCall(ctx, callee.object);
  if (!isSuper && fullNameOf(ctx, callee.object) !== "builtins.object") return;
  if (!isNative(cls)) {
    report(ctx, node, messages.allocationInNonNative, cls.name);
    return;
  }
  if (isSuper && compiledAncestors(cls).some((ancestor) => writtenMember(ancestor, "__new__"))) return;
  const ancestor = nonNativeAncestor(cls);
  if (ancestor) report(ctx, node, messages.allocationOverNonNative, cls.name, ancestor);
  else if (args.length !== 1) report(ctx, node, messages.allocationArguments, args.length);
}

function isInLambda(ctx: Context): boolean {
  for (let inline = ctx.inline; inline !== undefined; inline = inline.parent) if (inline.kind === "lambda") return true;
  return false;
}

/** `assignment` is absent where something else binds the name, such as a loop. */
export function checkClassArgumentBinding(ctx: Context, target: ast.Name, assignment: ast.Assign | undefined): void {
  const symbol = lookupTarget(ctx, target);
  if (!(symbol instanceof PySymbol) || symbol.scope.kind !== "function") return;
  const method = symbol.scope;
  const [first] = symbol.declarations;
  if (method.parent?.kind !== "class" || first?.kind !== "Parameter" || first.index !== 0) return;
  const cls = classMadeBy(method);
  if (cls === undefined) {
    if (functionFlags(method).binding === "class") report(ctx, target, messages.classArgumentRebound, target.id);
  } else if (assignment && ctx.scope === method && isNative(cls) && nonNativeAncestor(cls) === undefined)
    report(ctx, assignment, messages.classArgumentRebound, target.id);
}
