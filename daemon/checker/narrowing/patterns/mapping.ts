// Mapping patterns, such as `case {"kind": "circle", **others}`.

import type * as ast from "../../../syntax/tree";
import { dictOf, named, objectType, strType } from "../../../types/builtins";
import type { TypeEnvironment } from "../../../types/environment";
import type { LiteralValue, ProperType, Type } from "../../../types/model";
import { proper } from "../../../types/shape";
import { asAncestor } from "../../../types/substitute";
import { isSubtype } from "../../../types/subtype";
import { typedArgument } from "../../calls/arguments";
import { callMethod } from "../../calls/call";
import type { Context } from "../../context";
import { inferExpression } from "../../expressions/infer";
import { splitOrIntersect } from "../intersections";
import { exactly, unite } from "../split";
import { literalValues } from "../subjects";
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
    const fieldType = (name: LiteralValue): Type =>
      (subject.fields.get(String(name)) ?? subject.extraItems)?.type ?? objectType(ctx.env);
    const names = literalValues(keyType);
    return names === undefined ? objectType(ctx.env) : unite(ctx.env, names.map(fieldType));
  }
  // A subclass may take other keys, so a look-up that fails is no fault.
  const lookUp = (): Type => callMethod(ctx, subject, "__getitem__", [typedArgument(keyType, key)], key).returns;
  return ctx.reporter.attempt(lookUp).result;
}
