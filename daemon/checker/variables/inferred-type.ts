// Which types are fit to become the type of a variable that has no annotation.

import { ERROR_ANY, instance } from "../../types/create";
import { Holds, type Type } from "../../types/model";
import { isAmbiguousNever, isTypeVariable, proper } from "../../types/shape";
import { mapParts, mapType, someType } from "../../types/traverse";

const MAY_BE_UNSOLVED = Holds.Never | Holds.Erased | Holds.TypeVariable;

function isUnsolved(type: Type): boolean {
  return type.kind === "Erased" || isAmbiguousNever(type);
}

/** Whether the type says enough. `None`, Never and the type of `[]` do not. */
export function isValidInferredType(type: Type): boolean {
  const whole = proper(type);
  if (whole.kind === "None" || whole.kind === "Never") return false;
  return (type.holds & (Holds.Never | Holds.Erased)) === 0 || !someType(type, isUnsolved, Holds.Never | Holds.Erased);
}

/** What a variable holds once its lack of an annotation has been reported. */
export function withAnyForUnsolved(type: Type): Type {
  const needsAny = (part: Type): boolean => isUnsolved(part) || (isTypeVariable(part) && part.copy !== 0);
  return mapType(type, (part) => (needsAny(part) ? ERROR_ANY : undefined), MAY_BE_UNSOLVED);
}

/** A variable may come to hold another module, so it knows none of this one's names. */
export function withoutModules(type: Type): Type {
  if (type.kind === "Instance" && type.args.length === 0) return type.extra?.module ? instance(type.class) : type;
  return type.kind === "Instance" || type.kind === "Union" || type.kind === "Tuple"
    ? mapParts(type, withoutModules)
    : type;
}
