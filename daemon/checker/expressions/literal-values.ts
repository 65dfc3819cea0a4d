// Strings that a library rule must know exactly, such as keys and field names.

import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { literalOf, membersOf } from "../../types/shape";
import type { Context } from "../context";
import { resolveEntity } from "../declarations/lookup";
import { variableFacts } from "../variables/declared-variables";
import { variableType } from "../variables/variable-types";

/** A string literal, or a name that is declared to hold one. Infers nothing. */
export function constantString(ctx: Context, node: ast.Expression): string | undefined {
  if (node.kind === "Str") return node.value;
  const entity = resolveEntity(ctx, node);
  if (entity?.kind !== "Variable") return undefined;
  const { finalValue, isAnnotated } = variableFacts(entity.symbol);
  if (typeof finalValue === "string") return finalValue;
  const strings = isAnnotated ? possibleStrings(variableType(entity.symbol)) : undefined;
  return strings?.length === 1 ? strings[0] : undefined;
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
