// The classes of the standard library that rules of the type system name.

import { instance } from "./create";
import type { TypeEnvironment } from "./environment";
import type { Instance, Type } from "./model";

/** With Any for its arguments where `args` is left out. */
export function named(env: TypeEnvironment, fullName: string, args?: readonly Type[]): Instance {
  return args === undefined ? env.program.instanceNamed(fullName) : instance(env.program.classNamed(fullName), args);
}

export const objectType = (env: TypeEnvironment): Instance => named(env, "builtins.object");
export const intType = (env: TypeEnvironment): Instance => named(env, "builtins.int");
export const strType = (env: TypeEnvironment): Instance => named(env, "builtins.str");
export const bytesType = (env: TypeEnvironment): Instance => named(env, "builtins.bytes");
export const boolType = (env: TypeEnvironment): Instance => named(env, "builtins.bool");
export const floatType = (env: TypeEnvironment): Instance => named(env, "builtins.float");
export const complexType = (env: TypeEnvironment): Instance => named(env, "builtins.complex");

/** `tuple[item, ...]`. */
export const tupleOf = (env: TypeEnvironment, item: Type): Instance => named(env, "builtins.tuple", [item]);
export const listOf = (env: TypeEnvironment, item: Type): Instance => named(env, "builtins.list", [item]);
export const dictOf = (env: TypeEnvironment, key: Type, value: Type): Instance =>
  named(env, "builtins.dict", [key, value]);
