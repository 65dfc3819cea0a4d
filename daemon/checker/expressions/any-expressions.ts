// Types in which Any stands for something unknown.

import { changeCallable } from "../../types/create";
import { Holds, type Type } from "../../types/model";
import { someType } from "../../types/traverse";

/** The Any that a rule of the type system makes does not count: nothing is unknown there. */
export function involvesAny(type: Type): boolean {
  if ((type.holds & Holds.Any) === 0) return false;
  // What a type guard narrows to is no part of its signature.
  const hasGuard = type.kind === "Callable" && type.guard !== undefined;
  return someType(hasGuard ? changeCallable(type, { guard: undefined }) : type, isUnknown);
}

function isUnknown(type: Type): boolean {
  return type.kind === "Any" && type.source !== "special";
}
