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
import type { TypeEnvironment } from "./environment";
import { includesType } from "./equality";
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
import { indexOfVariable, isObject, mapSignatures, paramSpecOf, proper } from "./shape";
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
  env: TypeEnvironment,
  type: Type,
  variables: readonly TypeVariable[],
  values: readonly (Type | undefined)[],
): Type {
  if ((type.holds & Holds.TypeVariable) === 0 || variables.length === 0) return type;
  const valueFor = valuation(variables, values);
  if (type.kind === "Callable" || type.kind === "Overloaded")
    return mapSignatures(type, (item) => replaceInSignature(env, item, valueFor));
  return replaceVariables(env, type, valueFor);
}

/** The result is no longer generic in the variables that were given a value. */
export function substituteCallable(
  env: TypeEnvironment,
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
  return replaceInSignature(env, signature, valueFor, remaining);
}

/** Replaces the parameters of the instance's class with its arguments. */
export function substituteInstance(env: TypeEnvironment, type: Type, { class: info, args }: Instance): Type {
  if ((type.holds & Holds.TypeVariable) === 0 || args.length === 0) return type;
  return replaceVariables(env, type, valuation(info.typeParameters, args));
}

/** `list[int]` as a `Sequence` is `Sequence[int]`. */
export function asAncestor(env: TypeEnvironment, type: Instance, ancestor: ClassInfo): Instance {
  return type.class === ancestor ? type : ancestorInstance(env, type, ancestor);
}

/** The type of a class's instances with these arguments. */
export function applyClass(env: TypeEnvironment, info: ClassInfo, args: readonly Type[]): ProperType {
  const { selfType } = info;
  if (selfType.kind !== "Instance") return substitute(env, selfType, info.typeParameters, args) as ProperType;
  return args.length === 0 ? selfType : instance(info, args);
}

/** Gives a generic signature its own copies of its variables, so that one call can solve them. */
export function freshen<F extends FunctionLike>(env: TypeEnvironment, type: F): F {
  if (type.kind === "Callable" && type.variables.length === 0) return type;
  return mapSignatures(type, (item) => freshenSignature(env, item));
}

function freshenSignature(env: TypeEnvironment, signature: CallableType): CallableType {
  const { variables } = signature;
  if (variables.length === 0) return signature;
  const copies = freshCopies(env, variables);
  return replaceInSignature(env, signature, valuation(variables, copies), copies);
}

/** They share one number, so that a default which names another of them finds its copy. */
export function freshCopies(env: TypeEnvironment, variables: readonly TypeVariable[]): TypeVariable[] {
  const shared = env.freshCopyNumber();
  const copies: TypeVariable[] = [];
  for (const { kind, name, owner, traits } of variables) {
    const copy = typeVariable(kind, name, owner, traits, shared);
    copies.push(
      indexOfVariable(copies, copy) < 0 ? copy : typeVariable(kind, name, owner, traits, env.freshCopyNumber()),
    );
  }
  return copies;
}

/** A variable's default, in the form of an argument. The variables that it names are the siblings of `variable`. */
export function defaultOf(env: TypeEnvironment, variable: TypeVariable): Type | undefined {
  const value = variable.traits.default;
  if (value === undefined || (value.holds & Holds.TypeVariable) === 0) return value;
  const mentioned = typeVariablesIn(value).filter(({ owner }) => owner === "");
  const siblings = mentioned.map(({ kind, name, traits }) =>
    typeVariable(kind, name, variable.owner, traits, variable.copy),
  );
  return replaceArgument(env, value, valuation(mentioned, siblings), variable.kind === "TypeVarTuple");
}

/** Any, `...` or `*tuple[Any, ...]`. */
export function unknownArgument(env: TypeEnvironment, variable: TypeVariable, any: AnyType): Type {
  if (variable.kind === "TypeVarTuple") return tuple([unpack(tupleOf(env, any))]);
  return any;
}

export function unknownArguments(env: TypeEnvironment, variables: readonly TypeVariable[], any: AnyType): Type[] {
  return variables.map((variable) => unknownArgument(env, variable, any));
}

/** The instances of a class, with Any for its parameters. */
export function unknownInstance(env: TypeEnvironment, info: ClassInfo, any: AnyType = SPECIAL_ANY): Instance {
  return instance(info, unknownArguments(env, info.typeParameters, any));
}

/** The items that a TypeVarTuple with this value stands for. Any and Never stand for any number of themselves. */
export function itemsOfValue(env: TypeEnvironment, value: Type): readonly Type[] {
  const whole = proper(value);
  if (whole.kind === "Tuple") return whole.items;
  if (whole.kind === "Unpack") return itemsOfValue(env, whole.inner);
  if (whole.kind === "TypeVarTuple") return [unpack(whole)];
  if (whole.kind !== "Instance" || !whole.class.derivesFrom("builtins.tuple")) return [unpack(tupleOf(env, whole))];
  return [unpack(asAncestor(env, whole, tupleOf(env, NEVER).class))];
}

export function replaceVariables(env: TypeEnvironment, type: Type, valueFor: Valuation): Type {
  if ((type.holds & Holds.TypeVariable) === 0) return type;
  switch (type.kind) {
    case "TypeVar":
      return replaceTypeVar(env, type, valueFor);
    case "Instance":
      return replaceInInstance(env, type, valueFor);
    case "Union":
      return replaceInUnion(env, type, valueFor);
    case "Tuple":
      return plainTuple(replaceInTuple(env, type, valueFor));
    case "Callable":
      // A generic class as a value binds its own parameters, which those of an instance around it must not replace.
      return type.classObject && type.variables.length > 0 ? type : replaceInSignature(env, type, valueFor);
    case "Overloaded":
      return overloaded(type.items.map((item) => replaceVariables(env, item, valueFor) as CallableType));
    case "Type": {
      const item = replaceVariables(env, type.item, valueFor);
      return type.isTypeForm ? typeForm(item) : typeType(item);
    }
    case "ParamSpec":
      return replaceParamSpec(type, valueFor);
    case "Parameters": {
      const list = replaceInParameters(env, type, valueFor);
      return paramSpecValue(list.parameters, list.isGradual, list.variables);
    }
    case "TypeVarTuple":
      return valueFor(type) ?? type;
    case "Unpack": {
      const items = replaceInUnpack(env, type, valueFor);
      return items.length === 1 && items[0].kind === "Unpack" ? items[0] : unpack(tuple(items));
    }
    case "TypedDict":
      return mapFields(
        type,
        (field) => replaceVariables(env, field, valueFor),
        replaceInInstance(env, type.fallback, valueFor),
      );
    case "Alias":
      return aliasType(type.alias, replaceArguments(env, type.args, type.alias, valueFor));
    default:
      return type;
  }
}

function replaceTypeVar(env: TypeEnvironment, type: TypeVarType, valueFor: Valuation): Type {
  const value = valueFor(type);
  if (value === undefined) return type.name === "Self" ? replaceInSelfBound(env, type, valueFor) : type;
  // A known value belongs to one expression, not to everything that the variable stands for.
  return value.kind === "Instance" && value.knownValue
    ? instance(value.class, value.args, undefined, value.extra)
    : value;
}

/** `Self` is the one variable whose bound may be generic. */
function replaceInSelfBound(env: TypeEnvironment, self: TypeVarType, valueFor: Valuation): TypeVarType {
  const { bound } = self.traits;
  if ((bound.holds & Holds.TypeVariable) === 0) return self;
  return withBound(
    self,
    replaceVariables(env, bound, (variable) => (variable.name === "Self" ? undefined : valueFor(variable))),
  );
}

function replaceParamSpec(type: ParamSpecType, valueFor: Valuation): Type {
  const value = valueFor(type);
  if (value === undefined) return type;
  return value.kind === "ParamSpec" && value.part !== type.part ? paramSpecPart(value, type.part) : value;
}

function replaceInInstance(env: TypeEnvironment, type: Instance, valueFor: Valuation): Instance {
  if ((type.holds & Holds.TypeVariable) === 0) return type;
  return instance(type.class, replaceArguments(env, type.args, type.class, valueFor), type.knownValue, type.extra);
}

function replaceArguments(
  env: TypeEnvironment,
  args: readonly Type[],
  generic: Pick<ClassInfo, "typeParameters">,
  valueFor: Valuation,
): Type[] {
  const replaced = args.slice();
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if ((arg.holds & Holds.TypeVariable) === 0) continue;
    replaced[index] = replaceArgument(
      env,
      arg,
      valueFor,
      arg.kind === "Tuple" && generic.typeParameters[index]?.kind === "TypeVarTuple",
    );
  }
  return replaced;
}

/** The argument for a TypeVarTuple stays a TupleType, even where it is just `*tuple[X, ...]`. */
function replaceArgument(env: TypeEnvironment, arg: Type, valueFor: Valuation, isVariadic: boolean): Type {
  return isVariadic && arg.kind === "Tuple" ? replaceInTuple(env, arg, valueFor) : replaceVariables(env, arg, valueFor);
}

function replaceInTuple(env: TypeEnvironment, type: TupleType, valueFor: Valuation): TupleType {
  const items: Type[] = [];
  for (const item of type.items) {
    if (item.kind === "Unpack") items.push(...replaceInUnpack(env, item, valueFor));
    else items.push(replaceVariables(env, item, valueFor));
  }
  return tuple(items, type.subclass && replaceInInstance(env, type.subclass, valueFor));
}

/** `tuple[*tuple[X, ...]]` is `tuple[X, ...]`. */
export function plainTuple(type: TupleType): Type {
  const only = type.items.length === 1 ? type.items[0] : undefined;
  if (only?.kind !== "Unpack" || only.inner.kind !== "Instance") return type;
  return type.subclass ?? only.inner;
}

function replaceInUnpack(env: TypeEnvironment, type: UnpackType, valueFor: Valuation): readonly Type[] {
  const { inner } = type;
  if (inner.kind === "Tuple") return replaceInTuple(env, inner, valueFor).items;
  if (inner.kind !== "TypeVarTuple") return [unpack(replaceVariables(env, inner, valueFor))];
  const value = valueFor(inner);
  return value === undefined ? [type] : itemsOfValue(env, value);
}

/** Drops only what needs no subtyping to see: duplicates, and everything beside `object`. */
function replaceInUnion(env: TypeEnvironment, type: UnionType, valueFor: Valuation): Type {
  const items: Type[] = [];
  let dropped: Type = NEVER;
  for (const written of type.items) {
    const replaced = replaceVariables(env, written, valueFor);
    for (const item of replaced.kind === "Union" ? replaced.items : [replaced]) {
      if (isObject(item)) return item;
      if (item.kind === "None" && !env.strictOptional) dropped = NONE;
      else if (item.kind !== "Never" && !includesType(items, item)) items.push(item);
    }
  }
  return items.length === 0 ? dropped : union(items);
}

function replaceInSignature(
  env: TypeEnvironment,
  type: CallableType,
  valueFor: Valuation,
  ownVariables = type.variables,
): CallableType {
  if ((type.holds & Holds.TypeVariable) === 0)
    return ownVariables === type.variables ? type : changeCallable(type, { variables: ownVariables });
  const list = replaceInParameters(env, type, valueFor, ownVariables);
  return changeCallable(type, {
    parameters: list.parameters,
    isGradual: list.isGradual,
    variables: list.variables,
    returns: replaceVariables(env, type.returns, valueFor),
    guard: type.guard && { form: type.guard.form, type: replaceVariables(env, type.guard.type, valueFor) },
  });
}

function replaceInParameters(
  env: TypeEnvironment,
  list: ParameterList,
  valueFor: Valuation,
  ownVariables = list.variables,
): ParametersType {
  const paramSpec = paramSpecOf(list);
  const tail = paramSpec && valueFor(paramSpec);
  const isSpliced = tail?.kind === "Parameters" || tail?.kind === "Any";
  const count = list.parameters.length - (isSpliced ? 2 : 0);
  const parameters: Parameter[] = [];
  for (let index = 0; index < count; index++) {
    const item = list.parameters[index];
    const { type } = item;
    if ((type.holds & Holds.TypeVariable) === 0) parameters.push(item);
    else if (type.kind !== "Unpack") parameters.push(replaceInParameter(env, item, valueFor));
    else if (item.kind === "*args") spreadItems(item.name, replaceInUnpack(env, type, valueFor), parameters);
    else parameters.push(withType(item, unpack(replaceVariables(env, type.inner, valueFor))));
  }
  let variables = ownVariables;
  if (variables.length > 0 && variables[0].kind === "TypeVar" && variables[0].name === "Self") {
    variables = [replaceInSelfBound(env, variables[0], valueFor), ...variables.slice(1)];
  }
  if (tail?.kind === "Any") return parametersType(parameters.concat(GRADUAL_PARAMETERS), true, variables);
  if (tail?.kind !== "Parameters") return parametersType(parameters, list.isGradual, variables);
  if (tail.variables.length > 0) variables = tail.variables.concat(variables);
  return parametersType(parameters.concat(tail.parameters), tail.isGradual, variables);
}

/** An Any that reaches `*args` through a variable is marked, since only a written one makes a signature gradual. */
function replaceInParameter(env: TypeEnvironment, item: Parameter, valueFor: Valuation): Parameter {
  const type = replaceVariables(env, item.type, valueFor);
  return withType(
    item,
    item.kind === "*args" && type.kind === "Any" && type.source === "explicit" ? DERIVED_ANY : type,
  );
}
