// Expands the globs of the `files` setting, as Python's recursive `glob` does.

import { dirname } from "node:path";
import { childPath, type FileSystem } from "../../modules/resolution/file-system";

const MAGIC = /[*?[]/;
/** Ends the descent of `**` into a loop of links. */
const MAX_DEPTH = 40;

/** `pattern` is absolute or relative to `cwd`. A pattern that matches nothing stands for itself. */
export function expandGlob(pattern: string, cwd: string, files: FileSystem): string[] {
  if (!MAGIC.test(pattern)) return [pattern];
  let paths = [pattern.startsWith("/") ? "/" : cwd];
  for (const part of pattern.split("/")) {
    if (part !== "" && part !== ".") paths = paths.flatMap((folder) => step(folder, part, files));
  }
  return paths.length > 0 ? paths : [pattern];
}

function step(folder: string, part: string, files: FileSystem): string[] {
  if (part === "..") return [dirname(folder)];
  if (part === "**") return foldersBelow(folder, files, 0);
  const matcher = partMatcher(part);
  return [...files.list(folder).keys()]
    .filter((name) => matcher.test(name) && (part.startsWith(".") || !name.startsWith(".")))
    .map((name) => childPath(folder, name));
}

function foldersBelow(folder: string, files: FileSystem, depth: number): string[] {
  const children = depth < MAX_DEPTH ? [...files.list(folder)] : [];
  const visible = children.filter(([name, kind]) => kind === "folder" && !name.startsWith("."));
  return [folder, ...visible.flatMap(([name]) => foldersBelow(childPath(folder, name), files, depth + 1))];
}

function partMatcher(part: string): RegExp {
  const source = part.replace(/\[(!?)([^\]]+)\]|[^\w]/g, (written, negation?: string, members?: string) => {
    if (members !== undefined) return `[${negation ? "^" : ""}${members.replace(/[\\^]/g, "\\$&")}]`;
    if (written === "*") return ".*";
    return written === "?" ? "." : `\\${written}`;
  });
  return new RegExp(`^${source}$`, "s");
}
