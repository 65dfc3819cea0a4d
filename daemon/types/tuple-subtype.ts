// Subtyping where one side is a tuple with known items, perhaps around an unpacked one.

import { isSubclass } from "./ancestors";
import { tupleOf } from "./builtins";
import { NEVER, unpack } from "./create";
import type { TypeEnvironment } from "./environment";
import type { ClassInfo, Instance, ProperType, TupleType, Type, UnpackType } from "./model";
import { proper, sameVariable, tupleFallback, unpackedItemType, unpackIndex } from "./shape";
import { applyClass, asAncestor } from "./substitute";
import { fits, instanceFitsInstance, Mode } from "./subtype";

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

export function isTupleSubtype(env: TypeEnvironment, left: TupleType, right: ProperType, mode: number): boolean {
  if (right.kind === "Tuple") {
    if (right.subclass && !(left.subclass && fits(env, left.subclass, right.subclass, mode))) return false;
    return itemsFit(env, left.items, right.items, mode);
  }
  if (right.kind !== "Instance")
    return left.subclass !== undefined && right.kind !== "Literal" && fits(env, left.subclass, right, mode);
  const target = right.class;
  if (isTupleLike(target)) {
    const wanted = right.args[0];
    if (mode & Mode.IgnoreTypeArguments || (wanted.kind === "Any" && target.fullName === "builtins.tuple")) return true;
    return left.items.every((item) =>
      fits(env, item.kind === "Unpack" ? unpackedItemType(env, item) : item, wanted, mode),
    );
  }
  // The union of the items is costly, and only a generic class or a protocol can depend on it.
  const needsItems = right.args.length > 0 || target.isProtocol;
  return instanceFitsInstance(
    env,
    needsItems ? tupleFallback(env, left) : (left.subclass ?? tupleOf(env, NEVER)),
    right,
    mode,
    left,
  );
}

export function isInstanceSubtypeOfTuple(
  env: TypeEnvironment,
  left: Instance,
  right: TupleType,
  mode: number,
): boolean {
  const tupleClass = tupleOf(env, NEVER).class;
  if (!isSubclass(left.class, tupleClass)) return false;
  if (right.subclass && !fits(env, left, right.subclass, mode)) return false;
  const { tupleItems, selfType } = left.class;
  // With only a run of unknown length for its items, the class comes back as this same instance.
  const applied =
    tupleItems !== undefined && selfType.kind === "Tuple" ? applyClass(env, left.class, left.args) : undefined;
  if (applied?.kind === "Tuple") return fits(env, applied, right, mode);
  return itemsFit(env, [unpack(asAncestor(env, left, tupleClass))], right.items, mode);
}

function itemsFit(env: TypeEnvironment, left: readonly Type[], right: readonly Type[], mode: number): boolean {
  const leftStar = unpackIndex(left);
  const rightStar = unpackIndex(right);
  if (leftStar < 0) {
    const wanted = rightStar < 0 ? right : itemsOfLength(right, left.length);
    return wanted !== undefined && allFit(env, left, wanted, mode);
  }
  const leftMiddle = left[leftStar] as UnpackType;
  const repeated = repeatedType(leftMiddle);
  // `*tuple[Any, ...]` stands for whatever items make it fit.
  const isGradual =
    repeated !== undefined && (mode & Mode.Proper) === 0 && (repeated.kind === "Any" || repeated.kind === "Erased");
  if (rightStar < 0) {
    const given = isGradual ? itemsOfLength(left, right.length) : undefined;
    return given !== undefined && allFit(env, given, right, mode);
  }
  return variadicItemsFit(env, splitItems(left), splitItems(right), isGradual, mode);
}

function variadicItemsFit(
  env: TypeEnvironment,
  left: TupleParts,
  right: TupleParts,
  isGradual: boolean,
  mode: number,
): boolean {
  const leftMiddle = left.middle as UnpackType;
  const rightMiddle = right.middle as UnpackType;
  const wanted = repeatedType(rightMiddle);
  if (wanted === undefined) {
    const isAligned = left.prefix.length === right.prefix.length && left.suffix.length === right.suffix.length;
    const isSame =
      leftMiddle.inner.kind === "TypeVarTuple" &&
      rightMiddle.inner.kind === "TypeVarTuple" &&
      sameVariable(leftMiddle.inner, rightMiddle.inner);
    if (
      !(isSame && isAligned) &&
      !(isGradual && left.prefix.length <= right.prefix.length && left.suffix.length <= right.suffix.length)
    )
      return false;
    return (
      allFit(env, left.prefix, right.prefix.slice(0, left.prefix.length), mode) &&
      allFit(env, left.suffix, right.suffix.slice(right.suffix.length - left.suffix.length), mode)
    );
  }
  const given = unpackedItemType(env, leftMiddle);
  const fixed = left.prefix.length + left.suffix.length;
  const needed = right.prefix.length + right.suffix.length;
  const fitsWith = (count: number): boolean => {
    const items = [...left.prefix, ...new Array<Type>(count).fill(given), ...left.suffix];
    const padding = items.length - needed;
    return (
      padding >= 0 &&
      allFit(env, items, [...right.prefix, ...new Array<Type>(padding).fill(wanted), ...right.suffix], mode)
    );
  };
  // With more repeats than this, no item meets another that it has not met before.
  const most = needed + 1;
  if (isGradual) return fitsWith(most);
  if (fixed < needed) return false;
  for (let count = 0; count <= most; count++) if (!fitsWith(count)) return false;
  return true;
}

function allFit(env: TypeEnvironment, left: readonly Type[], right: readonly Type[], mode: number): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (!fits(env, left[index], right[index], mode)) return false;
  return true;
}
