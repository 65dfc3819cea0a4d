// Whether a value of one type may be used as another: "Fitting" in docs/type-relations.md.
//
// This file has the rules that hold for every form of type: Any, Never, unions, variables and recursion. Instances,
// tuples, TypedDicts, functions and classes as values each have a `*-subtype.ts`. Nothing in the checker runs more often,
// so the common answers come first and allocate nothing.

import { named, objectType, strType, tupleOf } from "./builtins";
import { functionFits, parameterListFits } from "./callable-subtype";
import { classValueFits } from "./class-object-subtype";
import type { TypeEnvironment } from "./environment";
import { equalLiterals, equalTypes } from "./equality";
import { eraseVariables, upperBoundOf } from "./erase";
import { instanceFits, instanceFitsInstance } from "./instance-subtype";
import {
  Holds,
  type Instance,
  type LiteralType,
  type ParamSpecType,
  type ProperType,
  type Type,
  type TypeVarType,
  type UnionType,
} from "./model";
import { isTrivialList } from "./parameters";
import { implementsProtocol } from "./protocols";
import { guarded } from "./recursion";
import { ASSIGNABLE, CONTAINED, gradually, type Relation, SUBTYPE, type SubtypeOptions, vary } from "./relation";
import { flattenUnions, isObject, literalOf, proper, sameVariable } from "./shape";
import { tupleFits } from "./tuple-subtype";
import { typedDictFits } from "./typed-dict-subtype";
import { contractLiterals } from "./union";

export type { SubtypeOptions };

const SAME_VALUES = vary(CONTAINED, { bareTypeIsAny: true });

/** From this many members on, the literals of a union are indexed, or comparing two would take quadratic time. */
const MANY_MEMBERS = 8;

/** Assignability: Any goes both ways. */
export function isSubtype(env: TypeEnvironment, source: Type, target: Type, options?: SubtypeOptions): boolean {
  return source === target || fits(env, source, target, options === undefined ? ASSIGNABLE : vary(ASSIGNABLE, options));
}

/** Subtyping without the leeway of Any. */
export function isProperSubtype(env: TypeEnvironment, source: Type, target: Type, options?: SubtypeOptions): boolean {
  return source === target || fits(env, source, target, options === undefined ? SUBTYPE : vary(SUBTYPE, options));
}

export function isEquivalent(env: TypeEnvironment, a: Type, b: Type, options?: SubtypeOptions): boolean {
  return fitsBothWays(env, a, b, options === undefined ? ASSIGNABLE : vary(ASSIGNABLE, options));
}

/** Whether two types have the same values, however they are written. */
export function isSameType(env: TypeEnvironment, a: Type, b: Type): boolean {
  return fitsBothWays(env, a, b, SAME_VALUES);
}

/** Everything is more precise than Any. */
export function isMorePrecise(env: TypeEnvironment, a: Type, b: Type, options?: SubtypeOptions): boolean {
  return proper(b).kind === "Any" || isProperSubtype(env, a, b, options);
}

export function fitsBothWays(env: TypeEnvironment, a: Type, b: Type, relation: Relation): boolean {
  if (a === b) return true;
  // Nested invariant arguments would otherwise double the work at each level.
  if (
    a.kind === "Instance" &&
    b.kind === "Instance" &&
    haveLikeArguments(a, b) &&
    !relation.ignoreTypeArguments &&
    !relation.eraseInstances
  ) {
    return a.args.every((arg, index) => fitsBothWays(env, arg, b.args[index], relation));
  }
  if (a.kind === b.kind && equalTypes(a, b)) return true;
  return fits(env, a, b, relation) && fits(env, b, a, relation);
}

/** Whether they are of one generic class, so that they are equivalent where their arguments are, whatever the variance. */
export function haveLikeArguments(a: Instance, b: Instance): boolean {
  if (a.class !== b.class || a.args.length === 0 || (a.holds | b.holds) & Holds.Never) return false;
  return a.class.typeParameters.every(({ kind }) => kind === "TypeVar");
}

export function fits(env: TypeEnvironment, source: Type, target: Type, relation: Relation): boolean {
  if (source === target) return true;
  if (source.kind === "Instance" && target.kind === "Instance")
    return instanceFitsInstance(env, source, target, relation, source);
  if (source.kind === "Alias" || target.kind === "Alias") return unfoldedFits(env, source, target, relation);
  // An unpacked item is several values, and Any is one.
  if (relation.isGradual && (target.kind === "Any" || target.kind === "Erased")) return source.kind !== "Unpack";
  if (source.kind === "Union") return allMembersFit(env, source, target, relation);
  if (target.kind !== "Union") return formFits(env, source, target, relation);
  // The bound of a variable may be spread over several members.
  return (
    fitsSomeMember(env, source, target, relation) ||
    (source.kind === "TypeVar" && variableFits(env, source, target, relation))
  );
}

function unfoldedFits(env: TypeEnvironment, source: Type, target: Type, relation: Relation): boolean {
  if (equalTypes(source, target)) return true;
  return guarded(env, relation.id, source, target, true, () => fits(env, proper(source), proper(target), relation));
}

function allMembersFit(env: TypeEnvironment, source: UnionType, target: ProperType, relation: Relation): boolean {
  let literals: Map<LiteralType["value"], LiteralType> | undefined;
  if (target.kind === "Union" && target.items.length >= MANY_MEMBERS) {
    literals = new Map();
    for (const item of target.items) if (item.kind === "Literal") literals.set(item.value, item);
  }
  for (let index = 0; index < source.items.length; index++) {
    const item = source.items[index];
    if (item.kind === "Literal" && literals?.get(item.value)?.fallback.class === item.fallback.class) continue;
    if (!fits(env, item, target, relation)) return false;
  }
  return true;
}

function fitsSomeMember(env: TypeEnvironment, source: ProperType, { items }: UnionType, relation: Relation): boolean {
  const value = literalOf(source);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item === source || (item.kind === "Literal" && value !== undefined && equalLiterals(item, value))) return true;
  }
  for (let index = 0; index < items.length; index++) {
    if ((value === undefined || items[index].kind !== "Literal") && fits(env, source, items[index], relation))
      return true;
  }
  if (source.kind !== "Instance" || !(source.class.fullName === "builtins.bool" || source.class.isEnum)) return false;
  return contractLiterals(flattenUnions(items)).some((item) => item.kind === "Instance" && item.class === source.class);
}

function formFits(
  env: TypeEnvironment,
  source: Exclude<ProperType, UnionType>,
  target: ProperType,
  relation: Relation,
): boolean {
  switch (source.kind) {
    case "Instance":
      return instanceFits(env, source, target, relation);
    case "Any":
      return relation.isGradual || target.kind === "Any";
    case "Never":
      return true;
    case "Erased":
      return !relation.keepErased || target.kind === "Erased";
    case "None":
      return takesNone(env, target, relation) || !env.strictOptional;
    case "Literal":
      if (target.kind === "Literal") return equalLiterals(source, target);
      if (target.kind === "Instance" && target.class === source.fallback.class) return true;
      return fits(env, source.fallback, target, relation);
    case "Tuple":
      return tupleFits(env, source, target, relation);
    case "TypedDict":
      return typedDictFits(env, source, target, relation);
    case "Callable":
    case "Overloaded":
      return functionFits(env, source, target, relation);
    case "Type":
      return classValueFits(env, source, target, relation);
    case "Parameters":
      return parameterListFits(env, source, target, relation);
    case "TypeVar":
      return variableFits(env, source, target, relation);
    case "ParamSpec":
      if (target.kind === "ParamSpec") return sameVariable(source, target) && source.part === target.part;
      if (target.kind === "Parameters") return isTrivialList(target);
      return fits(env, paramSpecBound(env, source), target, relation);
    case "TypeVarTuple":
      if (target.kind === "TypeVarTuple") return sameVariable(source, target);
      return fits(env, tupleOf(env, objectType(env)), target, relation);
    case "Unpack":
      return target.kind === "Unpack" ? fits(env, source.inner, target.inner, relation) : isObject(target);
  }
}

function takesNone(env: TypeEnvironment, target: ProperType, relation: Relation): boolean {
  if (target.kind !== "Instance") return target.kind === "None";
  if (target.class.isProtocol) return implementsProtocol(env, named(env, "types.NoneType"), target, relation);
  return target.class.fullName === "builtins.object" || target.class.fullName === "types.NoneType";
}

function variableFits(env: TypeEnvironment, source: TypeVarType, target: ProperType, relation: Relation): boolean {
  if (target.kind !== "TypeVar" || !sameVariable(source, target)) {
    const { values, bound } = source.traits;
    if (values.length > 0 && fits(env, upperBoundOf(env, source), target, relation)) return true;
    return fits(env, bound, target, relation);
  }
  if (source.traits === target.traits) return true;
  // Narrowing has given them different bounds.
  const wanted = source.name === "Self" ? eraseVariables(env, target.traits.bound) : target.traits.bound;
  return fits(env, source.traits.bound, wanted, gradually(relation));
}

/** What `args` and `kwargs` are known to be where they are annotated with `P.args` and `P.kwargs`. */
export function paramSpecBound(env: TypeEnvironment, { part }: ParamSpecType): Instance {
  if (part === "whole") return objectType(env);
  return part === "args" ? tupleOf(env, objectType(env)) : named(env, "builtins.dict", [strType(env), objectType(env)]);
}
