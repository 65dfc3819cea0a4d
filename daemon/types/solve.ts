// Finding values for type variables that meet their constraints.

import { type Constraint, inferConstraints } from "./constraints";
import { AMBIGUOUS_NEVER, DERIVED_ANY, SPECIAL_ANY, union } from "./create";
import type { TypeEnvironment } from "./environment";
import { joinAll } from "./join";
import { meetTypes } from "./meet";
import type { Type, TypeVariable } from "./model";
import { callbackSignatureOf } from "./protocols";
import { indexOfVariable, isAmbiguousNever, isObject, proper, sameVariable, unpackIndex } from "./shape";
import { solveDependent } from "./solve-dependent";
import { isSubtype } from "./subtype";
import { mentionsVariable } from "./traverse";

export interface SolveOptions {
  /** A variable without constraints is an ambiguous Never. Without this, which is on by default, it is Any. */
  readonly strict?: boolean;
  /** Variables may be solved in terms of each other, and of those of generic callables among the actual types. */
  readonly polymorphic?: boolean;
  /** A solution outside its variable's bound is left as it is, rather than replaced with the bound. */
  readonly skipUnsatisfied?: boolean;
}

export interface Solution {
  /** Absent where the constraints contradict each other. */
  readonly solutions: (Type | undefined)[];
  /** The variables that a polymorphic solution is still generic in. */
  readonly free: TypeVariable[];
}

export function solve(
  env: TypeEnvironment,
  variables: readonly TypeVariable[],
  constraints: readonly Constraint[],
  options?: SolveOptions,
): Solution {
  const unconstrained = options?.strict === false ? SPECIAL_ANY : AMBIGUOUS_NEVER;
  const extras = extraVariablesOf(variables, constraints);
  const isDependent =
    options?.polymorphic === true &&
    constraints.length > 0 &&
    (extras.length > 0 || !areIndependent(variables, constraints));
  const result = isDependent
    ? solveDependent(env, variables, extras, constraints, unconstrained)
    : {
        solutions: variables.map((variable) => solveAlone(env, variable, constraints, extras, unconstrained)),
        free: [],
      };
  if (result.free.length === 0 && !options?.skipUnsatisfied) {
    for (let index = 0; index < variables.length; index++)
      result.solutions[index] = withinBound(env, variables[index], result.solutions[index], constraints);
  }
  return result;
}

/** Solves `variables` so that `template` is a subtype of `actual`, or with `isSupertype` a supertype. */
export function inferArguments(
  env: TypeEnvironment,
  variables: readonly TypeVariable[],
  template: Type,
  actual: Type,
  options?: SolveOptions & { readonly isSupertype?: boolean },
): (Type | undefined)[] {
  return solve(
    env,
    variables,
    inferConstraints(env, template, actual, options?.isSupertype ? "supertype" : "subtype"),
    options,
  ).solutions;
}

function extraVariablesOf(variables: readonly TypeVariable[], constraints: readonly Constraint[]): TypeVariable[] {
  const extras: TypeVariable[] = [];
  for (const { extraVariables } of constraints) {
    if (extraVariables === undefined) continue;
    for (const extra of extraVariables)
      if (indexOfVariable(variables, extra) < 0 && indexOfVariable(extras, extra) < 0) extras.push(extra);
  }
  return extras;
}

/** Whether every variable has constraints and none of them mentions a variable, so that each can be solved alone. */
function areIndependent(variables: readonly TypeVariable[], constraints: readonly Constraint[]): boolean {
  if (constraints.some(({ target }) => mentionsVariable(target, variables))) return false;
  return variables.every((variable) => constraints.some((item) => sameVariable(item.variable, variable)));
}

function solveAlone(
  env: TypeEnvironment,
  variable: TypeVariable,
  constraints: readonly Constraint[],
  extras: readonly TypeVariable[],
  unconstrained: Type,
): Type | undefined {
  const lowers: Type[] = [];
  const uppers: Type[] = [];
  for (const item of constraints)
    if (sameVariable(item.variable, variable)) (item.direction === "supertype" ? lowers : uppers).push(item.target);
  if (lowers.length + uppers.length === 0) return unconstrained;
  const solution = solveBounds(env, lowers, uppers);
  // The variables of a generic argument mean nothing outside it.
  return solution !== undefined && extras.length > 0 && mentionsVariable(solution, extras) ? unconstrained : solution;
}

/** Joins are not associative. Starting from unions keeps them, where starting from their members would reach `object`. */
function joinOrder(type: Type): number {
  const { kind } = proper(type);
  return kind === "Union" ? -2 : kind === "None" ? -1 : kind === "Overloaded" ? 1 : 0;
}

/** The least type between the bounds. */
export function solveBounds(env: TypeEnvironment, lowers: readonly Type[], uppers: readonly Type[]): Type | undefined {
  let bottom: Type | undefined;
  if (lowers.length <= 1) bottom = lowers[0];
  else
    bottom = env.inferUnions
      ? union(lowers)
      : joinAll(
          env,
          lowers.toSorted((a, b) => joinOrder(a) - joinOrder(b)),
        );
  let top: Type | undefined;
  // What an earlier inference failed to find out says nothing about this one.
  for (const upper of uppers)
    if (!isAmbiguousNever(upper)) top = top === undefined ? upper : meetTypes(env, top, upper);
  const any = top?.kind === "Any" ? top : bottom?.kind === "Any" ? bottom : undefined;
  if (any !== undefined) return any.source === "special" || any.source === "unimported" ? any : DERIVED_ANY;
  if (bottom === undefined || top === undefined) return bottom ?? top ?? AMBIGUOUS_NEVER;
  return isSubtype(env, bottom, top) ? bottom : undefined;
}

/** A context may suggest a type wider than the variable's bound. The bound is then the solution, where it meets the constraints. */
function withinBound(
  env: TypeEnvironment,
  variable: TypeVariable,
  solution: Type | undefined,
  constraints: readonly Constraint[],
): Type | undefined {
  if (solution === undefined || variable.kind !== "TypeVar") return solution;
  const { bound } = variable.traits;
  if (
    isObject(bound) ||
    isSubtype(env, solution, bound) ||
    (bound.kind === "Instance" && callbackSignatureOf(env, bound))
  )
    return solution;
  const isMet = (item: Constraint): boolean =>
    item.direction === "subtype" ? isSubtype(env, bound, item.target) : isSubtype(env, item.target, bound);
  return constraints.every((item) => !sameVariable(item.variable, variable) || isMet(item)) ? bound : solution;
}

/** The first TypeVarTuple that is given items of two different lengths. Their join accepts that; the specification does not. */
export function variableOfTwoLengths(constraints: readonly Constraint[]): TypeVariable | undefined {
  const lengthOf = ({ variable, direction, target }: Constraint): number =>
    variable.kind === "TypeVarTuple" &&
    direction === "supertype" &&
    target.kind === "Tuple" &&
    unpackIndex(target.items) < 0
      ? target.items.length
      : -1;
  const fixed = constraints.filter((item) => lengthOf(item) >= 0);
  return fixed.find((a) => fixed.some((b) => sameVariable(a.variable, b.variable) && lengthOf(a) !== lengthOf(b)))
    ?.variable;
}
