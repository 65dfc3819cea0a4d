// Solves variables whose bounds mention each other: "Generic functions as values" in docs/type-inference.md.
//
// When a generic function is passed to another, no argument need be a concrete type, and the answer may itself be generic.
// The bounds are then a system of inequalities. It is first saturated, so that each variable's own range holds all that is
// known of it. Then variables are eliminated by substitution, as in linear algebra, and those that nothing pins down are
// the free variables of the answer.

import type { Constraint } from "../constraints";
import { asOwnArgument } from "../create";
import type { TypeEnvironment } from "../environment";
import { includesType } from "../equality";
import { MAX_DERIVED_CONSTRAINTS } from "../limits";
import type { Type, TypeVariable } from "../model";
import { indexOfVariable, proper, sameVariable } from "../shape";
import { substitute } from "../substitute";
import { mentionsVariable } from "../traverse";
import { Collector } from "./collector";
import { standingForBoth } from "./declared-limits";
import { Range } from "./range";

export interface SystemSolution {
  /** A variable that is missing was not decided. One whose range is empty has `undefined`. */
  readonly values: ReadonlyMap<TypeVariable, Type | undefined>;
  readonly free: TypeVariable[];
}

export function solveSystem(
  env: TypeEnvironment,
  variables: readonly TypeVariable[],
  constraints: readonly Constraint[],
): SystemSolution {
  const system = new System(env, variables);
  system.saturate(constraints.filter((bound) => !saysTooMuch(bound, constraints)));
  return system.eliminate();
}

/**
 * Seen from the side of `S`, `T <: S | int` gives `T <: S`. That is only one way to meet it, and would tie the two
 * variables together. And `T <: T | int` always holds.
 */
function saysTooMuch({ variable, direction, target }: Constraint, all: readonly Constraint[]): boolean {
  const offers = (type: Type, member: TypeVariable): boolean =>
    type.kind === "Union" && type.items.some((item) => item.kind === "TypeVar" && sameVariable(item, member));
  if (target.kind !== "TypeVar") return direction === "subtype" && offers(target, variable);
  return all.some((other) => {
    const [bounded, member] = other.direction === direction ? [variable, target] : [target, variable];
    return sameVariable(other.variable, bounded) && offers(other.target, member);
  });
}

class System {
  /** Of the variables that are not yet eliminated. One that bounds another directly is in that one's range as a type. */
  private readonly ranges = new Map<TypeVariable, Range>();

  constructor(
    private readonly env: TypeEnvironment,
    private readonly variables: readonly TypeVariable[],
  ) {
    for (const variable of variables) this.ranges.set(variable, new Range());
  }

  /** `L <: T` and `T <: U` need `L <: U`. Where `L` or `U` is a variable, this is what makes the bounds transitive. */
  saturate(pending: Constraint[]): void {
    const derived = new Collector(this.env, pending);
    const record = (variable: TypeVariable, isLower: boolean, type: Type): void => {
      const range = this.ranges.get(variable) as Range;
      const [own, opposite] = isLower ? [range.lowers, range.uppers] : [range.uppers, range.lowers];
      if (includesType(own, type)) return;
      own.push(type);
      for (const other of opposite) {
        const [lower, upper] = isLower ? [type, other] : [other, type];
        // Either member of one union could match either of the other.
        if (proper(lower).kind === "Union" && proper(upper).kind === "Union") continue;
        if (this.unknownIn(upper, variable.kind)) derived.flow(lower, upper, "target");
        else if (this.unknownIn(lower, variable.kind)) derived.flow(lower, upper, "source");
        else {
          derived.flow(lower, upper, "source");
          derived.flow(lower, upper, "target");
        }
      }
    };
    for (let index = 0; index < pending.length && index < MAX_DERIVED_CONSTRAINTS; index++) {
      const { direction, target } = pending[index];
      const variable = this.variables[indexOfVariable(this.variables, pending[index].variable)];
      const other = variable && this.unknownIn(target, variable.kind);
      if (variable === undefined || other === variable) continue;
      record(variable, direction === "supertype", other ? asOwnArgument(other) : target);
      if (other) record(other, direction === "subtype", asOwnArgument(variable));
    }
  }

  eliminate(): SystemSolution {
    const values = new Map<TypeVariable, Type | undefined>();
    const free: TypeVariable[] = [];
    const families = this.families();
    while (families.length > 0) {
      const at = families.findIndex((family) => family.every((variable) => !this.waits(variable)));
      if (at < 0) return { values: new Map(), free: [] };
      const [family] = families.splice(at, 1);
      const isFree = family.every((variable) => this.settledRange(variable).isOpen);
      const delegate = isFree ? this.delegateOf(family) : undefined;
      if (delegate !== undefined) free.push(delegate);
      for (let next = this.nextOf(family); next !== undefined; next = this.nextOf(family)) {
        const range = this.settledRange(next);
        const value = delegate ? asOwnArgument(delegate) : range.isOpen ? undefined : range.pick(this.env);
        if (delegate || !range.isOpen) values.set(next, value);
        this.replace(next, value);
      }
    }
    return { values, free };
  }

  /** The unsolved variable that a bound consists of and nothing else. */
  private unknownIn(bound: Type, kind: TypeVariable["kind"]): TypeVariable | undefined {
    const only = bound.kind === "Tuple" && bound.items.length === 1 && kind !== "TypeVar" ? bound.items[0] : undefined;
    const bare = only?.kind === "Unpack" ? only.inner : bound;
    if (bare.kind !== "TypeVar" && bare.kind !== "ParamSpec" && bare.kind !== "TypeVarTuple") return undefined;
    const variable = this.variables[indexOfVariable(this.variables, bare)];
    return this.ranges.has(variable) && kind === bare.kind ? variable : undefined;
  }

  private boundsOf(variable: TypeVariable): Type[] {
    const { lowers, uppers } = this.ranges.get(variable) as Range;
    return [...lowers, ...uppers];
  }

  /** The groups of variables that bound each other directly, each in the order of `variables`. */
  private families(): TypeVariable[][] {
    const families: TypeVariable[][] = [];
    for (const founder of this.variables) {
      if (families.some((family) => family.includes(founder))) continue;
      const reached = new Set([founder]);
      for (const member of reached)
        for (const bound of this.boundsOf(member)) reached.add(this.unknownIn(bound, member.kind) ?? member);
      families.push(this.variables.filter((variable) => reached.has(variable)));
    }
    return families;
  }

  /** Its range without the other members of its family. */
  private settledRange(variable: TypeVariable): Range {
    const { lowers, uppers } = this.ranges.get(variable) as Range;
    const range = new Range();
    range.lowers = lowers.filter((type) => !this.unknownIn(type, variable.kind));
    range.uppers = uppers.filter((type) => !this.unknownIn(type, variable.kind));
    return range;
  }

  private waits(variable: TypeVariable): boolean {
    const unsolved = [...this.ranges.keys()];
    return this.boundsOf(variable).some(
      (type) => !this.unknownIn(type, variable.kind) && mentionsVariable(type, unsolved),
    );
  }

  /** One with a bound goes first, since its value may be all that the others have to go by. */
  private nextOf(family: readonly TypeVariable[]): TypeVariable | undefined {
    const unsolved = family.filter((variable) => this.ranges.has(variable));
    return unsolved.find((variable) => !this.settledRange(variable).isOpen) ?? unsolved[0];
  }

  private delegateOf([first, ...others]: readonly TypeVariable[]): TypeVariable | undefined {
    return others.reduce<TypeVariable | undefined>(
      (kept, other) => kept && standingForBoth(this.env, kept, other),
      first,
    );
  }

  /** Without a value, the variable no longer bounds others directly, and stays where it is part of a bound. */
  private replace(variable: TypeVariable, value: Type | undefined): void {
    for (const [owner, range] of this.ranges) {
      const updated = (bounds: readonly Type[]): Type[] => {
        const rest = bounds.filter((type) => this.unknownIn(type, owner.kind) !== variable);
        if (value === undefined) return rest;
        const replaced = rest.map((type) => substitute(this.env, type, [variable], [value]));
        return rest.length < bounds.length && !includesType(replaced, value) ? [...replaced, value] : replaced;
      };
      range.lowers = updated(range.lowers);
      range.uppers = updated(range.uppers);
    }
    this.ranges.delete(variable);
  }
}
