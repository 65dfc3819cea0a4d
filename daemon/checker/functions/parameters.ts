// A function's parameters: their defaults, the receiver of a method, and the variables that they become.

import * as messages from "../../diagnostics/messages/functions";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { typeType } from "../../types/create";
import { eraseVariables } from "../../types/erase";
import type { Type } from "../../types/model";
import { isStar } from "../../types/parameters";
import { proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";
import { inferExpression } from "../expressions/infer";
import { recordRedefinition } from "../narrowing/reads-and-writes";
import { narrowedDefaults } from "../narrowing/top-level-defaults";
import { valueOfNode } from "../variables/assigned-value";
import { parameterVariableType } from "../variables/declared-variables";
import { checkStoredValue } from "../variables/stored-values";
import { specialize, Variable } from "../variables/variable-state";

/** Makes the parameters known at the start of the body that `ctx` is in. */
export function enterParameters(ctx: Context): void {
  const { scope } = ctx;

  const { known, specialization } = ctx.run.variables;
  // As in mypy, a body that is checked once for each value of a type variable keeps the types of its parameters.
  const isRedefinable = ctx.options.allowRedefinition && specialization === undefined;
  const origin = ctx.options.allowRedefinition && !isRedefinable ? "annotated" : "parameter";
  const written = scope.functionHeader.parameters;
  for (let index = 0; index < written.length; index++) {
    const { name } = written[index];
    const symbol = scope.symbol(name.id);
    const type = specialize(ctx, parameterVariableType(ctx.env, scope, index));
    known.set(symbol, new Variable(symbol, type, origin, false));
    if (isRedefinable) recordRedefinition(ctx, name, type);
  }
}

/** `ctx` is that of the scope around the function. */
export function checkDefaults(ctx: Context, scope: Scope, types: readonly Type[]): void {
  const written = scope.functionHeader.parameters;
  for (let index = 0; index < written.length; index++) {
    const value = written[index].default;
    if (value === undefined || (value.kind === "Ellipsis" && functionFlags(scope).bodyShape !== "code")) continue;
    const message = messages.incompatibleDefault(written[index].name.id, value.kind === "None");
    const check = ctx.reporter.hold(() => checkStoredValue(ctx, valueOfNode(value), types[index], message));
    // Only a default that fails as it is declared makes the function depend on the code around it.
    const narrowed = check.hasErrors && ctx.scope.kind === "module" ? narrowedDefaults(scope)[index] : undefined;
    const fits = narrowed !== undefined && narrowed.kind !== "Any" && isSubtype(ctx.env, narrowed, types[index]);
    if (!fits) ctx.reporter.accept(check);
  }
}

/** The defaults of an unchecked function still run where it is defined, so their names must exist. */
export function checkNamesInDefaults(ctx: Context, node: ast.FunctionDef): void {
  for (const { default: value } of node.parameters) {
    if (value === undefined) continue;
    const { reports } = ctx.reporter.attempt(() => inferExpression(ctx, value));
    ctx.reporter.keep(reports.filter(({ message }) => message.code === "name-defined"));
  }
}

export function hasReceiver(scope: Scope): boolean {
  return scope.parent?.kind === "class" && (functionFlags(scope).binding !== "static" || scope.name === "__new__");
}

/** Checks that a method, as its decorators leave it, can be called on its own class. */
export function checkReceiver(ctx: Context, scope: Scope, type: Type): void {
  if (type.kind !== "Callable" || scope.parent === undefined || !hasReceiver(scope)) return;
  const node = scope.header;
  if (type.parameters.length === 0) {
    report(ctx, node, messages.receiverMissing, scope.name);
    return;
  }
  const [first] = type.parameters;
  const { selfType } = classOfScope(scope.parent);
  const actual = functionFlags(scope).binding === "instance" ? selfType : typeType(selfType);
  if (isStar(first) || first.type === actual) return;
  const accepted = proper(eraseVariables(ctx.env, toBound(first.type)));
  if (isSubtype(ctx.env, actual, accepted, { ignoreTypeArguments: true })) return;
  // A mixin may ask for a protocol that only its subclasses meet. Calls are checked against it.
  const instance = accepted.kind === "Type" ? accepted.item : accepted;
  if (instance.kind !== "Instance" || !instance.class.isProtocol)
    report(ctx, node, messages.receiverMismatch, scope.name, accepted, actual);
}

function toBound(type: Type): Type {
  if (type.kind === "TypeVar") return type.traits.bound;
  return type.kind === "Type" && type.item.kind === "TypeVar" ? typeType(type.item.traits.bound) : type;
}
