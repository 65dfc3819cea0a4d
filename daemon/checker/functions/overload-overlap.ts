// Compares two overloads: whether one hides the other, and whether a call could match both with different results.

import { objectType, tupleOf } from "../../types/builtins";
import { takesCallsOf } from "../../types/callable-compatibility";
import { changeCallable, parameter, parametersType, tuple, unpack } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { upperBoundOf } from "../../types/erase";
import type { CallableType, Type, TypeVariable } from "../../types/model";
import { isOverlapping } from "../../types/overlap";
import { SUBTYPE } from "../../types/relation";
import { substituteCallable } from "../../types/substitute";
import { isMorePrecise, isSubtype } from "../../types/subtype";

/** Each combination of the values of restricted type variables is compared, up to this many for one signature. */
const MAX_VARIANTS = 64;

function widest(env: TypeEnvironment, variable: TypeVariable): Type {
  if (variable.kind === "TypeVar") return upperBoundOf(env, variable);
  if (variable.kind === "TypeVarTuple") return tuple([unpack(tupleOf(env, objectType(env)))]);
  return parametersType([
    parameter("*args", undefined, objectType(env)),
    parameter("**kwargs", undefined, objectType(env)),
  ]);
}

const isCovered = (env: TypeEnvironment, left: Type, right: Type): boolean =>
  isMorePrecise(env, left, right) && isSubtype(env, left, right, { strictLiteralString: true });

/** Whether every call that `later` takes has already matched `earlier`. */
export function isShadowedBy(env: TypeEnvironment, later: CallableType, earlier: CallableType): boolean {
  const erased = substituteCallable(
    env,
    earlier,
    earlier.variables,
    earlier.variables.map((item) => widest(env, item)),
  );
  return takesCallsOf(env, erased, later, { relation: SUBTYPE, passes: isCovered });
}

/** The signature with each type variable at its bound, or at each of its values in turn. */
function variantsOf(
  env: TypeEnvironment,
  signature: CallableType,
  classVariables: readonly TypeVariable[],
): CallableType[] {
  let variants = [signature];
  // `Self` comes first in a signature's variables, and its bound brings in the class's.
  for (const variable of [...signature.variables, ...classVariables]) {
    const values =
      variable.kind === "TypeVar" && variable.traits.values.length > 0
        ? variable.traits.values
        : [widest(env, variable)];
    variants = variants
      .flatMap((variant) => values.map((value) => substituteCallable(env, variant, [variable], [value])))
      .slice(0, MAX_VARIANTS);
  }
  return variants.map((variant) => changeCallable(variant, { variables: [] }));
}

const isSubset = (env: TypeEnvironment, left: Type, right: Type): boolean =>
  isSubtype(env, left, right, { ignorePromotions: true, alwaysCovariant: true });
/** Whoever declares a parameter as Any has given up on precision, so that alone makes no overlap. */
const overlap = (env: TypeEnvironment, left: Type, right: Type): boolean =>
  (left.kind !== "Any" || right.kind !== "Any") &&
  isOverlapping(env, left, right, { ignorePromotions: true, forOverloads: true });

const takesAnyRest = ({ parameters }: CallableType): boolean =>
  parameters.some(({ kind, type }) => kind === "*args" && type.kind === "Any");

/** Whether arguments that are known only to match `later` may really match `earlier`, whose result is no result of `later`. */
export function overlapsUnsafely(
  env: TypeEnvironment,
  earlier: CallableType,
  later: CallableType,
  classVariables: readonly TypeVariable[],
): boolean {
  // Callers may check None strictly even where this module does not.
  const { strictOptional } = env;
  env.strictOptional = true;
  const laterVariants = variantsOf(env, later, classVariables);
  const isUnsafe = variantsOf(env, earlier, classVariables).some((first) =>
    laterVariants.some((second) => variantsOverlapUnsafely(env, first, second)),
  );
  env.strictOptional = strictOptional;
  return isUnsafe;
}

function variantsOverlapUnsafely(env: TypeEnvironment, first: CallableType, second: CallableType): boolean {
  if (isSubset(env, first.returns, second.returns) || (takesAnyRest(first) && takesAnyRest(second))) return false;
  const sharing = { passes: overlap, someCall: true };
  if (!takesCallsOf(env, first, second, sharing) && !takesCallsOf(env, second, first, sharing)) return false;
  // Where the first takes all that the two share, the second is never chosen for those calls.
  return !takesCallsOf(env, second, first, {
    passes: (_, ofFirst, ofSecond) => isSubset(env, ofSecond, ofFirst),
    someCall: true,
  });
}

/** Whether some number of arguments suits both. */
export function mayShareCalls(first: CallableType, second: CallableType): boolean {
  const least = ({ parameters }: CallableType): number =>
    parameters.filter(({ kind, isOptional }) => !isOptional && (kind === "positional-only" || kind === "standard"))
      .length;
  const most = ({ parameters }: CallableType): number =>
    parameters.some(({ kind }) => kind === "*args" || kind === "**kwargs")
      ? Number.POSITIVE_INFINITY
      : parameters.length;
  return Math.max(least(first), least(second)) <= Math.min(most(first), most(second));
}
