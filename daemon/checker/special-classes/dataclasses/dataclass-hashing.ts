// Python sets `__hash__` to None in a dataclass that compares by value and may change. It is not made a member, since
// mypy lets such objects be hashed: only naming it, and `--strict-spec`, show the difference.

import * as messages from "../../../diagnostics/messages/dataclasses";
import type * as ast from "../../../syntax/tree";
import type { Type } from "../../../types/model";
import { classObjectOf, isInstanceOf, proper } from "../../../types/shape";
import { writtenMember } from "../../classes/member-lookup";
import { type Context, report } from "../../context";
import { asHandle } from "../../declarations/class-handle";
import { dataclassOptions } from "./dataclass-options";

/** For an instance, or for the class itself. */
export function isUnhashableDataclass(receiver: Type): boolean {
  const type = proper(receiver);
  const cls = type.kind === "Instance" ? type.class : classObjectOf(type);
  for (const base of cls ? asHandle(cls).mro : []) {
    if (writtenMember(base, "__hash__")) return false;
    const options = dataclassOptions(base);
    if (options?.isStandard && (options.eq || options.unsafeHash)) return !options.frozen && !options.unsafeHash;
  }
  return false;
}

export function checkHashable(ctx: Context, actual: Type, expected: Type, at: ast.Span): void {
  if (actual.kind === "Instance" && isInstanceOf(expected, "typing.Hashable") && isUnhashableDataclass(actual))
    report(ctx, at, messages.unhashable, actual);
}
