// What one run knows about the variables whose definitions it has itself executed.

import type { PySymbol, Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Instance, Type, TypeVariable } from "../../types/model";
import { substitute } from "../../types/substitute";
import type { Context } from "../context";

/** The type of `None` or of an empty container, which a later statement may complete. */
export interface PartialType {
  /** Absent for `None`. */
  readonly container: Instance | undefined;
  /** What a `defaultdict` makes for a missing key. */
  readonly factoryProduct: Instance | undefined;
  /** The scope at whose end it can no longer be completed. */
  readonly scope: Scope;
  readonly at: ast.Name | ast.Attribute;
}

export class Variable {
  /** While this is set, `type` is what a read gives: `None`, or the container with Any for its arguments. */
  partial: PartialType | undefined = undefined;
  /** It was read before anything said what it holds. */
  wasReadEmpty = false;
  /** A partial type of it has been completed before, perhaps on an earlier pass over a loop. */
  wasCompleted = false;

  constructor(
    readonly symbol: PySymbol,
    public type: Type,
    /** `parameter` and `annotated` variables have the type that was written for them. */
    readonly origin: "parameter" | "annotated" | "inferred",
    readonly isFinal: boolean,
  ) {}
}

/** The definition of `reader` needs the type of `read`, which needs that of `reader`. */
export interface CycleCut {
  readonly reader: PySymbol;
  readonly read: PySymbol;
}

/** The values that restricted type variables have while a body is checked for one combination of them. */
export interface Specialization {
  readonly variables: readonly TypeVariable[];
  readonly values: readonly Type[];
}

export class VariableState {
  readonly known = new Map<PySymbol, Variable>();
  /** Every variable that has had a partial type in a scope that is still open. */
  partials: Map<Variable, PartialType> | undefined = undefined;
  /** The one variable that a slice is run for. */
  subject: PySymbol | undefined = undefined;
  /** The run executes all of a module's top level. */
  runsTopLevel = false;
  cuts: CycleCut[] | undefined = undefined;

  specialization: Specialization | undefined = undefined;

  /** Forgets a function's locals, and those of all that it holds. */
  forgetLocals(scope: Scope): void {
    for (const symbol of this.known.keys()) {
      let outer: Scope | undefined = symbol.scope;
      while (outer !== undefined && outer !== scope) outer = outer.parent;
      if (outer !== undefined) this.known.delete(symbol);
    }
  }
}

/** Gives restricted type variables the values that the body is being checked for. */
export function specialize(ctx: Context, type: Type): Type {
  if (ctx.enclosingFunction === undefined && !ctx.scope.isLocal) return type;
  const { specialization } = ctx.run.variables;
  return specialization === undefined
    ? type
    : substitute(ctx.env, type, specialization.variables, specialization.values);
}
