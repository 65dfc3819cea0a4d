// Chooses the Python environment of a check, and lists the folders that its imports search.

import { basename, delimiter, dirname, join, resolve } from "node:path";
import type { PythonVersion } from "../../modules/options";
import { childPath, type FileSystem, isInside } from "../../modules/resolution/file-system";
import { isFolder, statOf } from "../disk/probe";
import type { Invocation } from "../invocation";
import { OLDEST_PYTHON_MINOR } from "../options/spelling";
import type { Settings } from "../options/table";
import { isUsersOwn } from "../project-folders";
import { UsageError } from "../usage-error";
import { askInterpreter, type Interpreter, parseVersion, readEnvironmentFolder } from "./interpreter";

export interface Environment {
  readonly executable: string | undefined;
  readonly pythonVersion: PythonVersion;
  /** `MYPYPATH`, then `mypy_path`. */
  readonly userRoots: readonly string[];
  readonly installedRoots: readonly string[];
  /** Editable installs that expose one package of a folder. */
  readonly editablePackages: readonly (readonly [name: string, folder: string])[];
}

const VERSION_WITHOUT_PYTHON: PythonVersion = [3, 14];

/** `projectFolders` are where a `.venv` may lie. */
export function findEnvironment(
  settings: Settings,
  invocation: Invocation,
  projectFolders: readonly string[],
  files: FileSystem,
): Environment {
  const { cwd, env } = invocation;
  const pathsIn = (list = ""): string[] => list.split(delimiter).filter((path) => path !== "");
  const absolute = (paths: readonly string[]): string[] => [...new Set(paths.map((path) => resolve(cwd, path)))];
  const needsInterpreter = settings.sitePackages || settings.pythonVersion === undefined;
  const interpreter = needsInterpreter ? findInterpreter(settings, invocation, projectFolders) : undefined;
  const sites = settings.sitePackages ? (interpreter?.siteFolders.filter(isFolder) ?? []) : [];
  const importPath = settings.sitePackages ? pathsIn(env.PYTHONPATH) : [];
  const [major, minor] = parseVersion(settings.pythonVersion ?? "") ?? interpreter?.version ?? VERSION_WITHOUT_PYTHON;
  return {
    executable: interpreter?.executable,
    pythonVersion: [major, Math.max(minor, OLDEST_PYTHON_MINOR)],
    userRoots: absolute([...pathsIn(env.MYPYPATH), ...settings.mypyPath]),
    installedRoots: absolute([...importPath, ...sites.flatMap((site) => [site, ...pthFolders(site, files)])]),
    editablePackages: sites.flatMap((site) => editablePackages(site, files)),
  };
}

function findInterpreter(
  { pythonExecutable }: Settings,
  invocation: Invocation,
  projectFolders: readonly string[],
): Interpreter | undefined {
  const { cwd, env } = invocation;
  if (pythonExecutable !== undefined) {
    const path = pythonExecutable.includes("/") ? resolve(cwd, pythonExecutable) : onPath(pythonExecutable, invocation);
    const interpreter = path && statOf(path) && (environmentAround(path) ?? askInterpreter(path, invocation));
    if (!interpreter) throw new UsageError(`"${pythonExecutable}" is not a Python interpreter that can be run`);
    return interpreter;
  }
  const local = projectFolders.flatMap((folder) => [join(folder, ".venv"), join(folder, "venv")]);
  for (const prefix of [env.VIRTUAL_ENV, env.CONDA_PREFIX, ...local]) {
    const interpreter = prefix && readEnvironmentFolder(resolve(cwd, prefix));
    if (interpreter) return interpreter;
  }
  const path = onPath("python3", invocation);
  if (path === undefined) return undefined;
  const isFromProject = projectFolders.some((folder) => isInside(path, folder) && !isUsersOwn(folder, invocation));
  return environmentAround(path) ?? (isFromProject ? undefined : askInterpreter(path, invocation));
}

function environmentAround(executable: string): Interpreter | undefined {
  const interpreter = readEnvironmentFolder(dirname(dirname(executable)));
  return interpreter && { ...interpreter, executable };
}

function onPath(command: string, { cwd, env }: Invocation): string | undefined {
  const candidates = (env.PATH ?? "").split(delimiter).map((folder) => resolve(cwd, folder, command));
  return candidates.find((path) => {
    const stats = statOf(path);
    return stats?.isFile() && (stats.mode & 0o111) !== 0;
  });
}

function textsIn(site: string, files: FileSystem, fits: (name: string) => boolean): string[] {
  return [...files.list(site).keys()].filter(fits).map((name) => files.text(childPath(site, name)));
}

/** The lines of a `.pth` file are folders, but for comments and `import` lines, which are code. */
function pthFolders(site: string, files: FileSystem): string[] {
  return textsIn(site, files, (name) => name.endsWith(".pth") && !name.startsWith("."))
    .flatMap((text) => text.split("\n"))
    .filter((line) => line.trim() !== "" && !/^(?:#|import[ \t])/.test(line))
    .map((line) => resolve(site, line.trimEnd()));
}

/** setuptools writes an import hook for some editable installs. Its table of packages can be read without running it. */
function editablePackages(site: string, files: FileSystem): [name: string, folder: string][] {
  return textsIn(site, files, (name) => name.startsWith("__editable__") && name.endsWith("_finder.py"))
    .flatMap((text) => [...(/^MAPPING\b.*$/m.exec(text)?.[0] ?? "").matchAll(/'(\w+)': '(\/[^']+)'/g)])
    .filter(([, name, path]) => basename(path) === name)
    .map(([, name, path]) => [name, dirname(path)]);
}
