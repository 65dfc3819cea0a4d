// Replacing type variables with their values.

import { ancestorInstance } from "./ancestors";
import { tupleOf } from "./builtins";
import {
  aliasType,
  changeCallable,
  DERIVED_ANY,
  EMPTY,
  GRADUAL_PARAMETERS,
  instance,
  NEVER,
  NONE,
  overloaded,
  parametersType,
  paramSpecPart,
  SPECIAL_ANY,
  tuple,
  typeForm,
  typeType,
  typeVariable,
  union,
  unpack,
  withBound,
} from "./create";
import { freshCopyNumber, typeState } from "./environment";
import { includesType } from "./equality";
import { indexOfVariable, isObject, mapSignatures, paramSpecOf, proper } from "./inspect-type";
import {
  type AnyType,
  type CallableType,
  type ClassInfo,
  type FunctionLike,
  Holds,
  type Instance,
  type Parameter,
  type ParameterList,
  type ParametersType,
  type ParamSpecType,
  type ProperType,
  type TupleType,
  type Type,
  type TypeVariable,
  type TypeVarType,
  type UnionType,
  type UnpackType,
} from "./model";
import { paramSpecValue, spreadItems, withType } from "./parameters";
import { mapFields, typeVariablesIn } from "./traverse";

/** Gives a variable's value, or nothing to leave it in place. */
export type Valuation = (variable: TypeVariable) => Type | undefined;

function valuation(variables: readonly TypeVariable[], values: readonly (Type | undefined)[]): Valuation {
  return (variable) => {
    const index = indexOfVariable(variables, variable);
    return index < 0 ? undefined : values[index];
  };
}

export function substitute(
  type: Type,
  variables: readonly TypeVariable[],
  values: readonly (Type | undefined)[],
): Type {
  if ((type.holds & Holds.TypeVariable) === 0 || variables.length === 0) return type;
  const valueFor = valuation(variables, values);
  if (type.kind === "Callable" || type.kind === "Overloaded")
    return mapSignatures(type, (item) => replaceInSignature(item, valueFor));
  return replaceVariables(type, valueFor);
}

/** The result is no longer generic in the variables that were given a value. */
export function substituteCallable(
  signature: CallableType,
  variables: readonly TypeVariable[],
  values: readonly (Type | undefined)[],
): CallableType {
  if (variables.length === 0) return signature;
  const valueFor = valuation(variables, values);
  const remaining =
    signature.variables.length === 0
      ? EMPTY
      : signature.variables.filter((variable) => valueFor(variable) === undefined);
  return replaceInSignature(signature, valueFor, remaining);
}

/** Replaces the parameters of the instance's class with its arguments. */
export function substituteInstance(type: Type, { class: info, args }: Instance): Type {
  if ((type.holds & Holds.TypeVariable) === 0 || args.length === 0) return type;
  return replaceVariables(type, valuation(info.typeParameters, args));
}

/** `list[int]` as a `Sequence` is `Sequence[int]`. */
export function asAncestor(type: Instance, ancestor: ClassInfo): Instance {
  return type.class === ancestor ? type : ancestorInstance(type, ancestor);
}

/** The type of a class's instances with these arguments. */
export function applyClass(info: ClassInfo, args: readonly Type[]): ProperType {
  const { selfType } = info;
  if (selfType.kind !== "Instance") return substitute(selfType, info.typeParameters, args) as ProperType;
  return args.length === 0 ? selfType : instance(info, args);
}

/** Gives a generic signature its own copies of its variables, so that one call can solve them. */
export function freshen<F extends FunctionLike>(type: F): F {
  if (type.kind === "Callable" && type.variables.length === 0) return type;
  return mapSignatures(type, freshenSignature);
}

function freshenSignature(signature: CallableType): CallableType {
  const { variables } = signature;
  if (variables.length === 0) return signature;
  const copies = freshCopies(variables);
  return replaceInSignature(signature, valuation(variables, copies), copies);
}

/** They share one number, so that a default which names another of them finds its copy. */
export function freshCopies(variables: readonly TypeVariable[]): TypeVariable[] {
  const shared = freshCopyNumber();
  const copies: TypeVariable[] = [];
  for (const { kind, name, owner, traits } of variables) {
    const copy = typeVariable(kind, name, owner, traits, shared);
    copies.push(indexOfVariable(copies, copy) < 0 ? copy : typeVariable(kind, name, owner, traits, freshCopyNumber()));
  }
  return copies;
}

/** A variable's default, in the form of an argument. The variables that it names are the siblings of `variable`. */
export function defaultOf(variable: TypeVariable): Type | undefined {
  const value = variable.traits.default;
  if (value === undefined || (value.holds & Holds.TypeVariable) === 0) return value;
  const mentioned = typeVariablesIn(value).filter(({ owner }) => owner === "");
  const siblings = mentioned.map(({ kind, name, traits }) =>
    typeVariable(kind, name, variable.owner, traits, variable.copy),
  );
  return replaceArgument(value, valuation(mentioned, siblings), variable.kind === "TypeVarTuple");
}

/** Any, `...` or `*tuple[Any, ...]`. */
export function unknownArgument(variable: TypeVariable, any: AnyType): Type {
  if (variable.kind === "TypeVarTuple") return tuple([unpack(tupleOf(any))]);
  return any;
}

export function unknownArguments(variables: readonly TypeVariable[], any: AnyType): Type[] {
  return variables.map((variable) => unknownArgument(variable, any));
}

/** The instances of a class, with Any for its parameters. */
export function unknownInstance(info: ClassInfo, any: AnyType = SPECIAL_ANY): Instance {
  return instance(info, unknownArguments(info.typeParameters, any));
}

/** The items that a TypeVarTuple with this value stands for. Any and Never stand for any number of themselves. */
export function itemsOfValue(value: Type): readonly Type[] {
  const whole = proper(value);
  if (whole.kind === "Tuple") return whole.items;
  if (whole.kind === "Unpack") return itemsOfValue(whole.inner);
  if (whole.kind === "TypeVarTuple") return [unpack(whole)];
  if (whole.kind !== "Instance" || !whole.class.derivesFrom("builtins.tuple")) return [unpack(tupleOf(whole))];
  return [unpack(asAncestor(whole, tupleOf(NEVER).class))];
}

export function replaceVariables(type: Type, valueFor: Valuation): Type {
  if ((type.holds & Holds.TypeVariable) === 0) return type;
  switch (type.kind) {
    case "TypeVar":
      return replaceTypeVar(type, valueFor);
    case "Instance":
      return replaceInInstance(type, valueFor);
    case "Union":
      return replaceInUnion(type, valueFor);
    case "Tuple":
      return plainTuple(replaceInTuple(type, valueFor));
    case "Callable":
      // A generic class as a value binds its own parameters, which those of an instance around it must not replace.
      return type.classObject && type.variables.length > 0 ? type : replaceInSignature(type, valueFor);
    case "Overloaded":
      return overloaded(type.items.map((item) => replaceVariables(item, valueFor) as CallableType));
    case "Type": {
      const item = replaceVariables(type.item, valueFor);
      return type.isTypeForm ? typeForm(item) : typeType(item);
    }
    case "ParamSpec":
      return replaceParamSpec(type, valueFor);
    case "Parameters": {
      const list = replaceInParameters(type, valueFor);
      return paramSpecValue(list.parameters, list.isGradual, list.variables);
    }
    case "TypeVarTuple":
      return valueFor(type) ?? type;
    case "Unpack": {
      const items = replaceInUnpack(type, valueFor);
      return items.length === 1 && items[0].kind === "Unpack" ? items[0] : unpack(tuple(items));
    }
    case "TypedDict":
      return mapFields(type, (field) => replaceVariables(field, valueFor), replaceInInstance(type.fallback, valueFor));
    case "Alias":
      return aliasType(type.alias, replaceArguments(type.args, type.alias, valueFor));
    default:
      return type;
  }
}

function replaceTypeVar(type: TypeVarType, valueFor: Valuation): Type {
  const value = valueFor(type);
  if (value === undefined) return type.name === "Self" ? replaceInSelfBound(type, valueFor) : type;
  // A known value belongs to one expression, not to everything that the variable stands for.
  return value.kind === "Instance" && value.knownValue
    ? instance(value.class, value.args, undefined, value.extra)
    : value;
}

/** `Self` is the one variable whose bound may be generic. */
function replaceInSelfBound(self: TypeVarType, valueFor: Valuation): TypeVarType {
  const { bound } = self.traits;
  if ((bound.holds & Holds.TypeVariable) === 0) return self;
  return withBound(
    self,
    replaceVariables(bound, (variable) => (variable.name === "Self" ? undefined : valueFor(variable))),
  );
}

function replaceParamSpec(type: ParamSpecType, valueFor: Valuation): Type {
  const value = valueFor(type);
  if (value === undefined) return type;
  return value.kind === "ParamSpec" && value.part !== type.part ? paramSpecPart(value, type.part) : value;
}

function replaceInInstance(type: Instance, valueFor: Valuation): Instance {
  if ((type.holds & Holds.TypeVariable) === 0) return type;
  return instance(type.class, replaceArguments(type.args, type.class, valueFor), type.knownValue, type.extra);
}

function replaceArguments(
  args: readonly Type[],
  generic: Pick<ClassInfo, "typeParameters">,
  valueFor: Valuation,
): Type[] {
  const replaced = args.slice();
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if ((arg.holds & Holds.TypeVariable) === 0) continue;
    replaced[index] = replaceArgument(
      arg,
      valueFor,
      arg.kind === "Tuple" && generic.typeParameters[index]?.kind === "TypeVarTuple",
    );
  }
  return replaced;
}

/** The argument for a TypeVarTuple stays a TupleType, even where it is just `*tuple[X, ...]`. */
function replaceArgument(arg: Type, valueFor: Valuation, isVariadic: boolean): Type {
  return isVariadic && arg.kind === "Tuple" ? replaceInTuple(arg, valueFor) : replaceVariables(arg, valueFor);
}

function replaceInTuple(type: TupleType, valueFor: Valuation): TupleType {
  const items: Type[] = [];
  for (const item of type.items) {
    if (item.kind === "Unpack") items.push(...replaceInUnpack(item, valueFor));
    else items.push(replaceVariables(item, valueFor));
  }
  return tuple(items, type.subclass && replaceInInstance(type.subclass, valueFor));
}

/** `tuple[*tuple[X, ...]]` is `tuple[X, ...]`. */
export function plainTuple(type: TupleType): Type {
  const only = type.items.length === 1 ? type.items[0] : undefined;
  if (only?.kind !== "Unpack" || only.inner.kind !== "Instance") return type;
  return type.subclass ?? only.inner;
}

function replaceInUnpack(type: UnpackType, valueFor: Valuation): readonly Type[] {
  const { inner } = type;
  if (inner.kind === "Tuple") return replaceInTuple(inner, valueFor).items;
  if (inner.kind !== "TypeVarTuple") return [unpack(replaceVariables(inner, valueFor))];
  const value = valueFor(inner);
  return value === undefined ? [type] : itemsOfValue(value);
}

/** Drops only what needs no subtyping to see: duplicates, and everything beside `object`. */
function replaceInUnion(type: UnionType, valueFor: Valuation): Type {
  const items: Type[] = [];
  let dropped: Type = NEVER;
  for (const written of type.items) {
    const replaced = replaceVariables(written, valueFor);
    for (const item of replaced.kind === "Union" ? replaced.items : [replaced]) {
      if (isObject(item)) return item;
      if (item.kind === "None" && !typeState().strictOptional) dropped = NONE;
      else if (item.kind !== "Never" && !includesType(items, item)) items.push(item);
    }
  }
  return items.length === 0 ? dropped : union(items);
}

function replaceInSignature(type: CallableType, valueFor: Valuation, ownVariables = type.variables): CallableType {
  if ((type.holds & Holds.TypeVariable) === 0)
    return ownVariables === type.variables ? type : changeCallable(type, { variables: ownVariables });
  const list = replaceInParameters(type, valueFor, ownVariables);
  return changeCallable(type, {
    parameters: list.parameters,
    isGradual: list.isGradual,
    variables: list.variables,
    returns: replaceVariables(type.returns, valueFor),
    guard: type.guard && { form: type.guard.form, type: replaceVariables(type.guard.type, valueFor) },
  });
}

function replaceInParameters(list: ParameterList, valueFor: Valuation, ownVariables = list.variables): ParametersType {
  const paramSpec = paramSpecOf(list);
  const tail = paramSpec && valueFor(paramSpec);
  const isSpliced = tail?.kind === "Parameters" || tail?.kind === "Any";
  const count = list.parameters.length - (isSpliced ? 2 : 0);
  const parameters: Parameter[] = [];
  for (let index = 0; index < count; index++) {
    const item = list.parameters[index];
    const { type } = item;
    if ((type.holds & Holds.TypeVariable) === 0) parameters.push(item);
    else if (type.kind !== "Unpack") parameters.push(replaceInParameter(item, valueFor));
    else if (item.kind === "*args") spreadItems(item.name, replaceInUnpack(type, valueFor), parameters);
    else parameters.push(withType(item, unpack(replaceVariables(type.inner, valueFor))));
  }
  let variables = ownVariables;
  if (variables.length > 0 && variables[0].kind === "TypeVar" && variables[0].name === "Self") {
    variables = [replaceInSelfBound(variables[0], valueFor), ...variables.slice(1)];
  }
  if (tail?.kind === "Any") return parametersType(parameters.concat(GRADUAL_PARAMETERS), true, variables);
  if (tail?.kind !== "Parameters") return parametersType(parameters, list.isGradual, variables);
  if (tail.variables.length > 0) variables = tail.variables.concat(variables);
  return parametersType(parameters.concat(tail.parameters), tail.isGradual, variables);
}

/** An Any that reaches `*args` through a variable is marked, since only a written one makes a signature gradual. */
function replaceInParameter(item: Parameter, valueFor: Valuation): Parameter {
  const type = replaceVariables(item.type, valueFor);
  return withType(
    item,
    item.kind === "*args" && type.kind === "Any" && type.source === "explicit" ? DERIVED_ANY : type,
  );
}
