// What a name stands for, once imports are followed and assignments are told apart.

import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import type { AnyType } from "../../types/model";
import type { AliasHandle } from "./aliases";
import type { ClassHandle } from "./class-handle";
import type { TypeVariableHandle } from "./type-variables";

interface Named<Kind extends string> {
  readonly kind: Kind;
  /** Where it is defined, except that what `typing_extensions` backports is always `typing.X`. */
  readonly fullName: string;
}

export interface ModuleEntity extends Named<"Module"> {
  readonly module: Module;
}
export interface ClassEntity extends Named<"Class"> {
  readonly class: ClassHandle;
  readonly symbol: PySymbol;
}
/** A name whose first declaration is a `def`: it may be decorated, overloaded or a property. */
export interface FunctionEntity extends Named<"Function"> {
  readonly symbol: PySymbol;
}
/** Parameters and attributes too. */
export interface VariableEntity extends Named<"Variable"> {
  readonly symbol: PySymbol;
}
export interface AliasEntity extends Named<"Alias"> {
  readonly alias: AliasHandle;
  readonly symbol: PySymbol;
}
export interface TypeVariableEntity extends Named<"TypeVariable"> {
  readonly variable: TypeVariableHandle;
  readonly symbol: PySymbol;
}
/** `typing.Union`, `typing.Protocol`, `typing.Any` and their kin. Tell them apart by `fullName`. */
export interface SpecialFormEntity extends Named<"SpecialForm"> {
  readonly symbol: PySymbol;
}
/** It comes from a missing import or a broken statement. */
export interface UnknownEntity extends Named<"Unknown"> {
  readonly type: AnyType;
  /** The global that a missing import binds, where `--allow-redefinition` lets later assignments widen its type. */
  readonly widened?: PySymbol;
}
/** A name that a module gets from its `__getattr__`, or one that every module has, such as `__name__`. */
export interface ImplicitEntity extends Named<"Implicit"> {
  readonly module: Module;
  readonly name: string;
}

export type Entity =
  | ModuleEntity
  | ClassEntity
  | FunctionEntity
  | VariableEntity
  | AliasEntity
  | TypeVariableEntity
  | SpecialFormEntity
  | UnknownEntity
  | ImplicitEntity;
