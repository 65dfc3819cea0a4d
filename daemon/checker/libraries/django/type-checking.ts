// Names that mean one thing under `if TYPE_CHECKING` and another when the code runs.

import type { PySymbol } from "../../../modules/scope";
import { dottedName, encloses } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";

/** The `if TYPE_CHECKING` at a module's top level in which the name is first bound. */
function guardOf({ scope, name }: PySymbol): ast.If | undefined {
  if (scope.kind !== "module" || scope.module.isStub) return undefined;
  const { body, bindings } = scope.code;
  const first = bindings.names.get(name)?.[0].name;
  return body.find(
    (statement): statement is ast.If =>
      statement.kind === "If" &&
      /(?:^|\.)TYPE_CHECKING$/.test(dottedName(statement.branches[0].test) ?? "") &&
      first !== undefined &&
      encloses(statement.branches[0], first),
  );
}

export function isOnlyForTypes(symbol: PySymbol): boolean {
  return guardOf(symbol) !== undefined;
}

/** As with a mixin's base that is a model only for the checker. */
export function isObjectAtRunTime(symbol: PySymbol): boolean {
  const assignsObject = (statement: ast.Statement): boolean =>
    statement.kind === "Assign" &&
    statement.value !== undefined &&
    dottedName(statement.value) === "object" &&
    statement.targets.some((target) => dottedName(target) === symbol.name);
  return guardOf(symbol)?.orElse.some(assignsObject) === true;
}
