// typeshed makes mypyc's native integers aliases of `int`. mypy takes them for classes of their own.

const ARITHMETIC = ["add", "sub", "mul", "floordiv", "mod", "and", "or", "xor", "lshift", "rshift"];
const COMPARISONS = ["lt", "le", "gt", "ge"];
const UNARY = ["neg", "pos", "invert"];

export const NATIVE_INTEGER_IMPORTS = `from _typeshed import ReadableBuffer, SupportsTrunc
from typing import SupportsIndex, SupportsInt
`;

export function nativeIntegerClass(name: string): string {
  const members = [
    "@overload",
    `def __new__(cls, x: str | ReadableBuffer | SupportsInt | SupportsIndex | SupportsTrunc = ..., /) -> ${name}: ...`,
    "@overload",
    `def __new__(cls, x: str | bytes | bytearray, /, base: SupportsIndex) -> ${name}: ...`,
    ...ARITHMETIC.flatMap((operation) => [operation, `r${operation}`]).map(
      (method) => `def __${method}__(self, x: ${name}, /) -> ${name}: ...`,
    ),
    ...COMPARISONS.map((method) => `def __${method}__(self, x: ${name}, /) -> bool: ...`),
    ...UNARY.map((method) => `def __${method}__(self) -> ${name}: ...`),
    "def __index__(self) -> int: ...",
    "def __int__(self) -> int: ...",
  ];
  return `class ${name}:\n${members.map((member) => `    ${member}\n`).join("")}`;
}
