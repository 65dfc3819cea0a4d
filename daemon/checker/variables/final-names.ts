// Where `Final` may be declared, and assignments to names that are.

import * as messages from "../../diagnostics/messages/variables";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { typeVariablesIn } from "../../types/traverse";
import { ownMember } from "../classes/member-lookup";
import { type Context, InlineVariable, report } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { lookupTarget } from "../declarations/lookup";
import { variableFacts } from "./declared-variables";
import { receiverSymbol } from "./first-assignment";
import { statementIndex } from "./statement-index";

export function checkNotFinal(ctx: Context, symbol: PySymbol, at: ast.Span, isAssignment = true): void {
  if (ctx.run.isUnit && variableFacts(symbol).isFinal)
    report(ctx, at, isAssignment ? messages.finalAssigned : messages.finalRebound, symbol.name);
}

/** `type` is absent for a bare `Final`. */
export function checkFinalDeclaration(ctx: Context, statement: ast.Assign, type: Type | undefined): void {
  const [target] = statement.targets;
  if (statement.targets.length > 1 || (target.kind !== "Name" && target.kind !== "Attribute")) {
    report(ctx, statement, messages.finalNeedsOneName);
    return;
  }
  const symbol = target.kind === "Name" ? lookupTarget(ctx, target) : receiverSymbol(ctx.scope, target);
  if (symbol instanceof InlineVariable) return;
  if (target.kind === "Attribute") {
    if (symbol === undefined) report(ctx, statement, messages.finalNeedsOneName);
    else if (ctx.scope.name !== "__init__") report(ctx, statement, messages.finalOutsideInit);
  }
  if (symbol && symbol.declarations[0].statement !== statement)
    report(ctx, target, messages.redeclaredAsFinal, symbol.name);
  if (isInLoop(ctx, statement)) report(ctx, statement, messages.finalInLoop);
  const cls = ctx.scope.kind === "class" ? classOfScope(ctx.scope) : undefined;
  if (cls?.isProtocol) report(ctx, statement, messages.finalProtocolMember);
  if (cls && type && statement.value && typeVariablesIn(type).some(({ owner }) => owner === cls.key))
    report(ctx, statement, messages.genericFinal);
  if (statement.value !== undefined) return;
  if (type === undefined) report(ctx, statement, messages.bareFinalWithoutValue);
  else if (!ctx.module.isStub && !(cls && symbol && isSetPerInstance(cls, symbol)))
    report(ctx, statement, messages.finalWithoutValue);
}

function isInLoop(ctx: Context, statement: ast.Statement): boolean {
  if (ctx.flow.loop === undefined) return false;
  const { parents } = statementIndex(ctx.scope.code);
  for (let outer = parents.get(statement); outer !== undefined; outer = parents.get(outer)) {
    if (outer.kind === "For" || outer.kind === "While") return true;
  }
  return false;
}

/** By a written `__init__`, or as a field of one that a library rule makes. */
function isSetPerInstance(cls: ClassHandle, symbol: PySymbol): boolean {
  if (symbol.declarations.some(({ kind, site }) => kind === "Attribute" && site.node?.name.id === "__init__"))
    return true;
  const init = ownMember(cls, "__init__");
  return (
    cls.isNamedTuple ||
    (init !== undefined && init.symbol === undefined) ||
    ownMember(cls, "__dataclass_fields__") !== undefined
  );
}
