// One client's connection: reads its request, and shields the daemon from whatever else it sends, unless it is an editor's.
import type { Socket } from "node:net";
import type { Logger } from "pino";
import type { ToEditor } from "../../protocol/editor-messages";
import { errorMessage } from "../../protocol/errors";
import { encodeFrame, FrameDecoder, MAX_REQUEST_BYTES } from "../../protocol/framing";
import {
  type DaemonMessage,
  failure,
  isRequest,
  LONG_OUTPUT,
  PROTOCOL_VERSION,
  type Reply,
  type Request,
} from "../../protocol/messages";

const SILENCE_MS = 30_000;
/** A suspended `watch` client is cut off once this much waits for it; it reconnects when it wakes. */
const MAX_UNREAD_BYTES = 64 * 1024 * 1024;

let lastOutput: { readonly text: string; readonly frame: Buffer } | undefined;

/** Most rechecks of a project with many errors repeat the last report. */
function outputFrame(text: string): Buffer {
  if (lastOutput?.text !== text)
    lastOutput = { text, frame: encodeFrame({ kind: "output", bytes: Buffer.from(text) } satisfies DaemonMessage) };
  return lastOutput.frame;
}

export class Connection {
  /** Takes the messages after the request. Set it as soon as that comes, or they are dropped. */
  onMessage: ((message: unknown) => void) | undefined;

  constructor(private readonly socket: Socket) {}

  get isOpen(): boolean {
    return this.socket.writable;
  }

  send(message: DaemonMessage | ToEditor): void {
    if (this.socket.writableLength > MAX_UNREAD_BYTES) this.socket.destroy();
    if (this.isOpen) this.socket.write(encodeFrame(message));
  }

  /** The last message. */
  reply(reply: Reply): void {
    const isLong = reply.stdout.length >= LONG_OUTPUT;
    if (isLong && this.isOpen) this.socket.write(outputFrame(reply.stdout));
    this.send({ kind: "reply", reply: isLong ? { ...reply, stdout: "" } : reply });
    this.socket.destroySoon();
  }

  onClose(listener: () => void): void {
    if (this.socket.destroyed) listener();
    else this.socket.once("close", listener);
  }
}

export function accept(
  socket: Socket,
  logger: Logger,
  onRequest: (request: Request, connection: Connection) => void,
): void {
  const decoder = new FrameDecoder(MAX_REQUEST_BYTES);
  const connection = new Connection(socket);

  function refuse(reason: string): void {
    logger.warn({ reason }, "refused a client");
    connection.reply(failure(`simmer: error: the daemon refused the request: ${reason}`));
  }

  function onData(chunk: Buffer): void {
    let messages: unknown[];
    try {
      messages = decoder.push(chunk);
    } catch (error) {
      socket.off("data", onData);
      refuse(errorMessage(error));
      return;
    }
    if (messages.length === 0) return;
    if (connection.onMessage === undefined) {
      const first = messages.shift();
      socket.setTimeout(0);
      if (isRequest(first)) onRequest(first, connection);
      else refuse(`it is not a request of protocol version ${PROTOCOL_VERSION}`);
    }
    const { onMessage } = connection;
    if (onMessage === undefined) socket.off("data", onData);
    else messages.forEach(onMessage);
  }

  socket.on("data", onData);
  socket.on("error", () => socket.destroy());
  socket.setTimeout(SILENCE_MS, () => socket.destroy());
}
