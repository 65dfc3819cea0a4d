// The folders that count as the project's: where its config file and its virtual environment are looked for.

import { dirname, join } from "node:path";
import { isInside } from "../modules/resolution/file-system";
import { statOf } from "./disk/probe";
import type { Invocation } from "./invocation";

const isRepositoryRoot = (folder: string): boolean => [".git", ".hg"].some((name) => statOf(join(folder, name)));

/** From `cwd` up to the root of its repository, or of the file system where it lies in none. */
export function foldersUpToRoot(cwd: string): string[] {
  const isTop = cwd === dirname(cwd) || isRepositoryRoot(cwd);
  return isTop ? [cwd] : [cwd, ...foldersUpToRoot(dirname(cwd))];
}

export function repositoryRoot(cwd: string): string | undefined {
  return foldersUpToRoot(cwd).find(isRepositoryRoot);
}

/** A home folder and those above it hold the user's own files, and not a cloned project's. */
export const isUsersOwn = (folder: string, { env }: Invocation): boolean =>
  folder === "/" || isInside(env.HOME ?? "/", folder);

/** The working directory, those above it in its repository, and the config file's. Nearest first. */
export function projectFolders(invocation: Invocation, configPath: string | undefined): string[] {
  const [cwd, ...above] = foldersUpToRoot(invocation.cwd);
  const inRepository = above.length > 0 && !isUsersOwn(above[above.length - 1], invocation) ? above : [];
  return [...new Set([cwd, ...inRepository, ...(configPath === undefined ? [] : [dirname(configPath)])])];
}
