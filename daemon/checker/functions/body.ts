// Checks one `def`: its signature, its defaults and its body.

import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { CallableType, Type, TypeVariable } from "../../types/model";
import { substitute } from "../../types/substitute";
import { checkMethodOverride } from "../classes/overrides";
import type { Context } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";
import { declaredReturnOf, signatureOf } from "../declarations/signatures";
import { checkBlock } from "../statements/block";
import { checkSignature } from "../type-definitions/signature-check";
import { closeVariableScope } from "../variables/partial-types";
import type { Specialization } from "../variables/variable-state";
import { decoratedType, returnTypeInBody } from "./decorators";
import { FunctionState, isCheckedScope } from "./function-state";
import { checkDefaults, checkNamesInDefaults, checkReceiver, enterParameters } from "./parameters";
import { checkImplicitReturn } from "./returns";
import { checkSignatureRules } from "./signature-rules";
import { checkSpecialMethod } from "./special-methods";
import { visitUncheckedBody } from "./untyped-body";

/** A body is checked once for each combination of the values of its restricted type variables, up to this many. */
const MAX_SPECIALIZATIONS = 64;

/** `ctx` is that of the scope around the function. */
export function checkFunctionUnit(ctx: Context, scope: Scope): void {
  const node = scope.code.node as ast.FunctionDef;
  if (functionFlags(scope).isNoTypeCheck && ctx.module.strict === undefined) return;
  const signature = signatureOf(scope);
  checkSignature(ctx, scope);
  checkSignatureRules(ctx, scope, signature);
  checkSpecialMethod(ctx, scope, signature);
  if (ctx.scope.kind === "class") {
    const isInCheckedCode = isCheckedScope(ctx.scope, ctx.options);
    if (isInCheckedCode) checkReceiver(ctx, scope, decoratedType(scope));
    else if (!signature.isUnannotated && functionFlags(scope).otherDecorators.length === 0)
      checkReceiver(ctx, scope, signature);
    checkMethodOverride(ctx, scope);
  }
  if (isCheckedScope(scope, ctx.options)) {
    checkSpecializations(ctx, scope, signature);
    return;
  }
  if (isCheckedScope(ctx.scope, ctx.options)) checkNamesInDefaults(ctx, node);
  const state = new FunctionState(node, declaredReturnOf(scope), false);
  visitUncheckedBody(ctx.inFunction(scope, state, ctx.flow.forNestedFunction(ctx, scope)), node.body);
}

function checkSpecializations(ctx: Context, scope: Scope, signature: CallableType): void {
  const state = ctx.run.variables;
  const outer = state.specialization;
  const node = scope.functionHeader;
  const specializations = specializationsOf(scope, signature, outer);
  // Defaults belong to the code around the function, but are checked whenever the function is.
  const around = ctx.enclosingFunction;
  const forDefaults =
    around?.isChecked === false
      ? ctx.inFunction(ctx.scope, new FunctionState(around.node, around.returns), ctx.flow)
      : ctx;
  for (const specialization of specializations) {
    const apply = (type: Type): Type =>
      specialization ? substitute(forDefaults.env, type, specialization.variables, specialization.values) : type;
    state.specialization = specialization;
    checkDefaults(
      forDefaults,
      scope,
      signature.parameters.map(({ type }) => apply(type)),
    );
    checkBody(ctx, scope, new FunctionState(node, apply(returnTypeInBody(ctx, scope))), specializations.length > 1);
    if (specializations.length > 1 || ctx.scope.isLocal) state.forgetLocals(scope);
  }
  state.specialization = outer;
}

function specializationsOf(
  scope: Scope,
  signature: CallableType,
  outer: Specialization | undefined,
): (Specialization | undefined)[] {
  const ofClass: readonly TypeVariable[] =
    scope.parent?.kind === "class" ? classOfScope(scope.parent).typeParameters : [];
  let all = [outer];
  for (const variable of ofClass.length === 0 ? signature.variables : [...signature.variables, ...ofClass]) {
    if (variable.kind !== "TypeVar" || variable.traits.values.length === 0) continue;
    const extend = (base: Specialization | undefined): Specialization[] =>
      variable.traits.values.map((value) => ({
        variables: [...(base?.variables ?? []), variable],
        values: [...(base?.values ?? []), value],
      }));
    all = all.flatMap(extend).slice(0, MAX_SPECIALIZATIONS);
  }
  return all;
}

function checkBody(outer: Context, scope: Scope, state: FunctionState, isOneOfSeveral: boolean): void {
  const { body } = scope.code;
  const flow = outer.flow.forNestedFunction(outer, scope);
  flow.silencesUnreachable ||= isOneOfSeveral || isEmptyGenerator(body);
  const ctx = outer.inFunction(scope, state, flow);
  enterParameters(ctx);
  checkBlock(ctx, body);
  if (!flow.isUnreachable) checkImplicitReturn(ctx, state);
  closeVariableScope(ctx);
}

/** `return` followed by `yield` is the way to write a generator that yields nothing. */
function isEmptyGenerator(body: ast.Block): boolean {
  if (body.length !== 2) return false;
  const [first, second] = body;
  if (first.kind !== "Return" || second.kind !== "ExpressionStatement" || second.value.kind !== "Yield") return false;
  return [first.value, second.value.value].every((value) => value === undefined || value.kind === "None");
}
