// A local variable without an annotation that is read where its value can only be None.

import * as messages from "../../diagnostics/messages/mypyc";
import type * as ast from "../../syntax/tree";
import { proper } from "../../types/shape";
import { type Context, InlineVariable, report } from "../context";
import { lookupName } from "../declarations/lookup";
import { variableFacts } from "../variables/declared-variables";
import type { Site } from "./site";

export function checkNameRead({ ctx, seen }: Site, node: ast.Name): void {
  const type = seen.expressions.get(node);
  const definition = type && proper(type).kind === "None" ? inferredLocal(ctx, node) : undefined;
  if (definition) report(ctx, definition, messages.localIsNone, node.id);
}

/** Where the variable is first assigned. */
function inferredLocal(ctx: Context, node: ast.Name): ast.Name | undefined {
  const symbol = lookupName(ctx, node);
  if (symbol instanceof InlineVariable) return isLambdaParameter(ctx, symbol) ? undefined : symbol.declaredAt;
  const first = symbol?.scope.kind === "function" ? symbol.declarations[0] : undefined;
  return symbol && first?.kind === "Variable" && !variableFacts(symbol).isAnnotated ? first.name : undefined;
}

function isLambdaParameter(ctx: Context, variable: InlineVariable): boolean {
  for (let inline = ctx.inline; inline !== undefined; inline = inline.parent)
    if (inline.variables.get(variable.declaredAt.id) === variable) return inline.kind === "lambda";
  return false;
}
