// Answers requests: `status` on this thread, so that it never waits, and all others through the checker's queue.
import { setTimeout as sleep } from "node:timers/promises";
import { EDITOR_COMMAND } from "../../protocol/editor-messages";
import { describeFault } from "../../protocol/errors";
import { crashed, type DaemonSummary, errorLine, type Reply, type Request, success } from "../../protocol/messages";
import type { DaemonSettings } from "../../protocol/status-file";
import { parseArguments } from "../commands/arguments";
import type { Overview } from "../commands/command";
import type { Remembered } from "../commands/service";
import { describeStatus, status } from "../commands/status";
import { Background } from "./background";
import { CheckerThread } from "./checker-thread";
import type { Connection } from "./connection";
import { Editors } from "./editors";
import type { Log } from "./log";
import { LAST_SAVE_MS } from "./thread-messages";
import { Watcher } from "./watcher";

/** Time for a client that has connected to send its request. */
const ARRIVAL_MS = 200;

const memoryMib = (): number => Math.round(process.memoryUsage.rss() / 2 ** 20);

export class Requests {
  private readonly waiting = new Set<Connection>();
  private lastActivity = Date.now();
  private overview: Overview = {};
  private readonly checker: CheckerThread;
  private readonly background: Background;
  private readonly editors: Editors;
  private readonly watcher: Watcher;

  constructor(
    private readonly settings: DaemonSettings,
    private readonly log: Log,
    remembered: Remembered | null,
  ) {
    this.checker = new CheckerThread(
      {
        state: ({ overview, revision, folders, editorsBasis }) => {
          this.editors.noteBasis(editorsBasis);
          this.overview = overview;
          this.background.noteRevision(revision);
          if (folders !== null) this.watcher.setFolders(folders);
        },
        log: (level, text) => log.logger[level](text),
      },
      remembered,
    );
    this.background = new Background(this.checker, log.logger);
    this.editors = new Editors(this.checker, log);
    this.watcher = new Watcher(log.logger, [log.file, settings.statusFile], () => {
      this.background.filesChanged();
      this.editors.noteChange();
    });
  }

  /** Zero while any client is connected. */
  get idleSeconds(): number {
    return this.waiting.size > 0 ? 0 : (Date.now() - this.lastActivity) / 1000;
  }

  get remembered(): Remembered | null {
    return this.checker.remembered;
  }

  async handle(request: Request, connection: Connection): Promise<void> {
    // A look at all daemons keeps none of them alive.
    if (request.command === "status" && request.args[0] === "--all") return connection.reply(this.summary());
    const started = Date.now();
    this.waiting.add(connection);
    connection.onClose(() => {
      this.waiting.delete(connection);
      this.lastActivity = Date.now();
    });
    if (request.command === EDITOR_COMMAND) return this.editors.serve(request, connection);
    const reply = await this.answer(request, connection).catch((error) =>
      errorLine(request.program, describeFault(error, request.args, request.env)),
    );
    if (reply !== null) connection.reply(reply);
    this.log.logger.info({ command: request.command, status: reply?.status, ms: Date.now() - started }, "answered");
  }

  /** Gives an idle checker a moment to write its cache. One that is busy is not waited for. */
  async saveCache(): Promise<void> {
    if (this.checker.isBusy) return;
    const patience = new Promise((resolve) => setTimeout(resolve, LAST_SAVE_MS));
    await Promise.race([this.checker.run({ request: "save", isWanted: () => true }), patience]);
  }

  /** Call it once no client can find the daemon any more. It waits for those who just did. */
  async untilAnswered(): Promise<void> {
    do await sleep(ARRIVAL_MS);
    while (this.waiting.size > 0 && this.checker.isBusy);
  }

  /** Tells all who wait that no answer will come. */
  dismiss(reply: Reply): void {
    for (const connection of this.waiting) connection.reply(reply);
  }

  /** Null where the connection has become a subscription. */
  private async answer(request: Request, connection: Connection): Promise<Reply | null> {
    if (request.command === "status") return this.answerStatus(request);
    const result = await this.checker.run({
      request,
      onProgress: (progress) => connection.send({ kind: "progress", progress }),
      isWanted: () => connection.isOpen,
    });
    if (result.died) {
      this.log.logger.error({ command: request.command, cause: result.cause }, "the checker died");
      return crashed(this.log.file);
    }
    const { reply, watched, fault } = result.outcome;
    if (fault !== undefined) this.log.logger.error({ command: request.command, fault }, "a command failed");
    if (watched === undefined) return reply;
    const unsubscribe = this.background.subscribe(
      {
        request,
        send: (report) => connection.send({ kind: "report", report }),
        progress: (progress) => connection.send({ kind: "progress", progress }),
        crashed: () => connection.reply(crashed(this.log.file)),
      },
      watched,
    );
    connection.onClose(unsubscribe);
    return null;
  }

  private summary(): Reply {
    const { projectFolder, statusFile } = this.settings;
    const summary: DaemonSummary = { projectFolder, statusFile, memoryMib: memoryMib(), idleSeconds: this.idleSeconds };
    return success(JSON.stringify(summary));
  }

  private async answerStatus(request: Request): Promise<Reply> {
    const { folders, mode } = this.watcher;
    const overview = {
      pid: process.pid,
      project: this.settings.projectFolder,
      idle_timeout: this.settings.timeoutSeconds ? `${this.settings.timeoutSeconds} s` : "none",
      log_file: this.log.file,
      uptime_seconds: Math.round(process.uptime()),
      memory_rss_mib: memoryMib(),
      jobs: this.checker.load,
      watcher: mode,
      watched_folders: folders.length,
      ...this.overview,
    };
    return describeStatus(request, await parseArguments(status, request.args), overview, folders);
  }
}
