// Standard output and error without Node's stream objects, which cost milliseconds to create.
import { fstatSync, writeSync } from "node:fs";
import { errorCode } from "../protocol/errors";
import type { Reply } from "../protocol/messages";

export const STDOUT = 1;
export const STDERR = 2;
const DEFAULT_COLUMNS = 80;

/** Returns false where nobody reads any more. */
export function write(descriptor: number, text: string | Uint8Array): boolean {
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "EIO" || code === "ECONNRESET") return false;
      if (code !== "EAGAIN") throw error;
      // The reader made its pipe non-blocking, and is behind.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}

export function print(reply: Reply): boolean {
  const read = write(STDOUT, reply.stdout);
  write(STDERR, reply.stderr);
  return read;
}

export function isTerminal(descriptor: typeof STDOUT | typeof STDERR): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true;
}

export const terminalColumns = (): number | null =>
  isTerminal(STDOUT) ? process.stdout.columns || DEFAULT_COLUMNS : null;
