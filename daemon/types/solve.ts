// Finding values for type variables within their bounds: "Picking values" in docs/type-inference.md.
//
// Nearly every call has bounds that are plain types, so that each variable is picked from its own `Range` without a look
// at the others. Only a generic function among the arguments ties variables together: see `inference/system.ts`.

import { type Constraint, inferConstraints } from "./constraints";
import { AMBIGUOUS_NEVER, EMPTY, SPECIAL_ANY } from "./create";
import type { TypeEnvironment } from "./environment";
import { Range } from "./inference/range";
import { solveSystem } from "./inference/system";
import type { Type, TypeVariable } from "./model";
import { callbackSignatureOf } from "./protocols";
import { indexOfVariable, isObject, sameVariable, unpackIndex } from "./shape";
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
  const undecided = options?.strict === false ? SPECIAL_ANY : AMBIGUOUS_NEVER;
  const foreign = foreignVariables(variables, constraints);
  const ranges = variables.map((variable) => Range.of(variable, constraints));
  const isEntangled =
    options?.polymorphic === true &&
    constraints.length > 0 &&
    (foreign.length > 0 ||
      ranges.some((range) => range.isOpen) ||
      constraints.some(({ target }) => mentionsVariable(target, variables)));
  const system = isEntangled ? solveSystem(env, [...variables, ...foreign], constraints) : undefined;
  const free = system?.free ?? [];
  const solutions = variables.map((variable, index) => {
    const range = ranges[index];
    if (system ? !system.values.has(variable) : range.isOpen) return undecided;
    const value = system ? system.values.get(variable) : range.pick(env);
    if (value === undefined) return undefined;
    // The variables of a generic argument mean nothing outside it.
    if (system === undefined && foreign.length > 0 && mentionsVariable(value, foreign)) return undecided;
    if (options?.skipUnsatisfied || free.length > 0) return value;
    const second = secondChoice(env, variable, value);
    return second !== undefined && range.contains(env, second) ? second : value;
  });
  return { solutions, free };
}

/** Those of generic functions among the arguments. */
function foreignVariables(
  variables: readonly TypeVariable[],
  constraints: readonly Constraint[],
): readonly TypeVariable[] {
  let foreign: readonly TypeVariable[] = EMPTY;
  for (const { extraVariables = EMPTY } of constraints) {
    for (const extra of extraVariables)
      if (indexOfVariable(variables, extra) < 0 && indexOfVariable(foreign, extra) < 0) foreign = [...foreign, extra];
  }
  return foreign;
}

/** The declared bound, where a join or a context has overshot it. For mypy's sake, never a callback protocol. */
function secondChoice(env: TypeEnvironment, { kind, traits }: TypeVariable, value: Type): Type | undefined {
  if (kind !== "TypeVar") return undefined;
  const { bound } = traits;
  if (isObject(bound) || isSubtype(env, value, bound)) return undefined;
  return bound.kind === "Instance" && callbackSignatureOf(env, bound) ? undefined : bound;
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
