// Loads a bundle with V8's cached bytecode, which spares parsing and compiling it on every start.
import { closeSync, fstatSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { BUILD } from "../../protocol/build";
import { pathKey, privateFolder } from "../../protocol/private-folder";

/** V8 itself compares only the source's length, so a cache begins with the build that it belongs to. */
const STAMP = Buffer.from(`${BUILD} ${process.version} ${process.arch}\n`);

export interface Bundle<Exports> {
  readonly exports: Exports;
  /** Call after real work: the cache holds the functions that have run so far. Does nothing where one was found. */
  saveCompiledCode(): void;
}

/** Beside the bundle, or in the user's own folder where the installation is read-only. */
const cachePlaces = (path: string): (() => string)[] => [
  () => `${path}.v8cache`,
  () => join(privateFolder(), `${pathKey(path)}.v8cache`),
];

function readCache(path: string): Buffer | undefined {
  for (const place of cachePlaces(path)) {
    try {
      const bytes = readFileSync(place());
      if (STAMP.equals(bytes.subarray(0, STAMP.length))) return bytes.subarray(STAMP.length);
    } catch {
      // A missing cache costs only time.
    }
  }
  return undefined;
}

function writeCache(path: string, code: Buffer): void {
  for (const place of cachePlaces(path)) {
    let draft: string | undefined;
    try {
      const file = place();
      draft = `${file}.${process.pid}`;
      writeFileSync(draft, Buffer.concat([STAMP, code]));
      renameSync(draft, file);
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOSPC" && draft) rmSync(draft, { force: true });
    }
  }
}

const OPENING = "(function (module, require, __filename, __dirname) {";
const CLOSING = "\n})";

/** Read into its place in the wrapper, since each copy of so long a text takes milliseconds. */
function wrappedSource(path: string): string {
  const descriptor = openSync(path, "r");
  const { size } = fstatSync(descriptor);
  const bytes = Buffer.allocUnsafe(OPENING.length + size + CLOSING.length);
  bytes.write(OPENING);
  readSync(descriptor, bytes, OPENING.length, size, 0);
  closeSync(descriptor);
  bytes.write(CLOSING, OPENING.length + size);
  // The build keeps bundles to ASCII, and Latin-1 is the quickest to decode.
  return bytes.toString("latin1");
}

/** V8 refuses code that was compiled under other flags, so each `variant` of them has its own cache. */
export function loadBundle<Exports>(path: string, variant: string): Bundle<Exports> {
  const cacheName = `${path}.${variant}`;
  const cachedData = readCache(cacheName);
  const script = new Script(wrappedSource(path), { filename: path, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, require, path, dirname(path));
  let saved = cachedData !== undefined && !script.cachedDataRejected;
  return {
    exports: module.exports as Exports,
    saveCompiledCode() {
      if (!saved) writeCache(cacheName, script.createCachedData());
      saved = true;
    },
  };
}
