// Lambdas, whose parameters take their types from the callable that is expected.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/expressions";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { dictOf, named, strType, tupleOf } from "../../types/builtins";
import { isBeingSolved } from "../../types/constraints";
import { callable, EMPTY, parameter, SPECIAL_ANY, UNANNOTATED_ANY } from "../../types/create";
import { type CallableType, Holds, type Parameter, type Type, type TypeVariable } from "../../types/model";
import { paramSpecOf, relevantMembers, sameVariable } from "../../types/shape";
import { typeVariablesIn } from "../../types/traverse";
import { type Context, type InlineScope, InlineVariable, report } from "../context";
import { lookupName } from "../declarations/lookup";
import { FunctionState } from "../functions/function-state";
import { inTemporaryFrame } from "../narrowing/conditions";
import { findReference } from "../narrowing/reads-and-writes";
import { variableFacts } from "../variables/declared-variables";
import { checkAssignable } from "./assignable";
import { eraseUnsolved } from "./contexts";
import { inferExpression } from "./infer";

/** A lambda keeps it until it is stored in a variable or joined with another function. */
export const LAMBDA_NAME = "<lambda>";

const BODY_OPTIONS = { allowNoneCall: true };

export function inferLambda(ctx: Context, node: ast.Lambda, expected: Type | undefined): Type {
  for (const { default: value } of node.parameters) if (value !== undefined) inferExpression(ctx, value);
  const context = expected && usableContext(ctx, node, expected);
  const isOpen = context !== undefined && takesAnyParameters(context);
  const hasStars = node.parameters.some(isStar);
  const parameters = node.parameters.map(({ parameterKind, name, default: value }, index) => {
    const type =
      context === undefined || hasStars ? UNANNOTATED_ANY : isOpen ? SPECIAL_ANY : context.parameters[index].type;
    return parameter(parameterKind, name.id, type, value !== undefined);
  });
  const wanted = context === undefined || hasStars ? undefined : eraseUnsolved(ctx.env, context.returns);
  if (parameters.some(isCovariantVariable)) report(ctx, node, tolerated("misc"));
  const returns = inferBody(ctx, node, context === undefined ? parameters.map(asUnconstrained) : parameters, wanted);
  const isUnannotated = context?.isUnannotated ?? true;
  if (context === undefined || isOpen) return callable({ name: LAMBDA_NAME, parameters, returns, isUnannotated });
  const variables = variablesOf(context);
  return callable({
    name: LAMBDA_NAME,
    parameters: hasStars ? context.parameters : parameters,
    returns,
    variables,
    isUnannotated,
  });
}

/** mypy holds a lambda to the rule for a method's parameters, though no caller can misuse it. */
function isCovariantVariable({ type }: Parameter): boolean {
  return type.kind === "TypeVar" && !isBeingSolved(type) && type.traits.variance === "covariant";
}

/** As in mypy, a parameter that no context types does not make the overloads in the body ambiguous. */
function asUnconstrained({ kind, name, type, isOptional }: Parameter): Parameter {
  return parameter(kind, name, kind === "*args" || kind === "**kwargs" ? type : SPECIAL_ANY, isOptional);
}

function isStar({ parameterKind }: ast.Parameter): boolean {
  return parameterKind === "*args" || parameterKind === "**kwargs";
}

function takesAnyParameters(context: CallableType): boolean {
  return context.isGradual || paramSpecOf(context) !== undefined;
}

function usableContext(ctx: Context, node: ast.Lambda, expected: Type): CallableType | undefined {
  const callables = relevantMembers(ctx.env, expected).filter((member) => member.kind === "Callable");
  const [context] = callables;
  // A lambda cannot be declared to be a type guard.
  if (callables.length !== 1 || context.guard !== undefined) return undefined;
  // mypy cannot match a lambda without stars to `Concatenate[X, ...]`.
  if (context.isGradual && context.parameters.length > 2 && !node.parameters.some(isStar))
    report(ctx, node, tolerated("misc"));
  if (takesAnyParameters(context) || node.parameters.some(isStar)) return context;
  const linesUp =
    context.parameters.length === node.parameters.length &&
    context.parameters.every(({ kind, isOptional }, index) => {
      const written = node.parameters[index];
      if (kind === "*args" || kind === "**kwargs" || isOptional !== (written.default !== undefined)) return false;
      return (kind === "keyword-only") === (written.parameterKind === "keyword-only");
    });
  if (linesUp) return context;
  report(ctx, node, messages.lambdaShapeDiffers, expected);
  return undefined;
}

/** The lambda is generic in whatever its parameters leave unsolved. */
function variablesOf(context: CallableType): readonly TypeVariable[] {
  if ((context.holds & Holds.TypeVariable) === 0) return EMPTY;
  const variables = [...context.variables];
  for (const { type } of context.parameters) {
    for (const variable of typeVariablesIn(type)) {
      if (isBeingSolved(variable) && !variables.some((known) => sameVariable(known, variable)))
        variables.push(variable);
    }
  }
  return variables;
}

function inferBody(outer: Context, node: ast.Lambda, parameters: readonly Parameter[], wanted: Type | undefined): Type {
  const variables = new Map<string, InlineVariable>();
  node.parameters.forEach(({ name }, index) => {
    const { kind, type } = parameters[index];
    variables.set(
      name.id,
      new InlineVariable(
        name,
        kind === "*args"
          ? tupleOf(outer.env, type)
          : kind === "**kwargs"
            ? dictOf(outer.env, strType(outer.env), type)
            : type,
      ),
    );
  });
  declareWalrusTargets(node.body, variables);
  const state = new FunctionState(node, wanted ?? SPECIAL_ANY, outer.enclosingFunction?.isChecked);
  let scope: InlineScope = { kind: "lambda", variables, parent: outer.inline };
  // The target of a walrus gets its type anew in each reading.
  if (variables.size === parameters.length)
    scope = outer.run.inference.sharedScope(node, scope, [parameters, wanted === undefined]);
  const ctx = outer.inInlineScope(scope, state);
  const type = inTemporaryFrame(ctx, () => {
    // With a signature to meet, the lambda is checked as a nested function. Without one it is read in place.
    if (wanted !== undefined) forgetStaleNarrowings(ctx, node.body, node);
    return inferExpression(ctx, node.body, node.isGenerator ? undefined : wanted, BODY_OPTIONS);
  });
  if (node.isGenerator) return named(ctx.env, "typing.Generator", [SPECIAL_ANY, SPECIAL_ANY, type]);
  // Where None is wanted, the caller has no use for the result. The lambda as a whole is still checked.
  if (wanted !== undefined && wanted.kind !== "None")
    checkAssignable(ctx, type, wanted, node.body, messages.wrongLambdaResult);
  return type;
}

function declareWalrusTargets(node: ast.AnyNode, variables: Map<string, InlineVariable>): void {
  if (node.kind === "Walrus" && !variables.has(node.target.id))
    variables.set(node.target.id, new InlineVariable(node.target, undefined));
  if (node.kind !== "Lambda") forEachChild(node, (child) => declareWalrusTargets(child, variables));
}

/** The body runs at some later time. By then any attribute may have changed, and so may a variable that is assigned again. */
function forgetStaleNarrowings(ctx: Context, node: ast.AnyNode, lambda: ast.Lambda): void {
  if (node.kind === "Name" || node.kind === "Attribute" || node.kind === "Subscript") {
    const reference = findReference(ctx, node);
    if (reference?.fact !== undefined && (node.kind !== "Name" || isAssignedFrom(ctx, node, lambda)))
      ctx.flow.set(reference, undefined);
  }
  if (node.kind === "Attribute") forgetStaleNarrowings(ctx, node.object, lambda);
  else forEachChild(node, (child) => forgetStaleNarrowings(ctx, child, lambda));
}

/** Whether a variable may be assigned after the lambda, or by the statement that holds it. */
function isAssignedFrom(ctx: Context, name: ast.Name, lambda: ast.Lambda): boolean {
  const variable = lookupName(ctx, name);
  if (!(variable instanceof PySymbol)) return false;
  if (!ctx.scope.isLocal) return !variableFacts(variable).isFinal;
  if (variable.scope.kind !== "function") return false;
  return variable.declarations.some(
    (declaration) => declaration.kind === "Variable" && (declaration.assignment ?? declaration.name).end >= lambda.end,
  );
}
