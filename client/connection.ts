// Finds the running daemon and exchanges one request with it.
import { connect, type Socket } from "node:net";
import { BUILD } from "../protocol/build";
import { errorCode } from "../protocol/errors";
import { encodeFrame, FrameDecoder, MAX_REPLY_BYTES } from "../protocol/framing";
import {
  crashed,
  type DaemonMessage,
  PROTOCOL_VERSION,
  type Progress,
  type Reply,
  type Request,
  type WatchReport,
} from "../protocol/messages";
import { isDaemonSocket } from "../protocol/private-folder";
import { readStatus, type Status, spareStatusFile } from "../protocol/status-file";
import { openBareSocket, READ_BUFFER_BYTES } from "./bare-socket";

/** An open connection, good for one request. */
export interface Daemon {
  readonly socket: Socket;
  readonly status: Status;
}

/** There is no status file, or one that leads to no living daemon. */
export type Absence = "absent" | "stale";

/** A living daemon answers `status` at once, whatever it checks. */
export const STATUS_PATIENCE_MS = 5000;

export interface Listener {
  progress?(progress: Progress): void;
  report?(report: WatchReport): void;
  /** Takes a long standard output, which is then missing from the reply. */
  output?(bytes: Uint8Array): void;
}

/** Null where nothing listens. Its `bytes` events all share one buffer, which is quicker than a stream's `data`. */
export function openSocket(path: string): Promise<Socket | null> {
  return new Promise((resolve) => {
    const buffer = Buffer.allocUnsafeSlow(READ_BUFFER_BYTES);
    const callback = (length: number): boolean => {
      socket.emit("bytes", buffer.subarray(0, length));
      return true;
    };
    const socket = connect({ path, onread: { buffer, callback } }, () => resolve(socket));
    socket.on("error", (error) => {
      // A full backlog means that somebody does listen.
      if (errorCode(error) === "EAGAIN") setTimeout(() => resolve(openSocket(path)), 20);
      else resolve(null);
    });
  });
}

export function untilClosed(socket: Socket): Promise<void> {
  return new Promise((resolve) => (socket.destroyed ? resolve() : socket.once("close", () => resolve())));
}

/** What is written at `place`, if it names a socket that can be that of `statusFile`'s daemon. */
function trustedStatusAt(place: string, statusFile: string): Status | Absence {
  const status = readStatus(place);
  if (status === null) return "absent";
  return status !== "invalid" && isDaemonSocket(status.connection_name, statusFile, status.pid) ? status : "stale";
}

function trustedStatus(statusFile: string): Status | Absence {
  const own = trustedStatusAt(statusFile, statusFile);
  const spare = typeof own === "string" ? spareStatusFile(statusFile) : undefined;
  const other = spare === undefined ? "absent" : trustedStatusAt(spare, statusFile);
  return other === "absent" ? own : other;
}

export async function findDaemon(statusFile: string): Promise<Daemon | Absence> {
  const status = trustedStatus(statusFile);
  if (typeof status === "string") return status;
  const socket = await openSocket(status.connection_name);
  return socket === null ? "stale" : { socket, status };
}

export const isCurrent = ({ status }: Pick<Daemon, "status">): boolean =>
  status.build === BUILD && status.protocol === PROTOCOL_VERSION;

/** Returns a function that takes the daemon's bytes as they come, and gives the reply once that is whole. */
function replyReader(listener: Listener): (chunk: Buffer) => Reply | undefined {
  const decoder = new FrameDecoder(MAX_REPLY_BYTES);
  let output = "";
  const takeOutput = listener.output ?? ((bytes: Uint8Array) => (output += Buffer.from(bytes).toString()));
  return (chunk) => {
    for (const message of decoder.push(chunk) as DaemonMessage[]) {
      if (message.kind === "progress") listener.progress?.(message.progress);
      else if (message.kind === "report") listener.report?.(message.report);
      else if (message.kind === "output") takeOutput(message.bytes);
      else return { ...message.reply, stdout: output + message.reply.stdout };
    }
    return undefined;
  };
}

/** Null where the daemon went away before it replied. */
export function exchange(
  { socket }: Pick<Daemon, "socket">,
  request: Request,
  listener: Listener = {},
): Promise<Reply | null> {
  return new Promise((resolve) => {
    const read = replyReader(listener);
    socket.on("bytes", (chunk: Buffer) => {
      const reply = read(chunk);
      if (reply) resolve(reply);
    });
    untilClosed(socket).then(() => resolve(null));
    socket.write(encodeFrame(request));
  });
}

/** The quickest way to a running daemon of this build. No timer fires meanwhile. Null where nothing was sent. */
export async function exchangeBlocking(
  statusFile: string,
  request: Request,
  listener: Listener,
): Promise<Reply | null> {
  const status = trustedStatus(statusFile);
  if (typeof status === "string" || !isCurrent({ status })) return null;
  const socket = await openBareSocket(status.connection_name);
  if (socket === null) return null;
  socket.write(encodeFrame(request));
  const read = replyReader(listener);
  for (let chunk = socket.read(); chunk.length > 0; chunk = socket.read()) {
    const reply = read(chunk);
    if (reply) return reply;
  }
  return crashed(status.log_file);
}
