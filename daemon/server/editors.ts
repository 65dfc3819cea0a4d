// The lasting connections of language servers. Each has its own buffers, and its questions join the checker's queue.
import type { Logger } from "pino";
import { type FromEditor, isFromEditor } from "../../protocol/editor-messages";
import { crashed, failure, type Request } from "../../protocol/messages";
import type { EditorJob } from "../commands/lsp";
import type { CheckerThread } from "./checker-thread";
import type { Connection } from "./connection";
import type { Log } from "./log";

/** The events of one save come within this time. */
const QUIET_MS = 8;

class Editor {
  /** Replaced and never changed, so that a question keeps the texts that it was asked about. */
  private buffers: EditorJob["buffers"] = new Map();
  private surroundings: EditorJob["editor"];
  private readonly wanted = new Set<number>();
  private readonly logger: Logger;

  constructor(
    { args, cwd, env }: Request,
    private readonly connection: Connection,
    private readonly checker: CheckerThread,
    private readonly log: Log,
  ) {
    this.surroundings = { args, cwd, env };
    this.logger = log.logger;
  }

  receive(message: FromEditor): void {
    if (message.kind === "question") void this.answer(message);
    else if (message.kind === "flags") this.surroundings = { ...this.surroundings, args: message.args };
    else if (message.kind === "cancel") {
      this.wanted.delete(message.id);
      this.checker.reconsider();
    } else {
      const buffers = new Map(this.buffers);
      if (message.text === null) buffers.delete(message.path);
      else buffers.set(message.path, message.text);
      this.buffers = buffers;
    }
  }

  private async answer({ id, urgency, question }: Extract<FromEditor, { kind: "question" }>): Promise<void> {
    const { connection, wanted } = this;
    wanted.add(id);
    const result = await this.checker.run({
      request: { editor: this.surroundings, buffers: this.buffers, question },
      urgency,
      onProgress: ({ done, total }) => connection.send({ kind: "working", id, done, total }),
      isWanted: () => connection.isOpen && wanted.has(id),
    });
    wanted.delete(id);
    if (result.died) {
      this.logger.error({ question: question.name, cause: result.cause }, "the checker died");
      connection.send({ kind: "refusal", id, message: crashed(this.log.file).stderr.trim(), isFault: true });
      return;
    }
    const { reply, value, fault } = result.outcome;
    if (fault !== undefined) this.logger.error({ question: question.name, fault }, "a question failed");
    if (reply.status === 0) connection.send({ kind: "answer", id, value });
    else connection.send({ kind: "refusal", id, message: reply.stderr.trim(), isFault: fault !== undefined });
  }
}

export class Editors {
  private readonly connections = new Set<Connection>();
  private basis: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly checker: CheckerThread,
    private readonly log: Log,
  ) {}

  serve(request: Request, connection: Connection): void {
    const editor = new Editor(request, connection, this.checker, this.log);
    this.connections.add(connection);
    connection.onClose(() => {
      this.connections.delete(connection);
      this.checker.reconsider();
    });
    connection.onMessage = (message) => {
      if (isFromEditor(message)) editor.receive(message);
      else connection.reply(failure("simmer: error: the daemon refused a message that is not an editor's"));
    };
  }

  /** Whichever job finds a change, all editors get to hear of it. */
  noteBasis(basis: string): void {
    if (this.basis !== undefined && basis !== this.basis) this.noteChange();
    this.basis = basis;
  }

  /** Their diagnostics may be out of date. */
  noteChange(): void {
    if (this.connections.size === 0) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      for (const connection of this.connections) connection.send({ kind: "changed" });
    }, QUIET_MS);
  }
}
