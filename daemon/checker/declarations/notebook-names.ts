// What a top-level name means in a notebook: the variable of the nearest cell above that binds it, or one of IPython's.

import { memoizeByName } from "../../graph/memoize";
import { cellIndexAt, declarationsByCell } from "../../modules/cell-bindings";
import { starImportsOf } from "../../modules/exports";
import type { Module } from "../../modules/module";
import type { Declaration, ScopeOutline } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { MAGIC_RESULT, UNKNOWN_NAMES } from "../../syntax/notebook/magics";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { boolType, dictOf, intType, listOf, strType } from "../../types/builtins";
import { callable, GRADUAL_PARAMETERS, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";

/** What IPython puts into every notebook, besides the numbered `_7` and `_i7`. */
export const IPYTHON_NAMES: readonly string[] =
  "display get_ipython In Out _ __ ___ _i _ii _iii _ih _oh _dh _exit_code __IPYTHON__".split(" ");

export function isIPythonName(name: string): boolean {
  return IPYTHON_NAMES.includes(name) || name === MAGIC_RESULT || /^_i?\d+$/.test(name);
}

/** After a magic such as `%run`, any name may exist. */
export function existsInNotebook(module: Module, name: string): boolean {
  return isIPythonName(name) || module.scope.lookup(UNKNOWN_NAMES) !== undefined;
}

export function notebookNameType(env: TypeEnvironment, name: string): Type {
  if (name === "display") return callable({ name, parameters: GRADUAL_PARAMETERS, returns: SPECIAL_ANY });
  if (name === "get_ipython") return callable({ name, parameters: [], returns: SPECIAL_ANY });
  if (name === "In" || name === "_ih") return listOf(env, strType(env));
  if (name === "Out" || name === "_oh") return dictOf(env, intType(env), SPECIAL_ANY);
  if (name === "__IPYTHON__") return boolType(env);
  return /^_(?:i{1,3}|i\d+)$/.test(name) ? strType(env) : SPECIAL_ANY;
}

/** How many cells bind the name. */
const bindingCount = memoizeByName({
  name: "cells that bind",
  shallow: true,
  compute: (module: Module, name: string): number => declarationsByCell(module.outline, name).length,
});

/** Whether it is one of several variables of its name. */
export function isReboundByCells({ scope, name }: PySymbol): boolean {
  return scope.kind === "module" && scope.module.isNotebook && bindingCount(scope.module, name) > 1;
}

/** Most names mean the same in every cell, and reading those does not depend on the order of the code. */
export function variesByCell(module: Module, name: string): boolean {
  const count = bindingCount(module, name);
  return count > 1 || (count === 1 && (isIPythonName(name) || starImportsOf(module).length > 0));
}

/**
 * The notebook's variable that code in `scope` means by `use`. None where no cell has bound it yet. A function or a
 * quoted annotation is evaluated later, so it sees all of its own cell.
 */
export function boundByCells(scope: Scope, use: ast.Name, isQuoted: boolean): PySymbol | undefined {
  if (scope.isLocal) return seenByFunction(scope, use.id);
  const topLevel = scope.module.scope;
  const isBound = (declarations: readonly Declaration[]): boolean =>
    isQuoted || declarations.some(({ name }) => name === use) || takesEffectBefore(declarations[0], use);
  return lastBinding(topLevel, topLevel.code, use, isBound);
}

const seenByFunction = memoizeByName({
  name: "global of a cell",
  shallow: true,
  compute(scope: Scope, id: string): PySymbol | undefined {
    const { module } = scope;
    const node = scope.outlineWithin(module.outline)?.node;
    return node && lastBinding(module.scope, module.outline, { id, start: node.start }, () => true);
  },
});

function lastBinding(
  topLevel: Scope,
  outline: ScopeOutline,
  { id, start }: Pick<ast.Name, "id" | "start">,
  isBoundInOwnCell: (declarations: readonly Declaration[]) => boolean,
): PySymbol | undefined {
  const { tree } = outline.source;
  const ownCell = cellIndexAt(tree, start);
  const index = declarationsByCell(outline, id).findLastIndex((declarations) => {
    const cell = cellIndexAt(tree, declarations[0].statement.start);
    return cell < ownCell || (cell === ownCell && isBoundInOwnCell(declarations));
  });
  return index < 0 ? undefined : topLevel.rebinding(id, index);
}

/** `x = x + 1`, `for x in x` and `class A(A)` read the name before they bind it. */
function takesEffectBefore({ name, statement }: Declaration, use: ast.Span): boolean {
  if (use.start < name.start) return false;
  if (statement.kind === "ClassDef" || statement.kind === "FunctionDef") return use.start >= statement.headerEnd;
  if (statement.kind === "For") return !encloses(statement.iterable, use);
  if (statement.kind !== "Assign") return true;
  const isWalrus = statement.value !== undefined && encloses(statement.value, name);
  return isWalrus || !encloses(statement, use);
}
