// Types in which Any stands for something unknown.

import { Holds, type Type } from "../../types/model";
import { somePart } from "../../types/traverse";

/** Faulty defaults of type variables may name each other in a circle. */
const MAX_VARIABLE_DEPTH = 4;

/** The Any that a rule of the type system makes does not count: nothing is unknown there. */
export function involvesAny(type: Type): boolean {
  return holdsUnknown(type, true, 0);
}

/** As `involvesAny`, for choosing an overload: a class whose constructor takes Any is still a known class. */
export function isVague(type: Type): boolean {
  return holdsUnknown(type, false, 0);
}

function holdsUnknown(type: Type, inConstructors: boolean, depth: number): boolean {
  if ((type.holds & (Holds.Any | Holds.TypeVariable)) === 0) return false;
  if (type.kind === "Any") return type.source !== "special";
  if (type.kind === "TypeVar") {
    const { bound, values, default: fallback } = type.traits;
    const limits = fallback === undefined ? [bound, ...values] : [bound, ...values, fallback];
    return depth < MAX_VARIABLE_DEPTH && limits.some((limit) => holdsUnknown(limit, inConstructors, depth + 1));
  }
  const holds = (part: Type): boolean => holdsUnknown(part, inConstructors, depth);
  if (type.kind !== "Callable") return somePart(type, holds);
  if (type.classObject !== undefined && !inConstructors) return false;
  // What a type guard narrows to is no part of its signature.
  return type.parameters.some((parameter) => holds(parameter.type)) || holds(type.returns);
}
