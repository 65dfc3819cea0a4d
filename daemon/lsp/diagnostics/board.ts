// What the editor has been told of each file's diagnostics, so that it is told only of changes.
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from "vscode-languageserver";
import type { Diagnostic } from "../../inspect/diagnostics/diagnostic";
import type { Workbench } from "../workbench";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  note: DiagnosticSeverity.Information,
  mark: DiagnosticSeverity.Hint,
};
const TAGS = { unreachable: DiagnosticTag.Unnecessary, deprecated: DiagnosticTag.Deprecated };

/** The diagnostics of one file by URI, since a notebook's belong to its cells. */
export type ByUri = Map<string, LspDiagnostic[]>;

export class Board {
  /** As JSON, by path and URI. */
  private readonly pushed = new Map<string, Map<string, string>>();
  private readonly showsMarks: boolean;

  constructor(private readonly editor: Workbench) {
    const { publishDiagnostics, diagnostic } = editor.capabilities.textDocument ?? {};
    // An editor that knows no tags would underline these like problems.
    this.showsMarks = (publishDiagnostics?.tagSupport ?? diagnostic?.tagSupport) !== undefined;
  }

  /** Each of the file's documents has an entry, if only an empty one. */
  convert(path: string, diagnostics: readonly Diagnostic[]): ByUri {
    const { editor } = this;
    const byUri: ByUri = new Map(editor.urisOf(path).map((uri) => [uri, []]));
    for (const { start, end, severity, code, message, tag, related } of diagnostics) {
      if (severity === "mark" && !this.showsMarks) continue;
      const { uri, range } = editor.location({ path, start, end });
      if (!byUri.has(uri)) byUri.set(uri, []);
      byUri.get(uri)!.push({
        range,
        severity: SEVERITIES[severity],
        code,
        source: "simmer",
        message,
        tags: tag && [TAGS[tag]],
        relatedInformation: related?.map((place) => ({ location: editor.location(place), message: place.message })),
      });
    }
    return byUri;
  }

  /** `confirms` sends them even where they are as before, for the sake of a new version of the document. */
  push(path: string, diagnostics: readonly Diagnostic[], confirms = false): void {
    const before = this.pushed.get(path) ?? new Map<string, string>();
    const now = new Map<string, string>();
    const cleared = [...before.keys()].map((uri): [string, LspDiagnostic[]] => [uri, []]);
    for (const [uri, items] of new Map([...cleared, ...this.convert(path, diagnostics)])) {
      if (items.length > 0) now.set(uri, JSON.stringify(items));
      if (confirms || now.get(uri) !== before.get(uri))
        void this.editor.connection.sendDiagnostics({ uri, version: this.editor.versionOf(uri), diagnostics: items });
    }
    if (now.size > 0) this.pushed.set(path, now);
    else this.pushed.delete(path);
  }

  clear(path: string): void {
    if (this.pushed.has(path)) this.push(path, []);
  }

  clearAll(isMeant: (path: string) => boolean): void {
    for (const path of [...this.pushed.keys()].filter(isMeant)) this.clear(path);
  }
}
