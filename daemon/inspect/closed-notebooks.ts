// An editor knows the cells of a notebook only while it has that notebook open. Any other is a JSON file to it.

import { LineMap } from "../syntax/lines";
import { cellAtLine, cellsOf } from "../syntax/notebook/cells";
import { readNotebook } from "../syntax/notebook/decode-notebook";
import { byteInFile, offsetInSource } from "../syntax/notebook/file-places";
import { bytesIfPresent } from "../workspace/disk/probe";
import { UsageError } from "../workspace/usage-error";
import type { Diagnostic } from "./diagnostics/diagnostic";
import type { Point, Stretch } from "./places";

const FILE_START: Point = { line: 1, column: 0, byteColumn: 0 };

/** A place in the JSON would move with the outputs, which start no check. So the message names the cell instead. */
export function atStartOfNotebook(text: string, diagnostics: Diagnostic[]): Diagnostic[] {
  const cells = cellsOf(text);
  return diagnostics.map((diagnostic) => {
    const cell = cellAtLine(cells, diagnostic.start.line);
    if (cell === undefined) return diagnostic;
    const message = `cell_${cell.number}:${diagnostic.start.line - cell.firstLine + 1}: ${diagnostic.message}`;
    return { ...diagnostic, start: FILE_START, end: FILE_START, message };
  });
}

/** Where a stretch of the notebook's `text` is written in its file, so that a rename there edits just the name. */
export function stretchInJson(path: string, text: string, { start, end }: Stretch): Stretch {
  const bytes = bytesIfPresent(path);
  const notebook = readNotebook(bytes);
  const cells = cellsOf(text);
  const rows = new LineMap(bytes.toString("latin1"));
  const inFile = ({ line, column }: Point, side: "start" | "end"): Point => {
    const cell = cellAtLine(cells, line);
    if (cell === undefined) return FILE_START;
    const written = "cells" in notebook ? notebook.cells[cell.number - 1] : undefined;
    const byte =
      written && byteInFile(bytes, written, offsetInSource(written, line - cell.firstLine + 1, column), side);
    if (byte === undefined) throw new UsageError(`${path} is in an old format, or has just changed; open it first`);
    const before = bytes.toString("utf8", byte - rows.columnOf(byte), byte).replace(/^\uFEFF/, "");
    return { line: rows.lineOf(byte), column: before.length, byteColumn: Buffer.byteLength(before) };
  };
  const first = inFile(start, "start");
  return { start: first, end: start.line === end.line && start.column === end.column ? first : inFile(end, "end") };
}
