// Mapping patterns, such as `case {"kind": "circle", **others}`.

import type * as ast from "../../../syntax/tree";
import { dictOf, named, objectType, strType } from "../../../types/builtins";
import { NEVER } from "../../../types/create";
import { fallbackOf, literalOf, membersOf, proper } from "../../../types/inspect-type";
import type { ProperType, Type } from "../../../types/model";
import { asAncestor } from "../../../types/substitute";
import { isSubtype } from "../../../types/subtype";
import { typedArgument } from "../../calls/arguments";
import { callMethod } from "../../calls/call";
import type { Context } from "../../context";
import { inferExpression } from "../../expressions/infer";
import { addCaptures, type Capture, matchPattern, mergeResults, noMatch, type PatternResult } from "./patterns";

export function matchMapping(ctx: Context, pattern: ast.MappingPattern, subject: Type): PatternResult {
  const whole = proper(subject);
  if (whole.kind === "Union") return mergeResults(membersOf(whole).map((member) => matchMapping(ctx, pattern, member)));
  const base = fallbackOf(whole.kind === "TypeVar" ? proper(whole.traits.bound) : whole);
  const mapping = base?.class.derivesFrom("typing.Mapping")
    ? asAncestor(base, named("typing.Mapping").class)
    : undefined;
  if (mapping === undefined && !mayBeMapping(whole)) return noMatch(whole);
  const captures: Capture[] = [];
  let canMatch = true;

  pattern.keys.forEach((key, index) => {
    const keyType = inferExpression(ctx, key);
    const value = valueType(ctx, whole, key, keyType, mapping?.args[1]);
    const result = matchPattern(ctx, pattern.values[index], value ?? objectType());
    if (value === undefined || result.matched.kind === "Never") canMatch = false;
    else addCaptures(ctx, captures, result.captures);
  });
  if (!canMatch) return noMatch(whole);
  if (pattern.rest !== undefined) {
    const unknown = whole.kind === "Any" ? whole : objectType();
    addCaptures(ctx, captures, [
      { name: pattern.rest, type: dictOf(mapping?.args[0] ?? unknown, mapping?.args[1] ?? unknown) },
    ]);
  }
  return { matched: whole, rest: mapping !== undefined && pattern.keys.length === 0 ? NEVER : whole, captures };
}

/** For a type that is not declared as a mapping. */
function mayBeMapping(type: ProperType): boolean {
  if (type.kind !== "Instance") return type.kind === "Any" || type.kind === "TypeVar";
  return type.class.hasAnyBase || isSubtype(named("typing.Mapping"), type);
}

/** None where the subject cannot have the key. */
function valueType(
  ctx: Context,
  subject: ProperType,
  key: ast.Expression,
  keyType: Type,
  declared: Type | undefined,
): Type | undefined {
  if (subject.kind === "TypedDict") {
    if (!isSubtype(keyType, strType())) return undefined;
    const name = literalOf(keyType)?.value;
    const field = typeof name === "string" ? (subject.fields.get(name) ?? subject.extraItems) : undefined;
    return field?.type ?? objectType();
  }
  const { result, hasErrors } = ctx.reporter.attempt(() =>
    callMethod(ctx, subject, "__getitem__", [typedArgument(keyType, key)], key),
  );
  return hasErrors ? (declared ?? objectType()) : result.returns;
}
