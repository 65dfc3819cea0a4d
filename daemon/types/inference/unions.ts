// Flows into a union, where any one member would do: "Into a union" in docs/type-inference.md.
//
// A list of bounds cannot say "this or that", and trying each member through the rest of a call would take exponential
// time. So the members are options that must agree. Where they do not, nothing is learned, which is safe: another
// argument may still decide the variable.

import { type Constraint, isBeingSolved } from "../constraints";
import { asOwnArgument, DERIVED_ANY, union } from "../create";
import type { TypeEnvironment } from "../environment";
import { eraseVariables } from "../erase";
import { Holds, type ProperType, type Type, type UnionType } from "../model";
import { membersOf, proper, sameVariable } from "../shape";
import { substitute } from "../substitute";
import { isSameType, isSubtype } from "../subtype";
import type { Collector, Side } from "./collector";
import { valueWithinLimits } from "./declared-limits";

/** The bounds that one member would need. Never empty. */
type Option = readonly Constraint[];

export function flowIntoUnion(collector: Collector, source: ProperType, target: UnionType, side: Side): void {
  const agreed = settle(collector.env, optionsOf(collector, source, target, side));
  if (agreed !== undefined) collector.found.push(...agreed);
  else if (side === "target" && target.holds & Holds.Alias && (source.holds & Holds.Alias) === 0) {
    // In `Nested[T] = T | list[Nested[T]]` a list matches both members. The structured one is meant.
    const bare = target.items.filter(({ kind }) => kind === "TypeVar");
    const structured = target.items.filter(({ kind }) => kind !== "TypeVar");
    if (bare.length === 0 || structured.length === 0) return;
    const before = collector.found.length;
    collector.flow(source, union(structured), side);
    if (collector.found.length === before) collector.flow(source, union(bare), side);
  }
}

function optionsOf(collector: Collector, source: ProperType, { items }: UnionType, side: Side): Option[] {
  const options: Option[] = [];
  for (const member of items) {
    if (!collector.couldFit(source, member, side)) continue;
    if (side === "target" && isOutOfBound(collector.env, source, member)) continue;
    const bounds = collector.trial(source, member, side);
    if (bounds.length > 0) options.push(bounds);
    // A member of the pattern takes the source as it is. Any fits every member, so that means nothing.
    else if (side === "target" && source.kind !== "Any") return [];
  }
  return options;
}

function isOutOfBound(env: TypeEnvironment, source: Type, member: Type): boolean {
  return member.kind === "TypeVar" && !isSubtype(env, source, eraseVariables(env, member.traits.bound));
}

/** Bounds are struck out, the less plausible first, until the options that are left agree. */
function settle(env: TypeEnvironment, options: readonly Option[]): Option | undefined {
  if (options.length <= 1) return options[0];
  const keeping = (from: readonly Option[], isKept: (bound: Constraint) => boolean): Option[] =>
    from.map((option) => option.filter(isKept)).filter((option) => option.length > 0);
  const unanimous = agreement(env, options);
  if (unanimous !== undefined) return unanimous;
  const possible = keeping(options, ({ variable, target }) => valueWithinLimits(env, variable, target) !== undefined);
  return (
    agreement(env, possible) ??
    agreement(
      env,
      keeping(possible, ({ variable }) => isBeingSolved(variable)),
    )
  );
}

function agreement(env: TypeEnvironment, options: readonly Option[]): Option | undefined {
  const definite = options.filter((option) => !option.every(saysAny));
  const [spokesman] = definite.length > 0 ? definite : options;
  const agrees = (option: Option): boolean => {
    const countsTypes = definite.includes(option);
    const isEchoed = (bound: Constraint, within: Option): boolean =>
      within.some((other) => isSameEnd(bound, other) && (!countsTypes || hasSameTarget(env, bound, other)));
    return option.every((bound) => isEchoed(bound, spokesman)) && spokesman.every((bound) => isEchoed(bound, option));
  };
  if (spokesman === undefined || !options.every((option) => option === spokesman || agrees(option))) return undefined;
  // For mypy's sake, an option that says only Any is no dissent, but leaves its mark.
  return definite.length > 0 && definite.length < options.length ? spokesman.map(orAny) : spokesman;
}

/** Each option has copies of its own of a generic argument's variables, which is no disagreement. */
function hasSameTarget(env: TypeEnvironment, a: Constraint, { target, extraVariables = [] }: Constraint): boolean {
  const counterparts = extraVariables.map((copy) =>
    asOwnArgument(a.extraVariables?.find(({ name, owner }) => name === copy.name && owner === copy.owner) ?? copy),
  );
  return isSameType(env, a.target, substitute(env, target, extraVariables, counterparts));
}

function saysAny({ target }: Constraint): boolean {
  return proper(target).kind === "Any";
}

/** Whether both are lower bounds, or both upper ones, of one variable. Any is either. */
function isSameEnd(a: Constraint, b: Constraint): boolean {
  return sameVariable(a.variable, b.variable) && (a.direction === b.direction || saysAny(a) || saysAny(b));
}

function orAny(bound: Constraint): Constraint {
  const { variable, direction, target, extraVariables } = bound;
  if (variable.kind !== "TypeVar" || membersOf(target).some(({ kind }) => kind === "Any")) return bound;
  return { variable, direction, target: union([target, DERIVED_ANY]), extraVariables };
}
