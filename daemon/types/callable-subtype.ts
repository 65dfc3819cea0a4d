// Subtyping where the left side is a function, an overloaded function or a class object.

import { type CompatibilityOptions, isCallableCompatible } from "./callable-compatibility";
import { erasedInstanceTypeOf } from "./class-objects";
import { changeCallable } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLists } from "./equality";
import type { CallableType, FunctionLike, Instance, OverloadedType, ProperType, Type } from "./model";
import { classObjectImplements, functionImplements } from "./protocols";
import { callableFallback, classObjectOf, signaturesOf } from "./shape";
import { fits, fitsBothWays, instanceFitsInstance, Mode } from "./subtype";

export function isFunctionSubtype(env: TypeEnvironment, left: FunctionLike, right: ProperType, mode: number): boolean {
  switch (right.kind) {
    case "Callable":
      return left.kind === "Callable"
        ? signatureFits(env, left, right, mode)
        : left.items.some((item) => signatureFits(env, item, right, mode));
    case "Overloaded":
      return left.kind === "Callable"
        ? right.items.every((item) => signatureFits(env, left, item, mode))
        : overloadsFit(env, left, right, mode);
    case "Instance":
      return functionFitsInstance(env, left, right, mode);
    case "Type":
      return classObjectOf(left) !== undefined && fits(env, erasedInstanceTypeOf(env, left), right.item, mode);
    default:
      return false;
  }
}

function compatibilityOf(env: TypeEnvironment, mode: number, ignoreReturn: boolean): CompatibilityOptions {
  return {
    isCompatible: (_, a, b) => fits(env, a, b, mode),
    isProper: (mode & Mode.Proper) !== 0,
    ignoreReturn,
    ignorePositionalNames: (mode & Mode.IgnorePositionalNames) !== 0,
    strictConcatenate: (mode & Mode.StrictConcatenate) !== 0,
    strictSpec: (mode & Mode.StrictSpec) !== 0,
  };
}

function signatureFits(env: TypeEnvironment, left: CallableType, right: CallableType, mode: number): boolean {
  if (left === right) return true;
  const options = compatibilityOf(env, mode, false);
  const wanted = right.guard;
  if (wanted === undefined) return isCallableCompatible(env, left, right, options);
  if (left.guard?.form !== wanted.form) return false;
  // The guarded types take the place of the results, so that a generic guard is solved from them.
  const given = changeCallable(left, { returns: left.guard.type, guard: undefined });
  const isCompatibleReturn =
    wanted.form === "TypeIs"
      ? (_: TypeEnvironment, a: Type, b: Type): boolean => fitsBothWays(env, a, b, mode)
      : undefined;
  return isCallableCompatible(env, given, changeCallable(right, { returns: wanted.type, guard: undefined }), {
    ...options,
    isCompatibleReturn,
  });
}

/** Each overload on the right needs one on the left, in the same order, that no unused earlier one shadows. */
function overloadsFit(env: TypeEnvironment, left: OverloadedType, right: OverloadedType, mode: number): boolean {
  if (equalLists(left.items, right.items)) return true;
  const byParameters = compatibilityOf(env, mode, true);
  const used = new Set<number>();
  let lastUsed = 0;
  const findMatch = (wanted: CallableType): boolean => {
    for (let index = 0; index < left.items.length; index++) {
      const given = left.items[index];
      if (index >= lastUsed && signatureFits(env, given, wanted, mode)) {
        used.add((lastUsed = index));
        return true;
      }
      if (
        !used.has(index) &&
        (isCallableCompatible(env, given, wanted, byParameters) ||
          isCallableCompatible(env, wanted, given, byParameters))
      )
        return false;
    }
    return false;
  };
  return right.items.every(findMatch);
}

function functionFitsInstance(env: TypeEnvironment, left: FunctionLike, right: Instance, mode: number): boolean {
  if (right.class.isProtocol) {
    if (functionImplements(env, left, right, mode)) return true;
    if (classObjectOf(left) !== undefined && classObjectImplements(env, left, right, mode)) return true;
  }
  return instanceFitsInstance(env, callableFallback(env, signaturesOf(left)[0]), right, mode, left);
}
