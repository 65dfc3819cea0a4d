// Each cell of a notebook that binds a top-level name makes a new variable of it, which may have a new type.

import type * as ast from "../syntax/tree";
import type { Declaration, ScopeOutline } from "./outline";
import { lastIndexAtOrBefore } from "./sorted-offsets";

/** Counted from 0. Every offset of a plain module gives -1. */
export function cellIndexAt({ cellStarts }: ast.SourceTree, offset: number): number {
  return lastIndexAtOrBefore(cellStarts, offset);
}

/** The declarations of a top-level name: one list for each cell that has any, in order. */
export function declarationsByCell({ bindings, source }: ScopeOutline, name: string): Declaration[][] {
  const byCell = new Map<number, Declaration[]>();
  for (const declaration of bindings.names.get(name) ?? []) {
    const cell = cellIndexAt(source.tree, declaration.statement.start);
    byCell.set(cell, [...(byCell.get(cell) ?? []), declaration]);
  }
  return [...byCell.values()];
}
