// Keeps one project's diagnostics current. Each change starts a round: the edited file, the other open ones, the rest.
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CancellationToken,
  CancellationTokenSource,
  type Connection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver";
import { Urgency } from "../../../protocol/editor-messages";
import { errorMessage } from "../../../protocol/errors";
import type { Diagnostic, FileDiagnostics } from "../../inspect/diagnostics/diagnostic";
import type { Project, Projects } from "../projects";
import { CheckProgress } from "./progress";

/** Work that nobody has asked for waits this long, since a keystroke is mostly followed by requests, or by another. */
const UNASKED_PAUSE_MS = 40;

export interface RoundListener {
  /** The editor asks for the diagnostics of its open files by itself. */
  readonly isPulling: boolean;
  pullsAfterEdit(path: string): boolean;
  openFile(path: string, diagnostics: readonly Diagnostic[], isEdited: boolean): void;
  /** Only where they have changed. */
  closedFile(path: string, diagnostics: readonly Diagnostic[]): void;
}

const hasCode = (error: unknown, code: number): boolean => error instanceof ResponseError && error.code === code;

export class ProjectDiagnostics {
  private closed = new Map<string, FileDiagnostics>();
  private round = new CancellationTokenSource();
  /** Open files whose present version has had no diagnostics yet, and closed ones that still have their buffer's. */
  private readonly edited = new Set<string>();
  /** Why each question was last refused, until it is answered again. */
  private readonly complaints = new Map<string, string>();
  private readonly progress: CheckProgress;

  constructor(
    private readonly project: Project,
    private readonly projects: Projects,
    private readonly connection: Connection,
    private readonly listener: RoundListener,
  ) {
    this.progress = new CheckProgress(connection, `Checking ${basename(project.folder)}`);
  }

  restart(edited: string | undefined): void {
    if (edited !== undefined) this.edited.add(edited);
    this.round.cancel();
    this.round = new CancellationTokenSource();
    const { token } = this.round;
    this.runRound(edited, token).catch((error) => {
      if (!token.isCancellationRequested) this.progress.end();
      if (!hasCode(error, LSPErrorCodes.RequestCancelled)) this.connection.console.error(errorMessage(error));
    });
  }

  /** Takes back all that it has said. */
  close(): void {
    this.round.cancel();
    this.progress.end();
    this.takeClosed([]);
  }

  /** For the newest text, however often that changes meanwhile. */
  ofFile(path: string, token: CancellationToken): Promise<readonly Diagnostic[]> {
    return this.ask("fileDiagnostics", path, () => null, Urgency.Soon, token);
  }

  /** The closed files that have any. */
  async ofClosedFiles(token: CancellationToken): Promise<ReadonlyMap<string, FileDiagnostics>> {
    const { project, projects } = this;
    const { showsClosedFiles } = await project.settings;
    let known = this.closed;
    const digests = (): Record<string, string> => {
      known = this.closed;
      return Object.fromEntries([...known].map(([path, { digest }]) => [path, digest]));
    };
    const files =
      showsClosedFiles && projects.isWhole(project)
        ? await this.ask<FileDiagnostics>("closedDiagnostics", null, digests, Urgency.Background, token)
        : [];
    const own = files.filter(({ path }) => projects.speaksFor(project, path));
    this.takeClosed(own.map((file) => (file.isUnchanged ? known.get(file.path)! : file)));
    return this.closed;
  }

  private async runRound(edited: string | undefined, token: CancellationToken): Promise<void> {
    const { listener, progress } = this;
    if (listener.isPulling) await sleep(UNASKED_PAUSE_MS);
    if (token.isCancellationRequested) return;
    progress.begin();
    for (const path of [...this.project.link.buffers.keys()].reverse()) {
      // What was pulled before the latest change may be out of date.
      if (path === edited && listener.pullsAfterEdit(path) && this.edited.delete(path)) continue;
      const diagnostics = await this.ofFile(path, token);
      if (token.isCancellationRequested) return;
      listener.openFile(path, diagnostics, this.edited.delete(path));
    }
    progress.end();
    if (!listener.isPulling) await sleep(UNASKED_PAUSE_MS);
    if (token.isCancellationRequested) return;
    progress.begin();
    await this.ofClosedFiles(token);
    if (!token.isCancellationRequested) progress.end();
  }

  private takeClosed(files: readonly FileDiagnostics[]): void {
    const { closed: before, edited } = this;
    const { buffers } = this.project.link;
    this.closed = new Map(files.map((file) => [file.path, file]));
    for (const path of new Set([...before.keys(), ...this.closed.keys(), ...edited])) {
      if (buffers.has(path)) continue;
      const file = this.closed.get(path);
      const wasOpen = edited.delete(path);
      const isElsewhere = file === undefined && wasOpen && !this.projects.speaksFor(this.project, path);
      if ((wasOpen || file?.digest !== before.get(path)?.digest) && !isElsewhere)
        this.listener.closedFile(path, file?.diagnostics ?? []);
    }
  }

  /** A project that cannot be checked, as with a bad interpreter, has no diagnostics, and the user is told why. */
  private async ask<Item>(
    name: "fileDiagnostics" | "closedDiagnostics",
    path: string | null,
    argument: () => unknown,
    urgency: Urgency,
    token: CancellationToken,
  ): Promise<readonly Item[]> {
    const onProgress = this.progress.report.bind(this.progress);
    for (;;) {
      try {
        const answer = await this.project.link.ask(
          { name, path, argument: argument() },
          { urgency, token, onProgress },
        );
        this.complaints.delete(name);
        return answer as Item[];
      } catch (error) {
        if (hasCode(error, LSPErrorCodes.RequestCancelled)) throw error;
        if (hasCode(error, LSPErrorCodes.ContentModified)) continue;
        this.complain(name, errorMessage(error));
        return [];
      }
    }
  }

  private complain(question: string, text: string): void {
    const isKnown = [...this.complaints.values()].includes(text);
    this.complaints.set(question, text);
    if (isKnown) return;
    const message = `simmer cannot check ${basename(this.project.folder)}: ${text}`;
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
  }
}
