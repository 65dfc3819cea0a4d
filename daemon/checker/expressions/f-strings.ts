// The types of f-strings and t-strings.

import type * as ast from "../../syntax/tree";
import { named, strType } from "../../types/builtins";
import { EMPTY, instance } from "../../types/create";
import type { Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { mentionsLiteralString } from "../calls/literal-strings";
import { type Context, isAtLeastPython } from "../context";
import { checkFString } from "../libraries/brace-format";

export function inferFString(ctx: Context, node: ast.FString, expected: Type | undefined): Type {
  const { run } = ctx;
  const outer = run.expressionTypes;
  const recorded = outer ?? new Map<ast.Expression, Type>();
  run.expressionTypes = recorded;
  checkFString(ctx, node);
  run.expressionTypes = outer;
  if (node.isTemplate) return isAtLeastPython(ctx, 14) ? named("string.templatelib.Template") : strType();

  const fields = node.fields.map(({ value }) => recorded.get(value) ?? strType());
  if (!fields.some(mentionsLiteralString) && !(expected !== undefined && mentionsLiteralString(expected)))
    return strType();
  const literalString = instance(strType().class, EMPTY, undefined, { isLiteralString: true });
  return fields.every((field) => isSubtype(field, literalString, { strictLiteralString: true }))
    ? literalString
    : strType();
}
