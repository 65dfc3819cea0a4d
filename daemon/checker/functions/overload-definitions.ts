// Checks a group of `@overload` definitions: its form, its decorators and its implementation.

import * as messages from "../../diagnostics/messages/functions";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { specialize, takesCallsOf } from "../../types/callable-compatibility";
import { changeCallable } from "../../types/create";
import type { CallableType } from "../../types/model";
import { withType } from "../../types/parameters";
import { proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { hasSpecialMethod } from "../calls/call";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import type { FunctionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { isAnnotated } from "../declarations/signatures";
import { decoratedType, startOf } from "./decorators";
import { asSignature } from "./function-types";
import { isShadowedBy, mayShareCalls, overlapsUnsafely } from "./overload-overlap";

const start = (scope: Scope): ast.Span => startOf(scope.functionHeader);

/** `all` holds every `def` of the group, misplaced ones included. */
export function checkOverloads(ctx: Context, all: readonly Scope[], shape: FunctionShape): void {
  const { scopes: items, implementation } = shape;
  const [{ name }] = all;
  const at = start(all[0]);
  const misplaced = all.filter((scope) => scope !== implementation && !items.includes(scope));
  for (const scope of misplaced)
    report(ctx, start(scope), ctx.module.isStub ? messages.implementationInStub : messages.implementationNotLast, name);
  if (implementation === undefined && misplaced.length === 0 && needsImplementation(ctx, items))
    report(ctx, at, messages.implementationMissing, name);
  if (items.length === 1) report(ctx, at, messages.loneOverload, name);
  checkDecoratorsAgree(ctx, shape, at);
  const signatures = items.map((scope) => signatureFor(ctx, scope));
  checkOverlap(ctx, items, signatures);
  const implemented =
    implementation && promisesAnything(implementation) ? signatureFor(ctx, implementation) : undefined;
  if (implementation === undefined || implemented === undefined) return;
  for (const [index, signature] of signatures.entries())
    if (signature) checkImplementation(ctx, implementation, implemented, signature, index + 1);
}

function promisesAnything(implementation: Scope): boolean {
  const node = implementation.functionHeader;
  return isAnnotated(node) || node.decorators.length > 0;
}

function needsImplementation(ctx: Context, items: readonly Scope[]): boolean {
  if (ctx.module.isStub || items.every((scope) => functionFlags(scope).isAbstract)) return false;
  return !(ctx.scope.kind === "class" && classOfScope(ctx.scope).isProtocol);
}

function signatureFor(ctx: Context, scope: Scope): CallableType | undefined {
  const type = proper(decoratedType(scope));
  const signature = asSignature(ctx.env, type);
  const isCallable = type.kind === "Overloaded" || hasSpecialMethod(ctx.env, type, "__call__");
  if (signature === undefined && !isCallable) report(ctx, start(scope), messages.overloadNotCallable, scope.name, type);
  return signature;
}

function checkDecoratorsAgree(ctx: Context, { scopes: items, implementation }: FunctionShape, at: ast.Span): void {
  const [{ name }] = items;
  const flags = items.map((scope) => functionFlags(scope));
  const bindings = new Set(
    [...flags, ...(implementation ? [functionFlags(implementation)] : [])].map(({ binding }) => binding),
  );
  if (bindings.size > 1)
    report(ctx, at, messages.overloadBindingsDiffer, name, bindings.has("class") ? "classmethod" : "staticmethod");
  if (new Set(flags.map(({ isAbstract }) => isAbstract)).size > 1)
    report(ctx, at, messages.overloadsPartlyAbstract, name);
  for (const scope of items)
    if (functionFlags(scope).isProperty) report(ctx, start(scope), messages.overloadedProperty, name);
  // What describes the whole function goes on its implementation or, where it needs none, on its first overload.
  const { isStub } = ctx.module;
  const final = items.slice(isStub ? 1 : 0).find((scope) => functionFlags(scope).isFinal);
  if (final) report(ctx, start(final), messages.finalOnOverload, isStub);
  const override = items.slice(implementation ? 0 : 1).find((scope) => functionFlags(scope).isOverride);
  if (override) report(ctx, override.header, messages.overrideOnOverload, implementation === undefined);
}

function checkOverlap(ctx: Context, items: readonly Scope[], signatures: readonly (CallableType | undefined)[]): void {
  const classVariables = ctx.scope.kind === "class" ? classOfScope(ctx.scope).typeParameters : [];
  // A descriptor's overloads for a class and for an instance always overlap.
  const isDescriptor = ctx.scope.kind === "class" && items[0].name === "__get__";
  for (const [index, earlier] of signatures.entries()) {
    for (let next = index + 1; earlier !== undefined && next < signatures.length; next++) {
      const later = signatures[next];
      if (later === undefined || !mayShareCalls(earlier, later)) continue;
      if (isShadowedBy(ctx.env, later, earlier))
        report(ctx, items[next].header, messages.overloadNeverChosen, next + 1, index + 1);
      else if (!isDescriptor && overlapsUnsafely(ctx.env, earlier, later, classVariables))
        report(ctx, items[index].header, messages.overloadsOverlap, index + 1, next + 1);
    }
  }
}

function checkImplementation(
  ctx: Context,
  scope: Scope,
  implementation: CallableType,
  overload: CallableType,
  number: number,
): void {
  if (
    takesCallsOf(ctx.env, implementation, overload, { returns: (env, own, promised) => isSubtype(env, promised, own) })
  )
    return;
  const at = start(scope);
  let solved: CallableType | undefined = implementation;
  if (implementation.variables.length > 0) solved = specialize(ctx.env, implementation, overload, "wider");
  if (solved === undefined) {
    report(ctx, at, messages.implementationVariablesConflict, scope.name, number);
    return;
  }
  // Overloads may restrict their receiver, which the implementation need not repeat.
  if (ctx.scope.kind === "class" && solved.parameters.length > 0 && overload.parameters.length > 0) {
    solved = changeCallable(solved, {
      parameters: solved.parameters.with(0, withType(solved.parameters[0], overload.parameters[0].type)),
    });
  }
  if (!takesCallsOf(ctx.env, solved, overload))
    report(ctx, at, messages.implementationRejectsArguments, scope.name, number);
  if (isSubtype(ctx.env, overload.returns, solved.returns)) return;
  report(
    ctx,
    at,
    isSubtype(ctx.env, solved.returns, overload.returns)
      ? messages.implementationResultNarrower
      : messages.implementationResultDiffers,
    scope.name,
    number,
    overload.returns,
    solved.returns,
  );
}
