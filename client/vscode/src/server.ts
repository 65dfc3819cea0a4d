// Keeps one `simmer lsp` running for the window. The server itself follows folders and settings.
import { type LogOutputChannel, Uri, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type Middleware,
  type ProgressToken,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";
import { findSimmer } from "./find-simmer";
import { interpreterFor } from "./interpreter";
import type { Status } from "./status";

const DOCUMENTS = ["file", "untitled", "vscode-notebook-cell"].map((scheme) => ({ scheme, language: "python" }));
const HOW_TO_INSTALL = 'Install simmer-python into the project\'s environment, or set "simmer.path".';

export class Server {
  private running: { readonly client: LanguageClient; readonly executable: string } | undefined;
  /** Starts and stops take time, and must not overlap. */
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly status: Status,
    private readonly log: LogOutputChannel,
  ) {}

  /** Starts the right executable, unless that is running already. */
  update(): Promise<void> {
    return this.inTurn(async () => {
      if (!workspace.isTrusted) return this.status.show("untrusted");
      const executable = await this.find();
      if (this.running?.client.isRunning() && this.running.executable === executable)
        return this.running.client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
      await this.stopClient();
      return executable === undefined ? this.status.show("missing", HOW_TO_INSTALL) : this.startClient(executable);
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopClient());
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(work).catch((error: unknown) => {
      this.log.error(String(error));
      this.status.show("stopped", String(error));
    });
    return this.queue;
  }

  private async find(): Promise<string | undefined> {
    const folders = (workspace.workspaceFolders ?? []).map(async ({ uri }) => ({
      path: uri.fsPath,
      interpreter: await interpreterFor(uri),
    }));
    return findSimmer({
      configured: workspace.getConfiguration("simmer").get("path", ""),
      folders: await Promise.all(folders),
      searchPath: process.env.PATH ?? "",
    });
  }

  private async startClient(executable: string): Promise<void> {
    const checks = new Set<ProgressToken>();
    const showState = (): void => {
      if (this.running?.client !== client) return;
      const version = client.initializeResult?.serverInfo?.version ?? "";
      const whileRunning = checks.size > 0 ? "checking" : "ready";
      const otherwise = client.state === State.Starting ? "starting" : "stopped";
      this.status.show(client.state === State.Running ? whileRunning : otherwise, `${executable} ${version}`);
    };
    const middleware: Middleware = {
      handleWorkDoneProgress(token, progress, next) {
        if (progress.kind === "end") checks.delete(token);
        else checks.add(token);
        showState();
        next(token, progress);
      },
      workspace: {
        configuration: ({ items }) => Promise.all(items.map(({ scopeUri }) => settingsFor(scopeUri))),
      },
    };
    const client = new LanguageClient(
      "simmer",
      { command: executable, args: ["lsp"] },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware,
      },
    );
    client.onDidChangeState(() => {
      checks.clear();
      showState();
    });
    this.running = { client, executable };
    this.log.info(`Starting ${executable} lsp`);
    await client.start();
    showState();
  }

  private async stopClient(): Promise<void> {
    const client = this.running?.client;
    this.running = undefined;
    // One that does not answer is ended by the library all the same.
    if (client?.isRunning()) await client.dispose().catch((error: unknown) => this.log.warn(String(error)));
  }
}

async function settingsFor(scopeUri: string | undefined): Promise<object> {
  const folder = scopeUri === undefined ? undefined : Uri.parse(scopeUri);
  const interpreter = await interpreterFor(folder);
  return { ...workspace.getConfiguration(undefined, folder).get<object>("simmer"), interpreter };
}
