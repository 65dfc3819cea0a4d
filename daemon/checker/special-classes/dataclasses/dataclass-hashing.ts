// Python sets `__hash__` to None in a dataclass that compares by value and may change. It is not made a member, since
// mypy lets such objects be hashed: only reading it from the class, and `--strict-spec`, show the difference.

import * as messages from "../../../diagnostics/messages/dataclasses";
import type * as ast from "../../../syntax/tree";
import { union } from "../../../types/create";
import type { ClassInfo, Type } from "../../../types/model";
import { classObjectOf, isInstanceOf, proper } from "../../../types/shape";
import { isSubtype } from "../../../types/subtype";
import { mapType, someType } from "../../../types/traverse";
import { writtenMember } from "../../classes/member-lookup";
import { type Context, report } from "../../context";
import { asHandle } from "../../declarations/class-handle";
import { dataclassOptions } from "./dataclass-options";

function makesUnhashables(cls: ClassInfo): boolean {
  for (const base of asHandle(cls).mro) {
    if (writtenMember(base, "__hash__")) return false;
    const options = dataclassOptions(base);
    if (options?.isStandard && (options.eq || options.unsafeHash)) return !options.frozen && !options.unsafeHash;
  }
  return false;
}

function isUnhashable(type: Type): boolean {
  return type.kind === "Instance" && makesUnhashables(type.class);
}

/** For a read of `__hash__`. Returns whether it is to be None. */
export function checkHashRead(ctx: Context, receiver: Type, at: ast.Span): boolean {
  const type = proper(receiver);
  if (isUnhashable(type)) report(ctx, at, messages.unhashable, type);
  const cls = classObjectOf(type);
  return cls !== undefined && makesUnhashables(cls);
}

/**
 * For a value that fits its target by mypy's rules. A dataclass in it lands on a `Hashable`, at whatever depth, if the
 * value stops fitting once that stands for all of its parts but the dataclass.
 */
export function checkHashable(ctx: Context, actual: Type, expected: Type, at: ast.Span): void {
  const isHashable = (type: Type): boolean => isInstanceOf(type, "typing.Hashable");
  if (!someType(expected, isHashable)) return;
  const parts: Type[] = [];
  someType(actual, (part) => {
    if (part.kind !== "Union" && part.kind !== "Any" && part.kind !== "Unpack" && !isHashable(part)) parts.push(part);
    return false;
  });
  const fitsWith = (allowed: readonly Type[]): boolean =>
    isSubtype(
      ctx.env,
      actual,
      mapType(expected, (part) => (isHashable(part) ? union(allowed) : undefined)),
    );
  const suspects = parts.filter(isUnhashable);
  if (suspects.length === 0 || !fitsWith(parts)) return;
  const culprit = suspects.find((suspect) => !fitsWith(parts.filter((part) => !isSubtype(ctx.env, suspect, part))));
  if (culprit) report(ctx, at, messages.unhashable, culprit);
}
