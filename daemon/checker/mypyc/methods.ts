// The methods that a compiled class cannot have: some properties, overloads and attribute hooks.

import * as messages from "../../diagnostics/messages/mypyc";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { findMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { startOf } from "../declarations/class-body";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { functionGroups, shapeOf } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { type CompiledClass, compiledClass, nonNativeAncestor } from "./native-classes";

const RESERVED_NAME = "__mypyc_generator_helper__";

/** The rules for all the `def` statements of one name together. */
export function checkMethodGroups(ctx: Context, scope: Scope, facts: CompiledClass, className: ast.Name): void {
  for (const name of scope.names) {
    for (const { scopes, declarations } of functionGroups(scope.symbol(name))) {
      const [first] = declarations;
      if (name === RESERVED_NAME) report(ctx, startOf(first.statement), messages.reservedMethodName, name);
      if (scopes.length === 1) continue;
      const { form, implementation } = shapeOf(scopes);
      if (form === "overloaded" && implementation === undefined)
        report(ctx, className, messages.overloadsWithoutImplementation, name);
      if (form !== "property") continue;
      if (scopes.length > 2 || !isPlainSetter(scopes[1])) report(ctx, className, messages.unsupportedProperty, name);
      else if (!facts.isNative) report(ctx, startOf(first.statement), messages.setterInNonNative, name, scope.name);
    }
  }
}

function isPlainSetter(method: Scope): boolean {
  return functionFlags(method).accessor === "setter" && method.functionHeader.decorators.length === 1;
}

export function checkAttributeHook(ctx: Context, method: Scope, at: ast.Span): void {
  const { name } = method;
  if (name !== "__getattr__" && name !== "__setattr__" && name !== "__delattr__") return;
  const cls = classOfScope(ctx.scope);
  const facts = compiledClass(cls);
  if (!facts?.isNative || functionFlags(method).isOverload) return;
  if (name === "__delattr__") {
    if (!overridesSetattr(cls)) report(ctx, at, messages.delattrWithoutSetattr);
    return;
  }
  const ancestor = nonNativeAncestor(cls);
  if (facts.allowsInterpretedSubclasses)
    report(ctx, at, messages.attributeHookNotAllowed, name, "allows interpreted subclasses");
  else if (ancestor)
    report(ctx, at, messages.attributeHookNotAllowed, name, `derives from the non-native class "${ancestor}"`);
}

function overridesSetattr(cls: ClassHandle): boolean {
  return findMember(cls, "__setattr__")?.owner.fullName !== "builtins.object";
}
