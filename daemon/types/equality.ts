// Structural equality of types as written, without subtyping and without unfolding aliases.

import { NEVER, union } from "./create";
import type {
  CallableType,
  Instance,
  LiteralType,
  Parameter,
  ParameterList,
  Type,
  TypedDictField,
  TypedDictType,
} from "./model";
import { sameVariable } from "./shape";

/** All Any are equal, and the order of a union's members does not count. */
export function equalTypes(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "Instance":
      return b.kind === "Instance" && equalInstances(a, b);
    case "Literal":
      return b.kind === "Literal" && equalLiterals(a, b);
    case "TypeVar":
      return (
        b.kind === "TypeVar" &&
        sameVariable(a, b) &&
        (a.traits === b.traits || a.name === "Self" || equalTypes(a.traits.bound, b.traits.bound))
      );
    case "TypeVarTuple":
      return b.kind === "TypeVarTuple" && sameVariable(a, b);
    case "ParamSpec":
      return b.kind === "ParamSpec" && sameVariable(a, b) && a.part === b.part;
    case "Union":
      return (
        b.kind === "Union" &&
        (equalLists(a.items, b.items) || (includesAll(a.items, b.items) && includesAll(b.items, a.items)))
      );
    case "Tuple":
      return b.kind === "Tuple" && equalLists(a.items, b.items) && equalOrAbsent(a.subclass, b.subclass);
    case "Unpack":
      return b.kind === "Unpack" && equalTypes(a.inner, b.inner);
    case "TypedDict":
      return b.kind === "TypedDict" && equalTypedDicts(a, b);
    case "Parameters":
      return b.kind === "Parameters" && equalParameterLists(a, b);
    case "Callable":
      return b.kind === "Callable" && equalCallables(a, b);
    case "Overloaded":
      return b.kind === "Overloaded" && equalLists(a.items, b.items);
    case "Type":
      return b.kind === "Type" && a.isTypeForm === b.isTypeForm && equalTypes(a.item, b.item);
    case "Alias":
      return b.kind === "Alias" && a.alias === b.alias && equalLists(a.args, b.args);
    case "Never":
      return b.kind === "Never" && a.isAmbiguous === b.isAmbiguous;
    default:
      return a.kind === b.kind;
  }
}

export function equalLists(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!equalTypes(a[index], b[index])) return false;
  return true;
}

export function equalLiterals(a: LiteralType, b: LiteralType): boolean {
  return a.value === b.value && a.fallback.class === b.fallback.class;
}

export function includesType(types: readonly Type[], type: Type): boolean {
  for (let index = 0; index < types.length; index++) if (equalTypes(types[index], type)) return true;
  return false;
}

/** A union without equal members. */
export function distinctUnion(types: readonly Type[]): Type {
  const whole = types.length === 0 ? NEVER : union(types);
  if (whole.kind !== "Union") return whole;
  const items: Type[] = [];
  const seen = new MemberIndex();
  for (const item of whole.items) {
    if (seen.has(item)) continue;
    seen.add(item);
    items.push(item);
  }
  return items.length === whole.items.length ? whole : union(items);
}

function includesAll(types: readonly Type[], wanted: readonly Type[]): boolean {
  if (wanted.length < FEW_MEMBERS) return wanted.every((type) => includesType(types, type));
  const index = new MemberIndex();
  for (const type of types) index.add(type);
  return wanted.every((type) => index.has(type));
}

/** Below this many members, a search costs less than an index. */
const FEW_MEMBERS = 8;

/** Finds literals by their value, so that large unions of them are compared in linear time. */
class MemberIndex {
  private readonly groups = new Map<LiteralType["value"] | undefined, Type[]>();

  has(type: Type): boolean {
    const group = this.groups.get(type.kind === "Literal" ? type.value : undefined);
    return group !== undefined && includesType(group, type);
  }

  add(type: Type): void {
    const key = type.kind === "Literal" ? type.value : undefined;
    const group = this.groups.get(key);
    if (group === undefined) this.groups.set(key, [type]);
    else group.push(type);
  }
}

function equalOrAbsent(a: Type | undefined, b: Type | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && equalTypes(a, b));
}

function equalInstances(a: Instance, b: Instance): boolean {
  if (a.class !== b.class || !equalLists(a.args, b.args) || !equalOrAbsent(a.knownValue, b.knownValue)) return false;
  if (a.extra === b.extra) return true;
  if (a.extra?.module !== b.extra?.module || a.extra?.isLiteralString !== b.extra?.isLiteralString) return false;
  const left = a.extra?.attributes;
  const right = b.extra?.attributes;
  if (left === undefined || right === undefined) return left === right;
  return left.size === right.size && [...left].every(([name, type]) => equalOrAbsent(type, right.get(name)));
}

function equalFields(a: TypedDictField | undefined, b: TypedDictField | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return a.isRequired === b.isRequired && a.isReadOnly === b.isReadOnly && equalTypes(a.type, b.type);
}

function equalTypedDicts(a: TypedDictType, b: TypedDictType): boolean {
  if (a.fields.size !== b.fields.size || !equalInstances(a.fallback, b.fallback)) return false;
  for (const [name, field] of a.fields) if (!equalFields(field, b.fields.get(name))) return false;
  return equalFields(a.extraItems, b.extraItems);
}

function equalParameters(a: Parameter, b: Parameter): boolean {
  if (a.kind !== b.kind || a.isOptional !== b.isOptional) return false;
  return (a.kind === "positional-only" || a.name === b.name) && equalTypes(a.type, b.type);
}

function equalParameterLists(a: ParameterList, b: ParameterList): boolean {
  if (a.isGradual !== b.isGradual || a.parameters.length !== b.parameters.length) return false;
  return a.parameters.every((parameter, index) => equalParameters(parameter, b.parameters[index]));
}

function equalCallables(a: CallableType, b: CallableType): boolean {
  return (
    a.classObject === b.classObject &&
    a.name === b.name &&
    a.guard?.form === b.guard?.form &&
    equalTypes(a.returns, b.returns) &&
    equalParameterLists(a, b) &&
    equalOrAbsent(a.guard?.type, b.guard?.type) &&
    equalOrAbsent(a.fallback, b.fallback)
  );
}
