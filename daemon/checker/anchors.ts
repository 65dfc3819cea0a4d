// Positions that survive every edit outside their unit, and every added comment or blank line inside it.

import type { ScopeOutline } from "../modules/outline";
import { ownLines } from "../modules/same-text";
import { lastIndexAtOrBefore } from "../modules/sorted-offsets";

export interface Anchor {
  /** Counts the unit's own logical lines. */
  readonly line: number;
  readonly offset: number;
  /** The length of that line. */
  readonly length: number;
}

/** Returns a function from an offset in the unit to its anchor. An offset between its lines moves to the nearest earlier one. */
export function anchorsIn(unit: ScopeOutline): (offset: number) => Anchor {
  const { logicalLines } = unit.source.tree;
  let lines: number[] | undefined;
  return (offset) => {
    lines ??= ownLines(unit);
    if (lines.length === 0) return { line: 0, offset: 0, length: 0 };
    const line = Math.max(0, lastIndexAtOrBefore(lines, lastIndexAtOrBefore(logicalLines, offset, 2)));
    const start = logicalLines[2 * lines[line]];
    const length = logicalLines[2 * lines[line] + 1] - start;
    return { line, offset: Math.min(Math.max(offset - start, 0), length), length };
  };
}

/** Returns a function from the number of one of the unit's lines to where that line starts now. */
export function lineStartsIn(unit: ScopeOutline): (line: number) => number {
  const lines = ownLines(unit);
  return (line) => unit.source.tree.logicalLines[2 * lines[line]] ?? 0;
}
