// Simple questions about the shape of one type.

import { named, objectType, tupleOf } from "./builtins";
import { EMPTY, ERROR_ANY, NEVER, overloaded, paramSpecPart, union } from "./create";
import { TypeEnvironment } from "./environment";
import { distinctUnion } from "./equality";
import { MAX_ALIAS_CHAIN } from "./limits";
import {
  type AliasType,
  type CallableType,
  type ClassInfo,
  type FunctionLike,
  Holds,
  type Instance,
  type LiteralType,
  type ParameterList,
  type ParamSpecType,
  type ProperType,
  type TupleType,
  type Type,
  type TypeVariable,
  type UnpackType,
} from "./model";
import { substitute } from "./substitute";
import { simplifiedUnion } from "./union";

/** Unfolds a recursive alias by one level. */
export function proper(type: Type): ProperType {
  return type.kind === "Alias" ? unfold(type) : type;
}

function unfold(start: AliasType): ProperType {
  let type: Type = start;
  for (let step = 0; type.kind === "Alias"; step++) {
    if (step === MAX_ALIAS_CHAIN) return ERROR_ANY;
    const { alias, args }: AliasType = type;
    if (args.length === 0) type = alias.target;
    else {
      const env = new TypeEnvironment(alias.program);
      type = substitute(env, alias.target, alias.typeParameters, args);
    }
  }
  return type;
}

/** The items of a union, flattened through aliases. Any other type is its own only member. */
export function membersOf(type: Type): readonly ProperType[] {
  const whole = proper(type);
  if (whole.kind !== "Union") return [whole];
  if ((whole.holds & Holds.Alias) === 0) return whole.items as readonly ProperType[];
  return flattenUnions(whole.items).map(proper);
}

/** Splices in the items of unions and of aliases of unions. Other aliases stay folded. */
export function flattenUnions(types: readonly Type[], into: Type[] = [], open: readonly AliasType[] = EMPTY): Type[] {
  for (const type of types) {
    const whole = proper(type);
    if (whole.kind !== "Union") into.push(type);
    else if (type.kind !== "Alias") flattenUnions(whole.items, into, open);
    else if (!open.some(({ alias }) => alias === type.alias)) flattenUnions(whole.items, into, [...open, type]);
  }
  return into;
}

/** The members that count: without strict optional checking, None does not. */
export function relevantMembers(env: TypeEnvironment, type: Type): readonly ProperType[] {
  const members = membersOf(type);
  if (members.length === 1 || env.strictOptional) return members;
  return members.filter((member) => member.kind !== "None");
}

/** Whether it is an instance of exactly this class. */
export function isInstanceOf(type: Type, fullName: string): boolean {
  const whole = proper(type);
  return whole.kind === "Instance" && whole.class.fullName === fullName;
}

export function isObject(type: Type): boolean {
  return type.kind === "Instance" && type.class.fullName === "builtins.object";
}

export function isFunctionLike(type: Type): type is FunctionLike {
  return type.kind === "Callable" || type.kind === "Overloaded";
}

export function isTypeVariable(type: Type): type is TypeVariable {
  return type.kind === "TypeVar" || type.kind === "ParamSpec" || type.kind === "TypeVarTuple";
}

export function isAmbiguousNever(type: Type): boolean {
  return type.kind === "Never" && type.isAmbiguous;
}

export function signaturesOf(type: FunctionLike): readonly CallableType[] {
  return type.kind === "Callable" ? [type] : type.items;
}

export function mapSignatures<F extends FunctionLike>(type: F, change: (signature: CallableType) => CallableType): F {
  return (type.kind === "Callable" ? change(type) : overloaded(type.items.map((item) => change(item)))) as F;
}

/** The class that this is, where it is a class used as a value. */
export function classObjectOf(type: ProperType): ClassInfo | undefined {
  if (type.kind === "Callable") return type.classObject;
  return type.kind === "Overloaded" ? type.items[0].classObject : undefined;
}

export function sameVariable(a: TypeVariable, b: TypeVariable): boolean {
  return a === b || (a.copy === b.copy && a.name === b.name && a.owner === b.owner);
}

export function indexOfVariable(variables: readonly TypeVariable[], variable: TypeVariable): number {
  for (let index = 0; index < variables.length; index++) if (sameVariable(variables[index], variable)) return index;
  return -1;
}

/** The `P` of a list that ends in `*args: P.args, **kwargs: P.kwargs`. */
export function paramSpecOf({ parameters }: ParameterList): ParamSpecType | undefined {
  const count = parameters.length;
  if (count < 2) return undefined;
  const { type, kind } = parameters[count - 2];
  if (type.kind !== "ParamSpec" || kind !== "*args" || parameters[count - 1].kind !== "**kwargs") return undefined;
  return paramSpecPart(type, "whole");
}

/** A class's arguments, with the items for a TypeVarTuple in the place of their tuple. */
export function writtenArguments(info: ClassInfo, args: readonly Type[]): Type[] {
  return args.flatMap((arg, index) =>
    arg.kind === "Tuple" && info.typeParameters[index]?.kind === "TypeVarTuple" ? arg.items : [arg],
  );
}

/** The position of the unpacked item, or -1. */
export function unpackIndex(items: readonly Type[]): number {
  for (let index = 0; index < items.length; index++) if (items[index].kind === "Unpack") return index;
  return -1;
}

/** The type of each value that an unpacked item stands for. */
export function unpackedItemType(env: TypeEnvironment, { inner }: UnpackType): Type {
  const whole = proper(inner);
  if (whole.kind === "Instance") return whole.args[0] ?? ERROR_ANY;
  if (whole.kind === "Tuple") return tupleItemType(env, whole.items);
  return whole.kind === "TypeVarTuple" ? objectType(env) : whole;
}

/** The union of a tuple's items. */
export function tupleItemType(env: TypeEnvironment, items: readonly Type[]): Type {
  if (items.length === 0) return NEVER;
  const types = items.map((item) => (item.kind === "Unpack" ? unpackedItemType(env, item) : item));
  // Simplifying would compare a recursive tuple with its own items, and so ask for this very type again.
  return types.some((type) => (type.holds & Holds.Alias) !== 0) ? distinctUnion(types) : simplifiedUnion(env, types);
}

/** A literal type, or the known value of an instance. */
export function literalOf(type: Type): LiteralType | undefined {
  return type.kind === "Literal" ? type : type.kind === "Instance" ? type.knownValue : undefined;
}

export function tupleFallback(env: TypeEnvironment, type: TupleType): Instance {
  return type.subclass ?? tupleOf(env, tupleItemType(env, type.items));
}

/** The instance whose members a value of this type has. */
export function fallbackOf(env: TypeEnvironment, type: ProperType): Instance | undefined {
  switch (type.kind) {
    case "Instance":
      return type;
    case "Tuple":
      return tupleFallback(env, type);
    case "Literal":
    case "TypedDict":
      return type.fallback;
    case "Callable":
      return callableFallback(env, type);
    case "Overloaded":
      return callableFallback(env, type.items[0]);
    case "Type":
      return type.isTypeForm
        ? objectType(env)
        : (classOfValues(env, type.item)?.metaclass ?? named(env, "builtins.type"));
    default:
      return undefined;
  }
}

export function callableFallback(env: TypeEnvironment, { fallback, classObject }: CallableType): Instance {
  return (
    fallback ?? (classObject ? (classObject.metaclass ?? named(env, "builtins.type")) : named(env, "builtins.function"))
  );
}

/** The class that all values of a type belong to, where it has just one. It works out no type arguments. */
export function classOfValues(env: TypeEnvironment, type: Type): ClassInfo | undefined {
  const whole = proper(type);
  if (whole.kind === "TypeVar") return classOfValues(env, whole.traits.bound);
  if (whole.kind === "Tuple") return (whole.subclass ?? named(env, "builtins.tuple")).class;
  return whole.kind === "Type" ? undefined : fallbackOf(env, whole)?.class;
}

export function isOptional(type: Type): boolean {
  const members = membersOf(type);
  return members.length > 1 && members.some((member) => member.kind === "None");
}

export function withoutNone(type: Type): Type {
  const whole = proper(type);
  if (whole.kind === "None") return NEVER;
  if (whole.kind !== "Union") return type;
  return union(flattenUnions(whole.items).filter((item) => item.kind !== "None"));
}

/** Each sentinel object is a literal type of such a class, with its full name as the value. */
export function isSentinelClass({ fullName }: ClassInfo): boolean {
  return (
    fullName === "typing_extensions.Sentinel" ||
    fullName === "typing_extensions.sentinel" ||
    fullName === "builtins.sentinel"
  );
}
