// Subtyping where one side is a tuple with known items, perhaps around an unpacked one.

import { isSubclass } from "./ancestors";
import { tupleOf } from "./builtins";
import { NEVER, unpack } from "./create";
import type { TypeEnvironment } from "./environment";
import { instanceFitsInstance } from "./instance-subtype";
import { mayBeLenient } from "./leniency";
import type { ClassInfo, Instance, ProperType, TupleType, Type, UnpackType } from "./model";
import type { Relation } from "./relation";
import { proper, sameVariable, tupleFallback, unpackedItemType, unpackIndex } from "./shape";
import { applyClass, asAncestor } from "./substitute";
import { fits } from "./subtype";

/** `tuple` and its generic ancestors whose one covariant argument is the item type. */
export function isTupleLike({ fullName }: ClassInfo): boolean {
  return (
    fullName === "builtins.tuple" ||
    fullName === "typing.Iterable" ||
    fullName === "typing.Sequence" ||
    fullName === "typing.Reversible" ||
    fullName === "typing.Container"
  );
}

/** A tuple's items, split at the unpacked one. */
export interface TupleParts {
  readonly prefix: readonly Type[];
  readonly middle: UnpackType | undefined;
  readonly suffix: readonly Type[];
}

export function splitItems(items: readonly Type[]): TupleParts {
  const star = unpackIndex(items);
  if (star < 0) return { prefix: items, middle: undefined, suffix: [] };
  return { prefix: items.slice(0, star), middle: items[star] as UnpackType, suffix: items.slice(star + 1) };
}

/** The `X` of `*tuple[X, ...]`. None for `*Ts`. */
export function repeatedType({ inner }: UnpackType): Type | undefined {
  const whole = proper(inner);
  return whole.kind === "TypeVarTuple" ? undefined : whole.kind === "Instance" ? whole.args[0] : whole;
}

/** The items with the unpacked one repeated so that there are `length` in all, where that can be done. */
export function itemsOfLength(items: readonly Type[], length: number): readonly Type[] | undefined {
  const { prefix, middle, suffix } = splitItems(items);
  if (middle === undefined) return items.length === length ? items : undefined;
  const repeated = repeatedType(middle);
  const count = length - prefix.length - suffix.length;
  return repeated === undefined || count < 0
    ? undefined
    : [...prefix, ...new Array<Type>(count).fill(repeated), ...suffix];
}

export function tupleFits(env: TypeEnvironment, source: TupleType, target: ProperType, relation: Relation): boolean {
  if (target.kind === "Tuple") {
    if (target.subclass && !(source.subclass && fits(env, source.subclass, target.subclass, relation))) return false;
    return itemsFit(env, source.items, target.items, relation);
  }
  if (target.kind !== "Instance")
    return source.subclass !== undefined && target.kind !== "Literal" && fits(env, source.subclass, target, relation);
  const info = target.class;
  if (isTupleLike(info)) {
    const wanted = target.args[0];
    if (relation.ignoreTypeArguments || (wanted.kind === "Any" && info.fullName === "builtins.tuple")) return true;
    return source.items.every((item) =>
      fits(env, item.kind === "Unpack" ? unpackedItemType(env, item) : item, wanted, relation),
    );
  }
  // The union of the items is costly, and only a generic class or a protocol can depend on it.
  const needsItems = target.args.length > 0 || info.isProtocol;
  return instanceFitsInstance(
    env,
    needsItems ? tupleFallback(env, source) : (source.subclass ?? tupleOf(env, NEVER)),
    target,
    relation,
    source,
  );
}

export function instanceFitsTuple(
  env: TypeEnvironment,
  source: Instance,
  target: TupleType,
  relation: Relation,
): boolean {
  const tupleClass = tupleOf(env, NEVER).class;
  if (!isSubclass(source.class, tupleClass)) return false;
  if (target.subclass && !fits(env, source, target.subclass, relation)) return false;
  const { tupleItems, selfType } = source.class;
  // With only a run of unknown length for its items, the class comes back as this same instance.
  const applied =
    tupleItems !== undefined && selfType.kind === "Tuple" ? applyClass(env, source.class, source.args) : undefined;
  if (applied?.kind === "Tuple") return fits(env, applied, target, relation);
  return itemsFit(env, [unpack(asAncestor(env, source, tupleClass))], target.items, relation);
}

function itemsFit(env: TypeEnvironment, source: readonly Type[], target: readonly Type[], relation: Relation): boolean {
  const sourceStar = unpackIndex(source);
  const targetStar = unpackIndex(target);
  if (sourceStar < 0) {
    const wanted = targetStar < 0 ? target : itemsOfLength(target, source.length);
    return wanted !== undefined && allFit(env, source, wanted, relation);
  }
  const sourceMiddle = source[sourceStar] as UnpackType;
  const repeated = repeatedType(sourceMiddle);
  // `*tuple[Any, ...]` stands for whatever items make it fit.
  const isGradual =
    repeated !== undefined && relation.isGradual && (repeated.kind === "Any" || repeated.kind === "Erased");
  if (targetStar < 0) {
    const given = isGradual ? itemsOfLength(source, target.length) : undefined;
    return (
      given !== undefined &&
      allFit(env, given, target, relation) &&
      (source.length === 1 || mayBeLenient(env, relation))
    );
  }
  return variadicItemsFit(env, splitItems(source), splitItems(target), isGradual, relation);
}

function variadicItemsFit(
  env: TypeEnvironment,
  source: TupleParts,
  target: TupleParts,
  isGradual: boolean,
  relation: Relation,
): boolean {
  const sourceMiddle = source.middle as UnpackType;
  const targetMiddle = target.middle as UnpackType;
  const wanted = repeatedType(targetMiddle);
  if (wanted === undefined) {
    const isAligned = source.prefix.length === target.prefix.length && source.suffix.length === target.suffix.length;
    const isSame =
      sourceMiddle.inner.kind === "TypeVarTuple" &&
      targetMiddle.inner.kind === "TypeVarTuple" &&
      sameVariable(sourceMiddle.inner, targetMiddle.inner);
    if (
      !(isSame && isAligned) &&
      !(isGradual && source.prefix.length <= target.prefix.length && source.suffix.length <= target.suffix.length)
    )
      return false;
    return (
      allFit(env, source.prefix, target.prefix.slice(0, source.prefix.length), relation) &&
      allFit(env, source.suffix, target.suffix.slice(target.suffix.length - source.suffix.length), relation)
    );
  }
  const given = unpackedItemType(env, sourceMiddle);
  const fixed = source.prefix.length + source.suffix.length;
  const needed = target.prefix.length + target.suffix.length;
  const fitsWith = (count: number): boolean => {
    const items = [...source.prefix, ...new Array<Type>(count).fill(given), ...source.suffix];
    const padding = items.length - needed;
    return (
      padding >= 0 &&
      allFit(env, items, [...target.prefix, ...new Array<Type>(padding).fill(wanted), ...target.suffix], relation)
    );
  };
  // With more repeats than this, no item meets another that it has not met before.
  const most = needed + 1;
  if (isGradual) return fitsWith(most) && (fixed === 0 || fixed >= needed || mayBeLenient(env, relation));
  if (fixed < needed) return false;
  for (let count = 0; count <= most; count++) if (!fitsWith(count)) return false;
  return true;
}

function allFit(env: TypeEnvironment, source: readonly Type[], target: readonly Type[], relation: Relation): boolean {
  if (source.length !== target.length) return false;
  for (let index = 0; index < source.length; index++)
    if (!fits(env, source[index], target[index], relation)) return false;
  return true;
}
