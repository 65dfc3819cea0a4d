// One value in one file: versioned, checksummed and written atomically. A file that fails any test reads as absent.
import { closeSync, constants, fstatSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { Packr } from "msgpackr/pack";
import { checksumOf } from "./checksum";

export const MAGIC = Buffer.from("simmer cache\n");
export const DRAFT_SUFFIX = ".draft";
const FORMAT_VERSION = 1;
const CHECKSUM_BYTES = 4;
const MAX_FILE_BYTES = 2 ** 30;

const codec = new Packr({ structuredClone: false });

/** The key is in the header so that a file under another's name is no match. */
const headerFor = (key: string): Buffer => Buffer.concat([MAGIC, Buffer.from(`${FORMAT_VERSION} ${key}\n`)]);

/** Opens nothing but a regular file, and waits for nothing. */
export function withRegularFile<Result>(path: string, work: (descriptor: number) => Result): Result | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    return stats.isFile() && stats.size <= MAX_FILE_BYTES ? work(descriptor) : undefined;
  } catch {
    // Whatever is wrong with a cache costs only time.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readRecord(path: string, key: string): unknown {
  return withRegularFile(path, (descriptor) => {
    const bytes = readFileSync(descriptor);
    const header = headerFor(key);
    if (!header.equals(bytes.subarray(0, header.length))) return undefined;
    const body = bytes.subarray(header.length + CHECKSUM_BYTES);
    return bytes.readUInt32BE(header.length) === checksumOf(body) ? codec.unpack(body) : undefined;
  });
}

/** Returns whether it could. Of several writers at once, one wins whole. The folder must exist. */
export function writeRecord(path: string, key: string, value: unknown): boolean {
  const body = codec.pack(value);
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(checksumOf(body));
  const draft = `${path}.${Math.random().toString(36).slice(2)}${DRAFT_SUFFIX}`;
  try {
    writeFileSync(draft, Buffer.concat([headerFor(key), checksum, body]), { flag: "wx" });
    renameSync(draft, path);
    return true;
  } catch {
    discard(draft);
    return false;
  }
}

export function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The folder is read-only or gone.
  }
}
