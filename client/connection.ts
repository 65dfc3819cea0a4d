// Finds the running daemon and exchanges one request with it.
import { connect, type Socket } from "node:net";
import { errorCode } from "../protocol/errors";
import { encodeFrame, FrameDecoder, MAX_REPLY_BYTES } from "../protocol/framing";
import type { DaemonMessage, Progress, Reply, Request, WatchReport } from "../protocol/messages";
import { isDaemonSocket } from "../protocol/private-folder";
import { readStatus, type Status } from "../protocol/status-file";

/** An open connection, good for one request. */
export interface Daemon {
  readonly socket: Socket;
  readonly status: Status;
}

/** There is no status file, or one that leads to no living daemon. */
export type Absence = "absent" | "stale";

export interface Listener {
  progress?(progress: Progress): void;
  report?(report: WatchReport): void;
  /** Takes a long standard output, which is then missing from the reply. */
  output?(bytes: Uint8Array): void;
}

const READ_BUFFER_BYTES = 64 * 1024;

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

export async function findDaemon(statusFile: string): Promise<Daemon | Absence> {
  const status = readStatus(statusFile);
  if (status === null) return "absent";
  if (status === "invalid" || !isDaemonSocket(status.connection_name, statusFile, status.pid)) return "stale";
  const socket = await openSocket(status.connection_name);
  return socket === null ? "stale" : { socket, status };
}

/** Null where the daemon went away before it replied. */
export function exchange({ socket }: Daemon, request: Request, listener: Listener = {}): Promise<Reply | null> {
  return new Promise((resolve) => {
    const decoder = new FrameDecoder(MAX_REPLY_BYTES);
    let output = "";
    const takeOutput = listener.output ?? ((bytes: Uint8Array) => (output += Buffer.from(bytes).toString()));
    socket.on("bytes", (chunk: Buffer) => {
      for (const message of decoder.push(chunk) as DaemonMessage[]) {
        if (message.kind === "progress") listener.progress?.(message.progress);
        else if (message.kind === "report") listener.report?.(message.report);
        else if (message.kind === "output") takeOutput(message.bytes);
        else resolve({ ...message.reply, stdout: output + message.reply.stdout });
      }
    });
    untilClosed(socket).then(() => resolve(null));
    socket.write(encodeFrame(request));
  });
}
