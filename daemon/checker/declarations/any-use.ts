// `--disallow-any-explicit` and `--disallow-any-unimported` for the types in a definition.

import { explicitAnyInDefinition, unimportedAnyInDefinition } from "../../diagnostics/messages/type-definitions";
import type { Span } from "../../syntax/tree";
import type { AnySource, Type } from "../../types/model";
import { someType } from "../../types/traverse";
import { type Context, report } from "../context";

export function checkAnyUse(ctx: Context, at: Span, subject: string, type: Type): void {
  const holds = (source: AnySource): boolean => someType(type, (part) => part.kind === "Any" && part.source === source);
  if (ctx.options.disallowAnyExplicit && holds("explicit")) report(ctx, at, explicitAnyInDefinition, subject);
  if (ctx.options.disallowAnyUnimported && holds("unimported"))
    report(ctx, at, unimportedAnyInDefinition, subject, type);
}
