// Messages on a stream: a 32-bit big-endian length, then that many bytes of MessagePack.
import { Packr } from "msgpackr/pack";

const HEADER_BYTES = 4;

/** Room for the largest source file on standard input, twice over. */
export const MAX_REQUEST_BYTES = 64 * 1024 * 1024;
export const MAX_REPLY_BYTES = 1024 * 1024 * 1024;

// Plain maps and no extensions, so that any MessagePack library can talk to the daemon.
const codec = new Packr({ useRecords: false, mapsAsObjects: true, structuredClone: false });

/** The stream is not a sequence of frames, and nothing more can be read from it. */
export class FrameError extends Error {}

export function encodeFrame(message: unknown): Buffer {
  const body = codec.pack(message);
  const frame = Buffer.allocUnsafe(HEADER_BYTES + body.length);
  frame.writeUInt32BE(body.length);
  frame.set(body, HEADER_BYTES);
  return frame;
}

export class FrameDecoder {
  private readonly header = Buffer.alloc(HEADER_BYTES);
  /** What is being filled: the header, or the body that it announced. */
  private part = this.header;
  private filled = 0;

  constructor(private readonly maxBytes: number) {}

  /** Returns the messages that `chunk` completes, and keeps no hold on it. Throws nothing but `FrameError`. */
  push(chunk: Uint8Array): unknown[] {
    const messages: unknown[] = [];
    for (let read = 0; ; ) {
      const piece = chunk.subarray(read, read + this.part.length - this.filled);
      this.part.set(piece, this.filled);
      read += piece.length;
      this.filled += piece.length;
      if (this.filled < this.part.length) return messages;
      const { part } = this;
      this.part = part === this.header ? this.emptyBody() : this.header;
      this.filled = 0;
      if (part !== this.header) messages.push(decodeBody(part));
    }
  }

  /** Its pages cost nothing until bytes come to fill them. */
  private emptyBody(): Buffer<ArrayBuffer> {
    const length = this.header.readUInt32BE();
    if (length > this.maxBytes) throw new FrameError(`a frame of ${length} bytes is over the limit`);
    return Buffer.allocUnsafeSlow(length);
  }
}

function decodeBody(body: Buffer): unknown {
  try {
    return codec.unpack(body);
  } catch (cause) {
    throw new FrameError("a frame does not hold MessagePack", { cause });
  }
}
