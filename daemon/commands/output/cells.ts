// A notebook's findings, placed in its cells.

import type { Finding } from "../../diagnostics/finding";
import { LineMap } from "../../syntax/lines";
import { type Cell, cellAtLine, cellsOf } from "../../syntax/notebook/cells";
import { readNotebook } from "../../syntax/notebook/decode-notebook";
import { byteInFile, offsetInSource } from "../../syntax/notebook/file-places";
import { bytesIfPresent } from "../../workspace/disk/probe";
import type { FileReport } from "../../workspace/result/report";

/** Its text and lines are those of one cell, if it has a `cell`. */
export interface FilePart extends FileReport {
  readonly cell?: number;
}

export const withCell = (path: string, cell: number | undefined): string =>
  cell === undefined ? path : `${path}:cell_${cell}`;

/** A plain file is one part. */
export function partsOf(file: FileReport): FilePart[] {
  const cells = cellsOf(file.text);
  if (cells.length === 0) return [file];
  const byCell = new Map<Cell | undefined, Finding[]>();
  for (const finding of file.findings) {
    const cell = cellAtLine(cells, finding.line);
    if (!byCell.has(cell)) byCell.set(cell, []);
    byCell.get(cell)!.push(cell ? withinCell(finding, cell) : finding);
  }
  return Array.from(byCell, ([cell, findings]) => ({
    path: file.path,
    findings,
    text: cell ? file.text.slice(cell.start, cell.end) : "",
    cell: cell?.number,
  }));
}

function withinCell(finding: Finding, { firstLine, lineCount }: Cell): Finding {
  const endLine = Math.min(finding.endLine - firstLine + 1, lineCount);
  return { ...finding, line: finding.line - firstLine + 1, endLine };
}

/**
 * CI services show a notebook as JSON, and this finds the line of that for a line of a cell. It moves with the outputs,
 * on which no check depends, so the file is read again.
 */
export function jsonLineFinder(path: string): (cell: number, line: number) => number {
  const bytes = bytesIfPresent(path);
  const notebook = readNotebook(bytes);
  const lines = new LineMap(bytes.toString("latin1"));
  return (number, line) => {
    const cell = "cells" in notebook ? notebook.cells[number - 1] : undefined;
    return lines.lineOf((cell && byteInFile(bytes, cell, offsetInSource(cell, line, 0), "start")) ?? 0);
  };
}
