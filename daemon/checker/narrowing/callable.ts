// `callable(x)`.

import type * as ast from "../../syntax/tree";
import { instance, NEVER, tuple, union, withBound } from "../../types/create";
import type { ProperType, Type } from "../../types/model";
import { fallbackOf, membersOf, proper } from "../../types/shape";
import { findMember, memberType } from "../classes/member-lookup";
import type { Context } from "../context";
import { asHandle, intersectionClass } from "../declarations/class-handle";

import { type Outcomes, UNDECIDED } from "./narrowing";
import { outcomesOfSplit, typeOf } from "./subjects";

interface Partition {
  readonly callables: Type[];
  readonly others: Type[];
}

export function narrowByCallable(ctx: Context, subject: ast.Expression): Outcomes {
  const type = typeOf(ctx, subject);
  if (type === undefined || type.kind === "Any") return UNDECIDED;
  const { callables, others } = partition(ctx, type);
  if (callables.length === 0) return outcomesOfSplit(ctx, subject, { yes: NEVER, no: undefined });
  if (others.length === 0) return outcomesOfSplit(ctx, subject, { yes: undefined, no: NEVER });
  return outcomesOfSplit(ctx, subject, { yes: union(callables), no: union(others) });
}

function partition(ctx: Context, type: Type, isInUnion = false): Partition {
  const result: Partition = { callables: [], others: [] };
  // In a union, the test is taken to tell the members apart, so a plain class there counts as not callable.
  const imaginesSubclass = !isInUnion && proper(type).kind !== "Union";
  for (const member of membersOf(type)) addMember(ctx, member, imaginesSubclass, result);
  return result;
}

function addMember(
  ctx: Context,
  member: ProperType,
  imaginesSubclass: boolean,
  { callables, others }: Partition,
): void {
  if (member.kind === "Callable" || member.kind === "Overloaded" || member.kind === "Type") callables.push(member);
  else if (member.kind === "None") others.push(member);
  else if (member.kind === "TypeVar") {
    const bound = partition(ctx, member.traits.bound, !imaginesSubclass);
    if (bound.callables.length > 0) callables.push(withBound(member, union(bound.callables)));
    if (bound.others.length > 0) others.push(member);
  } else {
    const base = fallbackOf(ctx.env, member);
    const call = base && findMember(asHandle(base.class), "__call__");
    if (call !== undefined || base?.extra?.attributes?.has("__call__")) {
      const method = call && proper(memberType(ctx, call));
      if (method?.kind !== "None") callables.push(member);
      if (method?.kind === "None" || method?.kind === "Any") others.push(member);
      return;
    }
    others.push(member);
    if (base === undefined) callables.push(member);
    else if (imaginesSubclass && member.kind !== "Instance" && member.kind !== "Tuple") callables.push(member);
    else if (imaginesSubclass) {
      const subclass = instance(intersectionClass(ctx.module, [base]) ?? base.class, [], undefined, base.extra);
      callables.push(member.kind === "Tuple" ? tuple(member.items, subclass) : subclass);
    }
  }
}
