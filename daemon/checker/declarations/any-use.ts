// `--disallow-any-explicit` and `--disallow-any-unimported` for the types in a definition.

import { explicitAnyInDefinition, unimportedAnyInDefinition } from "../../diagnostics/messages/type-definitions";
import type { Span } from "../../syntax/tree";
import type { AnySource, Type, VariableTraits } from "../../types/model";
import { isTypeVariable } from "../../types/shape";
import { somePart } from "../../types/traverse";
import { type Context, report } from "../context";

export function checkAnyUse(ctx: Context, at: Span, subject: string, type: Type): void {
  if (ctx.options.disallowAnyExplicit && hasAnyFrom(type, "explicit"))
    report(ctx, at, explicitAnyInDefinition, subject);
  if (ctx.options.disallowAnyUnimported && hasAnyFrom(type, "unimported"))
    report(ctx, at, unimportedAnyInDefinition, subject, type);
}

/** As in mypy, a type variable holds what its bound, values and default hold. */
export function hasAnyFrom(type: Type, source: AnySource): boolean {
  const seen = new Set<VariableTraits>();
  const holds = (part: Type | undefined): boolean => {
    if (part === undefined) return false;
    if (part.kind === "Any") return part.source === source;
    // A TypedDict's items are reported where it is defined, and what a guard narrows to is not reported.
    if (part.kind === "TypedDict") return holds(part.fallback);
    if (part.kind === "Callable") return part.parameters.some((each) => holds(each.type)) || holds(part.returns);
    if (!isTypeVariable(part)) return somePart(part, holds);
    const { traits } = part;
    if (seen.has(traits)) return false;
    seen.add(traits);
    return holds(traits.bound) || traits.values.some(holds) || holds(traits.default);
  };
  return holds(type);
}
