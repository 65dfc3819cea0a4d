// What the declaration of a type variable allows it to be: anything within a bound, or one of a list of values.

import { typeVariable } from "../create";
import type { TypeEnvironment } from "../environment";
import { eraseVariables } from "../erase";
import { meetTypes } from "../meet";
import type { Type, TypeVariable } from "../model";
import { isObject, proper } from "../shape";
import { isSameType, isSubtype } from "../subtype";

/** What the variable becomes in order to hold `type`. None where it cannot. */
export function valueWithinLimits(env: TypeEnvironment, variable: TypeVariable, type: Type): Type | undefined {
  if (variable.kind !== "TypeVar" || type.kind === "Any") return type;
  const { values, bound } = variable.traits;
  if (values.length > 0) return isChoiceAmong(env, type, values) ? type : narrowestHolder(env, type, values);
  if (isObject(bound)) return type;
  // The bound of `Self` mentions the parameters of its class, which are solved beside it.
  return isSubtype(env, type, variable.name === "Self" ? eraseVariables(env, bound) : bound) ? type : undefined;
}

/** Whether it is a variable of the caller's that is itself one of these values, whichever it turns out to be. */
function isChoiceAmong(env: TypeEnvironment, type: Type, values: readonly Type[]): boolean {
  const whole = proper(type);
  if (whole.kind !== "TypeVar" || whole.traits.values.length === 0) return false;
  return whole.traits.values.every((own) => values.some((value) => isSameType(env, own, value)));
}

function narrowestHolder(env: TypeEnvironment, type: Type, values: readonly Type[]): Type | undefined {
  const holders = values.filter((value) => isSubtype(env, type, value));
  return holders.length === 0 ? undefined : holders.reduce((wide, next) => (isSubtype(env, next, wide) ? next : wide));
}

/** `kept`, limited so that it can stand for `other` too. None where no declaration could say that. */
export function standingForBoth(
  env: TypeEnvironment,
  kept: TypeVariable,
  other: TypeVariable,
): TypeVariable | undefined {
  if (kept.kind !== "TypeVar" || isUnlimited(other)) return kept;
  const hasValues = kept.traits.values.length + other.traits.values.length > 0;
  if (hasValues && !isUnlimited(kept)) return undefined;
  const bound = meetTypes(env, kept.traits.bound, other.traits.bound);
  if (bound.kind === "Never" || bound.kind === "None") return undefined;
  const traits = { bound, values: other.traits.values, default: kept.traits.default, variance: kept.traits.variance };
  return typeVariable("TypeVar", kept.name, kept.owner, traits, kept.copy);
}

function isUnlimited({ traits }: TypeVariable): boolean {
  return traits.values.length === 0 && isObject(traits.bound);
}
