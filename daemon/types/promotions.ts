// Classes that stand in for others without deriving from them.

import { bytesType, complexType, floatType } from "./builtins";
import { EMPTY } from "./create";
import type { TypeEnvironment } from "./environment";
import type { ClassInfo, Instance } from "./model";

/** One of mypyc's fixed-width integers. Each converts to and from `int`, but not to another of them. */
export function isNativeInt({ fullName }: ClassInfo): boolean {
  return (
    fullName === "mypy_extensions.i64" ||
    fullName === "mypy_extensions.i32" ||
    fullName === "mypy_extensions.i16" ||
    fullName === "mypy_extensions.u8"
  );
}

export function promotesTo(env: TypeEnvironment, from: ClassInfo, to: ClassInfo): boolean {
  switch (to.fullName) {
    case "builtins.float":
      return from.derivesFrom("builtins.int");
    case "builtins.complex":
      return from.derivesFrom("builtins.int") || from.derivesFrom("builtins.float");
    case "builtins.bytes":
      return (
        !env.program.strictBytes && (from.derivesFrom("builtins.bytearray") || from.derivesFrom("builtins.memoryview"))
      );
    case "builtins.int":
      return isNativeInt(from);
    default:
      return isNativeInt(to) && from.derivesFrom("builtins.int");
  }
}

/** The builtin classes that exactly this class is promoted to in one step. */
export function promotionsOf(env: TypeEnvironment, { fullName }: ClassInfo): readonly Instance[] {
  if (fullName === "builtins.int") return [floatType(env)];
  if (fullName === "builtins.float") return [complexType(env)];
  const isBuffer = fullName === "builtins.bytearray" || fullName === "builtins.memoryview";
  return isBuffer && !env.program.strictBytes ? [bytesType(env)] : EMPTY;
}
