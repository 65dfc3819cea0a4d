// What is left of a type once a run-time test has ruled part of it out.

import { NEVER, union, withBound } from "./create";
import { typeState } from "./environment";
import { eraseType } from "./erase";
import { classObjectOf, flattenUnions, membersOf, proper } from "./inspect-type";
import type { Type } from "./model";
import { isNativeInt } from "./promotions";
import { fits, Mode } from "./subtype";
import { expandSumType } from "./union";

/**
 * The members of `type` that are not within `removed`. With `atRuntime`, as for `isinstance`, type arguments do not
 * count; without it, as for `TypeIs`, they do.
 */
export function restrictAway(type: Type, removed: Type, atRuntime = true): Type {
  const whole = proper(type);
  if (whole.kind === "Union") {
    const items = flattenUnions(whole.items).filter((item) => item.kind !== "None" || typeState().strictOptional);
    return union(items.map((item) => restrictAway(item, removed, atRuntime)));
  }
  if (whole.kind === "TypeVar") {
    const { bound } = whole.traits;
    const rest = restrictAway(bound, removed, atRuntime);
    return rest === bound ? type : rest.kind === "Never" ? rest : withBound(whole, rest);
  }
  if (atRuntime ? coversAtRuntime(type, removed) : isWithin(type, removed)) return NEVER;
  if (
    whole.kind !== "Instance" ||
    !membersOf(removed).some((item) => item.kind === "Literal" && item.fallback.class === whole.class)
  )
    return type;
  const expanded = expandSumType(whole);
  return expanded === whole ? type : restrictAway(expanded, removed, atRuntime);
}

function isWithin(type: Type, removed: Type): boolean {
  const mode = Mode.Proper | Mode.IgnorePromotions;
  return fits(type, removed, mode) || fits(type, removed, mode | Mode.EraseInstances);
}

/** Whether `isinstance(item, supertype)` is true for every value of `item`. */
export function coversAtRuntime(item: Type, supertype: Type): boolean {
  const value = proper(item);
  const tested = proper(supertype);
  if (tested.kind === "Union")
    return value.kind === "Union"
      ? value.items.every((part) => coversAtRuntime(part, tested))
      : tested.items.some((part) => coversAtRuntime(value, part));
  const mode = Mode.Proper | Mode.IgnorePromotions;
  const erased = classObjectOf(tested) === undefined ? eraseType(tested) : tested;
  // An erased type variable would be Any, which nothing covers.
  if (value.kind === "TypeVar") return coversAtRuntime(value.traits.bound, tested);
  if (tested.kind === "TypeVar") return false;
  if (fits(eraseType(value), erased, mode | Mode.EraseInstances)) return true;
  if (erased.kind !== "Instance") return false;
  if (erased.class.isProtocol) return fits(value, erased, mode) || fits(value, tested, mode);
  if (value.kind === "TypedDict") return erased.class.fullName === "builtins.dict";
  return value.kind === "Instance" && erased.class.fullName === "builtins.int" && isNativeInt(value.class);
}
