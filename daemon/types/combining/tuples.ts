// Joins and meets of tuples, item by item: "Part by part" in docs/type-joins.md.

import { tupleOf } from "../builtins";
import { tuple, unpack } from "../create";
import type { TypeEnvironment } from "../environment";
import { equalTypes } from "../equality";
import { joinAll } from "../join";
import { meetTypes } from "../meet";
import type { TupleType, Type, UnpackType } from "../model";
import { tupleFallback, unpackedItemType, unpackIndex } from "../shape";
import { plainTuple } from "../substitute";
import { isProperSubtype } from "../subtype";
import { itemsOfLength, repeatedType } from "../tuple-subtype";
import { nearestCommonAncestor } from "./common-ancestor";
import { combinePart, eitherSide } from "./parts";

/** For each item of `shape`, the items opposite it: one, or any number for its unpacked item. */
function opposites(shape: readonly Type[], items: readonly Type[]): (readonly Type[])[] | undefined {
  const run = unpackIndex(shape);
  const surplus = items.length - shape.length;
  const hasRun = unpackIndex(items) >= 0;
  if (run < 0 || hasRun ? surplus !== 0 || unpackIndex(items) !== run : surplus < -1) return undefined;
  return shape.map((_, index) =>
    index === run ? items.slice(run, run + surplus + 1) : [items[index < run ? index : index + surplus]],
  );
}

export function joinTuples(env: TypeEnvironment, a: TupleType, b: TupleType): Type {
  const [shape, other] = unpackIndex(a.items) < 0 && unpackIndex(b.items) >= 0 ? [b, a] : [a, b];
  const items = opposites(shape.items, other.items)?.map((group, index) => {
    const item = shape.items[index];
    return item.kind === "Unpack" ? runOfAll(env, item, group) : combinePart(env, "join", item, group[0]);
  });
  if (items?.every((item) => item !== undefined)) {
    const shared = a.subclass && b.subclass && nearestCommonAncestor(env, a.subclass, b.subclass);
    return plainTuple(tuple(items, shared?.class.tupleItems === undefined ? undefined : shared));
  }
  if (isProperSubtype(env, a, b)) return b;
  return isProperSubtype(env, b, a) ? a : nearestCommonAncestor(env, tupleFallback(env, b), tupleFallback(env, a));
}

/** None for `*Ts` opposite known items, which it cannot take in. */
function runOfAll(env: TypeEnvironment, run: UnpackType, items: readonly Type[]): Type | undefined {
  if (items.length === 1 && equalTypes(items[0], run)) return run;
  if (repeatedType(run) === undefined && unpackIndex(items) < 0) return undefined;
  const values = [run, ...items].map((item) => (item.kind === "Unpack" ? unpackedItemType(env, item) : item));
  return unpack(tupleOf(env, joinAll(env, values)));
}

export function meetTuples(env: TypeEnvironment, a: TupleType, b: TupleType): Type | undefined {
  const length = [a, b].find(({ items }) => unpackIndex(items) < 0)?.items.length;
  const [these, those] = [a, b].map(({ items }) => (length === undefined ? items : itemsOfLength(items, length)));
  const groups = these && those && opposites(these, those);
  const items = groups?.map(([other], index) => meetItems(env, (these as readonly Type[])[index], other));
  return items?.every((item) => item !== undefined) ? tuple(items, b.subclass ?? a.subclass) : undefined;
}

function meetItems(env: TypeEnvironment, a: Type, b: Type): Type | undefined {
  if (a.kind !== "Unpack" || b.kind !== "Unpack") return meetTypes(env, a, b);
  const [first, second] = [repeatedType(a), repeatedType(b)];
  if (first && second) return unpack(tupleOf(env, meetTypes(env, first, second)));
  return eitherSide(env, "meet", a, b) && (first ? b : a);
}

/** The tuple as it is where it is also a `Sequence[item]`. */
export function meetEachItem(env: TypeEnvironment, { items, subclass }: TupleType, item: Type): TupleType {
  const run = unpack(tupleOf(env, item));
  return tuple(
    items.map((own) => meetItems(env, own, own.kind === "Unpack" ? run : item) ?? own),
    subclass,
  );
}
