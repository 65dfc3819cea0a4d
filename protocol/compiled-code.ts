// Loads a bundle with V8's cached bytecode, which spares parsing and compiling it on every start.
import { closeSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { BUILD } from "./build";
import { bytecodePlaces, pruneBeside } from "./bytecode-places";
import { errorCode } from "./errors";

/** V8 itself compares only the source's length, so a cache begins with the build that it belongs to. */
const STAMP = `${BUILD} ${process.version} ${process.arch} `;
/** The stamp, then the uses that the cache covers. V8 copies a cache that does not start on a word's boundary. */
const HEADER_BYTES = 128;

/** One buffer takes the source and then the cache. Only the first touch of each page costs time. */
const MAX_FILE_BYTES = 8 << 20;

const OPENING = "(function (module, require, __filename, __dirname) {";
const CLOSING = "\n})";

export interface Bundle<Exports> {
  readonly exports: Exports;
  /** Call after real work, with one word for its kind. The first call for each adds the functions that have run. */
  saveCompiledCode(use: string): void;
}

interface Cache {
  readonly uses: readonly string[];
  readonly code: Buffer;
}

function readCache(path: string, scratch: Buffer): Cache | undefined {
  for (const place of bytecodePlaces(path)) {
    try {
      const bytes = scratch.subarray(0, readInto(scratch, 0, place()));
      const header = bytes.toString("latin1", 0, HEADER_BYTES).trimEnd();
      if (header.startsWith(STAMP))
        return { uses: header.slice(STAMP.length).split(" "), code: bytes.subarray(HEADER_BYTES) };
    } catch {
      // A missing cache costs only time.
    }
  }
  return undefined;
}

function writeCache(path: string, { uses, code }: Cache): void {
  const header = Buffer.alloc(HEADER_BYTES, " ");
  header.write(STAMP + uses.join(" "));
  for (const place of bytecodePlaces(path)) {
    let draft: string | undefined;
    try {
      const file = place();
      draft = `${file}.${process.pid}`;
      writeFileSync(draft, Buffer.concat([header, code]));
      renameSync(draft, file);
      if (dirname(file) !== dirname(path)) pruneBeside(file);
      return;
    } catch (error) {
      if (errorCode(error) === "ENOSPC" && draft) rmSync(draft, { force: true });
    }
  }
}

/** Returns where the file's bytes end. */
function readInto(scratch: Buffer, start: number, path: string): number {
  const descriptor = openSync(path, "r");
  const end = start + readSync(descriptor, scratch, start, scratch.length - start, 0);
  closeSync(descriptor);
  if (end === scratch.length) throw new Error(`${path} is too large to load`);
  return end;
}

/** Read into its place in the wrapper, since each copy of so long a text takes milliseconds. */
function wrappedSource(path: string, scratch: Buffer): string {
  const end = readInto(scratch, scratch.write(OPENING), path);
  // The build keeps bundles to ASCII, and Latin-1 is the quickest to decode.
  return scratch.toString("latin1", 0, end + scratch.write(CLOSING, end));
}

/** V8 refuses code that was compiled under other flags, so each `variant` of them has its own cache. */
export function loadBundle<Exports>(path: string, variant = "plain"): Bundle<Exports> {
  const cacheName = `${path}.${variant}`;
  const scratch = Buffer.allocUnsafeSlow(MAX_FILE_BYTES);
  const source = wrappedSource(path, scratch);
  const cache = readCache(cacheName, scratch);
  const script = new Script(source, { filename: path, cachedData: cache?.code });
  const module = { exports: {} };
  script.runInThisContext()(module, require, path, dirname(path));
  const uses = cache === undefined || script.cachedDataRejected ? [] : [...cache.uses];
  return {
    exports: module.exports as Exports,
    saveCompiledCode(use) {
      if (uses.includes(use)) return;
      uses.push(use);
      writeCache(cacheName, { uses, code: script.createCachedData() });
    },
  };
}
