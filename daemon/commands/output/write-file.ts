// Writes a file that an option asks for. The daemon's main thread uses it too, so it must not import the checker.

import { writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { makeFolders } from "../../../protocol/make-folders";
import { describeSystemError, UsageError } from "../../workspace/usage-error";

/** Makes missing folders. Throws `UsageError`. */
export function writeRequestedFile(path: string, cwd: string, text: string): void {
  const absolute = resolve(cwd, path);
  try {
    makeFolders(dirname(absolute));
    writeFileSync(absolute, text);
  } catch (thrown) {
    throw new UsageError(`cannot write ${path}: ${describeSystemError(thrown)}`);
  }
}
