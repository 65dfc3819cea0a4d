// Constraints from lists of items: those of tuples, and the positional parameters that a TypeVarTuple stands for.

import { type Constraint, constraint, type Direction, infer, inferFromAny } from "./constraints";
import { tuple } from "./create";
import type { TypeEnvironment } from "./environment";
import type { ProperType, TupleType, Type, UnpackType } from "./model";
import { unpackIndex } from "./shape";
import { itemsOfValue } from "./substitute";
import { itemsOfLength, repeatedType, splitItems } from "./tuple-subtype";

export function inferFromTuple(
  env: TypeEnvironment,
  template: TupleType,
  actual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  if (actual.kind === "Any") {
    inferFromAny(env, template.items, direction, found, actual);
    if (template.subclass) infer(env, template.subclass, actual, direction, found);
  } else if (actual.kind === "Tuple") {
    const { subclass } = template;
    // Two named tuples relate by their classes' arguments, whose variance the items would not show.
    if (!(subclass?.class.isNamedTuple && actual.subclass?.class.isNamedTuple))
      inferFromItems(env, template.items, actual.items, direction, found);
    if (subclass && actual.subclass) infer(env, subclass, actual.subclass, direction, found);
  } else if (actual.kind === "Instance" && actual.class.fullName === "builtins.tuple") {
    if (unpackIndex(template.items) < 0 && actual.args[0].kind !== "Any") return;
    for (const item of template.items) {
      if (item.kind === "Unpack") inferFromUnpack(env, item, itemsOfValue(env, actual), direction, found);
      else infer(env, item, actual.args[0], direction, found);
    }
  } else if (actual.kind === "Instance" && template.subclass) infer(env, template.subclass, actual, direction, found);
}

export function inferFromItems(
  env: TypeEnvironment,
  template: readonly Type[],
  actual: readonly Type[],
  direction: Direction,
  found: Constraint[],
): void {
  if (unpackIndex(template) < 0) {
    const given = itemsOfLength(actual, template.length);
    if (given !== undefined) inferPairwise(env, template, given, direction, found);
    return;
  }
  const { prefix, middle, suffix } = splitItems(template);
  const given = padded(actual, prefix.length, suffix.length);
  const star = unpackIndex(given);
  if (star < 0 && given.length < prefix.length + suffix.length) {
    // They cannot match. An empty value makes the message that says so easier to read.
    inferFromUnpack(env, middle as UnpackType, [], direction, found);
    return;
  }
  const front = star < 0 ? prefix.length : Math.min(prefix.length, star);
  const back = star < 0 ? suffix.length : Math.min(suffix.length, given.length - star - 1);
  inferPairwise(env, prefix.slice(0, front), given.slice(0, front), direction, found);
  inferPairwise(env, suffix.slice(suffix.length - back), given.slice(given.length - back), direction, found);
  const isCovered = front === prefix.length && back === suffix.length;
  if (isCovered) inferFromUnpack(env, middle as UnpackType, given.slice(front, given.length - back), direction, found);
  else if (repeatedType(middle as UnpackType) !== undefined)
    inferFromUnpack(env, middle as UnpackType, [given[star]], direction, found);
}

/** `*tuple[Any, ...]` yields as many items as a template needs on either side of it. */
function padded(items: readonly Type[], front: number, back: number): readonly Type[] {
  const { prefix, middle, suffix } = splitItems(items);
  const repeated = middle && repeatedType(middle);
  if (middle === undefined || repeated?.kind !== "Any") return items;
  const fill = (count: number): Type[] => new Array<Type>(Math.max(count, 0)).fill(repeated);
  return [...prefix, ...fill(front - prefix.length), middle, ...fill(back - suffix.length), ...suffix];
}

function inferPairwise(
  env: TypeEnvironment,
  template: readonly Type[],
  actual: readonly Type[],
  direction: Direction,
  found: Constraint[],
): void {
  for (let index = 0; index < template.length; index++) infer(env, template[index], actual[index], direction, found);
}

function inferFromUnpack(
  env: TypeEnvironment,
  template: UnpackType,
  actual: readonly Type[],
  direction: Direction,
  found: Constraint[],
): void {
  const { inner } = template;
  if (inner.kind === "TypeVarTuple") {
    found.push(constraint(inner, direction, tuple(actual)));
    return;
  }
  if (inner.kind === "Tuple") {
    inferFromItems(env, inner.items, tuple(actual).items, direction, found);
    return;
  }
  const pattern = repeatedType(template);
  for (const item of actual) {
    const type = item.kind === "Unpack" ? repeatedType(item) : item;
    if (pattern !== undefined && type !== undefined) infer(env, pattern, type, direction, found);
  }
}
