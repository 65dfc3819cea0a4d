// Checks the type parameters and annotations in a function's header.

import * as messages from "../../diagnostics/messages/signatures";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { type Context, report } from "../context";
import { functionFlags } from "../declarations/known-decorators";
import {
  evaluateSignature,
  functionVariables,
  isAnnotated,
  isHistoricallyPositional,
} from "../declarations/signatures";
import { isCheckedScope } from "../functions/function-state";
import { checkTypeParameters } from "./type-variable-check";

const MALFORMED_TYPE_CODES: readonly (string | undefined)[] = ["syntax", "type-arg", "valid-type"];

/** Reports what is wrong in a function's annotations. */
export function checkSignature(outer: Context, scope: Scope): void {
  const ctx = outer.inHeaderOf(scope);
  const node = scope.functionHeader;
  if (node.typeParameters.length > 0) checkTypeParameters(ctx, node, functionVariables(scope));
  if (!isAnnotated(node) || functionFlags(scope).isNoTypeCheck) return;
  const earlier = ctx.reporter.reports.length;
  if (isCheckedScope(outer.scope, outer.options)) evaluateSignature(ctx, scope);
  else {
    // A signature belongs to the code around it, and unchecked code may hold malformed types.
    const { reports } = ctx.reporter.attempt(() => evaluateSignature(ctx, scope));
    ctx.reporter.keep(reports.filter(({ message }) => !MALFORMED_TYPE_CODES.includes(message.code)));
  }
  moveOutOfComment(ctx, node, earlier);
  checkHistoricalPositional(ctx, node, scope);
}

/** The faults of a signature comment belong to the line of the `def`, where ignore comments stand. */
function moveOutOfComment(
  { reporter: { reports }, module }: Context,
  { name, returns }: ast.FunctionDef,
  from: number,
): void {
  if (returns === undefined || from === reports.length) return;
  const { text } = module.peekOutline().source.tree;
  const comment = text.lastIndexOf("#", returns.start);
  if (comment < text.lastIndexOf("\n", returns.start) || comment < name.end) return;
  for (let index = from; index < reports.length; index++)
    if (reports[index].at.start > comment) reports[index] = { ...reports[index], at: name };
}

function checkHistoricalPositional(ctx: Context, { parameters }: ast.FunctionDef, scope: Scope): void {
  if (parameters[0]?.parameterKind === "positional-only") return;
  const own =
    ctx.scope.kind === "class" && functionFlags(scope).binding !== "static" ? parameters.slice(1) : parameters;
  const late = own.find(
    (node, index) => index > 0 && isHistoricallyPositional(node) && !isHistoricallyPositional(own[index - 1]),
  );
  if (late) report(ctx, late, messages.latePositionalOnly, late.name.id);
}
