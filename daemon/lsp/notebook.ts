// An open notebook. The editor knows each cell as a document, and the daemon knows one file, whose text is the code
// cells in order with one line before each.
import {
  type NotebookCell,
  NotebookCellKind,
  type NotebookDocumentChangeEvent,
  type Position,
  type Range,
  type TextDocumentItem,
} from "vscode-languageserver";
import { type Encoding, TextBuffer } from "./buffer";

export interface CodeCell {
  readonly uri: string;
  /** The notebook's. */
  readonly path: string;
  readonly buffer: TextBuffer;
  /** The line of the daemon's text, counted from 0, that is its line 0. */
  readonly firstLine: number;
}

export type CellChanges = NonNullable<NotebookDocumentChangeEvent["cells"]>;

/** Some editors send every open file to every server. */
export const isPython = ({ languageId }: TextDocumentItem): boolean => /^py/i.test(languageId);

export class OpenNotebook {
  /** Those in Python. */
  codeCells: readonly CodeCell[] = [];
  private readonly cells: NotebookCell[] = [];
  private readonly buffers = new Map<string, TextBuffer>();

  constructor(
    readonly path: string,
    private readonly encoding: Encoding,
    cells: NotebookCell[],
    texts: TextDocumentItem[],
  ) {
    this.change({ structure: { array: { start: 0, deleteCount: 0, cells }, didOpen: texts } });
  }

  /** As an `.ipynb` file. */
  get text(): string {
    return JSON.stringify({ cells: this.codeCells.map(({ buffer }) => ({ cell_type: "code", source: buffer.text })) });
  }

  /** Returns whether any text or cell has changed, which running a cell does not do. */
  change({ structure, data = [], textContent = [] }: CellChanges): boolean {
    const { cells, buffers, codeCells: before } = this;
    if (structure) cells.splice(structure.array.start, structure.array.deleteCount, ...(structure.array.cells ?? []));
    for (const { uri } of structure?.didClose ?? []) buffers.delete(uri);
    for (const item of structure?.didOpen ?? [])
      if (isPython(item)) buffers.set(item.uri, new TextBuffer(item.text, item.version, this.encoding));
    for (const cell of data) {
      const index = cells.findIndex(({ document }) => document === cell.document);
      if (index >= 0) cells[index] = cell;
    }
    for (const { document, changes } of textContent) buffers.get(document.uri)?.apply(changes, document.version);
    let nextLine = 0;
    this.codeCells = cells.flatMap(({ kind, document: uri }) => {
      const buffer = buffers.get(uri);
      if (kind !== NotebookCellKind.Code || buffer === undefined) return [];
      const firstLine = nextLine + 1;
      nextLine = firstLine + buffer.lineCount;
      return { uri, path: this.path, buffer, firstLine };
    });
    return structure !== undefined || textContent.length > 0 || this.codeCells.length !== before.length;
  }

  /** The line before a cell counts as the cell's. */
  cellAt({ line }: Position): CodeCell | undefined {
    return this.codeCells.findLast(({ firstLine }) => firstLine - 1 <= line);
  }
}

/** What lies outside the cell moves to its nearest end. */
export function rangeInCell({ buffer, firstLine }: CodeCell, { start, end }: Range): Range {
  const position = ({ line, character }: Position): Position => {
    if (line < firstLine) return { line: 0, character: 0 };
    return line - firstLine < buffer.lineCount ? { line: line - firstLine, character } : buffer.end;
  };
  return { start: position(start), end: position(end) };
}
