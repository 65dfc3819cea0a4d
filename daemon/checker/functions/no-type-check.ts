// A function under `@no_type_check` has type Any, as in mypy. The specification still counts its arguments.

import { argumentsFitNoSignature } from "../../diagnostics/messages/functions";
import type * as ast from "../../syntax/tree";
import { SPECIAL_ANY } from "../../types/create";
import { argumentsOf } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { type Context, isEnabled, report } from "../context";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { resolveEntity } from "../declarations/lookup";
import { signatureOf } from "../declarations/signatures";

/** For a call whose callee has type Any. */
export function checkUncheckedCallee(ctx: Context, node: ast.Call): void {
  const entity = isEnabled(ctx, "spec-call") ? resolveEntity(ctx, node.callee) : undefined;
  const [scope] = entity?.kind === "Function" ? functionShape(entity.symbol).scopes : [];
  if (scope === undefined || scope.parent?.kind === "class") return;
  const { isNoTypeCheck, otherDecorators } = functionFlags(scope);
  if (!isNoTypeCheck || otherDecorators.length > 0) return;
  const args = argumentsOf(node).map((argument) => ({ ...argument, value: undefined, type: SPECIAL_ANY }));
  if (ctx.reporter.attempt(() => checkCall(ctx, signatureOf(scope), args, node)).hasErrors)
    report(ctx, node, argumentsFitNoSignature, scope.name, signatureOf(scope));
}
