// `global` and `nonlocal`.

import { tolerated } from "../../diagnostics/message";
import {
  globalAndNonlocal,
  nonlocalAfterBinding,
  nonlocalOutsideFunction,
  nonlocalTypeParameter,
  nonlocalWithoutBinding,
} from "../../diagnostics/messages/statements";
import type { PySymbol, Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { type Context, report } from "../context";

export function checkRedirection(ctx: Context, statement: ast.Global | ast.Nonlocal): void {
  const { scope } = ctx;
  if (scope.kind === "module") {
    if (statement.kind === "Nonlocal") report(ctx, statement, nonlocalOutsideFunction);
    return;
  }
  const { names, redirected } = scope.code.bindings;
  for (const { id } of statement.names) {
    const first = redirected?.get(id);
    if (first !== undefined && first !== statement.kind) report(ctx, statement, globalAndNonlocal, id);
    if (statement.kind === "Global") continue;
    const outer = enclosingVariable(scope, id);
    if (outer === undefined) report(ctx, statement, nonlocalWithoutBinding, id);
    else if (outer.isTypeParameter) report(ctx, statement, nonlocalTypeParameter, id);
    // mypy knows only the names that are bound above the function.
    else if (outer.declarations[0].name.start > statement.start) report(ctx, statement, tolerated("misc"));
    if (first === undefined && names.has(id)) report(ctx, statement, nonlocalAfterBinding, id);
  }
}

function enclosingVariable(scope: Scope, name: string): PySymbol | undefined {
  for (let outer: Scope = scope; outer.parent !== undefined; outer = outer.parent) {
    const found =
      (outer !== scope && outer.kind === "function" ? outer.lookup(name) : undefined) ?? outer.typeParameter(name);
    if (found !== undefined) return found;
  }
  return undefined;
}
