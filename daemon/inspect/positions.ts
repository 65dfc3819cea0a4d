// Positions as `inspect` reads and writes them: lines and UTF-8 byte columns from 1, with the end included.

import type { ModuleLocation } from "../modules/host";
import type { Module } from "../modules/module";
import { LineMap } from "../syntax/lines";
import type { SourceTree, Span } from "../syntax/tree";

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Range extends Position {
  readonly endLine: number;
  readonly endColumn: number;
}

/** A name in some module. */
export interface Mention extends Position {
  readonly location: ModuleLocation;
  readonly name: string;
}

const linesByTree = new WeakMap<SourceTree, LineMap>();

export function linesOf(module: Module): LineMap {
  const { tree } = module.outline.source;
  const lines = linesByTree.get(tree) ?? new LineMap(tree.text);
  linesByTree.set(tree, lines);
  return lines;
}

/** The offset of the character that holds the byte, or of the line's end just past its text. Column 0 counts as 1. */
export function offsetAt(lines: LineMap, { line, column }: Position): number | undefined {
  if (line < 1 || line > lines.lineCount) return undefined;
  let offset = lines.offsetOf(line, 0);
  let bytes = 0;
  for (const character of lines.lineText(line)) {
    bytes += Buffer.byteLength(character);
    if (bytes >= column) return offset;
    offset += character.length;
  }
  return column <= bytes + 1 ? offset : undefined;
}

export function rangeOf(lines: LineMap, { start, end }: Span): Range {
  const [line, endLine] = [lines.lineOf(start), lines.lineOf(end)];
  return { line, column: lines.byteColumnOf(start) + 1, endLine, endColumn: lines.byteColumnOf(end) };
}

export function mentionAt(module: Module, offset: number, name: string): Mention {
  const { line, column } = rangeOf(linesOf(module), { start: offset, end: offset });
  return { location: module.location, line, column, name };
}
