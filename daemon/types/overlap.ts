// Whether some value could be of both of two types.

import { isSubclass } from "./ancestors";
import { objectType, strType, tupleOf } from "./builtins";
import { areParametersCompatible, type CompatibilityOptions, isCallableCompatible } from "./callable-compatibility";
import { erasedInstanceTypeOf } from "./class-objects";
import { tuple, unpack } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals } from "./equality";
import { eraseType } from "./erase";
import type { Instance, ProperType, TupleType, Type, TypedDictField, TypedDictType, TypeType } from "./model";
import { guarded, Operation } from "./recursion";
import {
  classOfValues,
  fallbackOf,
  isFunctionLike,
  isObject,
  proper,
  unpackedItemType,
  unpackIndex,
  withoutNone,
} from "./shape";
import { asAncestor, itemsOfValue } from "./substitute";
import { fits, Mode } from "./subtype";
import { itemsOfLength, splitItems } from "./tuple-subtype";
import { extraFieldOf } from "./typed-dict";

export interface OverlapOptions {
  readonly ignorePromotions?: boolean;
  /** As two overloads are compared: Any overlaps only Any and `object`, and None does not overlap a type variable. */
  readonly forOverloads?: boolean;
}

const NO_OPTIONS: OverlapOptions = {};

/** It does not count on subclasses that derive from two unrelated classes. */
export function isOverlapping(env: TypeEnvironment, a: Type, b: Type, options: OverlapOptions = NO_OPTIONS): boolean {
  if (a.kind !== "Alias" && b.kind !== "Alias") return overlaps(env, a, b, options);
  return guarded(env, Operation.Overlap, a, b, true, () => overlaps(env, proper(a), proper(b), options));
}

/** Whether their run-time classes overlap. */
export function isOverlappingErased(env: TypeEnvironment, a: Type, b: Type, options?: OverlapOptions): boolean {
  return isOverlapping(env, eraseType(env, a), eraseType(env, b), options);
}

function overlaps(env: TypeEnvironment, first: ProperType, second: ProperType, options: OverlapOptions): boolean {
  if (first === second && first.kind !== "Never") return true;
  const isLoose = (first.kind === "Union" || second.kind === "Union") && !env.strictOptional;
  const a = isLoose && first.kind === "Union" ? proper(withoutNone(first)) : first;
  const b = isLoose && second.kind === "Union" ? proper(withoutNone(second)) : second;
  if (a.kind === "Erased" || b.kind === "Erased") return true;
  if (a.kind === "Any" || b.kind === "Any")
    return !options.forOverloads || isObject(a) || isObject(b) || a.kind === b.kind;
  if (a.kind === "Literal" && b.kind === "Literal") return equalLiterals(a, b);
  if (options.forOverloads && (isNoneAgainstObject(a, b) || isNoneAgainstObject(b, a))) return false;
  const mode = (options.forOverloads ? Mode.Proper : 0) | (options.ignorePromotions ? Mode.IgnorePromotions : 0);
  if (fits(env, a, b, mode) || fits(env, b, a, mode)) return true;
  // The literal is not among the union's own, or it would have fitted.
  if (a.kind === "Literal" && b.kind === "Union")
    return b.items.some((item) => item.kind !== "Literal" && isOverlapping(env, a, item, options));
  const left = variantsOf(env, a);
  if (left !== undefined) return left.some((variant) => isOverlapping(env, variant, b, options));
  const right = variantsOf(env, b);
  if (right !== undefined) return right.some((variant) => isOverlapping(env, a, variant, options));
  if (a.kind === "None" || b.kind === "None") return false;
  return (
    shapesOverlap(env, a, b, options) ?? shapesOverlap(env, b, a, options) ?? fallbacksOverlap(env, a, b, options, mode)
  );
}

/** An overload for None before one for `object` is the usual way to write `__get__`, and is taken to be safe. */
function isNoneAgainstObject(a: ProperType, b: ProperType): boolean {
  return a.kind === "None" && isObject(b);
}

/** The types that a value may have, where that is a choice. */
function variantsOf(env: TypeEnvironment, type: ProperType): readonly Type[] | undefined {
  switch (type.kind) {
    case "Union":
    case "Overloaded":
      return type.items;
    case "TypeVar":
      return type.traits.values.length > 0 ? type.traits.values : [type.traits.bound];
    case "ParamSpec":
      return [objectType(env)];
    case "TypeVarTuple":
      return [tuple([unpack(type)])];
    case "Unpack":
      return [unpackedItemType(env, type)];
    default:
      return undefined;
  }
}

/** The answer for types with a structure of their own. It is tried both ways round. */
function shapesOverlap(
  env: TypeEnvironment,
  a: ProperType,
  b: ProperType,
  options: OverlapOptions,
): boolean | undefined {
  switch (a.kind) {
    case "TypedDict":
      if (b.kind === "TypedDict") return typedDictsOverlap(env, a, b, options);
      return b.kind === "Instance" && b.class.derivesFrom("typing.Mapping")
        ? overlapsMapping(env, a, b, options)
        : undefined;
    case "Tuple":
      if (b.kind === "Tuple") return tuplesOverlap(env, a, b, options);
      return b.kind === "Instance" && b.class.fullName === "builtins.tuple"
        ? tuplesOverlap(env, a, tuple(itemsOfValue(env, b)), options)
        : undefined;
    case "Type":
      return typeTypeOverlaps(env, a, b, options);
    case "Parameters":
      return b.kind === "Parameters" && areParametersCompatible(env, a, b, callOverlap(env, options));
    case "Callable":
      if (b.kind === "Callable")
        return (
          isCallableCompatible(env, a, b, callOverlap(env, options)) ||
          isCallableCompatible(env, b, a, callOverlap(env, options))
        );
      if (b.kind === "Instance" && !a.classObject) {
        const call = env.viewMember(b, "__call__", b)?.type;
        if (call !== undefined && isFunctionLike(call)) return isOverlapping(env, a, call, options);
      }
      return undefined;
    default:
      return undefined;
  }
}

function callOverlap(env: TypeEnvironment, options: OverlapOptions): CompatibilityOptions {
  return {
    isCompatible: (_, a, b) => isOverlapping(env, a, b, options),
    ignorePositionalNames: !options.forOverloads,
    allowPartialOverlap: true,
  };
}

function typeTypeOverlaps(
  env: TypeEnvironment,
  a: TypeType,
  b: ProperType,
  options: OverlapOptions,
): boolean | undefined {
  if (b.kind === "Type") return isOverlapping(env, a.item, b.item, options);
  if (b.kind === "Callable") return isOverlapping(env, a.item, erasedInstanceTypeOf(env, b), options);
  if (b.kind !== "Instance") return false;
  const metaclass = classOfValues(env, a.item)?.metaclass;
  return metaclass ? isOverlapping(env, metaclass, b, options) : b.class.derivesFrom("builtins.type");
}

function tuplesOverlap(env: TypeEnvironment, a: TupleType, b: TupleType, options: OverlapOptions): boolean {
  if (
    a.subclass &&
    b.subclass &&
    !isSubclass(a.subclass.class, b.subclass.class) &&
    !isSubclass(b.subclass.class, a.subclass.class)
  )
    return false;
  const fixed = [a, b].find(({ items }) => unpackIndex(items) < 0);
  const spread = ({ items }: TupleType, length: number): readonly Type[] | undefined => {
    const { prefix, middle, suffix } = splitItems(items);
    return itemsOfLength(
      middle ? [...prefix, unpack(tupleOf(env, unpackedItemType(env, middle))), ...suffix] : items,
      length,
    );
  };
  // Two tuples of any length are compared at the least length that holds the known items of both.
  const length = fixed ? fixed.items.length : Math.max(a.items.length, b.items.length);
  const left = spread(a, length);
  const right = spread(b, length);
  return (
    left !== undefined &&
    right !== undefined &&
    left.every((item, index) => isOverlapping(env, item, right[index], options))
  );
}

/** A key that either requires must be possible in the other. Keys that neither requires can be left out. */
function typedDictsOverlap(env: TypeEnvironment, a: TypedDictType, b: TypedDictType, options: OverlapOptions): boolean {
  const admits = (other: TypedDictType, key: string, field: TypedDictField): boolean => {
    const match = other.fields.get(key) ?? other.extraItems;
    return (
      !field.isRequired ||
      (match !== undefined && match.type.kind !== "Never" && isOverlapping(env, field.type, match.type, options))
    );
  };
  return (
    [...a.fields].every(([key, field]) => admits(b, key, field)) &&
    [...b.fields].every(([key, field]) => admits(a, key, field))
  );
}

function overlapsMapping(
  env: TypeEnvironment,
  typed: TypedDictType,
  other: Instance,
  options: OverlapOptions,
): boolean {
  const mapping = asAncestor(env, other, env.program.classNamed("typing.Mapping"));
  const [key, value] = mapping.args;
  const fields = [...typed.fields.values()];
  const required = fields.filter((field) => field.isRequired);
  // The type of `{}`.
  if (key.kind === "Never" && value.kind === "Never") return required.length === 0;
  if (!isOverlapping(env, key, strType(env), options)) return false;
  if (required.length > 0) return required.every((field) => isOverlapping(env, field.type, value, options));
  return (typed.extraItems ? [...fields, extraFieldOf(env, typed)] : fields).some((field) =>
    isOverlapping(env, field.type, value, options),
  );
}

function fallbacksOverlap(
  env: TypeEnvironment,
  first: ProperType,
  second: ProperType,
  options: OverlapOptions,
  mode: number,
): boolean {
  const a = fallbackOf(env, first);
  const b = fallbackOf(env, second);
  if (a === undefined || b === undefined) return false;
  if ((a !== first || b !== second) && (fits(env, a, b, mode) || fits(env, b, a, mode))) return true;
  if (isSubclass(a.class, b.class)) return argumentsOverlap(env, asAncestor(env, a, b.class), b, options);
  return isSubclass(b.class, a.class) && argumentsOverlap(env, a, asAncestor(env, b, a.class), options);
}

/** Variance does not matter here: a list of children is a value of `list[Parent]` and of `list[Child]` alike. */
function argumentsOverlap(env: TypeEnvironment, a: Instance, b: Instance, options: OverlapOptions): boolean {
  return a.args.every((arg, index) => isOverlapping(env, arg, b.args[index], options));
}
