// Brings diagnostics to the editor, each file's by one route only: what the editor pulls is not pushed too.
import { createHash } from "node:crypto";
import type {
  CancellationToken,
  DocumentDiagnosticParams,
  DocumentDiagnosticReport,
  Diagnostic as LspDiagnostic,
  ServerCapabilities,
  WorkspaceDiagnosticParams,
  WorkspaceDiagnosticReport,
} from "vscode-languageserver";
import type { Diagnostic } from "../../inspect/diagnostics/diagnostic";
import type { Project, Projects } from "../projects";
import type { Workbench } from "../workbench";
import { Board } from "./board";
import { ProjectDiagnostics, type RoundListener } from "./project-diagnostics";

const digestOf = (value: unknown): string => createHash("sha1").update(JSON.stringify(value)).digest("base64");

function reportOf(items: LspDiagnostic[], previousId: string | undefined): DocumentDiagnosticReport {
  const resultId = digestOf(items);
  return resultId === previousId ? { kind: "unchanged", resultId } : { kind: "full", resultId, items };
}

export class Diagnostics implements RoundListener {
  readonly isPulling: boolean;
  /** No capability tells, so it is learned from the first such request. */
  private pullsClosedFiles = false;
  /** The same goes for the cells of notebooks. */
  private pullsCells = false;
  private readonly board: Board;
  private readonly byProject = new Map<Project, ProjectDiagnostics>();
  /** The digest of what the editor last pulled for each open file. */
  private readonly pulled = new Map<string, string>();
  private isRefreshDue = false;

  constructor(
    private readonly editor: Workbench,
    private readonly projects: Projects,
    private readonly offersPull: boolean,
  ) {
    this.isPulling = offersPull && editor.capabilities.textDocument?.diagnostic !== undefined;
    this.board = new Board(editor);
    projects.on("change", (project, edited) => {
      if (edited !== undefined && this.isPulled(edited)) this.board.clear(edited);
      if (edited !== undefined && !project.link.buffers.has(edited)) this.pulled.delete(edited);
      this.of(project).restart(edited);
    });
    projects.on("close", (project) => {
      this.of(project).close();
      this.byProject.delete(project);
    });
    const { diagnostics } = editor.connection.languages;
    diagnostics.on((params, token) => this.pullDocument(params, token));
    diagnostics.onWorkspace((params, token) => this.pullWorkspace(params, token));
  }

  get capabilities(): ServerCapabilities {
    const diagnosticProvider = { identifier: "simmer", interFileDependencies: true, workspaceDiagnostics: true };
    return this.offersPull ? { diagnosticProvider } : {};
  }

  /** An edit of one cell can change what another has, and editors pull only for the one that was edited. */
  pullsAfterEdit(path: string): boolean {
    return this.isPulling && !this.editor.isOpenNotebook(path);
  }

  openFile(path: string, diagnostics: readonly Diagnostic[], isEdited: boolean): void {
    if (!this.isPulled(path)) this.board.push(path, diagnostics, isEdited);
    else if (this.editor.isOpenNotebook(path)) {
      if (this.pulled.get(path) !== digestOf(diagnostics)) this.askToPull();
      this.pulled.set(path, digestOf(diagnostics));
    } else if (this.pulled.has(path) && this.pulled.get(path) !== digestOf(diagnostics)) {
      this.pulled.delete(path);
      this.askToPull();
    }
  }

  closedFile(path: string, diagnostics: readonly Diagnostic[]): void {
    if (this.pullsClosedFiles) this.askToPull();
    else this.board.push(path, diagnostics);
  }

  private isPulled(path: string): boolean {
    return this.isPulling && (this.pullsCells || !this.editor.isOpenNotebook(path));
  }

  private of(project: Project): ProjectDiagnostics {
    const known = this.byProject.get(project);
    const diagnostics = known ?? new ProjectDiagnostics(project, this.projects, this.editor.connection, this);
    this.byProject.set(project, diagnostics);
    return diagnostics;
  }

  private askToPull(): void {
    if (this.isRefreshDue || !this.editor.capabilities.workspace?.diagnostics?.refreshSupport) return;
    this.isRefreshDue = true;
    setImmediate(() => {
      this.isRefreshDue = false;
      // An editor that declines keeps what it has.
      this.editor.connection.languages.diagnostics.refresh().catch(() => {});
    });
  }

  private async pullDocument(
    { textDocument, previousResultId }: DocumentDiagnosticParams,
    token: CancellationToken,
  ): Promise<DocumentDiagnosticReport> {
    const { path } = this.editor.document(textDocument);
    const project = this.projects.of(path);
    const diagnostics = await this.of(project).ofFile(path, token);
    if (this.editor.isOpenNotebook(path)) {
      this.pullsCells = true;
      if (this.isPulling) this.board.clear(path);
    } else if (project.link.buffers.has(path)) this.pulled.set(path, digestOf(diagnostics));
    const byUri = this.board.convert(path, diagnostics);
    // The editor may spell the URI of a closed file in its own way.
    const items = byUri.get(textDocument.uri) ?? (byUri.size === 1 ? [...byUri.values()][0] : []);
    return reportOf(items, previousResultId);
  }

  private async pullWorkspace(
    { previousResultIds = [] }: WorkspaceDiagnosticParams,
    token: CancellationToken,
  ): Promise<WorkspaceDiagnosticReport> {
    if (this.isPulling && !this.pullsClosedFiles) {
      this.pullsClosedFiles = true;
      this.board.clearAll((path) => this.isPulled(path));
    }
    const byUri = new Map<string, LspDiagnostic[]>();
    const add = (path: string, diagnostics: readonly Diagnostic[]): void => {
      for (const [uri, items] of this.board.convert(path, diagnostics)) byUri.set(uri, items);
    };
    for (const project of this.projects.whole) {
      const source = this.of(project);
      for (const [path, { diagnostics }] of await source.ofClosedFiles(token)) add(path, diagnostics);
      for (const path of [...project.link.buffers.keys()])
        if (!this.isPulling || this.isPulled(path)) add(path, await source.ofFile(path, token));
    }
    const previous = new Map(previousResultIds.map(({ uri, value }) => [this.editor.usualUri(uri), value]));
    const items = [...new Set([...byUri.keys(), ...previous.keys()])].map((uri) => ({
      uri,
      version: this.editor.versionOf(uri) ?? null,
      ...reportOf(byUri.get(uri) ?? [], previous.get(uri)),
    }));
    return { items };
  }
}
