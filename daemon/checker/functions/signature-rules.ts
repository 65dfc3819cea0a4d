// Rules about a function's signature as a whole: missing annotations, variance, generators and type guards.

import * as messages from "../../diagnostics/messages/functions";
import { explicitAny, unimportedAny } from "../../diagnostics/messages/variables";
import type { Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import type * as ast from "../../syntax/tree";
import { returnsIn } from "../../syntax/walk";
import { UNANNOTATED_ANY } from "../../types/create";
import { type CallableType, Holds, type Type } from "../../types/model";
import { indexOfVariable } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { mentionsVariable } from "../../types/traverse";
import { type Context, report } from "../context";
import { hasAnyFrom } from "../declarations/any-use";
import { declaredReturnOf } from "../declarations/signatures";
import { isGeneratorType } from "./generators";
import { hasReceiver } from "./parameters";

export function checkSignatureRules(ctx: Context, scope: Scope, signature: CallableType): void {
  const node = scope.functionHeader;
  checkMissingAnnotations(ctx, scope, signature);
  if (signature.isUnannotated) return;
  checkAnyInSignature(ctx, node, signature);
  if (signature.holds & Holds.TypeVariable) checkTypeVariableUse(ctx, scope, signature);
  const returns = declaredReturnOf(scope);
  if (node.isGenerator && !isGeneratorType(ctx.env, returns, node.isAsync))
    report(ctx, node, messages.notGeneratorType, returns, node.isAsync);
  if (signature.guard !== undefined) checkGuard(ctx, scope, signature);
}

function checkMissingAnnotations(ctx: Context, scope: Scope, signature: CallableType): void {
  const { disallowUntypedDefs, disallowIncompleteDefs } = ctx.options;
  if (!disallowUntypedDefs && (!disallowIncompleteDefs || signature.isUnannotated)) return;
  if (ctx.module.isTypeshed && !ctx.module.programOptions.warnIncompleteStub) return;
  const node = scope.functionHeader;
  const returnsNothing = (): boolean =>
    !node.isGenerator && returnsIn(node.body).every(({ value }) => value === undefined);
  if (signature.isUnannotated) {
    const lacksOnlyReturn =
      node.parameters.length <= 1 && node.parameters.every(({ name }) => name.id === "self" || name.id === "cls");
    if (lacksOnlyReturn) report(ctx, node, messages.returnUnannotated, scope.name, returnsNothing());
    else report(ctx, node, messages.functionUnannotated, scope.name);
    return;
  }
  if (declaredReturnOf(scope) === UNANNOTATED_ANY)
    report(ctx, node, messages.returnUnannotated, scope.name, returnsNothing());
  const missing = signature.parameters.slice(hasReceiver(scope) ? 1 : 0).filter(({ type }) => type === UNANNOTATED_ANY);
  if (missing.length > 0)
    report(ctx, node, messages.parametersUnannotated, scope.name, missing.map(({ name }) => `"${name}"`).join(", "));
}

function checkAnyInSignature(ctx: Context, node: ast.FunctionDef, signature: CallableType): void {
  if (ctx.options.disallowAnyExplicit && !ctx.module.isTypeshed && hasAnyFrom(signature, "explicit"))
    report(ctx, node, explicitAny);
  if (!ctx.options.disallowAnyUnimported) return;
  const check = (subject: string, type: Type): void => {
    if (hasAnyFrom(type, "unimported")) report(ctx, node, unimportedAny, subject, type);
  };
  check("the result", signature.returns);
  for (const { name, type } of signature.parameters) check(`parameter "${name}"`, type);
}

const CONSTRUCTORS = new Set(["__init__", "__new__", "__post_init__"]);

function checkTypeVariableUse(ctx: Context, scope: Scope, { parameters, returns, variables }: CallableType): void {
  const node = scope.functionHeader;
  if (returns.kind === "TypeVar") {
    const at = node.returns ?? node;
    if (returns.traits.variance === "contravariant") report(ctx, at, messages.contravariantResult, returns.name);
    const isUnsolvable =
      indexOfVariable(variables, returns) >= 0 && !parameters.some(({ type }) => mentionsVariable(type, [returns]));
    if (isUnsolvable) report(ctx, at, messages.resultVariableUnsolvable, returns.name);
  }
  const { name } = scope;
  if (CONSTRUCTORS.has(name) || isPrivateName(name)) return;
  for (let index = hasReceiver(scope) ? 1 : 0; index < parameters.length; index++) {
    const { type } = parameters[index];
    if (type.kind === "TypeVar" && type.traits.variance === "covariant")
      report(ctx, node.parameters[index].annotation ?? node, messages.covariantParameter, type.name);
  }
}

function checkGuard(ctx: Context, scope: Scope, { guard, parameters }: CallableType): void {
  const tested = parameters.at(hasReceiver(scope) ? 1 : 0);
  if (guard === undefined) return;
  if (tested === undefined || (tested.kind !== "positional-only" && tested.kind !== "standard"))
    report(ctx, scope.header, messages.guardWithoutParameter, guard.form);
  else if (guard.form === "TypeIs" && !isSubtype(ctx.env, guard.type, tested.type))
    report(ctx, scope.header, messages.guardNotSubtype, guard.type, tested.type);
}
