// What the conversion characters of format strings accept.

import * as messages from "../../diagnostics/messages/formats";
import type { Span } from "../../syntax/tree";
import { bytesType, floatType, intType, named, strType } from "../../types/builtins";
import { union } from "../../types/create";
import { literalOf, membersOf } from "../../types/inspect-type";
import type { Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { hasCustomMethod } from "../classes/custom-methods";
import { type Context, report } from "../context";

/** What a numeric conversion accepts. None for other characters. */
export function numericType(conversion: string, style: "%" | "{}"): Type | undefined {
  if (conversion === "") return undefined;
  if ((style === "%" ? "oxX" : "bdoxX").includes(conversion)) return intType();
  if ((style === "%" ? "eEfFgG" : "eEfFgGn%").includes(conversion))
    return union([intType(), floatType(), named("typing.SupportsFloat")]);
  return style === "%" && "diu".includes(conversion)
    ? union([intType(), floatType(), named("typing.SupportsInt")])
    : undefined;
}

export function checkFormatted(ctx: Context, at: Span, placeholder: string, actual: Type, expected: Type): void {
  if (!isSubtype(actual, expected)) report(ctx, at, messages.placeholderMismatch, placeholder, expected, actual);
}

/** The `c` conversion. */
export function checkCharacter(ctx: Context, at: Span, placeholder: string, actual: Type, isBytes: boolean): void {
  const value = literalOf(actual)?.value;
  const isRightType = isSubtype(actual, union([intType(), isBytes ? bytesType() : strType()]));
  if (!isRightType || (typeof value === "string" && [...value].length !== 1))
    report(ctx, at, messages.needsCharacter, placeholder);
}

function mayBeBytes(type: Type): boolean {
  return membersOf(type).some((member) => {
    if (member.kind === "TypeVar") return [member.traits.bound, ...member.traits.values].some(mayBeBytes);
    return member.kind === "Instance" && member.class.derivesFrom("builtins.bytes");
  });
}

export function checkNotBytes(ctx: Context, at: Span, type: Type): void {
  if (mayBeBytes(type) && !hasCustomMethod(type, "__str__")) report(ctx, at, messages.bytesAsText);
}
