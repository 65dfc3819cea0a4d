// How compiled code holds a value of a type. Type arguments are erased, and most classes of libraries are mere objects.

import { memoize } from "../../graph/memoize";
import type { PySymbol } from "../../modules/scope";
import type { ClassInfo, Type } from "../../types/model";
import { membersOf, proper } from "../../types/shape";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { variableType } from "../variables/variable-types";
import { compiledClass } from "./native-classes";

export type Representation =
  | { readonly kind: "builtin"; readonly name: string }
  | { readonly kind: "instance"; readonly class: ClassHandle }
  | { readonly kind: "tuple" | "union"; readonly items: readonly Representation[] };

const builtin = (name: string): Representation => ({ kind: "builtin", name });
export const OBJECT = builtin("object");
export const INT = builtin("int");
export const DICT = builtin("dict");

/** The classes that have a representation of their own, which their subclasses do not share. */
const OWN_REPRESENTATION: ReadonlySet<string> = new Set([
  ...["int", "float", "bool", "str", "bytes", "bytearray", "list", "set", "frozenset", "tuple", "range"].map(
    (name) => `builtins.${name}`,
  ),
  ...["i64", "i32", "i16", "u8"].map((name) => `mypy_extensions.${name}`),
]);

const NATIVE_INT_RANGES: ReadonlyMap<string, readonly [min: bigint, max: bigint]> = new Map([
  ["i64", [-(2n ** 63n), 2n ** 63n - 1n]],
  ["i32", [-(2n ** 31n), 2n ** 31n - 1n]],
  ["i16", [-(2n ** 15n), 2n ** 15n - 1n]],
  ["u8", [0n, 255n]],
]);

/** `type Nested = tuple[int, Nested]` unfolds without end. */
const MAX_DEPTH = 8;

export function representationOf(type: Type, depth = 0): Representation {
  if (depth > MAX_DEPTH) return OBJECT;
  const shape = proper(type);
  switch (shape.kind) {
    case "Instance":
      return instanceRepresentation(shape.class);
    case "Literal":
      return instanceRepresentation(shape.fallback.class);
    case "None":
      return builtin("None");
    case "TypedDict":
      return DICT;
    case "TypeVar":
      return representationOf(shape.traits.bound, depth + 1);
    case "Tuple":
      return shape.subclass !== undefined || shape.items.some(({ kind }) => kind === "Unpack")
        ? builtin("tuple")
        : { kind: "tuple", items: shape.items.map((item) => representationOf(item, depth + 1)) };
    case "Union":
      return unionOf(membersOf(shape).map((member) => representationOf(member, depth + 1)));
    default:
      return OBJECT;
  }
}

export function instanceRepresentation(info: ClassInfo): Representation {
  return classRepresentation(asHandle(info));
}

const classRepresentation = memoize({
  name: "class representation",
  compute(cls: ClassHandle): Representation {
    if (OWN_REPRESENTATION.has(cls.fullName)) return builtin(cls.name);
    if (cls.derivesFrom("builtins.dict")) return DICT;
    if (cls.isNewType) return classRepresentation(cls.baseClasses[0]);
    if (compiledClass(cls) === undefined) return OBJECT;
    const own: Representation = { kind: "instance", class: cls };
    // A value that fits a protocol need not derive from it.
    return cls.isProtocol ? { kind: "union", items: [own, OBJECT] } : own;
  },
  onCycle: (): Representation => OBJECT,
});

export const variableRepresentation = memoize({
  name: "variable representation",
  compute: (symbol: PySymbol): Representation => representationOf(variableType(symbol)),
});

function unionOf(members: readonly Representation[]): Representation {
  const items: Representation[] = [];
  for (const item of members.flatMap((member) => (member.kind === "union" ? member.items : [member])))
    if (!items.some((known) => sameRepresentation(known, item))) items.push(item);
  return items.length === 1 ? items[0] : { kind: "union", items };
}

export function sameRepresentation(left: Representation, right: Representation): boolean {
  if (left.kind === "builtin") return isBuiltin(right, left.name);
  if (left.kind === "instance") return right.kind === "instance" && left.class === right.class;
  if (right.kind !== left.kind || right.items.length !== left.items.length) return false;
  return left.items.every((item, index) =>
    left.kind === "tuple"
      ? sameRepresentation(item, right.items[index])
      : right.items.some((other) => sameRepresentation(item, other)),
  );
}

export function isBuiltin(representation: Representation, name: string): boolean {
  return representation.kind === "builtin" && representation.name === name;
}

/** None for anything but `i64`, `i32`, `i16` and `u8`. */
export function nativeIntRange(representation: Representation): readonly [min: bigint, max: bigint] | undefined {
  return representation.kind === "builtin" ? NATIVE_INT_RANGES.get(representation.name) : undefined;
}

/** Whether every bit pattern is a value, so that none is left to mark a missing argument. */
export function isMachineNumber(representation: Representation): boolean {
  if (representation.kind === "tuple")
    return representation.items.length > 0 && representation.items.every(isMachineNumber);
  return isBuiltin(representation, "float") || nativeIntRange(representation) !== undefined;
}

export function describeRepresentation(representation: Representation): string {
  if (representation.kind === "builtin") return representation.name;
  if (representation.kind === "instance") return representation.class.name;
  const items = representation.items.map(describeRepresentation);
  return representation.kind === "union" ? items.join(" | ") : `tuple[${items.join(", ") || "()"}]`;
}
