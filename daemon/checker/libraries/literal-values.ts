// Strings that a library rule must know exactly, such as keys and field names.

import type * as ast from "../../syntax/tree";
import { literalOf, membersOf } from "../../types/inspect-type";
import type { Type } from "../../types/model";
import type { Context } from "../context";
import { foldConstant } from "../variables/constants";

/** A string literal, or a final name for one. Infers nothing. */
export function constantString(ctx: Context, node: ast.Expression): string | undefined {
  if (node.kind === "Str") return node.value;
  const value = node.kind === "Name" || node.kind === "Attribute" ? foldConstant(ctx, node) : undefined;
  return typeof value === "string" ? value : undefined;
}

/** Every string that a value of this type may be, if they are all known. */
export function possibleStrings(type: Type): string[] | undefined {
  const strings: string[] = [];
  for (const member of membersOf(type)) {
    const known = literalOf(member);
    if (typeof known?.value !== "string" || known.fallback.class.fullName !== "builtins.str") return undefined;
    strings.push(known.value);
  }
  return strings;
}
