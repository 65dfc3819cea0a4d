// Divides a type into the part that passes a test and the part that fails it. Most narrowing rests on this.

import { NEVER, union, withBound } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { equalLiterals } from "../../types/equality";
import { eraseInstance } from "../../types/erase";
import type { ProperType, Type } from "../../types/model";
import { isOverlapping } from "../../types/overlap";
import { isNativeInt } from "../../types/promotions";
import { alwaysPassesTest } from "../../types/runtime-cover";
import { classObjectOf, membersOf, proper } from "../../types/shape";
import { isProperSubtype, isSubtype } from "../../types/subtype";
import { expandSumType, simplifiedUnion } from "../../types/union";

/** Never: the outcome cannot happen. `undefined`: the type stays as it is. */
export interface Split {
  readonly yes: Type | undefined;
  readonly no: Type | undefined;
}

export interface Target {
  readonly type: Type;
  /** The test is for some unknown subtype, as with a `type[A]`, so failing it rules nothing out. */
  readonly isUpperBound: boolean;
}

/** `class`: the runtime class, blind to type arguments. `type`: the whole static type. `value`: equality or identity. */
export type Test = "class" | "type" | "value";

export const UNSPLIT: Split = { yes: undefined, no: undefined };
const ALL_PASS: Split = { yes: undefined, no: NEVER };
const ALL_FAIL: Split = { yes: NEVER, no: undefined };
const EXACTLY = { ignorePromotions: true };

export function exactly(type: Type): Target[] {
  return [{ type, isUpperBound: false }];
}

export function split(env: TypeEnvironment, type: Type, targets: readonly Target[], test: Test): Split {
  if (targets.length === 0) return ALL_FAIL;
  const [{ type: first }] = targets;
  const wanted = withoutNewTypes(
    targets.length === 1
      ? first
      : simplifiedUnion(
          env,
          targets.map((target) => target.type),
        ),
  );
  const isBounded = targets.some((target) => target.isUpperBound);
  const certain = targets.filter((target) => !target.isUpperBound).flatMap((target) => membersOf(target.type));
  const whole = proper(expandFor(env, type, wanted));
  // A variable by itself stays what it is, though nothing is known of its bound any more.
  if (whole.kind === "TypeVar" && wanted.kind === "Any") return { yes: withBound(whole, wanted), no: undefined };
  if (whole.kind !== "Union") return splitMember(env, whole, wanted, certain, isBounded, test);
  const passing: Type[] = [];
  const failing: Type[] = [];
  for (const member of membersOf(whole)) {
    const { yes = member, no = member } = splitMember(env, member, wanted, certain, isBounded, test);
    if (yes.kind !== "Never") passing.push(yes);
    if (no.kind !== "Never") failing.push(no);
  }
  return { yes: unite(env, passing), no: unite(env, failing) };
}

export function unite(env: TypeEnvironment, types: readonly Type[]): Type {
  return types.length <= 1 ? (types[0] ?? NEVER) : simplifiedUnion(env, types);
}

/** Spells out a `bool` or an enum that the test picks members of. */
function expandFor(env: TypeEnvironment, type: Type, wanted: ProperType): Type {
  let expanded = type;
  let last: string | undefined;
  for (const member of membersOf(wanted)) {
    if (member.kind !== "Literal" || member.fallback.class.fullName === last) continue;
    last = member.fallback.class.fullName;
    if (typeof member.value === "boolean" || member.fallback.class.isEnum)
      expanded = expandSumType(env, expanded, last);
  }
  return expanded;
}

/** Only an explicit call makes a value of a NewType, so no test narrows to one. */
function withoutNewTypes(type: Type): ProperType {
  const whole = proper(type);
  if (whole.kind === "Instance") return whole.class.isNewType ? withoutNewTypes(whole.class.bases[0]) : whole;
  if (whole.kind !== "Union" || !whole.items.some((item) => item.kind === "Instance" && item.class.isNewType))
    return whole;
  return proper(union(whole.items.map(withoutNewTypes)));
}

function splitMember(
  env: TypeEnvironment,
  member: ProperType,
  wanted: ProperType,
  certain: readonly ProperType[],
  isBounded: boolean,
  test: Test,
): Split {
  if (member.kind === "Any") return { yes: wanted, no: member };
  // Nothing is known of the class, so the value may have any attribute.
  if (wanted.kind === "Any") return { yes: wanted, no: undefined };
  if (
    member.kind === "Literal" &&
    wanted.kind === "Literal" &&
    member.fallback.class === wanted.fallback.class &&
    !isBounded
  ) {
    return equalLiterals(member, wanted) ? ALL_PASS : ALL_FAIL;
  }
  if (isProperSubtype(env, member, wanted, EXACTLY)) {
    return isBounded ? { yes: undefined, no: remainder(env, member, certain, test) } : ALL_PASS;
  }
  if (!isBounded && isStructural(wanted) && isSubtype(env, member, wanted, EXACTLY))
    return (test === "type" && member.kind !== "Type") || mayLackMembers(member)
      ? { yes: undefined, no: remainder(env, member, certain, test) }
      : ALL_PASS;
  if (
    wanted.kind === "TypeVar" &&
    member.kind !== "TypeVar" &&
    isProperSubtype(env, member, wanted.traits.bound, EXACTLY)
  ) {
    return { yes: withBound(wanted, member), no: undefined };
  }
  // Values with different type arguments may be equal, as two empty lists are.
  const passing = test === "value" ? withoutArguments(env, wanted) : wanted;
  if (!isOverlapping(env, member, passing, EXACTLY)) {
    if (test === "value") return isOverlapping(env, member, passing) ? UNSPLIT : ALL_FAIL;
    // A native integer is an `int` at run time.
    return member.kind === "Instance" && isNativeInt(member.class) && remainder(env, member, certain, test) === NEVER
      ? ALL_PASS
      : ALL_FAIL;
  }
  const isWider = test === "value" && passing !== wanted && isProperSubtype(env, member, passing, EXACTLY);
  // As in mypy, only a class with a metaclass tells more than `type[Any]` does.
  const cls = member.kind === "Type" && member.item.kind === "Any" ? classObjectOf(wanted) : undefined;
  const staysUnknown = cls !== undefined && cls.metaclass === undefined;
  return { yes: isWider || staysUnknown ? undefined : passing, no: remainder(env, member, certain, test) };
}

function isStructural(type: ProperType): boolean {
  return type.kind === "Callable" ? type.classObject === undefined : type.kind === "Instance" && type.class.isProtocol;
}

/** It fits any protocol, because nothing is known of some of its members. */
function mayLackMembers(type: ProperType): boolean {
  return type.kind === "Instance" && (type.class.hasAnyBase || type.class.fullName === "types.ModuleType");
}

function withoutArguments(env: TypeEnvironment, type: ProperType): ProperType {
  if (type.kind === "Union") return proper(union(membersOf(type).map((item) => withoutArguments(env, item))));

  return type.kind === "Instance" && type.args.length > 0 ? eraseInstance(env, type) : type;
}

/** What is left of a member once the values that are certain to pass are gone. */
function remainder(env: TypeEnvironment, member: ProperType, certain: readonly ProperType[], test: Test): Type {
  if (member.kind === "Any") return member;
  if (member.kind === "TypeVar") {
    const bound = membersOf(member.traits.bound);
    const left = bound.map((item) => remainder(env, item, certain, test));
    if (left.every((item, index) => item === bound[index])) return member;
    const narrowed = union(left);
    return narrowed.kind === "Never" ? NEVER : withBound(member, narrowed);
  }
  return certain.some((target) => covers(env, target, member, test)) ? NEVER : member;
}

function covers(env: TypeEnvironment, target: ProperType, member: ProperType, test: Test): boolean {
  if (target.kind === "Any") return false;
  if (test !== "type") return alwaysPassesTest(env, member, target);
  return (
    isProperSubtype(env, member, target, EXACTLY) ||
    isProperSubtype(env, member, target, { ignorePromotions: true, eraseInstances: true })
  );
}
