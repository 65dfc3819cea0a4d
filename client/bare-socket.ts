// A blocking connection that does without `node:net`, whose loading and stream objects are half of what a request adds
// to Node's start. It rests on a binding that Node has deprecated, so every caller has `openSocket` to fall back on.
import { readSync, writeSync } from "node:fs";
import { errorCode } from "../protocol/errors";

interface ConnectRequest {
  oncomplete(error: number): void;
}

interface Pipe {
  readonly fd: number;
  connect(request: ConnectRequest, path: string): number | undefined;
  setBlocking(isBlocking: boolean): number;
  close(): void;
}

interface PipeBinding {
  readonly Pipe: new (type: number) => Pipe;
  readonly PipeConnectWrap: new () => ConnectRequest;
  readonly constants: { readonly SOCKET: number };
}

export const READ_BUFFER_BYTES = 64 * 1024;

class BareSocket {
  private readonly buffer = Buffer.allocUnsafeSlow(READ_BUFFER_BYTES);

  constructor(private readonly pipe: Pipe) {}

  /** A peer that has gone shows in the next `read`, after whatever it still sent. */
  write(bytes: Uint8Array): void {
    for (let written = 0, step = 1; written < bytes.length && step > 0; written += step) {
      step = untilDone(() => writeSync(this.pipe.fd, bytes, written));
    }
  }

  /** Waits for bytes, which are good until the next call. There are none once the peer has gone. */
  read(): Buffer {
    const length = untilDone(() => readSync(this.pipe.fd, this.buffer, 0, READ_BUFFER_BYTES, null));
    return this.buffer.subarray(0, length);
  }
}

function untilDone(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "ECONNRESET") return 0;
      if (code !== "EINTR") throw error;
    }
  }
}

/** Null where nothing listens, or where this Node has no such binding. */
export function openBareSocket(path: string): Promise<BareSocket | null> {
  const connecting = new Promise<BareSocket | null>((resolve, reject) => {
    // A warning about the binding would end up in the user's standard error.
    process.noDeprecation = true;
    const binding = (process as unknown as { binding(name: string): PipeBinding }).binding("pipe_wrap");
    const pipe = new binding.Pipe(binding.constants.SOCKET);
    const request = new binding.PipeConnectWrap();
    const canBlock = typeof pipe.setBlocking === "function";
    request.oncomplete = (error) => {
      const isUsable = error === 0 && canBlock && pipe.fd >= 0 && pipe.setBlocking(true) === 0;
      if (!isUsable) pipe.close();
      resolve(isUsable ? new BareSocket(pipe) : null);
    };
    if (pipe.connect(request, path)) reject();
  });
  return connecting.catch(() => null);
}
