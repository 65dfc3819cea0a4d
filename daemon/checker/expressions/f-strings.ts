// The types of f-strings and t-strings.

import type * as ast from "../../syntax/tree";
import { named, strType } from "../../types/builtins";
import { EMPTY, instance, withKnownValue } from "../../types/create";
import type { Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { mentionsLiteralString } from "../calls/literal-strings";
import { type Context, isAtLeastPython } from "../context";
import { checkFString } from "../formats/brace-format";
import { typeOf, withRecordedTypes } from "../narrowing/subjects";

export function inferFString(ctx: Context, node: ast.FString, expected: Type | undefined): Type {
  if (node.text && !node.isTemplate) return withKnownValue(strType(ctx.env), node.text);
  const fields = withRecordedTypes(ctx, () => {
    checkFString(ctx, node);
    return node.fields.map(({ value }) => typeOf(ctx, value) ?? strType(ctx.env));
  });
  if (node.isTemplate)
    return isAtLeastPython(ctx, 14) ? named(ctx.env, "string.templatelib.Template") : strType(ctx.env);

  if (!fields.some(mentionsLiteralString) && !(expected !== undefined && mentionsLiteralString(expected)))
    return strType(ctx.env);
  const literalString = instance(strType(ctx.env).class, EMPTY, undefined, { isLiteralString: true });
  return fields.every((field) => isSubtype(ctx.env, field, literalString, { strictLiteralString: true }))
    ? literalString
    : strType(ctx.env);
}
