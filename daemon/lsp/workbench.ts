// The editor's open documents, and the conversions between its URIs and positions and the daemon's paths and points.
import { existsSync, readFileSync } from "node:fs";
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type Location,
  type NotebookCell,
  NotebookCellKind,
  Position,
  type Range,
  ResponseError,
  type TextDocumentContentChangeEvent,
  TextDocumentItem,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { Urgency } from "../../protocol/editor-messages";
import type { Cursor, Place, Point, Stretch, TextEdit } from "../inspect/places";
import type { AnswerTo, ArgumentOf, QuestionName } from "../inspect/questions";
import type { Addresses } from "./addresses";
import { type Encoding, TextBuffer } from "./buffer";
import type { Ask, Document, Editor } from "./feature";
import { type CellChanges, type CodeCell, isPython, OpenNotebook, rangeInCell } from "./notebook";
import type { Projects } from "./projects";

interface OpenDocument {
  readonly uri: string;
  readonly path: string;
  readonly buffer: TextBuffer;
}

export class Workbench implements Editor {
  readonly encoding: Encoding;
  /** The questions whose answers the editor may still hold. */
  readonly asked = new Set<QuestionName>();
  private readonly byUri = new Map<string, OpenDocument>();
  private readonly byPath = new Map<string, OpenDocument>();
  /** By URI. */
  private readonly notebooks = new Map<string, OpenNotebook>();

  constructor(
    readonly connection: Connection,
    readonly capabilities: ClientCapabilities,
    private readonly projects: Projects,
    private readonly addresses: Addresses,
  ) {
    const offered = capabilities.general?.positionEncodings;
    this.encoding = offered?.find((name) => name === "utf-8" || name === "utf-16") === "utf-8" ? "utf-8" : "utf-16";
  }

  open(item: TextDocumentItem): void {
    if (!TextDocumentItem.is(item) || !(isPython(item) || /\.pyi?$/.test(item.uri))) return;
    const { uri, version, text } = item;
    if (this.pathOf(uri).endsWith(".ipynb")) {
      // The editor shows the notebook as a script, as Jupytext's plugins do.
      this.openNotebook(uri, [{ kind: NotebookCellKind.Code, document: uri }], [item]);
      return;
    }
    const document = { uri, path: this.pathOf(uri), buffer: new TextBuffer(text, version, this.encoding) };
    this.byUri.set(uri, document);
    this.byPath.set(document.path, document);
    this.projects.setBuffer(document.path, text);
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.changeNotebook(uri, { textContent: [{ document: { uri, version }, changes: [...changes] }] });
    const document = this.byUri.get(uri);
    if (document === undefined) return;
    document.buffer.apply(changes, version);
    this.projects.setBuffer(document.path, document.buffer.text);
  }

  openNotebook(uri: string, cells: NotebookCell[], texts: TextDocumentItem[]): void {
    // The daemon tells a notebook by its suffix, which an untitled one lacks.
    const path = this.addresses.pathOf(uri).replace(/(?:\.ipynb)?$/, ".ipynb");
    const notebook = new OpenNotebook(path, this.encoding, cells, texts);
    this.notebooks.set(uri, notebook);
    this.projects.setBuffer(path, notebook.text);
  }

  changeNotebook(uri: string, changes: CellChanges): void {
    const notebook = this.notebooks.get(uri);
    if (notebook?.change(changes)) this.projects.setBuffer(notebook.path, notebook.text);
  }

  close(uri: string): void {
    const notebook = this.notebooks.get(uri);
    if (this.notebooks.delete(uri)) this.projects.setBuffer(notebook!.path, null);
    const document = this.byUri.get(uri);
    if (document === undefined) return;
    this.byUri.delete(uri);
    this.byPath.delete(document.path);
    this.projects.setBuffer(document.path, null);
  }

  isOpenNotebook(path: string): boolean {
    return this.notebookAt(path) !== undefined;
  }

  /** The documents that make up a file. */
  urisOf(path: string): string[] {
    return this.notebookAt(path)?.codeCells.map(({ uri }) => uri) ?? [this.uriOf(path)];
  }

  /** The spelling of a URI that `location` gives. */
  usualUri(uri: string): string {
    return this.byUri.has(uri) || this.cellOf(uri) || !uri.startsWith("file:") ? uri : this.uriOf(this.pathOf(uri));
  }

  versionOf(uri: string): number | undefined {
    return (this.byUri.get(uri) ?? this.cellOf(uri))?.buffer.version;
  }

  document({ uri }: { readonly uri: string }): Document {
    const path = this.pathOf(uri);
    const cell = this.cellOf(uri);
    const cursor = (position: Position): Cursor => {
      if (!Position.is(position)) throw new ResponseError(ErrorCodes.InvalidParams, "expected a position");
      const { line, character } = cell && position.line >= cell.buffer.lineCount ? cell.buffer.end : position;
      const column =
        this.encoding === "utf-16" ? character : (cell?.buffer ?? this.textAt(path)).columnAt({ line, character });
      return { line: (cell?.firstLine ?? 0) + line + 1, column };
    };
    const asker =
      (urgency: Urgency): Ask =>
      (name, argument, token) => {
        this.asked.add(name);
        return this.projects.of(path).link.ask({ name, path, argument }, { urgency, token }) as Promise<never>;
      };
    return {
      path,
      ask: asker(Urgency.Now),
      askWhenFree: asker(Urgency.Soon),
      cursor,
      range: (stretch) => (cell ? rangeInCell(cell, this.range(stretch)) : this.range(stretch)),
      holds: (stretch) => cell === undefined || this.location({ ...stretch, path }).uri === uri,
      extent: cell ? { start: cursor({ line: 0, character: 0 }), end: cursor(cell.buffer.end) } : null,
      settings: () => this.projects.of(path).settings,
    };
  }

  askProjects<Name extends QuestionName>(
    name: Name,
    argument: ArgumentOf<Name>,
    token: CancellationToken,
  ): Promise<AnswerTo<Name>[]> {
    const asking = { urgency: Urgency.Now, token };
    const answers = this.projects.whole.map(({ link }) => link.ask({ name, path: null, argument }, asking));
    return Promise.all(answers) as Promise<AnswerTo<Name>[]>;
  }

  location(place: Place): Location {
    const range = this.range(place);
    const cell = this.notebookAt(place.path)?.cellAt(range.start);
    return cell ? { uri: cell.uri, range: rangeInCell(cell, range) } : { uri: this.uriOf(place.path), range };
  }

  workspaceEdit(edits: readonly TextEdit[]): WorkspaceEdit {
    const changes: NonNullable<WorkspaceEdit["changes"]> = {};
    for (const edit of edits) {
      const { uri, range } = this.location(edit);
      (changes[uri] ??= []).push({ range, newText: edit.text });
    }
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes };
    const documentChanges = Object.entries(changes).map(([uri, inFile]) => ({
      textDocument: { uri, version: this.versionOf(uri) ?? null },
      edits: inFile,
    }));
    return { documentChanges };
  }

  private range({ start, end }: Stretch): Range {
    const position = ({ line, column, byteColumn }: Point): Position => ({
      line: line - 1,
      character: this.encoding === "utf-8" ? byteColumn : column,
    });
    return { start: position(start), end: position(end) };
  }

  private pathOf(uri: string): string {
    return (this.byUri.get(uri) ?? this.cellOf(uri))?.path ?? this.addresses.pathOf(uri);
  }

  private cellOf(uri: string): CodeCell | undefined {
    return [...this.notebooks.values()].flatMap(({ codeCells }) => codeCells).find((cell) => cell.uri === uri);
  }

  private notebookAt(path: string): OpenNotebook | undefined {
    return [...this.notebooks.values()].find((notebook) => notebook.path === path);
  }

  private uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? this.addresses.uriOf(path);
  }

  private textAt(path: string): TextBuffer {
    const open = this.byPath.get(path)?.buffer;
    return open ?? new TextBuffer(existsSync(path) ? readFileSync(path, "utf8") : "", 0, this.encoding);
  }
}
