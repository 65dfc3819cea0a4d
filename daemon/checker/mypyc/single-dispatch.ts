// `functools.singledispatch`, whose table mypyc builds while it compiles.

import * as messages from "../../diagnostics/messages/mypyc";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { proper } from "../../types/shape";
import { type Context, report } from "../context";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { fullNameOf, resolveEntity } from "../declarations/lookup";
import { signatureOf } from "../declarations/signatures";

export function checkSingleDispatch(ctx: Context, definition: Scope, { decorators }: ast.FunctionDef): void {
  const applied = functionFlags(definition).otherDecorators.map((index) => decorators[index]);
  const registrations = applied.filter((decorator) => isRegistration(ctx, decorator, definition));
  for (const [index, decorator] of applied.entries()) {
    if (registrations.includes(decorator)) {
      if (ctx.scope.isLocal) report(ctx, decorator, messages.nestedRegistration);
    } else if (registrations.includes(applied[index + 1])) report(ctx, decorator, messages.decoratorAboveRegistration);
    if (ctx.scope.isLocal && isSingleDispatch(ctx, decorator)) report(ctx, decorator, messages.nestedDispatcher);
  }
}

function isSingleDispatch(ctx: Context, decorator: ast.Expression): boolean {
  return fullNameOf(ctx, decorator) === "functools.singledispatch";
}

/** Where mypyc cannot tell the class that is registered, it leaves the decorator to run like any other. */
function isRegistration(ctx: Context, decorator: ast.Expression, definition: Scope): boolean {
  const method = decorator.kind === "Call" ? decorator.callee : decorator;
  if (method.kind !== "Attribute" || method.name.id !== "register" || !isDispatcher(ctx, method.object)) return false;
  if (decorator.kind === "Call")
    return decorator.args.length === 1 && resolveEntity(ctx, decorator.args[0].value)?.kind === "Class";
  const [first] = signatureOf(definition).parameters;
  return first !== undefined && proper(first.type).kind === "Instance";
}

/** mypyc takes the name of any decorated function for one. */
function isDispatcher(ctx: Context, node: ast.Expression): boolean {
  const entity = node.kind === "Name" ? resolveEntity(ctx, node) : undefined;
  return entity?.kind === "Function" && functionShape(entity.symbol).form === "decorated";
}
