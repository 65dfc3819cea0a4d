// The editor's open documents, and the conversions between its URIs and positions and the daemon's paths and points.
import { existsSync, readFileSync } from "node:fs";
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type Location,
  Position,
  type Range,
  ResponseError,
  type TextDocumentContentChangeEvent,
  TextDocumentItem,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { Urgency } from "../../protocol/editor-messages";
import type { Place, Point, Stretch, TextEdit } from "../inspect/places";
import type { AnswerTo, ArgumentOf, QuestionName } from "../inspect/questions";
import type { Addresses } from "./addresses";
import { type Encoding, TextBuffer } from "./buffer";
import type { Ask, Document, Editor } from "./feature";
import type { Projects } from "./projects";

interface OpenDocument {
  readonly uri: string;
  readonly path: string;
  readonly buffer: TextBuffer;
}

/** Some editors send every open file to every server. */
const isPython = ({ uri, languageId }: TextDocumentItem): boolean => /^py/i.test(languageId) || /\.pyi?$/.test(uri);

export class Workbench implements Editor {
  readonly encoding: Encoding;
  private readonly byUri = new Map<string, OpenDocument>();
  private readonly byPath = new Map<string, OpenDocument>();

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
    if (!TextDocumentItem.is(item) || !isPython(item)) return;
    const { uri, version, text } = item;
    const document = { uri, path: this.pathOf(uri), buffer: new TextBuffer(text, version, this.encoding) };
    this.byUri.set(uri, document);
    this.byPath.set(document.path, document);
    this.projects.setBuffer(document.path, text);
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    const document = this.byUri.get(uri);
    if (document === undefined) return;
    document.buffer.apply(changes, version);
    this.projects.setBuffer(document.path, document.buffer.text);
  }

  close(uri: string): void {
    const document = this.byUri.get(uri);
    if (document === undefined) return;
    this.byUri.delete(uri);
    this.byPath.delete(document.path);
    this.projects.setBuffer(document.path, null);
  }

  /** The documents that make up a file. */
  urisOf(path: string): string[] {
    return [this.uriOf(path)];
  }

  /** The spelling of a URI that `location` gives. */
  usualUri(uri: string): string {
    return this.byUri.has(uri) || !uri.startsWith("file:") ? uri : this.uriOf(this.pathOf(uri));
  }

  versionOf(uri: string): number | undefined {
    return this.byUri.get(uri)?.buffer.version;
  }

  document({ uri }: { readonly uri: string }): Document {
    const path = this.pathOf(uri);
    const asker =
      (urgency: Urgency): Ask =>
      (name, argument, token) =>
        this.projects.of(path).link.ask({ name, path, argument }, { urgency, token }) as Promise<never>;
    return {
      path,
      ask: asker(Urgency.Now),
      askWhenFree: asker(Urgency.Soon),
      cursor: (position) => {
        if (!Position.is(position)) throw new ResponseError(ErrorCodes.InvalidParams, "expected a position");
        const column = this.encoding === "utf-16" ? position.character : this.textAt(path).columnAt(position);
        return { line: position.line + 1, column };
      },
      range: (stretch) => this.range(stretch),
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
    return { uri: this.uriOf(place.path), range: this.range(place) };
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
    return this.byUri.get(uri)?.path ?? this.addresses.pathOf(uri);
  }

  private uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? this.addresses.uriOf(path);
  }

  private textAt(path: string): TextBuffer {
    const open = this.byPath.get(path)?.buffer;
    return open ?? new TextBuffer(existsSync(path) ? readFileSync(path, "utf8") : "", 0, this.encoding);
  }
}
