// Flows between lists of items: those of tuples, and the positional parameters that a TypeVarTuple stands for.

import { objectType } from "../builtins";
import { EMPTY, instance, tuple, union } from "../create";
import { dropKnownValues } from "../erase";
import { joinAll } from "../join";
import { Holds, type Instance, type ProperType, type TupleType, type Type, type UnpackType } from "../model";
import { isInstanceOf, isObject, unpackIndex } from "../shape";
import { itemsOfValue } from "../substitute";
import { itemsOfLength, repeatedType } from "../tuple-subtype";
import type { Collector, Side } from "./collector";

export function flowIntoTuple(collector: Collector, source: ProperType, target: TupleType, side: Side): void {
  if (source.kind === "Instance" && side === "target") matchInstance(collector, target, source, side);
  if (source.kind !== "Tuple") return;
  // Two named tuples relate by their classes' arguments, whose variance the items would not show.
  if (!source.subclass?.class.isNamedTuple || !target.subclass?.class.isNamedTuple) {
    if (side === "source") matchItems(collector, source.items, target, side);
    else matchItems(collector, target.items, source, side);
  }
  if (source.subclass && target.subclass) collector.flow(source.subclass, target.subclass, side);
}

/** Where the instance is the pattern, it is a `Sequence[T]` or its kin. */
export function flowTupleIntoInstance(collector: Collector, source: TupleType, target: Instance, side: Side): void {
  if (side === "source") {
    matchInstance(collector, source, target, side);
    return;
  }
  const values = valuesOf(source.items);
  // mypy joins the items. The specification makes a tuple a `Sequence` of their union, which `assert_type` may ask for.
  const isMixed =
    target.class.fullName === "typing.Sequence" &&
    values.length > 1 &&
    (source.holds & Holds.Erased) === 0 &&
    isObject(joinAll(collector.env, values));
  for (const value of isMixed && target.args[0].kind === "TypeVar" ? [objectFor(collector, values)] : values)
    collector.flow(value, target.args[0], side);
}

function objectFor({ env }: Collector, values: readonly Type[]): Instance {
  return instance(objectType(env).class, EMPTY, undefined, { bySpecification: union(values.map(dropKnownValues)) });
}

/** For mypy's sake, a plain tuple learns only from `tuple[X, ...]`, and not from a `Sequence[X]`. */
function matchInstance(collector: Collector, pattern: TupleType, known: Instance, side: Side): void {
  if (!isInstanceOf(known, "builtins.tuple")) {
    if (pattern.subclass) collector.match(pattern.subclass, known, side);
  } else if (unpackIndex(pattern.items) >= 0 || known.args[0].kind === "Any") {
    for (const item of pattern.items) {
      if (item.kind === "Unpack") matchRun(collector, item, itemsOfValue(collector.env, known), side);
      else collector.match(item, known.args[0], side);
    }
  }
}

/** The types that the items have, as far as they are known. */
function valuesOf(items: readonly Type[]): Type[] {
  return items.flatMap((item) => (item.kind === "Unpack" ? (repeatedType(item) ?? []) : [item]));
}

/** Takes items from both ends. The pattern's unpacked item gets those that are left. */
export function matchItems(collector: Collector, pattern: readonly Type[], value: Type, side: Side): void {
  const known = itemsOfValue(collector.env, value);
  const at = unpackIndex(pattern);
  if (at < 0) {
    itemsOfLength(known, pattern.length)?.forEach((item, index) => {
      collector.match(pattern[index], item, side);
    });
    return;
  }
  const run = pattern[at] as UnpackType;
  if (unpackIndex(known) < 0 && known.length < pattern.length - 1) {
    // They cannot match. An empty value makes the message that says so easier to read.
    matchRun(collector, run, [], side);
    return;
  }
  const left = known.slice();
  const take = (item: Type, end: 0 | -1): boolean => {
    const next = left.at(end) as Type;
    // `*tuple[Any, ...]` yields as many items as are asked of it. Any other run ends the line-up.
    const given = next.kind === "Unpack" ? repeatedType(next) : left.splice(end, 1)[0];
    if (given === undefined || (next.kind === "Unpack" && given.kind !== "Any")) return false;
    collector.match(item, given, side);
    return true;
  };
  const hasFront = pattern.slice(0, at).every((item) => take(item, 0));
  const hasBack = pattern
    .slice(at + 1)
    .reverse()
    .every((item) => take(item, -1));
  if (hasFront && hasBack) matchRun(collector, run, left, side);
  else if (repeatedType(run) !== undefined) matchRun(collector, run, [left[unpackIndex(left)]], side);
}

function matchRun(collector: Collector, run: UnpackType, items: readonly Type[], side: Side): void {
  const { inner } = run;
  if (inner.kind === "TypeVarTuple") collector.bound(inner, tuple(items), side);
  else if (inner.kind === "Tuple") matchItems(collector, inner.items, tuple(items), side);
  else for (const item of valuesOf(items)) collector.match(repeatedType(run) ?? inner, item, side);
}
