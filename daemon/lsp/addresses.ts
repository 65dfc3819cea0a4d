// Converts between the editor's URIs and the daemon's paths. A terminal knows a project by its real path, while the
// editor may have reached it through a link, and must get its own spelling back.
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { pathKey } from "../../protocol/private-folder";

interface Folder {
  readonly spelled: string;
  readonly real: string;
}

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder === "/" ? folder : `${folder}/`);

/** Undefined where it names no file of this machine. */
function localPath(uri: string): string | undefined {
  if (typeof uri !== "string" || !URL.canParse(uri))
    throw new ResponseError(ErrorCodes.InvalidParams, "expected a URI");
  const { protocol, host, pathname } = new URL(uri);
  const isLocal = protocol === "file:" && host === "" && !/%2f|%00|%(?![\da-f]{2})/i.test(pathname);
  return isLocal ? join(fileURLToPath(uri), ".") : undefined;
}

export class Addresses {
  private workspaceFolders: readonly Folder[] = [];
  /** The paths made up for documents that are no files, by URI. */
  private readonly madeUp = new Map<string, string>();

  /** `spareFolder` stands in where there is no workspace folder. */
  constructor(private readonly spareFolder: () => string) {}

  /** Real paths, in the editor's order. */
  get folders(): string[] {
    return this.workspaceFolders.map(({ real }) => real);
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    const gone = removed.map(localPath);
    const fresh = added.flatMap((uri) => localPath(uri) ?? []).filter(existsSync);
    this.workspaceFolders = [
      ...this.workspaceFolders.filter(({ spelled }) => !gone.includes(spelled)),
      ...fresh.map((spelled) => ({ spelled, real: realpathSync.native(spelled) })),
    ];
  }

  pathOf(uri: string): string {
    const path = localPath(uri);
    return path === undefined ? this.madeUpPath(uri) : this.respell(path, "spelled", "real");
  }

  uriOf(path: string): string {
    return pathToFileURL(this.respell(path, "real", "spelled")).href;
  }

  /** It lies in the first folder, so that an untitled document can import the project. */
  private madeUpPath(uri: string): string {
    const path = this.madeUp.get(uri) ?? join(this.folders[0] ?? this.spareFolder(), `untitled_${pathKey(uri)}.py`);
    this.madeUp.set(uri, path);
    return path;
  }

  private respell(path: string, from: keyof Folder, to: keyof Folder): string {
    const [folder] = this.workspaceFolders
      .filter((one) => isWithin(path, one[from]))
      .sort((left, right) => right[from].length - left[from].length);
    return folder === undefined ? path : join(folder[to], path.slice(folder[from].length));
  }
}
