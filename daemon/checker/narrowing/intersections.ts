// Ad-hoc intersections: a value that passes a test for an unrelated class belongs to some subclass of both.

import { impossibleIntersection } from "../../diagnostics/messages/flow";
import type * as ast from "../../syntax/tree";
import { instance } from "../../types/create";
import type { Instance, Type } from "../../types/model";
import { proper, relevantMembers } from "../../types/shape";
import { isProperSubtype } from "../../types/subtype";
import { clashingLayouts } from "../classes/disjoint-bases";
import { checkMultipleInheritance } from "../classes/multiple-inheritance";
import { type Context, report } from "../context";
import { asHandle, intersectionClass } from "../declarations/class-handle";
import { reportsUnreachable } from "../statements/unreachable";
import { type Split, split, type Target, type Test, unite } from "./split";

interface Obstacle {
  readonly first: Type;
  readonly second: Type;
  readonly reason: string;
}

/** As `split`, but where no member can pass, tries the subclasses that derive from a member and a target. */
export function splitOrIntersect(
  ctx: Context,
  type: Type,
  targets: readonly Target[],
  at: ast.Span,
  test: Test = "class",
): Split {
  const plain = split(ctx.env, type, targets, test);
  if (plain.yes?.kind !== "Never") return plain;
  const members = relevantMembers(ctx.env, type);
  const found: Type[] = [];
  const obstacles: Obstacle[] = [];
  for (const member of members) {
    if (member.kind !== "Instance") return plain;
    for (const target of targets) {
      const wanted = proper(target.type);
      if (wanted.kind !== "Instance" && wanted.kind !== "None") continue;
      const outcome = wanted.kind === "None" ? ['"NoneType" is final'] : intersect(ctx, member, wanted, at);
      if (!Array.isArray(outcome)) found.push(outcome);
      else for (const reason of outcome) obstacles.push({ first: member, second: wanted, reason });
    }
  }
  if (found.length > 0) return { yes: unite(ctx.env, found), no: type };
  if (reportsUnreachable(ctx))
    for (const { first, second, reason } of obstacles) report(ctx, at, impossibleIntersection, first, second, reason);
  return plain;
}

/** The subclass of both, or the reasons why there is none. */
function intersect(ctx: Context, first: Instance, second: Instance, at: ast.Span): Instance | string[] {
  // A declared `float` may hold an `int`.
  if (isProperSubtype(ctx.env, first, second)) return first;
  if (isProperSubtype(ctx.env, second, first)) return second;
  const firstParts = first.class.intersectionOf ?? [first];
  const secondParts = second.class.intersectionOf ?? [second];
  const parts = [...firstParts, ...secondParts];
  const finals = parts.filter((part) => part.class.isFinal);
  if (finals.length > 0) return finals.map((part) => `"${part.class.name}" is final`);
  if (clashingLayouts(parts.map((part) => asHandle(part.class)))) return ["their instances are laid out differently"];
  for (const ordered of [parts, [...secondParts, ...firstParts]]) {
    const cls = intersectionClass(ctx.module, ordered);
    if (cls === undefined) return ["their bases cannot be put in order"];
    if (!ctx.reporter.attempt(() => checkMultipleInheritance(ctx, cls, at)).hasErrors)
      return instance(cls, [], undefined, first.extra);
  }
  return ["they disagree about a member"];
}
