// Walking and rebuilding the parts of a type.

import {
  aliasType,
  changeCallable,
  instance,
  overloaded,
  parameter,
  parametersType,
  paramSpecPart,
  tuple,
  typedDict,
  typeForm,
  typeType,
  union,
  unpack,
} from "./create";
import {
  type AliasInfo,
  type CallableType,
  Holds,
  type Instance,
  type Parameter,
  type Type,
  type TypedDictField,
  type TypedDictType,
  type TypeVariable,
} from "./model";
import { indexOfVariable, isAmbiguousNever, isTypeVariable } from "./shape";

type Change = (type: Type) => Type;

/**
 * Rebuilds a type from the outside in. Where `change` gives a type, it is used as it is; elsewhere the parts are
 * visited. With a `mask` of `Holds`, parts that hold none of it are left alone. Aliases are not unfolded.
 */
export function mapType(type: Type, change: (type: Type) => Type | undefined, mask?: number): Type {
  const visit: Change = (part) =>
    mask !== undefined && (part.holds & mask) === 0 ? part : (change(part) ?? mapParts(part, visit));
  return visit(type);
}

/** Applies `change` to the direct parts. Gives the same object where nothing changes. */
export function mapParts(type: Type, change: Change): Type {
  switch (type.kind) {
    case "Instance": {
      const args = mapList(type.args, change);
      return args === type.args ? type : instance(type.class, args, type.knownValue, type.extra);
    }
    case "Union": {
      const items = mapList(type.items, change);
      return items === type.items ? type : union(items);
    }
    case "Tuple": {
      const items = mapList(type.items, change);
      const subclass = type.subclass && (mapParts(type.subclass, change) as Instance);
      return items === type.items && subclass === type.subclass ? type : tuple(items, subclass);
    }
    case "Unpack": {
      const inner = change(type.inner);
      return inner === type.inner ? type : unpack(inner);
    }
    case "TypedDict":
      return mapFields(type, change, mapParts(type.fallback, change) as Instance);
    case "Parameters": {
      const parameters = mapParameters(type.parameters, change);
      return parameters === type.parameters ? type : parametersType(parameters, type.isGradual, type.variables);
    }
    case "Callable":
      return mapSignature(type, change);
    case "Overloaded": {
      const items = mapList(type.items, change) as readonly CallableType[];
      return items === type.items ? type : overloaded(items);
    }
    case "Type": {
      const item = change(type.item);
      return item === type.item ? type : type.isTypeForm ? typeForm(item) : typeType(item);
    }
    case "Alias": {
      const args = mapList(type.args, change);
      return args === type.args ? type : aliasType(type.alias, args);
    }
    default:
      return type;
  }
}

function mapList(types: readonly Type[], change: Change): readonly Type[] {
  let changed: Type[] | undefined;
  for (let index = 0; index < types.length; index++) {
    const type = change(types[index]);
    if (type !== types[index]) (changed ??= types.slice())[index] = type;
  }
  return changed ?? types;
}

function mapParameters(parameters: readonly Parameter[], change: Change): readonly Parameter[] {
  let changed: Parameter[] | undefined;
  for (let index = 0; index < parameters.length; index++) {
    const old = parameters[index];
    const type = change(old.type);
    if (type !== old.type)
      (changed ??= parameters.slice())[index] = parameter(old.kind, old.name, type, old.isOptional);
  }
  return changed ?? parameters;
}

function mapSignature(type: CallableType, change: Change): CallableType {
  const parameters = mapParameters(type.parameters, change);
  const returns = change(type.returns);
  const guard = type.guard && { form: type.guard.form, type: change(type.guard.type) };
  if (parameters === type.parameters && returns === type.returns && guard?.type === type.guard?.type) return type;
  return changeCallable(type, { parameters, returns, guard });
}

export function mapFields(type: TypedDictType, change: Change, fallback: Instance): TypedDictType {
  let isChanged = fallback !== type.fallback;
  const mapField = (field: TypedDictField): TypedDictField => {
    const changed = change(field.type);
    if (changed === field.type) return field;
    isChanged = true;
    return { type: changed, isRequired: field.isRequired, isReadOnly: field.isReadOnly };
  };
  const fields = new Map<string, TypedDictField>();
  for (const [name, field] of type.fields) fields.set(name, mapField(field));
  const extraItems = type.extraItems && mapField(type.extraItems);
  return isChanged ? typedDict(fields, extraItems, fallback) : type;
}

/** Whether `test` holds for a direct part. */
export function somePart(type: Type, test: (type: Type) => boolean): boolean {
  switch (type.kind) {
    case "Instance":
    case "Alias":
      return someOf(type.args, test);
    case "Union":
    case "Overloaded":
      return someOf(type.items, test);
    case "Tuple":
      return someOf(type.items, test) || (type.subclass !== undefined && someOf(type.subclass.args, test));
    case "Unpack":
      return test(type.inner);
    case "TypedDict":
      for (const field of type.fields.values()) if (test(field.type)) return true;
      if (type.extraItems && type.extraItems.type.kind !== "Never" && test(type.extraItems.type)) return true;
      return someOf(type.fallback.args, test);
    case "Parameters":
      return type.parameters.some((item) => test(item.type));
    case "Callable":
      return (
        type.parameters.some((item) => test(item.type)) ||
        test(type.returns) ||
        (type.guard !== undefined && test(type.guard.type))
      );
    case "Type":
      return test(type.item);
    default:
      return false;
  }
}

function someOf(types: readonly Type[], test: (type: Type) => boolean): boolean {
  for (let index = 0; index < types.length; index++) if (test(types[index])) return true;
  return false;
}

/** Whether `test` holds for the type or a part at any depth. It looks at an alias's arguments, but not at its target. */
export function someType(type: Type, test: (type: Type) => boolean, mask?: number): boolean {
  const visit = (part: Type): boolean =>
    (mask === undefined || (part.holds & mask) !== 0) && (test(part) || somePart(part, visit));
  return visit(type);
}

/** As `someType`, and also looks once at the target of each recursive alias. */
function someTypeUnfolded(type: Type, test: (type: Type) => boolean, mask?: number): boolean {
  const seen: AliasInfo[] = [];
  const visit = (part: Type): boolean => {
    if (mask !== undefined && (part.holds & (mask | Holds.Alias)) === 0) return false;
    if (test(part) || somePart(part, visit)) return true;
    if (part.kind !== "Alias" || seen.includes(part.alias)) return false;
    seen.push(part.alias);
    return visit(part.alias.target);
  };
  return visit(type);
}

/** Each variable once, in order of appearance. Those that a nested signature binds are included. */
export function typeVariablesIn(type: Type, found: TypeVariable[] = []): TypeVariable[] {
  const collect = (part: Type): boolean => {
    if (isTypeVariable(part) && indexOfVariable(found, part) < 0) {
      found.push(part.kind === "ParamSpec" && part.part !== "whole" ? paramSpecPart(part, "whole") : part);
    }
    return false;
  };
  if (type.holds & Holds.TypeVariable) someType(type, collect, Holds.TypeVariable);
  return found;
}

export function mentionsVariable(type: Type, variables: readonly TypeVariable[]): boolean {
  return someType(type, (part) => isTypeVariable(part) && indexOfVariable(variables, part) >= 0, Holds.TypeVariable);
}

/** Whether it holds a real Any: one that a rule of the type system made, as in `Callable[..., int]`, does not count. */
export function hasAny(type: Type): boolean {
  return (type.holds & (Holds.Any | Holds.Alias)) !== 0 && someTypeUnfolded(type, isRealAny, Holds.Any);
}

function isRealAny(type: Type): boolean {
  return type.kind === "Any" && type.source !== "special";
}

/** Whether something in it is still unknown, as the items of `[]` are. A Never that is written does not count. */
export function hasAmbiguousNever(type: Type): boolean {
  return (type.holds & Holds.Never) !== 0 && someType(type, isAmbiguousNever);
}
