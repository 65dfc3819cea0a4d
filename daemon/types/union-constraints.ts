// Constraints where the supertype is a union, so that any one of its members would do.

import { type Constraint, canRelate, constraint, type Direction, inferConstraints, isBeingSolved } from "./constraints";
import { DERIVED_ANY, union } from "./create";
import type { TypeEnvironment } from "./environment";
import { eraseVariables } from "./erase";
import { Holds, type ProperType, type Type, type UnionType } from "./model";
import { membersOf, proper, sameVariable } from "./shape";
import { isSameType, isSubtype } from "./subtype";

/** What one member would need. None where it cannot match at all. */
type Choice = readonly Constraint[] | undefined;

export function inferFromSomeActual(
  env: TypeEnvironment,
  template: ProperType,
  actual: UnionType,
): readonly Constraint[] {
  return agreedConstraints(
    env,
    actual.items.map((item) => choiceFor(env, template, item, "subtype")),
    true,
  );
}

export function inferFromSomeTemplate(
  env: TypeEnvironment,
  template: UnionType,
  actual: ProperType,
): readonly Constraint[] {
  const agreed = agreedConstraints(
    env,
    template.items.map((item) => choiceFor(env, item, actual, "supertype")),
    actual.kind === "Any",
  );
  if (agreed.length > 0 || (template.holds & Holds.Alias) === 0 || actual.holds & Holds.Alias) return agreed;
  // In `Nested[T] = T | list[Nested[T]]` a list matches both members. The structured one is meant.
  const variables = template.items.filter((item) => item.kind === "TypeVar");
  if (variables.length === 0 || variables.length === template.items.length) return agreed;
  const structured = inferConstraints(
    env,
    union(template.items.filter((item) => item.kind !== "TypeVar")),
    actual,
    "supertype",
  );
  return structured.length > 0 ? structured : inferConstraints(env, union(variables), actual, "supertype");
}

function choiceFor(env: TypeEnvironment, template: Type, actual: Type, direction: Direction): Choice {
  if (!canRelate(env, template, actual, direction)) return undefined;
  if (
    direction === "supertype" &&
    template.kind === "TypeVar" &&
    !isSubtype(env, actual, eraseVariables(env, template.traits.bound))
  )
    return undefined;
  return inferConstraints(env, template, actual, direction);
}

/** What the choices that match have in common. If `isEager`, those that match without constraining anything do not count. */
function agreedConstraints(env: TypeEnvironment, choices: readonly Choice[], isEager: boolean): readonly Constraint[] {
  const viable = choices.filter(
    (choice): choice is readonly Constraint[] => choice !== undefined && (!isEager || choice.length > 0),
  );
  if (viable.length === 0) return [];
  const [first, ...rest] = viable;
  if (rest.every((choice) => correspond(first, choice, (a, b) => areSame(env, a, b)))) return first;
  if (rest.every((choice) => correspond(first, choice, areAlike))) {
    const informative = viable.filter((choice) => !choice.every(isAgainstAny));
    if (informative.length > 0 && informative.length < viable.length)
      return agreedConstraints(
        env,
        informative.map((choice) => choice.map(orAny)),
        isEager,
      );
  }
  for (const keep of [
    (item: Constraint): boolean => isSatisfiable(env, item),
    (item: Constraint): boolean => isBeingSolved(item.variable),
  ]) {
    const filtered = choices.map((choice) => filterChoice(choice, keep));
    if (filtered.some((choice, index) => choice?.length !== choices[index]?.length))
      return agreedConstraints(env, filtered, isEager);
  }
  return [];
}

function filterChoice(choice: Choice, keep: (item: Constraint) => boolean): Choice {
  if (choice === undefined || choice.length === 0) return choice;
  const kept = choice.filter(keep);
  return kept.length > 0 ? kept : undefined;
}

function correspond(
  a: readonly Constraint[],
  b: readonly Constraint[],
  match: (x: Constraint, y: Constraint) => boolean,
): boolean {
  return a.every((x) => b.some((y) => match(x, y))) && b.every((y) => a.some((x) => match(x, y)));
}

function isAgainstAny({ target }: Constraint): boolean {
  return proper(target).kind === "Any";
}

function areSame(env: TypeEnvironment, a: Constraint, b: Constraint): boolean {
  return areAlike(a, b) && isSameType(env, a.target, b.target);
}

function areAlike(a: Constraint, b: Constraint): boolean {
  return sameVariable(a.variable, b.variable) && (a.direction === b.direction || isAgainstAny(a) || isAgainstAny(b));
}

function orAny(item: Constraint): Constraint {
  if (item.variable.kind !== "TypeVar" || membersOf(item.target).some((member) => member.kind === "Any")) return item;
  return constraint(item.variable, item.direction, union([item.target, DERIVED_ANY]), item.extraVariables);
}

function isSatisfiable(env: TypeEnvironment, { variable, target }: Constraint): boolean {
  if (variable.kind !== "TypeVar") return true;
  const { values, bound } = variable.traits;
  return values.length > 0 ? values.some((value) => isSubtype(env, target, value)) : isSubtype(env, target, bound);
}
