// The types that one variable may take, between its lower and upper bounds: "Picking values" in docs/type-inference.md.

import type { Constraint } from "../constraints";
import { AMBIGUOUS_NEVER, DERIVED_ANY, union } from "../create";
import type { TypeEnvironment } from "../environment";
import { joinAll } from "../join";
import { meetTypes } from "../meet";
import type { Type, TypeVariable } from "../model";
import { isAmbiguousNever, proper, sameVariable } from "../shape";
import { isSubtype } from "../subtype";

function isKnown({ kind }: Type): boolean {
  return kind !== "Any";
}

export class Range {
  lowers: Type[] = [];
  uppers: Type[] = [];

  static of(variable: TypeVariable, constraints: readonly Constraint[]): Range {
    const range = new Range();
    for (const bound of constraints)
      if (sameVariable(bound.variable, variable))
        (bound.direction === "supertype" ? range.lowers : range.uppers).push(bound.target);
    // For mypy's sake, an Any for a ParamSpec gives way to whatever else is known of it.
    if (variable.kind === "ParamSpec" && [...range.lowers, ...range.uppers].some(isKnown)) {
      range.lowers = range.lowers.filter(isKnown);
      range.uppers = range.uppers.filter(isKnown);
    }
    return range;
  }

  get isOpen(): boolean {
    return this.lowers.length + this.uppers.length === 0;
  }

  contains(env: TypeEnvironment, type: Type): boolean {
    return (
      this.lowers.every((lower) => isSubtype(env, lower, type)) &&
      this.uppers.every((upper) => isSubtype(env, type, upper))
    );
  }

  /** The floor, which says the most, or else the ceiling. None where the range is empty. */
  pick(env: TypeEnvironment): Type | undefined {
    const floor = this.floor(env);
    const ceiling = this.ceiling(env);
    const any = ceiling?.kind === "Any" ? ceiling : floor?.kind === "Any" ? floor : undefined;
    // An unimported Any is reported as such later. Any other is just derived from here on, even one that a rule made.
    if (any !== undefined) return any.source === "unimported" ? any : DERIVED_ANY;
    if (floor === undefined || ceiling === undefined) return floor ?? ceiling ?? AMBIGUOUS_NEVER;
    return isSubtype(env, floor, ceiling) ? floor : undefined;
  }

  private floor(env: TypeEnvironment): Type | undefined {
    const { lowers } = this;
    if (lowers.length <= 1) return lowers[0];
    if (env.inferUnions) return union(lowers);
    // A join that has become a union stays one, where the same members without it would reach `object`. And overloads
    // have more in common with the join of the plain functions than with the first of those.
    const unions: Type[] = [];
    const nones: Type[] = [];
    const plain: Type[] = [];
    const overloads: Type[] = [];
    for (const lower of lowers) {
      const { kind } = proper(lower);
      (kind === "Union" ? unions : kind === "None" ? nones : kind === "Overloaded" ? overloads : plain).push(lower);
    }
    return joinAll(env, plain.length === lowers.length ? plain : [...unions, ...nones, ...plain, ...overloads]);
  }

  private ceiling(env: TypeEnvironment): Type | undefined {
    let ceiling: Type | undefined;
    // What an earlier inference failed to find out says nothing about this one.
    for (const upper of this.uppers)
      if (!isAmbiguousNever(upper)) ceiling = ceiling ? meetTypes(env, ceiling, upper) : upper;
    return ceiling;
  }
}
