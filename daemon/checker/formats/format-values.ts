// What the conversion characters of format strings accept.

import * as messages from "../../diagnostics/messages/formats";
import type { Span } from "../../syntax/tree";
import { bytesType, floatType, intType, named, strType } from "../../types/builtins";
import { union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { literalOf, membersOf } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { hasCustomMethod } from "../classes/custom-methods";
import { type Context, report } from "../context";

/** What a numeric conversion accepts. None for other characters. */
export function numericType(env: TypeEnvironment, conversion: string, style: "%" | "{}"): Type | undefined {
  if (conversion === "") return undefined;
  if ((style === "%" ? "oxX" : "bdoxX").includes(conversion)) return intType(env);
  if ((style === "%" ? "eEfFgG" : "eEfFgGn%").includes(conversion))
    return union([intType(env), floatType(env), named(env, "typing.SupportsFloat")]);
  return style === "%" && "diu".includes(conversion)
    ? union([intType(env), floatType(env), named(env, "typing.SupportsInt")])
    : undefined;
}

export function checkFormatted(ctx: Context, at: Span, placeholder: string, actual: Type, expected: Type): void {
  if (!isSubtype(ctx.env, actual, expected))
    report(ctx, at, messages.placeholderMismatch, placeholder, expected, actual);
}

/** The `c` conversion. */
export function checkCharacter(ctx: Context, at: Span, placeholder: string, actual: Type, isBytes: boolean): void {
  const value = literalOf(actual)?.value;
  const isRightType = isSubtype(
    ctx.env,
    actual,
    union([intType(ctx.env), isBytes ? bytesType(ctx.env) : strType(ctx.env)]),
  );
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
  if (mayBeBytes(type) && !hasCustomMethod(ctx.env, type, "__str__")) report(ctx, at, messages.bytesAsText);
}
