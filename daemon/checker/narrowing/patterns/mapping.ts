// Mapping patterns, such as `case {"kind": "circle", **others}`.

import type * as ast from "../../../syntax/tree";
import { dictOf, named, objectType, strType } from "../../../types/builtins";
import type { TypeEnvironment } from "../../../types/environment";
import type { ProperType, Type } from "../../../types/model";
import { literalOf, proper } from "../../../types/shape";
import { asAncestor } from "../../../types/substitute";
import { isSubtype } from "../../../types/subtype";
import { typedArgument } from "../../calls/arguments";
import { callMethod } from "../../calls/call";
import type { Context } from "../../context";
import { inferExpression } from "../../expressions/infer";
import { splitOrIntersect } from "../intersections";
import { exactly } from "../split";
import { addCaptures, type Capture, matchPattern, noMatch, type PatternResult } from "./patterns";

export function matchMapping(ctx: Context, pattern: ast.MappingPattern, subject: Type): PatternResult {
  const whole = proper(subject);
  const captures: Capture[] = [];
  let canMatch = true;
  pattern.keys.forEach((key, index) => {
    const value = valueType(ctx, whole, key);
    const result = matchPattern(ctx, pattern.values[index], value ?? objectType(ctx.env));
    if (value === undefined || result.matched.kind === "Never") canMatch = false;
    else addCaptures(ctx, captures, result.captures);
  });
  if (!canMatch) return noMatch(whole);
  if (pattern.rest !== undefined) addCaptures(ctx, captures, [{ name: pattern.rest, type: restType(ctx.env, whole) }]);
  if (pattern.keys.length > 0 || whole.kind === "Any") return { matched: whole, rest: whole, captures };
  // Without keys, the pattern only asks whether the subject is a mapping.
  const { yes = whole, no = whole } = splitOrIntersect(ctx, whole, exactly(named(ctx.env, "typing.Mapping")), pattern);
  return { matched: yes, rest: no, captures };
}

function restType(env: TypeEnvironment, subject: ProperType): Type {
  if (subject.kind !== "Instance" || !subject.class.derivesFrom("typing.Mapping"))
    return dictOf(env, objectType(env), objectType(env));
  const [key, value] = asAncestor(env, subject, named(env, "typing.Mapping").class).args;
  return dictOf(env, key, value);
}

/** None where the subject cannot have the key. */
function valueType(ctx: Context, subject: ProperType, key: ast.Expression): Type | undefined {
  const keyType = inferExpression(ctx, key);
  if (subject.kind === "TypedDict") {
    if (!isSubtype(ctx.env, keyType, strType(ctx.env))) return undefined;
    const name = literalOf(keyType)?.value;
    const field = typeof name === "string" ? (subject.fields.get(name) ?? subject.extraItems) : undefined;
    return field?.type ?? objectType(ctx.env);
  }
  // A subclass may take other keys, so a look-up that fails is no fault.
  const lookUp = (): Type => callMethod(ctx, subject, "__getitem__", [typedArgument(keyType, key)], key).returns;
  return ctx.reporter.attempt(lookUp).result;
}
