// Whether a value of one type may be used as another. Tuples, TypedDicts, callables and protocols have their own files.

import { isSubclass } from "./ancestors";
import { named, objectType, strType, tupleOf } from "./builtins";
import { areParametersCompatible } from "./callable-compatibility";
import { isFunctionSubtype } from "./callable-subtype";
import { constructorOfType, isMetaclass, resultOfCalling } from "./class-objects";
import { tuple } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals, equalTypes } from "./equality";
import { eraseInstance, eraseVariables, upperBoundOf } from "./erase";
import {
  type ClassInfo,
  Holds,
  type Instance,
  type LiteralType,
  type ParametersType,
  type ParamSpecType,
  type ProperType,
  type Type,
  type TypeType,
  type TypeVarType,
  type UnionType,
} from "./model";
import { asParameterList, isTrivialList } from "./parameters";
import { promotesTo } from "./promotions";
import { classObjectImplements, implementsProtocol } from "./protocols";
import { guarded, Operation } from "./recursion";
import {
  classObjectOf,
  fallbackOf,
  flattenUnions,
  isAmbiguousNever,
  isObject,
  literalOf,
  paramSpecOf,
  proper,
  sameVariable,
} from "./shape";
import { asAncestor, itemsOfValue } from "./substitute";
import { isInstanceSubtypeOfTuple, isTupleSubtype } from "./tuple-subtype";
import { isTypedDictSubtype } from "./typed-dict-subtype";
import { contractLiterals } from "./union";

export interface SubtypeOptions {
  readonly ignorePromotions?: boolean;
  readonly ignoreTypeArguments?: boolean;
  readonly ignorePositionalNames?: boolean;
  /** Compares with a protocol by its members, even where the class derives from it. */
  readonly ignoreVariance?: boolean;
  /** Takes invariant parameters to be covariant. */
  readonly alwaysCovariant?: boolean;
  readonly eraseInstances?: boolean;
  /** An erased type is not a subtype of everything. */
  readonly keepErased?: boolean;
  /** Parameters that `Concatenate` adds are really positional-only. */
  readonly strictConcatenate?: boolean;
  /** Adds the rules of the typing specification that mypy does not apply, such as that a `str` is no `LiteralString`. */
  readonly strictSpec?: boolean;
  /** Only that last rule. */
  readonly strictLiteralString?: boolean;
}

/** The options as bits, which are cheap to pass down and to compare. */
export enum Mode {
  /** Any is a subtype of nothing but Any. */
  Proper = 1,
  IgnorePromotions = 2,
  IgnoreTypeArguments = 4,
  IgnorePositionalNames = 8,
  IgnoreVariance = 16,
  EraseInstances = 32,
  KeepErased = 64,
  StrictSpec = 128,
  AlwaysCovariant = 256,
  StrictConcatenate = 512,
  /** A bare `type` is `type[Any]`, and not only assignable to it. */
  BareTypeIsAny = 1024,
  StrictLiteralString = 2048,
}

function modeOf(options: SubtypeOptions): number {
  return (
    (options.ignorePromotions ? Mode.IgnorePromotions : 0) |
    (options.ignoreTypeArguments ? Mode.IgnoreTypeArguments : 0) |
    (options.ignorePositionalNames ? Mode.IgnorePositionalNames : 0) |
    (options.ignoreVariance ? Mode.IgnoreVariance : 0) |
    (options.eraseInstances ? Mode.EraseInstances : 0) |
    (options.keepErased ? Mode.KeepErased : 0) |
    (options.strictSpec ? Mode.StrictSpec | Mode.StrictLiteralString : 0) |
    (options.strictLiteralString ? Mode.StrictLiteralString : 0) |
    (options.alwaysCovariant ? Mode.AlwaysCovariant : 0) |
    (options.strictConcatenate ? Mode.StrictConcatenate : 0)
  );
}

/** Assignability: Any goes both ways. */
export function isSubtype(env: TypeEnvironment, left: Type, right: Type, options?: SubtypeOptions): boolean {
  return fits(env, left, right, options === undefined ? 0 : modeOf(options));
}

/** Subtyping without the leeway of Any. */
export function isProperSubtype(env: TypeEnvironment, left: Type, right: Type, options?: SubtypeOptions): boolean {
  return fits(env, left, right, Mode.Proper | (options === undefined ? 0 : modeOf(options)));
}

export function isEquivalent(env: TypeEnvironment, a: Type, b: Type, options?: SubtypeOptions): boolean {
  return fitsBothWays(env, a, b, options === undefined ? 0 : modeOf(options));
}

/** Whether two types have the same values, however they are written. */
export function isSameType(env: TypeEnvironment, a: Type, b: Type): boolean {
  return fitsBothWays(env, a, b, Mode.Proper | Mode.IgnorePromotions | Mode.BareTypeIsAny);
}

/** Everything is more precise than Any. */
export function isMorePrecise(env: TypeEnvironment, a: Type, b: Type, options?: SubtypeOptions): boolean {
  return proper(b).kind === "Any" || isProperSubtype(env, a, b, options);
}

export function fitsBothWays(env: TypeEnvironment, a: Type, b: Type, mode: number): boolean {
  if (a === b) return true;
  // Nested invariant arguments would otherwise double the work at each level.
  if (
    a.kind === "Instance" &&
    b.kind === "Instance" &&
    haveLikeArguments(a, b) &&
    (mode & (Mode.IgnoreTypeArguments | Mode.EraseInstances | Mode.IgnoreVariance)) === 0
  ) {
    return a.args.every((arg, index) => fitsBothWays(env, arg, b.args[index], mode));
  }
  if (a.kind === b.kind && equalTypes(a, b)) return true;
  return fits(env, a, b, mode) && fits(env, b, a, mode);
}

/** Whether they are of one generic class, so that they are equivalent where their arguments are, whatever the variance. */
export function haveLikeArguments(a: Instance, b: Instance): boolean {
  if (a.class !== b.class || a.args.length === 0 || (a.holds | b.holds) & Holds.Never) return false;
  return a.class.typeParameters.every(({ kind }) => kind === "TypeVar");
}

/** The subtype relation itself, under a combination of `Mode` bits. */
export function fits(env: TypeEnvironment, left: Type, right: Type, mode: number): boolean {
  if (left === right) return true;
  if (left.kind === "Instance" && right.kind === "Instance") return instanceFitsInstance(env, left, right, mode, left);
  if (left.kind !== "Alias" && right.kind !== "Alias") return properFits(env, left, right, mode);
  return (
    equalTypes(left, right) || guarded(env, mode, left, right, true, () => fits(env, proper(left), proper(right), mode))
  );
}

function properFits(env: TypeEnvironment, left: ProperType, right: ProperType, mode: number): boolean {
  const isGradual = (mode & Mode.Proper) === 0;
  if (isGradual && (right.kind === "Any" || right.kind === "Erased")) return left.kind !== "Unpack";
  if (right.kind === "Union" && left.kind !== "Union") {
    if (fitsSomeMember(env, left, right, mode)) return true;
    if (left.kind !== "TypeVar") return false;
  }
  switch (left.kind) {
    case "Any":
      return isGradual || right.kind === "Any";
    case "Never":
      return true;
    case "Erased":
      return (mode & Mode.KeepErased) === 0 || right.kind === "Erased";
    case "None":
      return noneFits(env, right, mode);
    case "Instance":
      return instanceFits(env, left, right, mode);
    case "Literal":
      return literalFits(env, left, right, mode);
    case "Union":
      return unionFits(env, left, right, mode);
    case "TypeVar":
      return variableFits(env, left, right, mode);
    case "Tuple":
      return isTupleSubtype(env, left, right, mode);
    case "TypedDict":
      return isTypedDictSubtype(env, left, right, mode);
    case "Callable":
    case "Overloaded":
      return isFunctionSubtype(env, left, right, mode);
    case "Type":
      return typeTypeFits(env, left, right, mode);
    case "ParamSpec":
      return paramSpecFits(env, left, right, mode);
    case "Parameters":
      return parametersFit(env, left, right, mode);
    case "TypeVarTuple":
      return right.kind === "TypeVarTuple"
        ? sameVariable(left, right)
        : fits(env, tupleOf(env, objectType(env)), right, mode);
    case "Unpack":
      return right.kind === "Unpack" ? fits(env, left.inner, right.inner, mode) : isObject(right);
  }
}

function fitsSomeMember(env: TypeEnvironment, left: ProperType, right: UnionType, mode: number): boolean {
  const { items } = right;
  const value = literalOf(left);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item === left || (item.kind === "Literal" && value !== undefined && equalLiterals(item, value))) return true;
  }
  for (let index = 0; index < items.length; index++) {
    if ((value === undefined || items[index].kind !== "Literal") && fits(env, left, items[index], mode)) return true;
  }
  if (left.kind !== "Instance" || !(left.class.fullName === "builtins.bool" || left.class.isEnum)) return false;
  return contractLiterals(flattenUnions(items)).some((item) => item.kind === "Instance" && item.class === left.class);
}

function unionFits(env: TypeEnvironment, left: UnionType, right: ProperType, mode: number): boolean {
  if (right.kind !== "Union" || right.items.length < 8) return left.items.every((item) => fits(env, item, right, mode));
  // Two large unions of literals would take quadratic time.
  const literals = new Map<LiteralType["value"], LiteralType>();
  for (const item of right.items) if (item.kind === "Literal") literals.set(item.value, item);
  return left.items.every(
    (item) =>
      (item.kind === "Literal" && literals.get(item.value)?.fallback.class === item.fallback.class) ||
      fits(env, item, right, mode),
  );
}

function noneFits(env: TypeEnvironment, right: ProperType, mode: number): boolean {
  if (right.kind === "None") return true;
  if (right.kind === "Instance") {
    const { fullName } = right.class;
    if (fullName === "builtins.object" || fullName === "types.NoneType") return true;
    if (right.class.isProtocol && implementsProtocol(env, named(env, "types.NoneType"), right, mode)) return true;
  }
  return !env.strictOptional;
}

function literalFits(env: TypeEnvironment, left: LiteralType, right: ProperType, mode: number): boolean {
  if (right.kind === "Literal") return equalLiterals(left, right);
  if (right.kind === "Instance" && right.class === left.fallback.class) return true;
  return fits(env, left.fallback, right, mode);
}

function variableFits(env: TypeEnvironment, left: TypeVarType, right: ProperType, mode: number): boolean {
  if (right.kind === "TypeVar" && sameVariable(left, right)) {
    // Narrowing may have given them different bounds.
    if (left.traits === right.traits) return true;
    const { bound } = right.traits;
    return fits(env, left.traits.bound, left.name === "Self" ? eraseVariables(env, bound) : bound, mode & ~Mode.Proper);
  }
  const { values, bound } = left.traits;
  return (values.length > 0 && fits(env, upperBoundOf(env, left), right, mode)) || fits(env, bound, right, mode);
}

function paramSpecFits(env: TypeEnvironment, left: ParamSpecType, right: ProperType, mode: number): boolean {
  if (right.kind === "ParamSpec") return sameVariable(left, right) && left.part === right.part;
  if (right.kind === "Parameters") return isTrivialList(right);
  return fits(env, paramSpecBound(env, left), right, mode);
}

/** What `args` and `kwargs` are known to be where they are annotated with `P.args` and `P.kwargs`. */
export function paramSpecBound(env: TypeEnvironment, { part }: ParamSpecType): Instance {
  if (part === "whole") return objectType(env);
  return part === "args" ? tupleOf(env, objectType(env)) : named(env, "builtins.dict", [strType(env), objectType(env)]);
}

/** Lists are ordered as the callables that take them are: the one that accepts more calls is the subtype. */
function parametersFit(env: TypeEnvironment, left: ParametersType, right: ProperType, mode: number): boolean {
  if (right.kind !== "Parameters" && right.kind !== "ParamSpec") return isObject(right);
  const wanted = asParameterList(right);
  if (isTrivialList(wanted)) return true;
  // A list that ends in `P` may demand any further arguments.
  if (paramSpecOf(left) && !paramSpecOf(wanted) && !wanted.isGradual) return false;
  return areParametersCompatible(env, left, wanted, {
    isCompatible: (_, a, b) => fits(env, a, b, mode),
    isProper: (mode & Mode.Proper) !== 0,
    ignorePositionalNames: (mode & Mode.IgnorePositionalNames) !== 0,
  });
}

function instanceFits(env: TypeEnvironment, left: Instance, right: ProperType, mode: number): boolean {
  const isGradual = (mode & Mode.Proper) === 0;
  if (right.kind === "None") return left.class.fullName === "types.NoneType";
  if (isGradual && left.class.hasAnyBase) return true;
  switch (right.kind) {
    case "Instance":
      return instanceFitsInstance(env, left, right, mode, left);
    case "Literal":
      return left.knownValue !== undefined && equalLiterals(left.knownValue, right);
    case "Tuple":
      return isInstanceSubtypeOfTuple(env, left, right, mode);
    case "TypeVarTuple":
      return isGradual && left.class.fullName === "builtins.tuple" && left.args[0].kind === "Any";
    case "Type":
      if (left.class.fullName === "builtins.type")
        return isGradual || (right.item.kind === "Any" && (mode & Mode.BareTypeIsAny) !== 0);
      return isGradual && isMetaclass(left.class) && (right.item.kind === "Any" || isObject(right.item));
    case "Callable":
    case "Overloaded": {
      const call = left.class.program.hasMember(left.class, "__call__")
        ? env.viewMember(left, "__call__", left)
        : undefined;
      // The type of `__call__` may be the class itself.
      return (
        call !== undefined &&
        guarded(env, mode, left, right, call.type.kind !== "Instance", () => fits(env, call.type, right, mode))
      );
    }
    default:
      return false;
  }
}

/** `self` is the type that `left` is the fallback of, or `left` itself. */
export function instanceFitsInstance(
  env: TypeEnvironment,
  left: Instance,
  right: Instance,
  mode: number,
  self: ProperType,
): boolean {
  const source = left.class;
  const target = right.class;
  if (source === target && right.args.length === 0) {
    return (
      (mode & Mode.StrictLiteralString) === 0 ||
      right.extra?.isLiteralString !== true ||
      left.knownValue !== undefined ||
      left.extra?.isLiteralString === true
    );
  }
  if (isSubclass(source, target)) {
    if (right.args.length === 0)
      return (mode & Mode.StrictLiteralString) === 0 || right.extra?.isLiteralString !== true;
    if ((mode & Mode.IgnoreVariance) === 0 || !target.isProtocol) {
      if (mode & Mode.IgnoreTypeArguments) return true;
      const mapped = asAncestor(env, left, target);
      if (argumentsFit(env, mode & Mode.EraseInstances ? eraseInstance(env, mapped) : mapped, right, mode)) return true;
      return (mode & Mode.Proper) === 0 && source.hasAnyBase && source !== target;
    }
  }
  if ((mode & Mode.Proper) === 0 && source.hasAnyBase) return true;
  if (target.isProtocol) return implementsProtocol(env, left, right, mode, self);
  if ((mode & Mode.IgnorePromotions) === 0 && promotesTo(env, source, target)) return true;
  return target.fullName === "builtins.object" || (target.fullName === "typing.NamedTuple" && source.isNamedTuple);
}

function argumentsFit(env: TypeEnvironment, left: Instance, right: Instance, mode: number): boolean {
  const info = right.class;
  const count = Math.min(left.args.length, right.args.length);
  for (let index = 0; index < count; index++) {
    const given = left.args[index];
    const wanted = right.args[index];
    if (given !== wanted && !argumentFits(env, info, index, given, wanted, mode)) return false;
  }
  return true;
}

function argumentFits(
  env: TypeEnvironment,
  info: ClassInfo,
  index: number,
  given: Type,
  wanted: Type,
  mode: number,
): boolean {
  if ((mode & Mode.Proper) === 0 && (given.kind === "Any" || wanted.kind === "Any")) return true;
  const kind = info.typeParameters[index]?.kind;
  if (kind === "TypeVarTuple" && (mode & (Mode.Proper | Mode.StrictSpec)) === 0 && areAllAny(itemsOfValue(env, given)))
    return true;
  if (kind === "TypeVarTuple")
    return variadicArgumentFits(
      env,
      info,
      index,
      tuple(itemsOfValue(env, given)),
      tuple(itemsOfValue(env, wanted)),
      mode,
      "covariant",
    );
  if (kind === "ParamSpec") return variadicArgumentFits(env, info, index, given, wanted, mode, "contravariant");
  // Equal arguments fit under any variance, which then need not be inferred.
  if (equalTypes(given, wanted)) return true;
  switch (info.varianceOf(index)) {
    case "covariant":
      return fits(env, given, wanted, mode);
    case "contravariant":
      // The sides swap, so `class C(Sink[Sink["C"]])` can lead back to the comparison that it started from.
      if (given.kind !== "Instance" || given.args.length === 0) return fits(env, wanted, given, mode);
      return guarded(env, Operation.Contravariant, wanted, given, true, () => fits(env, wanted, given, mode));
    case "bivariant":
      return true;
    case "invariant":
      // Nothing can hold on to an empty display whose item type is unknown, so it is safe to take it as covariant.
      return mode & Mode.AlwaysCovariant || isAmbiguousNever(given)
        ? fits(env, given, wanted, mode)
        : fitsBothWays(env, given, wanted, mode);
  }
}

/** mypy takes `Row[Any]` to have any number of items, and libraries rely on that. */
function areAllAny(items: readonly Type[]): boolean {
  return items.length > 0 && items.every(({ kind }) => kind === "Any");
}

/**
 * mypy gives a TypeVarTuple or ParamSpec no variance of its own, and always compares in the `usual` direction. That is
 * accepted beside the specification's direction, except under `StrictSpec`.
 */
function variadicArgumentFits(
  env: TypeEnvironment,
  info: ClassInfo,
  index: number,
  given: Type,
  wanted: Type,
  mode: number,
  usual: "covariant" | "contravariant",
): boolean {
  const fitsForwards = fits(env, given, wanted, mode);
  if (fitsForwards && (mode & Mode.StrictSpec) === 0) return true;
  const variance = info.varianceOf(index);
  if (variance === "bivariant" || variance === usual) return fitsForwards;
  return (fitsForwards || variance !== "invariant") && fits(env, wanted, given, mode);
}

function typeTypeFits(env: TypeEnvironment, left: TypeType, right: ProperType, mode: number): boolean {
  if (right.kind === "Type") return (right.isTypeForm || !left.isTypeForm) && fits(env, left.item, right.item, mode);
  if (left.isTypeForm) return right.kind === "Instance" && fits(env, objectType(env), right, mode);
  const isGradual = (mode & Mode.Proper) === 0;
  if (right.kind === "Callable" || right.kind === "Overloaded") {
    const isClass = classObjectOf(right) !== undefined;
    // As a proper subtype of any callable, it would break the transitivity of the relation.
    if (!isGradual && !isClass) return false;
    if (right.kind === "Overloaded")
      return isClass ? fits(env, left, right.items[0], mode) : right.items.every((item) => fits(env, left, item, mode));
    // A subclass may have any constructor, so only the specification's strict reading holds the class to its own.
    const made = mode & Mode.StrictSpec ? constructorOfType(env, left) : undefined;
    if (made !== undefined) return fits(env, made, right, mode);
    return fits(env, resultOfCalling(env, left), right.returns, mode);
  }
  if (right.kind !== "Instance") return false;
  const { fullName, isProtocol } = right.class;
  if (fullName === "builtins.object" || fullName === "builtins.type") return true;
  if (isGradual && proper(left.item).kind === "Any" && (isMetaclass(right.class) || fullName === "typing.Hashable"))
    return true;
  if (isProtocol && classObjectImplements(env, left, right, mode)) return true;
  return instanceFitsInstance(env, fallbackOf(env, left) ?? objectType(env), right, mode, left);
}
