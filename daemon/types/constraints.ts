// The bounds that a call puts on its type variables. `inference/` collects them, and `solve.ts` picks values.

import type { TypeEnvironment } from "./environment";
import { Collector } from "./inference/collector";
import type { Type, TypeVariable } from "./model";

/** How the variable, or the pattern, must relate to the other type. */
export type Direction = "subtype" | "supertype";

/** One bound: a lower one where the variable must be a supertype of `target`. */
export interface Constraint {
  readonly variable: TypeVariable;
  readonly direction: Direction;
  /** A ParamSpec's is a ParametersType or a ParamSpec, ordered as callables are. A TypeVarTuple's is a tuple. */
  readonly target: Type;
  /** The variables of the generic function that it came from. Polymorphic solving finds those too. */
  readonly extraVariables?: readonly TypeVariable[];
}

/** Whether it is a copy that some call is solving, as against a variable that stands for itself. */
export function isBeingSolved(variable: TypeVariable): boolean {
  return variable.copy > 0;
}

/** The bounds under which `pattern` is a subtype, or a supertype, of `known`. */
export function inferConstraints(env: TypeEnvironment, pattern: Type, known: Type, direction: Direction): Constraint[] {
  const found: Constraint[] = [];
  new Collector(env, found).match(pattern, known, direction === "subtype" ? "source" : "target");
  return found;
}
