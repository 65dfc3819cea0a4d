// Finds the folder that a project's daemon and cache belong to, from anywhere inside the project.
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { readDormant } from "./dormant";
import type { Environment } from "./messages";
import { statusFileOf } from "./status-file";

const CONFIG_FILES = ["pyproject.toml", "mypy.ini", ".mypy.ini", "setup.cfg"];
const ROOT_MARKS = [".git", ".hg", ...CONFIG_FILES];
const STICKY_BIT = 0o1000;

export const hasConfigFile = (folder: string): boolean => CONFIG_FILES.some((name) => existsSync(join(folder, name)));

function isRoot(folder: string): boolean {
  const statusFile = statusFileOf(folder);
  if (existsSync(statusFile) || ROOT_MARKS.some((name) => existsSync(join(folder, name)))) return true;
  return existsSync(dirname(statusFile)) && readDormant(statusFile) !== null;
}

/** What lies in a home folder, in `/tmp` or in a stranger's folder says nothing about the projects below. */
export function holdsManyProjects(folder: string, cwd: string, { HOME }: Environment): boolean {
  if (folder === "/" || `${HOME}/`.startsWith(`${folder}/`) || !existsSync(cwd)) return true;
  const { mode, uid } = statSync(folder);
  return (mode & STICKY_BIT) !== 0 || (uid !== process.getuid?.() && uid !== statSync(cwd).uid);
}

/** The nearest folder with a daemon, a repository or a config file. */
export function markedRoot(cwd: string, env: Environment): string | undefined {
  let folder = cwd;
  while (!isRoot(folder)) {
    folder = dirname(folder);
    if (holdsManyProjects(folder, cwd, env)) return undefined;
  }
  return folder;
}

export const projectRoot = (cwd: string, env: Environment): string => markedRoot(cwd, env) ?? cwd;

/** Whether a file is an installed package's, the standard library's or a stub of ours, to which an editor has jumped. */
export function isLibraryFile(path: string): boolean {
  return /\/(?:(?:site|dist)-packages|lib(?:64)?\/(?:python|pypy)3\.\d+t?|simmer\/typeshed)\//.test(path);
}
