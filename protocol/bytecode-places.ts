// Where a bundle's cached bytecode is kept.
import { accessSync, constants, lstatSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BUILD } from "./build";
import { makeFolders } from "./make-folders";
import { privateFolder, refuseUnlessPrivate } from "./private-folder";
import { userCacheFolder } from "./user-cache";

/** A file that pip did not install would outlive `pip uninstall`, and keep the package's folder importable. */
const WHEEL_FOLDER = "/simmer_python/dist";
const KEPT_MS = 30 * 24 * 3600 * 1000;

function takesCaches(folder: string): boolean {
  if (folder.endsWith(WHEEL_FOLDER)) return false;
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Bytecode is run unchecked, so a folder of another user's, as under `sudo`, is refused. */
function usersFolder(): string {
  const folder = userCacheFolder(process.env, "bytecode");
  makeFolders(folder, 0o700);
  refuseUnlessPrivate(folder);
  return folder;
}

/**
 * Best first; each may throw. The first that can be written is read first, or a cache beside a read-only bundle would
 * hide every better one. In the user's folders, all installations of one build share a file.
 */
export function bytecodePlaces(path: string): (() => string)[] {
  const beside = () => `${path}.v8cache`;
  const name = `${BUILD}-${process.version}-${process.arch}-${basename(path)}.v8cache`;
  const elsewhere = [usersFolder, privateFolder].map((folder) => () => join(folder(), name));
  return takesCaches(dirname(path)) ? [beside, ...elsewhere] : [...elsewhere, beside];
}

/** Each build and each Node leaves megabytes in the user's folder. A file that is still in use is just written anew. */
export function pruneBeside(file: string): void {
  const folder = dirname(file);
  for (const name of readdirSync(folder).filter((entry) => entry.includes(".v8cache"))) {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > KEPT_MS) rmSync(join(folder, name), { force: true });
  }
}
