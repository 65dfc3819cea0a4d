// A notebook's code cells as one text. A marker line stands before each cell, so the text is its own map of cells:
// whatever compares, hashes or edits texts needs to know nothing of notebooks.

import type { Span } from "../tree";

/** It reads as a comment, and no source can forge it, since none holds a NUL. */
const MARKER = "#\0\n";

export interface Cell extends Span {
  /** Counts code cells from 1. */
  readonly number: number;
  /** The line of the whole text that is the cell's line 1. */
  readonly firstLine: number;
  readonly lineCount: number;
}

export const isNotebookPath = (path: string): boolean => path.endsWith(".ipynb");

/** The sources have `\n` line ends and no NUL. */
export function joinCells(sources: readonly string[]): string {
  return sources.map((source) => `${MARKER}${source}\n`).join("");
}

export const hasCells = (text: string): boolean => text.startsWith(MARKER);

/** None for the text of a plain module. */
export function cellsOf(text: string): Cell[] {
  if (!hasCells(text)) return [];
  let [end, nextLine] = [0, 1];
  const sources = text.split(MARKER).slice(1);
  return sources.map((source, index) => {
    const [start, firstLine, lineCount] = [end + MARKER.length, nextLine + 1, source.split("\n").length - 1];
    [end, nextLine] = [start + source.length, firstLine + lineCount];
    return { number: index + 1, start, end, firstLine, lineCount };
  });
}

/** The cell that holds a line of the whole text. */
export function cellAtLine(cells: readonly Cell[], line: number): Cell | undefined {
  return cells.findLast(({ firstLine }) => firstLine <= line);
}
