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
  private chunks: Buffer[] = [];
  private buffered = 0;
  /** Chunks are joined only once this many bytes have come, which keeps a large frame linear. */
  private needed = HEADER_BYTES;

  constructor(private readonly maxBytes: number) {}

  /** Returns the messages that `chunk` completes. Throws nothing but `FrameError`. */
  push(chunk: Buffer): unknown[] {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    const messages: unknown[] = [];
    while (this.buffered >= this.needed) {
      const bytes = this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks);
      const length = bytes.readUInt32BE();
      if (length > this.maxBytes) throw new FrameError(`a frame of ${length} bytes is over the limit`);
      const end = HEADER_BYTES + length;
      const complete = bytes.length >= end;
      if (complete) messages.push(decodeBody(bytes.subarray(HEADER_BYTES, end)));
      this.chunks = [complete ? bytes.subarray(end) : bytes];
      this.buffered = this.chunks[0].length;
      this.needed = complete ? HEADER_BYTES : end;
    }
    return messages;
  }
}

function decodeBody(body: Buffer): unknown {
  try {
    return codec.unpack(body);
  } catch (cause) {
    throw new FrameError("a frame does not hold MessagePack", { cause });
  }
}
