// The signatures that Python expects of the methods that it calls by name.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/functions";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { returnsIn } from "../../syntax/walk";
import { named, strType } from "../../types/builtins";
import { callable, NONE, parameter, SPECIAL_ANY } from "../../types/create";
import { eraseVariables } from "../../types/erase";
import type { CallableType, Type } from "../../types/model";
import { isInstanceOf, membersOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { bindSelf } from "../classes/binding";
import { type Context, report } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";

export function checkSpecialMethod(ctx: Context, scope: Scope, signature: CallableType): void {
  const { name, parent } = scope;
  if (!name.startsWith("__") || parent === undefined) return;
  const node = scope.functionHeader;
  if (name === "__getattr__" || name === "__getattribute__" || name === "__setattr__")
    checkAttributeHook(ctx, parent, name, signature, node);
  if (parent.kind !== "class" || signature.isUnannotated) return;
  const returns = proper(signature.returns);
  if (name === "__init__" || name === "__init_subclass__") {
    if (returns.kind !== "None" && returns.kind !== "Never") report(ctx, node, messages.mustReturnNone, name);
  } else if (name === "__new__") {
    checkNewResult(ctx, node, classOfScope(parent), signature);
  } else if (name === "__exit__" && membersOf(returns).some((member) => isInstanceOf(member, "builtins.bool"))) {
    const results = returnsIn(node.body);
    if (results.length > 0 && results.every(({ value }) => value?.kind === "Bool" && !value.value))
      report(ctx, node, messages.exitNeverSwallows);
  }
}

function checkNewResult(ctx: Context, node: ast.Span, cls: ClassHandle, signature: CallableType): void {
  const { env } = ctx;
  const returns = proper(bindSelf(env, signature, cls.selfType, true).returns);
  if (cls.derivesFrom("builtins.type")) {
    if (!isSubtype(env, eraseVariables(env, signature.returns), named(env, "builtins.type")))
      report(ctx, node, messages.metaclassNewResult, signature.returns);
  } else if (returns.kind !== "Any" && returns.kind !== "Never") {
    // The specification lets it return anything. mypy wants one class, derived from this one.
    const isOneClass = returns.kind === "Instance" || returns.kind === "Tuple" || returns.kind === "Literal";
    if (!isOneClass || !isSubtype(env, returns, cls.selfType, { ignoreTypeArguments: true }))
      report(ctx, node, tolerated("misc"));
  }
}

/** `__getattr__`, `__getattribute__` or `__setattr__`, defined or assigned in `owner`. */
export function checkAttributeHook(ctx: Context, owner: Scope, name: string, type: Type, at: ast.Span): void {
  const isSetter = name === "__setattr__";
  if (owner.kind === "module" && name === "__getattribute__") report(ctx, at, messages.moduleGetattribute);
  else if (owner.kind === "class" || (owner.kind === "module" && !isSetter)) {
    const types = [
      ...(owner.kind === "class" ? [SPECIAL_ANY] : []),
      strType(ctx.env),
      ...(isSetter ? [SPECIAL_ANY] : []),
    ];
    const expected = callable({
      parameters: types.map((item) => parameter("positional-only", undefined, item)),
      returns: isSetter ? NONE : SPECIAL_ANY,
    });
    if (!isSubtype(ctx.env, type, expected)) report(ctx, at, messages.wrongHookSignature, name, type, expected);
  }
}
