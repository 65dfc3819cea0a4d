// The editor's open documents, and the conversions between its URIs and positions and the daemon's paths and points.
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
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
  type TextDocumentItem,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { Urgency } from "../../protocol/editor-messages";
import type { Place, Point, Stretch, TextEdit } from "../inspect/places";
import type { AnswerTo, ArgumentOf, QuestionName } from "../inspect/questions";
import { type Encoding, TextBuffer } from "./buffer";
import type { Ask, Document, Editor } from "./feature";
import type { Projects } from "./projects";

export class Workbench implements Editor {
  readonly encoding: Encoding;
  private readonly buffers = new Map<string, TextBuffer>();

  constructor(
    readonly connection: Connection,
    readonly capabilities: ClientCapabilities,
    private readonly projects: Projects,
  ) {
    const offered = capabilities.general?.positionEncodings;
    this.encoding = offered?.find((name) => name === "utf-8" || name === "utf-16") === "utf-8" ? "utf-8" : "utf-16";
  }

  open({ uri, version, text }: TextDocumentItem): void {
    this.buffers.set(uri, new TextBuffer(text, version, this.encoding));
    this.share(uri, text);
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    const buffer = this.buffers.get(uri);
    if (buffer === undefined) return;
    buffer.apply(changes, version);
    this.share(uri, buffer.text);
  }

  close(uri: string): void {
    if (this.buffers.delete(uri)) this.share(uri, null);
  }

  document({ uri }: { readonly uri: string }): Document {
    const path = fileURLToPath(uri);
    const asker =
      (urgency: Urgency): Ask =>
      (name, argument, token) =>
        this.projects.of(path).ask({ name, path, argument }, { urgency, token }) as Promise<never>;
    return {
      path,
      ask: asker(Urgency.Now),
      askWhenFree: asker(Urgency.Soon),
      cursor: (position) => {
        if (!Position.is(position)) throw new ResponseError(ErrorCodes.InvalidParams, "expected a position");
        if (this.encoding === "utf-16") return { line: position.line + 1, column: position.character };
        const buffer = this.buffers.get(uri) ?? new TextBuffer(readFileSync(path, "utf8"), 0, this.encoding);
        return { line: position.line + 1, column: buffer.columnAt(position) };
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
    const answers = this.projects.all().map((link) => link.ask({ name, path: null, argument }, asking));
    return Promise.all(answers) as Promise<AnswerTo<Name>[]>;
  }

  location(place: Place): Location {
    return { uri: pathToFileURL(place.path).href, range: this.range(place) };
  }

  workspaceEdit(edits: readonly TextEdit[]): WorkspaceEdit {
    const changes: NonNullable<WorkspaceEdit["changes"]> = {};
    for (const edit of edits) {
      const { uri, range } = this.location(edit);
      (changes[uri] ??= []).push({ range, newText: edit.text });
    }
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes };
    const documentChanges = Object.entries(changes).map(([uri, inFile]) => ({
      textDocument: { uri, version: this.buffers.get(uri)?.version ?? null },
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

  private share(uri: string, text: string | null): void {
    const path = fileURLToPath(uri);
    const link = this.projects.of(path);
    link.outdate(Urgency.Now);
    link.setBuffer(path, text);
  }
}
