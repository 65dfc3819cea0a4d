// Constructors of types. They normalise only what needs no subtyping.

import type { ParameterKind } from "../syntax/tree";
import {
  type AliasInfo,
  type AliasType,
  type AnySource,
  type AnyType,
  type CallableType,
  type ClassInfo,
  type ErasedType,
  Holds,
  type Instance,
  type InstanceExtra,
  type LiteralType,
  type LiteralValue,
  type NeverType,
  type NoneType,
  type OverloadedType,
  type Parameter,
  type ParameterList,
  type ParametersType,
  type ParamSpecType,
  type ProperType,
  type TupleType,
  type Type,
  type TypedDictField,
  type TypedDictType,
  type TypeType,
  type TypeVariable,
  type TypeVarType,
  type UnpackType,
  type VariableTraits,
} from "./model";

export const EMPTY: readonly never[] = [];

const anyFrom = (source: AnySource): AnyType => ({ kind: "Any", holds: Holds.Any, source, bySpecification: undefined });
export const EXPLICIT_ANY = anyFrom("explicit");
export const UNANNOTATED_ANY = anyFrom("unannotated");
/** The type of something whose error has been reported. */
export const ERROR_ANY = anyFrom("error");
export const UNIMPORTED_ANY = anyFrom("unimported");
export const OMITTED_ANY = anyFrom("omitted-argument");
export const DERIVED_ANY = anyFrom("derived");
export const SPECIAL_ANY = anyFrom("special");
export const NEVER: NeverType = { kind: "Never", holds: Holds.Never, isAmbiguous: false };
export const AMBIGUOUS_NEVER: NeverType = { kind: "Never", holds: Holds.Never, isAmbiguous: true };
export const NONE: NoneType = { kind: "None", holds: 0 };
export const ERASED: ErasedType = { kind: "Erased", holds: Holds.Erased };

export function notAType(name: string, bySpecification?: Type): AnyType {
  return { kind: "Any", holds: Holds.Any, source: "error", bySpecification, notAType: name };
}

export function anyInPlaceOf(bySpecification: Type): AnyType {
  return { kind: "Any", holds: Holds.Any, source: "derived", bySpecification };
}

function holdsOf(types: readonly Type[]): number {
  let holds = 0;
  for (let index = 0; index < types.length; index++) holds |= types[index].holds;
  return holds;
}

function holdsOfParameters(parameters: readonly Parameter[]): number {
  let holds = 0;
  for (let index = 0; index < parameters.length; index++) holds |= parameters[index].type.holds;
  return holds;
}

export function instance(
  info: ClassInfo,
  args: readonly Type[] = EMPTY,
  knownValue?: LiteralType,
  extra?: InstanceExtra,
): Instance {
  const holds = holdsOf(args) | (knownValue ? Holds.KnownValue : 0);
  return { kind: "Instance", holds, class: info, args, knownValue, extra };
}

export function literal(value: LiteralValue, fallback: Instance): LiteralType {
  return { kind: "Literal", holds: 0, value, fallback };
}

/** The type of a literal expression: the plain class, with the value kept for contexts that want it. */
export function withKnownValue(fallback: Instance, value: LiteralValue): Instance {
  return instance(fallback.class, fallback.args, literal(value, fallback));
}

/** Flattens and drops Never. `simplifiedUnion` also drops items that others cover. */
export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const items: Type[] = [];
  for (const type of types) {
    if (type.kind === "Union") for (const item of type.items) items.push(item);
    else if (type.kind !== "Never") items.push(type);
  }
  if (items.length <= 1) return items[0] ?? types[0] ?? NEVER;
  return { kind: "Union", holds: holdsOf(items), items };
}

/** Splices in unpacked tuple types. */
export function tuple(items: readonly Type[], subclass?: Instance): TupleType {
  const flat = items.some(isUnpackedTuple)
    ? items.flatMap((item) => (isUnpackedTuple(item) ? item.inner.items : item))
    : items;
  return { kind: "Tuple", holds: holdsOf(flat) | (subclass?.holds ?? 0), items: flat, subclass };
}

function isUnpackedTuple(type: Type): type is UnpackType & { inner: TupleType } {
  return type.kind === "Unpack" && type.inner.kind === "Tuple";
}

export function unpack(inner: Type): UnpackType {
  return { kind: "Unpack", holds: inner.holds, inner };
}

export function typedDict(
  fields: ReadonlyMap<string, TypedDictField>,
  extraItems: TypedDictField | undefined,
  fallback: Instance,
): TypedDictType {
  let holds = fallback.holds | ((extraItems?.type.holds ?? 0) & ~Holds.Never);
  for (const field of fields.values()) holds |= field.type.holds;
  return { kind: "TypedDict", holds, fields, extraItems, fallback };
}

export function parameter(kind: ParameterKind, name: string | undefined, type: Type, isOptional = false): Parameter {
  return { kind, name, type, isOptional };
}

/** The parameters that `...` stands for. */
export const GRADUAL_PARAMETERS: readonly Parameter[] = [
  parameter("*args", undefined, SPECIAL_ANY),
  parameter("**kwargs", undefined, SPECIAL_ANY),
];

/** `*args: P.args, **kwargs: P.kwargs`. */
export function paramSpecParameters(variable: ParamSpecType): Parameter[] {
  return [
    parameter("*args", undefined, paramSpecPart(variable, "args")),
    parameter("**kwargs", undefined, paramSpecPart(variable, "kwargs")),
  ];
}

export function parametersType(
  parameters: readonly Parameter[],
  isGradual = false,
  variables: ParameterList["variables"] = EMPTY,
): ParametersType {
  return { kind: "Parameters", holds: holdsOfParameters(parameters), parameters, isGradual, variables };
}

export type CallableFields = Partial<Omit<CallableType, "kind" | "holds">>;

const BLANK_CALLABLE: CallableType = {
  kind: "Callable",
  holds: 0,
  parameters: EMPTY,
  isGradual: false,
  variables: EMPTY,
  returns: NONE,
  guard: undefined,
  classObject: undefined,
  name: undefined,
  definition: undefined,
  isBound: false,
  isUnannotated: false,
  fallback: undefined,
};

export function callable(fields: CallableFields & Pick<CallableType, "parameters" | "returns">): CallableType {
  return changeCallable(BLANK_CALLABLE, fields);
}

/** A field given as `undefined` is cleared. */
export function changeCallable(base: CallableType, changes: CallableFields): CallableType {
  const parameters = changes.parameters ?? base.parameters;
  const returns = changes.returns ?? base.returns;
  const guard = "guard" in changes ? changes.guard : base.guard;
  return {
    kind: "Callable",
    holds: holdsOfParameters(parameters) | returns.holds | (guard?.type.holds ?? 0),
    parameters,
    isGradual: changes.isGradual ?? base.isGradual,
    variables: changes.variables ?? base.variables,
    returns,
    guard,
    classObject: "classObject" in changes ? changes.classObject : base.classObject,
    name: "name" in changes ? changes.name : base.name,
    definition: "definition" in changes ? changes.definition : base.definition,
    isBound: changes.isBound ?? base.isBound,
    isUnannotated: changes.isUnannotated ?? base.isUnannotated,
    fallback: "fallback" in changes ? changes.fallback : base.fallback,
  };
}

export function overloaded(items: readonly CallableType[]): OverloadedType {
  return { kind: "Overloaded", holds: holdsOf(items), items };
}

/** `type[A | B]` becomes `type[A] | type[B]`. */
export function typeType(item: Type): ProperType {
  if (item.kind === "Union") return union(item.items.map(typeType)) as ProperType;
  return { kind: "Type", holds: item.holds, item, isTypeForm: false };
}

export function typeForm(item: Type): TypeType {
  return { kind: "Type", holds: item.holds, item, isTypeForm: true };
}

export function typeVariable<Kind extends TypeVariable["kind"]>(
  kind: Kind,
  name: string,
  owner: string,
  traits: VariableTraits,
  copy = 0,
): Extract<TypeVariable, { kind: Kind }> {
  const holds = Holds.TypeVariable;
  const variable =
    kind === "ParamSpec"
      ? { kind, holds, name, owner, copy, traits, part: "whole" }
      : { kind, holds, name, owner, copy, traits };
  return variable as Extract<TypeVariable, { kind: Kind }>;
}

export function paramSpecPart(variable: ParamSpecType, part: ParamSpecType["part"]): ParamSpecType {
  const { kind, holds, name, owner, copy, traits } = variable;
  return { kind, holds, name, owner, copy, traits, part };
}

/** The same variable with a narrower or substituted bound. */
export function withBound(variable: TypeVarType, bound: Type): TypeVarType {
  const { values, variance } = variable.traits;
  return typeVariable(
    "TypeVar",
    variable.name,
    variable.owner,
    { bound, values, default: variable.traits.default, variance },
    variable.copy,
  );
}

/** The `Self` of a class. */
export function selfVariable(info: ClassInfo): TypeVarType {
  return typeVariable("TypeVar", "Self", info.key, {
    bound: info.selfType,
    values: EMPTY,
    default: undefined,
    variance: "invariant",
  });
}

/** A type parameter in the form that it takes as its own argument. */
export function asOwnArgument(variable: TypeVariable): Type {
  return variable.kind === "TypeVarTuple" ? tuple([unpack(variable)]) : variable;
}

export function aliasType(alias: AliasInfo, args: readonly Type[]): AliasType {
  return { kind: "Alias", holds: holdsOf(args) | Holds.Alias, alias, args };
}
