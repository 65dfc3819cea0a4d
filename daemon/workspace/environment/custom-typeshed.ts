// Reads the standard library of a typeshed checkout that the user names.

import { createHash } from "node:crypto";
import type { Typeshed } from "../../../stubs/typeshed";
import { childPath, type FileSystem } from "../../modules/resolution/file-system";
import { UsageError } from "../usage-error";

/** Nothing records a dependency on typeshed, so this is a snapshot, whose `id` changes with any of its files. */
export function readCustomTypeshed(checkout: string, files: FileSystem): Typeshed {
  const root = childPath(checkout, "stdlib");
  if (!files.list(root).has("VERSIONS") || !files.list(root).has("builtins.pyi")) {
    throw new UsageError(`${checkout} is not a typeshed checkout: it needs stdlib/VERSIONS and stdlib/builtins.pyi`);
  }
  const texts = new Map<string, string>();
  const collect = (folder: string): void => {
    for (const [name, kind] of files.list(folder)) {
      const path = childPath(folder, name);
      if (kind === "folder") collect(path);
      else if (name.endsWith(".pyi") || name === "VERSIONS") texts.set(path.slice(root.length + 1), files.text(path));
    }
  };
  collect(root);
  const hash = createHash("sha256").update(root);
  for (const [file, text] of texts) hash.update(`${file}\0${text}\0`);
  return { id: hash.digest("hex"), root, has: (file) => texts.has(file), read: (file) => texts.get(file) ?? "" };
}
