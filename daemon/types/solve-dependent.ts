// Polymorphic solving: variables whose bounds mention each other, as when a generic function is passed to another.

import { type Constraint, infer } from "./constraints";
import { asOwnArgument, typeVariable } from "./create";
import type { TypeEnvironment } from "./environment";
import { includesType } from "./equality";
import { MAX_DERIVED_CONSTRAINTS } from "./limits";
import { meetTypes } from "./meet";
import type { Type, TypeVariable } from "./model";
import { indexOfVariable, isObject, proper, sameVariable } from "./shape";
import { type Solution, solveBounds } from "./solve";
import { substitute } from "./substitute";
import { typeVariablesIn } from "./traverse";

/** One variable with all that is known of it. */
class Unknown {
  lowers: Type[] = [];
  uppers: Type[] = [];
  /** The variables that it is a subtype of, directly or not. Itself is among them. */
  readonly above = new Set<Unknown>([this]);
  isSolved = false;
  solution: Type | undefined = undefined;

  constructor(readonly variable: TypeVariable) {}

  get isBounded(): boolean {
    return this.lowers.length + this.uppers.length > 0;
  }
}

export function solveDependent(
  env: TypeEnvironment,
  variables: readonly TypeVariable[],
  extras: readonly TypeVariable[],
  constraints: readonly Constraint[],
  unconstrained: Type,
): Solution {
  const unknowns = [...variables, ...extras].map((variable) => new Unknown(variable));
  close(env, unknowns, withoutUnionEchoes(constraints));
  const free: TypeVariable[] = [];
  for (const group of solvingOrder(unknowns) ?? []) {
    if (!group.some((unknown) => unknown.isBounded)) {
      const chosen = chooseFree(
        env,
        group.map((unknown) => unknown.variable),
      );
      if (chosen === undefined) continue;
      free.push(chosen);
      for (const unknown of group) unknown.lowers.push(asOwnArgument(chosen));
    }
    solveGroup(env, group, unknowns);
  }
  return {
    solutions: variables.map((_, index) => (unknowns[index].isSolved ? unknowns[index].solution : unconstrained)),
    free,
  };
}

/**
 * `T <: S | int`, read from the other side, gives `S :> T`. That is only one way to meet it, and would make the two
 * variables look mutually dependent.
 */
function withoutUnionEchoes(constraints: readonly Constraint[]): Constraint[] {
  const unions = constraints.filter(({ target }) => target.kind === "Union");
  const hasMember = ({ target }: Constraint, variable: TypeVariable): boolean =>
    target.kind === "Union" && target.items.some((item) => item.kind === "TypeVar" && sameVariable(item, variable));
  return constraints.filter((item) => {
    const { variable, direction, target } = item;
    if (target.kind !== "TypeVar") return !(direction === "subtype" && hasMember(item, variable));
    return !unions.some((other) =>
      other.direction === direction
        ? sameVariable(other.variable, variable) && hasMember(other, target)
        : sameVariable(other.variable, target) && hasMember(other, variable),
    );
  });
}

/** The variable that a target consists of and nothing else. */
function bareVariable({ variable, target }: Constraint): TypeVariable | undefined {
  if (variable.kind !== "TypeVarTuple") return target.kind === variable.kind ? target : undefined;
  const only = target.kind === "Tuple" && target.items.length === 1 ? target.items[0] : undefined;
  return only?.kind === "Unpack" && only.inner.kind === "TypeVarTuple" ? only.inner : undefined;
}

/** Records the constraints with all that follows from them: from `L <: T` and `T <: U` follows what `L <: U` needs. */
function close(env: TypeEnvironment, unknowns: readonly Unknown[], pending: Constraint[]): void {
  const find = (variable: TypeVariable | undefined): Unknown | undefined =>
    variable && unknowns.find((unknown) => sameVariable(unknown.variable, variable));
  const relate = (lower: Type, upper: Type): void => {
    // Either member of one union could match either of the other.
    if (proper(lower).kind === "Union" && proper(upper).kind === "Union") return;
    infer(env, lower, upper, "subtype", pending);
    infer(env, upper, lower, "supertype", pending);
  };
  const addLower = (unknown: Unknown, type: Type): void => {
    for (const higher of unknown.above) {
      if (includesType(higher.lowers, type)) continue;
      higher.lowers.push(type);
      for (const upper of higher.uppers) relate(type, upper);
    }
  };
  const addUpper = (unknown: Unknown, type: Type): void => {
    for (const lower of unknowns) {
      if (!lower.above.has(unknown) || includesType(lower.uppers, type)) continue;
      lower.uppers.push(type);
      for (const bound of lower.lowers) relate(bound, type);
    }
  };
  const link = (lower: Unknown, upper: Unknown): void => {
    if (lower.above.has(upper)) return;
    for (const other of unknowns) if (other.above.has(lower)) for (const higher of upper.above) other.above.add(higher);
    for (const type of lower.lowers.slice()) addLower(upper, type);
    for (const type of upper.uppers.slice()) addUpper(lower, type);
  };
  for (let index = 0; index < pending.length && index < MAX_DERIVED_CONSTRAINTS; index++) {
    const item = pending[index];
    const unknown = find(item.variable);
    if (unknown === undefined) continue;
    const other = find(bareVariable(item));
    if (item.direction === "subtype") {
      if (other) link(unknown, other);
      else addUpper(unknown, item.target);
    } else if (other) link(other, unknown);
    else addLower(unknown, item.target);
  }
}

/**
 * Groups the variables that are linked by subtyping, each group after those that its bounds mention. There is no such
 * order where a bound mentions its own group, as in `T <: list[T]`.
 */
function solvingOrder(unknowns: readonly Unknown[]): Unknown[][] | undefined {
  let waiting: Unknown[][] = [];
  for (const unknown of unknowns) {
    const isLinked = (group: Unknown[]): boolean =>
      group.some((other) => other.above.has(unknown) || unknown.above.has(other));
    const merged = [...waiting.filter(isLinked).flat(), unknown].sort(
      (a, b) => unknowns.indexOf(a) - unknowns.indexOf(b),
    );
    waiting = [...waiting.filter((group) => !isLinked(group)), merged];
  }
  const ordered: Unknown[][] = [];
  while (waiting.length > 0) {
    const unsolved = waiting.flat().map((unknown) => unknown.variable);
    const isOpen = (type: Type): boolean =>
      typeVariablesIn(type).some((variable) => indexOfVariable(unsolved, variable) >= 0);
    const ready = waiting.filter(
      (group) => !group.some(({ lowers, uppers }) => lowers.some(isOpen) || uppers.some(isOpen)),
    );
    if (ready.length === 0) return undefined;
    ordered.push(...ready);
    waiting = waiting.filter((group) => !ready.includes(group));
  }
  return ordered;
}

/** One variable to stand for a group that nothing bounds. It must meet the declared limits of all of them. */
function chooseFree(env: TypeEnvironment, group: readonly TypeVariable[]): TypeVariable | undefined {
  const [first] = group;
  if (group.length === 1 || first.kind !== "TypeVar") return first;
  const bound = group.map((variable) => variable.traits.bound).reduce((a, b) => meetTypes(env, a, b));
  const restricted = group.filter((variable) => variable.traits.values.length > 0);
  if (bound.kind === "Never" || bound.kind === "None" || restricted.length > (isObject(bound) ? 1 : 0))
    return undefined;
  const traits = {
    bound,
    values: restricted[0]?.traits.values ?? [],
    default: first.traits.default,
    variance: first.traits.variance,
  };
  return typeVariable("TypeVar", first.name, first.owner, traits, first.copy);
}

function solveGroup(env: TypeEnvironment, group: readonly Unknown[], unknowns: readonly Unknown[]): void {
  for (;;) {
    const next = group.find((unknown) => !unknown.isSolved && unknown.isBounded);
    if (next === undefined) break;
    const solution = solveBounds(env, next.lowers, next.uppers);
    next.isSolved = true;
    next.solution = solution;
    if (solution === undefined) continue;
    for (const other of group) {
      if (other.isSolved) continue;
      if (next.above.has(other) && !includesType(other.lowers, solution)) other.lowers.push(solution);
      if (other.above.has(next)) other.uppers.push(solution);
    }
  }
  const variables = group.map((unknown) => unknown.variable);
  const solutions = group.map((unknown) => unknown.solution);
  for (const unknown of unknowns) {
    if (unknown.isSolved) continue;
    unknown.lowers = unknown.lowers.map((type) => substitute(env, type, variables, solutions));
    unknown.uppers = unknown.uppers.map((type) => substitute(env, type, variables, solutions));
  }
}
