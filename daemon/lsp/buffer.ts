// The text of an open document, kept level with the editor's by its changes.
import type { Position, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

export type Encoding = "utf-8" | "utf-16";

export class TextBuffer {
  private document: TextDocument;

  constructor(
    text: string,
    version: number,
    private readonly encoding: Encoding,
  ) {
    this.document = TextDocument.create("", "", version, text);
  }

  get text(): string {
    return this.document.getText();
  }

  get version(): number {
    return this.document.version;
  }

  get lineCount(): number {
    return this.document.lineCount;
  }

  get end(): Position {
    const line = this.lineCount - 1;
    const last = this.text.slice(this.document.offsetAt({ line, character: 0 }));
    return { line, character: this.encoding === "utf-16" ? last.length : Buffer.byteLength(last) };
  }

  apply(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    const inUnits = (position: Position): Position => ({ line: position.line, character: this.columnAt(position) });
    // Each change counts its columns in the text that the one before it left.
    for (const change of changes) {
      const range = "range" in change && change.range;
      const converted = range ? { ...change, range: { start: inUnits(range.start), end: inUnits(range.end) } } : change;
      this.document = TextDocument.update(this.document, [converted], version);
    }
  }

  /** In UTF-16 units. */
  columnAt({ line, character }: Position): number {
    if (this.encoding === "utf-16") return character;
    const text = this.document.getText({ start: { line, character: 0 }, end: { line, character } });
    return new TextEncoder().encodeInto(text, new Uint8Array(Math.min(character, 3 * text.length))).read;
  }
}
