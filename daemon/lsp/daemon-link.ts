// The lasting connection to one project's daemon. It outlives the daemon: a new one gets the buffers and open questions.
import type { Socket } from "node:net";
import { type CancellationToken, ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import {
  type EditorAnswer,
  type EditorQuestion,
  type FromEditor,
  type ToEditor,
  Urgency,
} from "../../protocol/editor-messages";
import { errorMessage } from "../../protocol/errors";
import { encodeFrame, FrameDecoder, MAX_REPLY_BYTES } from "../../protocol/framing";
import type { DaemonMessage, Progress, Request } from "../../protocol/messages";

/** Leaves a `restart` the time to bring up its own daemon. */
const RECONNECT_PAUSE_MS = 500;
/** A question that has seen this many daemons die may be the cause. */
const MAX_ATTEMPTS = 3;

export interface Asking {
  readonly urgency: Urgency;
  readonly token: CancellationToken;
  readonly onProgress?: (progress: Progress) => void;
}

interface OpenQuestion extends Asking {
  readonly question: EditorQuestion;
  /** The count of edits when it was asked. */
  readonly edits: number;
  attempts: number;
  resolve(value: unknown): void;
  reject(error: ResponseError): void;
}

const cancelled = (): ResponseError => new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
const outdated = (): ResponseError => new ResponseError(LSPErrorCodes.ContentModified, "the text has changed");

export class DaemonLink {
  /** The one that was edited last comes last. */
  readonly buffers = new Map<string, string>();
  private readonly open = new Map<number, OpenQuestion>();
  private socket: Socket | undefined;
  /** What the next daemon is to be sent. Order matters, since a question is about the buffers sent before it. */
  private outbox: FromEditor[] = [];
  private isConnecting = false;
  private isClosed = false;
  /** A daemon that died before any answer is replaced only when there is another question. */
  private hasAnswered = false;
  private lastId = 0;
  private edits = 0;

  constructor(
    private request: Request,
    private readonly reach: () => Promise<Socket>,
    /** Answers may differ now, for a reason other than the buffers. */
    private readonly onChange: () => void,
  ) {}

  /** Null closes the buffer. */
  setBuffer(path: string, text: string | null): void {
    this.buffers.delete(path);
    if (text !== null) this.buffers.set(path, text);
    this.edits++;
    this.send({ kind: "buffer", path, text });
  }

  setFlags(args: readonly string[]): void {
    this.request = { ...this.request, args };
    this.socket?.write(encodeFrame({ kind: "flags", args } satisfies FromEditor));
  }

  ask(question: EditorQuestion, asking: Asking): Promise<unknown> {
    const { urgency, token } = asking;
    if (token.isCancellationRequested || this.isClosed) return Promise.reject(cancelled());
    const id = ++this.lastId;
    const listening = token.onCancellationRequested(() => this.withdraw(id, cancelled()));
    return new Promise((resolve, reject) => {
      this.open.set(id, { ...asking, question, edits: this.edits, attempts: 0, resolve, reject });
      this.send({ kind: "question", id, urgency, question });
      void this.connect();
    }).finally(() => listening.dispose());
  }

  /** Stops the work on older buffers that nobody waits for. A question about another file is asked anew. */
  outdate(edited: string): void {
    for (const [id, asked] of [...this.open]) {
      if (asked.urgency === Urgency.Now || asked.edits === this.edits) continue;
      const { path } = asked.question;
      if (path !== null && path !== edited) asked.resolve(this.ask(asked.question, asked));
      this.withdraw(id, outdated());
    }
  }

  close(): void {
    this.isClosed = true;
    for (const id of this.open.keys()) this.withdraw(id, cancelled());
    this.socket?.destroy();
  }

  private withdraw(id: number, reason: ResponseError): void {
    this.open.get(id)?.reject(reason);
    if (this.open.delete(id)) this.send({ kind: "cancel", id });
  }

  private send(message: FromEditor): void {
    if (this.socket) this.socket.write(encodeFrame(message));
    else this.outbox.push(message);
  }

  private async connect(): Promise<void> {
    if (this.isConnecting || this.isClosed || this.socket) return;
    this.isConnecting = true;
    try {
      this.adopt(await this.reach());
    } catch (error) {
      const refusal = new ResponseError(LSPErrorCodes.RequestFailed, errorMessage(error));
      for (const id of this.open.keys()) this.withdraw(id, refusal);
      this.refillOutbox();
    } finally {
      this.isConnecting = false;
    }
  }

  private adopt(socket: Socket): void {
    const decoder = new FrameDecoder(MAX_REPLY_BYTES);
    socket.on("bytes", (chunk: Buffer) => {
      for (const message of decoder.push(chunk)) this.receive(message as ToEditor | DaemonMessage);
    });
    this.socket = socket;
    for (const message of [this.request, ...this.outbox.splice(0)]) socket.write(encodeFrame(message));
    // It may have closed while the settings were awaited.
    if (socket.closed) setImmediate(() => this.lose());
    else socket.once("close", () => this.lose());
    if (this.isClosed) socket.destroy();
  }

  private refillOutbox(): void {
    this.outbox = [];
    for (const [path, text] of this.buffers) this.send({ kind: "buffer", path, text });
    for (const [id, { urgency, question }] of this.open) this.send({ kind: "question", id, urgency, question });
  }

  private lose(): void {
    this.socket = undefined;
    if (this.isClosed) return;
    const failure = new ResponseError(ErrorCodes.InternalError, "the daemon ended before it answered");
    for (const [id, asked] of this.open) {
      if (++asked.attempts >= MAX_ATTEMPTS) this.withdraw(id, failure);
      else if (asked.edits !== this.edits) this.withdraw(id, outdated());
    }
    this.refillOutbox();
    this.isConnecting = true;
    setTimeout(() => {
      this.isConnecting = false;
      // The disk may have changed meanwhile.
      if (this.hasAnswered && !this.isClosed) this.onChange();
      this.hasAnswered = false;
      if (this.open.size > 0) void this.connect();
    }, RECONNECT_PAUSE_MS);
  }

  private receive(message: ToEditor | DaemonMessage): void {
    if (message.kind === "changed") this.onChange();
    else if (message.kind === "working") this.open.get(message.id)?.onProgress?.(message);
    else if (message.kind === "answer" || message.kind === "refusal") this.settle(message);
  }

  private settle(answer: EditorAnswer): void {
    const asked = this.open.get(answer.id);
    this.open.delete(answer.id);
    this.hasAnswered = true;
    if (answer.kind === "answer") asked?.resolve(answer.value);
    else {
      const code = answer.isFault ? ErrorCodes.InternalError : LSPErrorCodes.RequestFailed;
      asked?.reject(new ResponseError(code, answer.message));
    }
  }
}
