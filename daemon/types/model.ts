// The type model. Types are immutable plain data without positions, so `sameData` can compare them for early cut-off.
// Build them only with `create.ts`, which keeps their shapes and flags right.

import type { Handle } from "../graph/memoize";
import type { ParameterKind } from "../syntax/tree";
import type { TypedProgram } from "./environment";

/** What a type holds at any depth, so that traversals can return early. */
export enum Holds {
  TypeVariable = 1,
  Any = 2,
  Erased = 4,
  KnownValue = 8,
  Never = 16,
  Alias = 32,
}

interface Kind<Name extends string> {
  readonly kind: Name;
  readonly holds: number;
}

/** `derived` comes from an operation on another Any. `special` is one that a rule of the type system makes. */
export type AnySource =
  "explicit" | "unannotated" | "error" | "unimported" | "omitted-argument" | "derived" | "special";
export interface AnyType extends Kind<"Any"> {
  readonly source: AnySource;
  /** What the specification has here, where mypy has Any. Only `assert_type` and the `spec-*` checks read it. */
  readonly bySpecification: Type | undefined;
  /** The variable, function or module that an annotation named in place of a type. Such a value has no members. */
  readonly notAType?: string;
}

/** An ambiguous Never stands for a type variable that nothing constrained, as in the type of `[]`. */
export interface NeverType extends Kind<"Never"> {
  readonly isAmbiguous: boolean;
}
export type NoneType = Kind<"None">;
/** Takes the place of a type variable in a context while that variable is being solved. */
export type ErasedType = Kind<"Erased">;

export interface Instance extends Kind<"Instance"> {
  readonly class: ClassInfo;
  /**
   * Exactly one per type parameter. A TypeVarTuple's is a TupleType of its items; a ParamSpec's is a ParametersType, a
   * bare ParamSpec or Any. `tuple[int, ...]` is an Instance with the one argument `int`.
   */
  readonly args: readonly Type[];
  /** The value of a literal expression or a final name, shown as `Literal[1]?`. */
  readonly knownValue: LiteralType | undefined;
  readonly extra: InstanceExtra | undefined;
}

export interface InstanceExtra {
  /** The module that this `types.ModuleType` is. */
  readonly module?: ModuleInfo;
  /** Attributes beyond the class's own: found by `hasattr`, or kept by a library rule such as `functools.partial`. */
  readonly attributes?: ReadonlyMap<string, Type>;
  /** A library rule has lost track of some names that it holds, as of annotations given by `**kwargs`. */
  readonly isOpenEnded?: boolean;
  /** This `str` is a `LiteralString`. */
  readonly isLiteralString?: boolean;
  /** The left operand of `and` or `or` gives its value only when it is false or true, so a later test can drop it. */
  readonly truth?: boolean;
  /** What the specification has here, where mypy has the class that ambiguous overloads share. See `AnyType`. */
  readonly bySpecification?: Type;
}

/** `fallback` tells strings, bytes and the names of enum members apart. */
export type LiteralValue = string | number | bigint | boolean;
export interface LiteralType extends Kind<"Literal"> {
  readonly value: LiteralValue;
  readonly fallback: Instance;
}

/** At least two items, in written order. No item is a union, but one may be an alias of a union: see `membersOf`. */
export interface UnionType extends Kind<"Union"> {
  readonly items: readonly Type[];
}

/** At most one item is an Unpack. */
export interface TupleType extends Kind<"Tuple"> {
  readonly items: readonly Type[];
  /** The instance of a named tuple or of another subclass of a tuple type. */
  readonly subclass: Instance | undefined;
}

/** `*Ts` or `*tuple[X, ...]` as a tuple's item. As the type of `*args`, `inner` may also be a TupleType with an Unpack. */
export interface UnpackType extends Kind<"Unpack"> {
  readonly inner: Type;
}

export interface TypedDictField {
  readonly type: Type;
  readonly isRequired: boolean;
  readonly isReadOnly: boolean;
}
export interface TypedDictType extends Kind<"TypedDict"> {
  readonly fields: ReadonlyMap<string, TypedDictField>;
  /** Absent for an open TypedDict. A closed one has extra items of type Never. */
  readonly extraItems: TypedDictField | undefined;
  /** The defining class's instance, or `typing._TypedDict` for an anonymous one. */
  readonly fallback: Instance;
}

export interface Parameter {
  readonly kind: ParameterKind;
  /** A positional-only parameter may keep its name, for messages alone. */
  readonly name: string | undefined;
  /** Of one item for `*args` and `**kwargs`. Or `P.args` and `P.kwargs`; an Unpack for `*args: *Ts` and for `**kwargs: Unpack[TD]`. */
  readonly type: Type;
  readonly isOptional: boolean;
}

/** `Concatenate[int, P]` is `int` followed by `*args: P.args, **kwargs: P.kwargs`. */
export interface ParameterList {
  readonly parameters: readonly Parameter[];
  /** It ends in `...`, spelled as `*args: Any, **kwargs: Any`. */
  readonly isGradual: boolean;
  /** The type variables that it is generic in. */
  readonly variables: readonly TypeVariable[];
}

/** The value of a ParamSpec. */
export interface ParametersType extends Kind<"Parameters">, ParameterList {}

export interface TypeGuard {
  readonly form: "TypeGuard" | "TypeIs";
  readonly type: Type;
}

export interface CallableType extends Kind<"Callable">, ParameterList {
  /** `bool` where there is a guard. A coroutine for `async def`. */
  readonly returns: Type;
  readonly guard: TypeGuard | undefined;
  /** Set where this is a class used as a value: the signature is its constructor's. */
  readonly classObject: ClassInfo | undefined;
  /** For messages: `total`, `Cart.add`, `Cart`. */
  readonly name: string | undefined;
  /** The `def` behind it. */
  readonly definition: FunctionInfo | undefined;
  /** Its first parameter has been bound and dropped. */
  readonly isBound: boolean;
  /** It comes from a `def` without annotations. */
  readonly isUnannotated: boolean;
  /** The class whose instance it is, where that is not `builtins.function` or a class object's metaclass. */
  readonly fallback: Instance | undefined;
}

export interface OverloadedType extends Kind<"Overloaded"> {
  readonly items: readonly CallableType[];
}

/** `type[item]`, never of a union, or `TypeForm[item]`. */
export interface TypeType extends Kind<"Type"> {
  readonly item: Type;
  readonly isTypeForm: boolean;
}

export type Variance = "invariant" | "covariant" | "contravariant";

/** Plain data, or a handle that works each field out when it is read, since a bound may mention its own class. */
export interface VariableTraits {
  /** `object` where none is declared. */
  readonly bound: Type;
  readonly values: readonly Type[];
  /** Type variables in it have no owner yet: read it through `defaultOf`. */
  readonly default: Type | undefined;
  /** Where it is `inferred`, ask `ClassInfo.varianceOf`. */
  readonly variance: Variance | "inferred";
}

/** Two variables are the same where `name`, `owner` and `copy` are equal. */
interface Variable<Name extends string> extends Kind<Name> {
  readonly name: string;
  /** The key of the class, function or alias that binds it. */
  readonly owner: string;
  /** 0 as declared. A fresh copy, made to be solved in one call, has a number from `freshCopyNumber`. */
  readonly copy: number;
  readonly traits: VariableTraits;
}

/** `Self` is a TypeVar of that name, owned by its class and bound by it. */
export type TypeVarType = Variable<"TypeVar">;
export interface ParamSpecType extends Variable<"ParamSpec"> {
  readonly part: "whole" | "args" | "kwargs";
}
export type TypeVarTupleType = Variable<"TypeVarTuple">;
export type TypeVariable = TypeVarType | ParamSpecType | TypeVarTupleType;

/** A use of a recursive alias, named tuple or TypedDict. All others are expanded where they are written. */
export interface AliasType extends Kind<"Alias"> {
  readonly alias: AliasInfo;
  readonly args: readonly Type[];
}

/** What `proper` returns: switch on the kind of these only. */
export type ProperType =
  | AnyType
  | NeverType
  | NoneType
  | ErasedType
  | Instance
  | LiteralType
  | UnionType
  | TupleType
  | UnpackType
  | TypedDictType
  | ParametersType
  | CallableType
  | OverloadedType
  | TypeType
  | TypeVariable;
export type Type = ProperType | AliasType;
export type FunctionLike = CallableType | OverloadedType;

// Handles, implemented by the checker. Reading a field records a dependency, so never keep one's value outside a query.

export interface ModuleInfo extends Handle {
  readonly name: string;
}

export interface FunctionInfo extends Handle {
  readonly name: string;
  readonly fullName: string;
}

export interface AliasInfo extends Handle {
  readonly name: string;
  readonly fullName: string;
  readonly typeParameters: readonly TypeVariable[];
  readonly target: Type;
  /** Lets `proper` unfold it with no environment at hand. */
  readonly program: TypedProgram;
}

export interface ClassInfo extends Handle {
  readonly program: TypedProgram;
  readonly name: string;
  /** Such as `builtins.int` or `shop.Cart.Item`. */
  readonly fullName: string;
  readonly typeParameters: readonly TypeVariable[];
  /** In terms of `typeParameters`. Without `Generic` and `Protocol`; empty only for `object`. */
  readonly bases: readonly Instance[];
  /** Starts with the class itself. */
  readonly mro: readonly ClassInfo[];
  /** Declared or inherited. Absent where it is plain `type`. */
  readonly metaclass: Instance | undefined;
  /** It or an ancestor has a base of unknown type. */
  readonly hasAnyBase: boolean;
  readonly isProtocol: boolean;
  /** Decorated with `@final`. */
  readonly isFinal: boolean;
  readonly isEnum: boolean;
  readonly isNewType: boolean;
  /** It or an ancestor is made with `NamedTuple` or `namedtuple`. */
  readonly isNamedTuple: boolean;
  readonly isTypedDict: boolean;
  /** The items of a class that derives from a tuple type with known items. */
  readonly tupleItems: readonly Type[] | undefined;
  /** The type of `self`: the class applied to its own parameters. A TupleType or TypedDictType for those classes. */
  readonly selfType: ProperType;
  /** The classes that an `isinstance` check made this one from. */
  readonly intersectionOf: readonly Instance[] | undefined;
  /** Whether a class of this full name is in the MRO. */
  derivesFrom(fullName: string): boolean;
  varianceOf(parameterIndex: number): Variance | "bivariant";
}
