// Locations in notebooks, as `inspect` and `suggest` read and write them: `a.ipynb:cell_4:2`.

import { CommandError } from "../../protocol/errors";
import type { ModuleLocation } from "../modules/host";
import { cellAtLine, cellsOf, isNotebookPath } from "../syntax/notebook/cells";
import type { PathWriter } from "./questions";

export interface WrittenFile {
  readonly path: string;
  readonly cell: number | undefined;
}

/** `written` is what stands before a location's line. */
export function readFileAndCell(written: string): WrittenFile {
  const [, path, cell] = /^(.+\.ipynb):cell_(\d+)$/s.exec(written) ?? [];
  if (isNotebookPath(written)) throw new CommandError(`name a cell of the notebook, as in ${written}:cell_1:LINE`);
  return path === undefined ? { path: written, cell: undefined } : { path, cell: Number(cell) };
}

/** The line of the module's whole text. */
export function lineInText(text: string, { path, cell }: WrittenFile, line: number): number {
  if (cell === undefined) return line;
  const found = cellsOf(text)[cell - 1];
  if (found === undefined) throw new CommandError(`${path} has no code cell ${cell}`);
  if (line < 1 || line > found.lineCount) throw new CommandError(`cell ${cell} of ${path} has no line ${line}`);
  return found.firstLine + line - 1;
}

export interface ShownLine {
  readonly file: string;
  readonly cell: number | undefined;
  readonly line: number;
}

export type LineWriter = (location: ModuleLocation, line: number) => ShownLine;

/** The inverse of `lineInText`. */
export function lineWriter(pathOf: PathWriter, textOf: (location: ModuleLocation) => string): LineWriter {
  return (location, line) => {
    const cell = location.isNotebook ? cellAtLine(cellsOf(textOf(location)), line) : undefined;
    return { file: pathOf(location), cell: cell?.number, line: cell ? line - cell.firstLine + 1 : line };
  };
}
