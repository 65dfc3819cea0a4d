// What a class inherits from one base must be able to stand in for the same member of each later base.

import { baseSettersDisagree, basesDisagree, readOnlyOverridesWritable } from "../../diagnostics/messages/classes";
import { isPrivateName } from "../../syntax/identifiers";
import type * as ast from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import type { ProperType } from "../../types/model";
import { classObjectOf, isFunctionLike, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import type { Member } from "./member";
import { findMember, ownMember, ownMemberNames, promisesAssignment } from "./member-lookup";
import { memberTypeIn, viewMember } from "./member-view";
import { checkFinality, differInSetters, IGNORING_NAMES } from "./overrides";
import { PER_CLASS_VARIABLES } from "./variable-overrides";

export function checkMultipleInheritance(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  if (cls.baseClasses.length < 2) return;
  const later = cls.mro.slice(1, -1);
  // A class that all before it derive from was compared with them where they were defined.
  const unrelated = later.filter((base, index) => later.slice(0, index).some(({ mro }) => !mro.includes(base)));
  const names = new Set(unrelated.flatMap((base) => ownMemberNames(base)));
  for (const name of [...names].sort()) {
    if (isPrivateName(name) || name === "__init__" || name === "__new__" || name === "__init_subclass__") continue;
    const first = findMember(cls, name);
    if (first === undefined || first.owner === cls) continue;
    for (const base of unrelated) {
      const second = first.owner.mro.includes(base) ? undefined : ownMember(base, name);
      if (second !== undefined) compareInherited(ctx, cls, first, second, at);
    }
  }
}

function compareInherited(ctx: Context, cls: ClassHandle, first: Member, second: Member, at: ast.Span): void {
  const { name } = first;
  checkFinality(ctx, first, second, at);
  if (PER_CLASS_VARIABLES.has(name) || (!first.symbol && !second.symbol)) return;
  const actual = proper(memberTypeIn(ctx.env, cls, first, cls.selfType));
  const expected = proper(memberTypeIn(ctx.env, cls, second, cls.selfType));
  const isMutable = promisesAssignment(second) && !second.isFinal;
  const mustStayAsWide = isMutable && !isFunctionLike(expected);
  if (!standsIn(ctx.env, actual, expected) || (mustStayAsWide && !isSubtype(ctx.env, expected, actual))) {
    report(ctx, at, basesDisagree, name, first.owner.name, actual, second.owner.name, expected);
  } else if (isMutable && differInSetters(ctx.env, cls, first, second)) {
    const accepted = memberTypeIn(ctx.env, cls, first, cls.selfType, true);
    const promised = memberTypeIn(ctx.env, cls, second, cls.selfType, true);
    if (!isSubtype(ctx.env, promised, accepted))
      report(ctx, at, baseSettersDisagree, name, first.owner.name, accepted, second.owner.name, promised);
  } else if (isMutable && first.form === "property" && !promisesAssignment(first) && expected.kind !== "Any") {
    report(ctx, at, readOnlyOverridesWritable, name, second.owner.name);
  }
}

function standsIn(env: TypeEnvironment, actual: ProperType, expected: ProperType): boolean {
  if (!isFunctionLike(expected)) return isSubtype(env, actual, expected);
  const [actualClass, expectedClass] = [classObjectOf(actual), classObjectOf(expected)];
  if (actualClass && expectedClass) return actualClass.hasAnyBase || actualClass.mro.includes(expectedClass);
  const call = actual.kind === "Instance" ? viewMember(env, actual, "__call__", actual)?.type : undefined;
  return isSubtype(env, call ?? actual, expected, IGNORING_NAMES);
}
