// The classes of the standard library that rules of the type system name.

import { instance } from "./create";
import { environment } from "./environment";
import type { Instance, Type } from "./model";

/** With Any for its arguments where `args` is left out. */
export function named(fullName: string, args?: readonly Type[]): Instance {
  return args === undefined
    ? environment().instanceNamed(fullName)
    : instance(environment().classNamed(fullName), args);
}

export const objectType = (): Instance => named("builtins.object");
export const intType = (): Instance => named("builtins.int");
export const strType = (): Instance => named("builtins.str");
export const bytesType = (): Instance => named("builtins.bytes");
export const boolType = (): Instance => named("builtins.bool");
export const floatType = (): Instance => named("builtins.float");
export const complexType = (): Instance => named("builtins.complex");

/** `tuple[item, ...]`. */
export const tupleOf = (item: Type): Instance => named("builtins.tuple", [item]);
export const listOf = (item: Type): Instance => named("builtins.list", [item]);
export const dictOf = (key: Type, value: Type): Instance => named("builtins.dict", [key, value]);
