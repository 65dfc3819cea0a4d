// Finds the executable to start. The project's own comes first, so that the editor and the terminal share a daemon.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";

export interface Search {
  /** The setting `simmer.path`. Where it is set, nothing else is tried. */
  readonly configured: string;
  readonly folders: readonly { readonly path: string; readonly interpreter: string | undefined }[];
  /** The variable `PATH`. */
  readonly searchPath: string;
}

const PROJECT_BINS = [".venv/bin", "venv/bin", "node_modules/.bin"];

export function findSimmer({ configured, folders, searchPath }: Search): string | undefined {
  const onPath = (name: string): string[] =>
    searchPath
      .split(delimiter)
      .filter(isAbsolute)
      .map((folder) => join(folder, name));
  if (configured !== "") {
    const spellings = [...folders.map(({ path }) => path), undefined].map((folder) => expandPath(configured, folder));
    return spellings.flatMap((path) => (path.includes("/") ? path : onPath(path))).find(isExecutable);
  }
  const own = folders.flatMap(({ path, interpreter }) => [
    ...(interpreter?.includes("/") ? [dirname(interpreter)] : []),
    ...PROJECT_BINS.map((bin) => join(path, bin)),
  ]);
  return [...own.map((bin) => join(bin, "simmer")), ...onPath("simmer")].find(isExecutable);
}

/** VS Code leaves `~` and `${workspaceFolder}` in settings to each extension. A bare name stays one, for `PATH`. */
export function expandPath(written: string, folder: string = homedir()): string {
  const path = written.replace(/^(?:~(?=\/)|\$\{userHome\})/, homedir).replaceAll("${workspaceFolder}", () => folder);
  return path.includes("/") ? resolve(folder, path) : path;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
