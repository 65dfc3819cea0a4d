// How a rename says no.

import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import { cellAtLine, cellsOf } from "../../syntax/notebook/cells";
import { UsageError } from "../../workspace/usage-error";
import { linesOf } from "../positions";
import { nameOf, type Site } from "../sites";

export function refuse(reason: string): never {
  throw new UsageError(`Cannot rename: ${reason}`);
}

/** `folder/file.py:line`, which is short enough for a status line. */
export function lineAt(module: Module, offset: number): string {
  return shortPlace(module.location.path, module.outline.source.tree.text, linesOf(module).lineOf(offset));
}

export function shortPlace(path: string, text: string, line: number): string {
  const cell = cellAtLine(cellsOf(text), line);
  return `${path.split("/").slice(-2).join("/")}:${cell ? `cell_${cell.number}:${line - cell.firstLine + 1}` : line}`;
}

export function lineOfSite(site: Site): string {
  return lineAt(site.scope.module, (nameOf(site) ?? site.node).start);
}

export function lineOfSymbol({ scope, declarations }: PySymbol): string {
  return lineAt(scope.module, declarations[0]?.name.start ?? 0);
}
