// What `a == b` and `a is b` tell about the type of `a`.

import { memoize } from "../../graph/memoize";
import { NONE, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { toLiteral } from "../../types/erase";
import type { ClassInfo, ProperType, Type } from "../../types/model";
import {
  classObjectOf,
  classOfValues,
  isObject,
  isOptional,
  isSentinelClass,
  membersOf,
  proper,
  withoutNone,
} from "../../types/shape";
import { defeatsNarrowing } from "../classes/custom-methods";
import type { Context } from "../context";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { splitOffLiteral } from "./literal-unions";
import { exactly, type Split, split, UNSPLIT, unite } from "./split";

/** Divides `type` by whether its value is `other` itself. */
export function splitByIdentity(ctx: Context, type: Type, other: Type): Split {
  const simple = other.kind === "None" ? splitOffNone(ctx.env, type) : splitOffLiteral(type, other);
  if (simple !== undefined) return simple;
  const target = proper(toLiteral(ctx.env, other));
  const { yes, no } = split(ctx.env, toLiteral(ctx.env, type), exactly(target), "value");
  return isOneObject(target) ? { yes, no } : { yes: unlessDoubtful(ctx, yes), no: undefined };
}

/**
 * Unreachable code goes unchecked, and annotations are often too narrow. So that two types have no value in common
 * rules a branch out only where the user is told so.
 */
function unlessDoubtful({ options }: Context, passing: Type | undefined): Type | undefined {
  return passing?.kind === "Never" && !options.warnUnreachable ? undefined : passing;
}

/** The commonest test of all, on a union whose other members plainly are not None, needs no subtyping. */
function splitOffNone(env: TypeEnvironment, type: Type): Split | undefined {
  if (type.kind !== "Union" || !env.strictOptional) return undefined;
  const others = type.items.filter(({ kind }) => kind !== "None");
  return others.length < type.items.length && others.every(isPlainlyNotNone)
    ? { yes: NONE, no: union(others) }
    : undefined;
}

function isPlainlyNotNone(type: Type): boolean {
  if (type.kind !== "Instance")
    return type.kind === "Tuple" || type.kind === "Callable" || type.kind === "Literal" || type.kind === "TypedDict";
  return !isObject(type) && !type.class.isProtocol && !type.class.isEnum && type.class.fullName !== "types.NoneType";
}

/** Divides `type` by whether its value equals `other`. */
export function splitByEquality(
  ctx: Context,
  type: Type,
  other: Type,
  usesLiterals = isLiteralLike(type) || isLiteralLike(other),
): Split {
  if (hasCustomEquality(ctx.env, other)) {
    // Two custom methods are not taken to accept None, so `optional == value` rules it out.
    const excludesNone = isOptional(type) && !isOptional(other) && hasCustomEquality(ctx.env, type);
    return excludesNone ? { yes: withoutNone(type), no: undefined } : UNSPLIT;
  }
  const target = proper(usesLiterals ? toLiteral(ctx.env, other) : other);
  const simple = target.kind === "Literal" ? splitOffLiteral(type, target) : undefined;
  if (simple !== undefined) return simple;
  const isOneValue = target.kind === "Literal" || isOneObject(target);
  const members = membersOf(type);
  const isOpaque = members.map(
    (member) => hasCustomEquality(ctx.env, member) || mayEqualOtherClass(ctx.env, member, target),
  );
  if (!isOpaque.includes(true)) {
    const { yes, no } = split(ctx.env, toLiteral(ctx.env, type), exactly(target), "value");
    return isOneValue ? { yes, no } : { yes: unlessDoubtful(ctx, yes), no: undefined };
  }
  const passing: Type[] = [];
  const failing: Type[] = [];
  members.forEach((member, index) => {
    // Even a custom `__eq__` is taken to be reflexive, so inequality still rules the one value out.
    const { yes = member, no = member } = mayEqualOtherClass(ctx.env, member, target)
      ? UNSPLIT
      : split(ctx.env, toLiteral(ctx.env, member), exactly(target), "value");
    passing.push(isOpaque[index] ? member : yes);
    failing.push(no);
  });
  return {
    yes: members.length === 1 ? undefined : unite(ctx.env, passing),
    no: isOneValue ? unite(ctx.env, failing) : undefined,
  };
}

/** A plain `str` compared with `"a"` stays a `str`: the literal counts only where one side is declared with literals. */
export function isLiteralLike(type: Type): boolean {
  const whole = proper(type);
  if (whole.kind === "Instance") return whole.class.isEnum;
  return holdsLiteral(whole);
}

function holdsLiteral(type: Type): boolean {
  return membersOf(type).some((member) => {
    if (member.kind !== "TypeVar") return member.kind === "Literal";
    return holdsLiteral(member.traits.bound) || member.traits.values.some(holdsLiteral);
  });
}

function hasCustomEquality(env: TypeEnvironment, type: Type): boolean {
  return defeatsNarrowing(env, type, "__eq__") || defeatsNarrowing(env, type, "__ne__");
}

/** Whether the type has just one object, so that `is not` rules the type out. */
function isOneObject(type: ProperType): boolean {
  switch (type.kind) {
    case "None":
      return true;
    case "Literal":
      return typeof type.value === "boolean" || type.fallback.class.isEnum || isSentinelClass(type.fallback.class);
    case "Instance":
      return type.class.fullName === "types.EllipsisType" || type.class.fullName === "builtins.ellipsis";
    case "Type":
      return type.item.kind === "Instance" && type.item.class.isFinal;
    default:
      return classObjectOf(type)?.isFinal === true;
  }
}

/** Values of different classes within one of these families can be equal, as `1 == 1.0` and `b"" == bytearray()` are. */
const FAMILIES: ReadonlyMap<string, string> = new Map([
  ["builtins.str", "text"],
  ["builtins.int", "number"],
  ["builtins.float", "number"],
  ["builtins.complex", "number"],
  ["builtins.bytes", "binary"],
  ["builtins.bytearray", "binary"],
  ["builtins.memoryview", "binary"],
  ["typing.Mapping", "mapping"],
  ["typing.AbstractSet", "set"],
]);

const familyOfClass = memoize({
  name: "equality family",
  compute(cls: ClassHandle): string | undefined {
    for (const ancestor of cls.mro) if (FAMILIES.has(ancestor.fullName)) return FAMILIES.get(ancestor.fullName);
    return undefined;
  },
  onCycle: (): string | undefined => undefined,
});

function mayEqualOtherClass(env: TypeEnvironment, member: ProperType, target: ProperType): boolean {
  const own = valueClass(env, member);
  if (own === undefined) return false;
  return membersOf(target).some((item) => {
    const other = valueClass(env, item);
    if (other === undefined || other === own) return false;
    const family = familyOfClass(asHandle(other));
    // An object that equals a member of an IntEnum may be a plain number.
    if (isObject(member)) return other.isEnum && (family === "text" || family === "number");
    return family !== undefined && family === familyOfClass(asHandle(own));
  });
}

function valueClass(env: TypeEnvironment, type: ProperType): ClassInfo | undefined {
  return type.kind === "Instance" || type.kind === "Literal" || type.kind === "TypeVar"
    ? classOfValues(env, type)
    : undefined;
}
