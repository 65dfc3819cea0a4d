// Which types a run-time class test is certain to accept.

import type { TypeEnvironment } from "./environment";
import { eraseType } from "./erase";
import type { Type } from "./model";
import { isNativeInt } from "./promotions";
import { classObjectOf, proper } from "./shape";
import { fits, Mode } from "./subtype";

/** Whether `isinstance(item, supertype)` is true for every value of `item`. */
export function coversAtRuntime(env: TypeEnvironment, item: Type, supertype: Type): boolean {
  const value = proper(item);
  const tested = proper(supertype);
  if (tested.kind === "Union")
    return value.kind === "Union"
      ? value.items.every((part) => coversAtRuntime(env, part, tested))
      : tested.items.some((part) => coversAtRuntime(env, value, part));
  const mode = Mode.Proper | Mode.IgnorePromotions;
  const erased = classObjectOf(tested) === undefined ? eraseType(env, tested) : tested;
  // An erased type variable would be Any, which nothing covers.
  if (value.kind === "TypeVar") return coversAtRuntime(env, value.traits.bound, tested);
  if (tested.kind === "TypeVar") return false;
  if (fits(env, eraseType(env, value), erased, mode | Mode.EraseInstances)) return true;
  if (erased.kind !== "Instance") return false;
  if (erased.class.isProtocol) return fits(env, value, erased, mode) || fits(env, value, tested, mode);
  if (value.kind === "TypedDict") return erased.class.fullName === "builtins.dict";
  return value.kind === "Instance" && erased.class.fullName === "builtins.int" && isNativeInt(value.class);
}
