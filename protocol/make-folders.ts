// `mkdir -p`. Node's own `recursive` option loops for ever where a parent exists but takes no children, as a removed
// folder or one of a virtual file system does.
import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { errorCode } from "./errors";

/** `path` is absolute. `mode` is for the last folder alone. */
export function makeFolders(path: string, mode?: number): void {
  if (existsSync(path)) return;
  makeFolders(dirname(path));
  try {
    mkdirSync(path, mode);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}
