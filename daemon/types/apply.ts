// Putting solutions into a generic signature.

import { changeCallable, parametersType, typeVariable } from "./create";
import type { TypeEnvironment } from "./environment";
import { valueWithinLimits } from "./inference/declared-limits";
import { type CallableType, Holds, type Type, type TypeVariable } from "./model";
import { isAmbiguousNever } from "./shape";
import { defaultOf, substitute, substituteCallable } from "./substitute";

/**
 * `solutions` go with `signature.variables`; the result stays generic in those that have none. One that breaks its
 * variable's bound or list of values is reported to `onViolation`, or with `skipUnsatisfied` is left out.
 */
export function applySolutions(
  env: TypeEnvironment,
  signature: CallableType,
  solutions: readonly (Type | undefined)[],
  onViolation?: (variable: TypeVariable, type: Type) => void,
  skipUnsatisfied = false,
): CallableType {
  const { variables } = signature;
  const values: (Type | undefined)[] = [];
  for (let index = 0; index < variables.length; index++) {
    const variable = variables[index];
    const solution = solutions[index];
    const fallback = solution !== undefined && isAmbiguousNever(solution) ? defaultOf(env, variable) : undefined;
    let value = fallback
      ? asInferred(substitute(env, fallback, variables, values))
      : solution && valueWithinLimits(env, variable, solution);
    if (value === undefined && solution !== undefined && !skipUnsatisfied) {
      onViolation?.(variable, solution);
      value = solution;
    }
    values.push(value);
  }
  const applied = substituteCallable(env, signature, variables, values);
  if (!applied.variables.some((variable) => (variable.traits.default?.holds ?? 0) & Holds.TypeVariable)) return applied;
  return changeCallable(applied, {
    variables: applied.variables.map((variable) => withDefaultApplied(env, variable, variables, values)),
  });
}

function withDefaultApplied(
  env: TypeEnvironment,
  variable: TypeVariable,
  variables: readonly TypeVariable[],
  values: readonly (Type | undefined)[],
): TypeVariable {
  const written = defaultOf(env, variable);
  if (written === undefined) return variable;
  const { bound, values: allowed, variance } = variable.traits;
  return typeVariable(
    variable.kind,
    variable.name,
    variable.owner,
    { bound, values: allowed, variance, default: substitute(env, written, variables, values) },
    variable.copy,
  );
}

/** Only a `...` that was written as a type argument is shown as one. */
function asInferred(value: Type): Type {
  return value.kind === "Parameters" && value.isGradual ? parametersType(value.parameters) : value;
}
