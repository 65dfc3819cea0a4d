// A second definition of a name.

import { alreadyDefined } from "../../diagnostics/messages/variables";
import type * as ast from "../../syntax/tree";
import { type Context, InlineVariable, report } from "../context";
import { lookupTarget } from "../declarations/lookup";

/** Reports a class, function, annotated variable or import that is not its name's first declaration. */
export function checkRedefinition(ctx: Context, name: ast.Name, statement: ast.Span): boolean {
  const symbol = lookupTarget(ctx, name);
  if (symbol === undefined || symbol instanceof InlineVariable) return false;
  const [first] = symbol.declarations;
  if (first === undefined || first.name === name || first.kind === "Invalid") return false;
  const isImported = first.kind === "Import" || first.kind === "ImportFrom" || symbol.scope.module !== ctx.module;
  report(ctx, statement, alreadyDefined, name.id, isImported);
  return true;
}

/** As in mypy, an import or a `def` does nothing to a name that `global` or `nonlocal` sends elsewhere. */
export function isRedirected({ scope }: Context, name: string): boolean {
  return scope.kind === "function" && scope.code.bindings.redirected?.has(name) === true;
}
