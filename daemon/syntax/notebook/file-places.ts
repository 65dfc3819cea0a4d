// Where a place in a cell is written in the notebook's file.

import { Char } from "../tokens";
import type { CodeCell } from "./decode-notebook";

/** `line` counts from 1, and `column` in UTF-16 units from 0. The line after the last is the end of the source. */
export function offsetInSource({ source }: CodeCell, line: number, column: number): number {
  const starts = [0, ...Array.from(source.matchAll(/\r\n?|\n/g), ({ index, 0: end }) => index + end.length)];
  return Math.min((starts[line - 1] ?? source.length) + column, source.length);
}

/**
 * The byte of the file for an offset in the cell's source. Between two strings, `side` picks the end of the one or
 * the start of the other.
 */
export function byteInFile(bytes: Buffer, cell: CodeCell, offset: number, side: "end" | "start"): number | undefined {
  let units = 0;
  for (const literal of cell.literals) {
    let at = literal.start + 1;
    for (; at < literal.end - 1 && units < offset; at += widthAt(bytes, at)) units += bytes[at] >= 0xf0 ? 2 : 1;
    if (units >= offset && (at < literal.end - 1 || side === "end" || literal === cell.literals.at(-1))) return at;
  }
  return undefined;
}

/** Of an escape, or of a character in UTF-8. */
function widthAt(bytes: Buffer, at: number): number {
  const first = bytes[at];
  if (first === Char.Backslash) return bytes[at + 1] === "u".charCodeAt(0) ? 6 : 2;
  return first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc0 ? 2 : 1;
}
