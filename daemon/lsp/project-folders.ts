// Which folder's `simmer check` speaks for a file.
import { dirname, join } from "node:path";
import { makeFolders } from "../../protocol/make-folders";
import type { Environment } from "../../protocol/messages";
import { privateFolder, privateFolderPath } from "../../protocol/private-folder";
import { hasConfigFile, holdsManyProjects, isLibraryFile, markedRoot } from "../../protocol/project-root";
import { isWithin } from "./addresses";

const LOOSE_FILES = "loose-files";

/** The project of all files that have none. It is empty, so nothing around them is checked or written to. */
export function looseFolder(): string {
  const folder = join(privateFolder(), LOOSE_FILES);
  makeFolders(folder);
  return folder;
}

export const isLooseFolder = (folder: string): boolean => folder === join(privateFolderPath(), LOOSE_FILES);

/** An editor that is started in the home folder names that as its workspace. */
export const canBeProject = (folder: string, env: Environment): boolean =>
  hasConfigFile(folder) || !holdsManyProjects(folder, folder, env);

/** Undefined for a file of no project. */
export function projectFolderOf(path: string, workspace: readonly string[], env: Environment): string | undefined {
  const [outer] = workspace
    .filter((folder) => isWithin(path, folder) && canBeProject(folder, env))
    .sort((left, right) => right.length - left.length);
  if (isLibraryFile(path)) return outer;
  if (outer === undefined) {
    const root = markedRoot(dirname(path), env);
    return root !== undefined && canBeProject(root, env) ? root : undefined;
  }
  if (hasConfigFile(outer)) return outer;
  // A repository may keep its Python in `backend/`, and a folder may hold many repositories.
  let inner = outer;
  for (let folder = dirname(path); folder.length > outer.length; folder = dirname(folder))
    if (hasConfigFile(folder)) inner = folder;
  return inner;
}
