// Chooses the Python environment of a check, and lists the folders that its imports search.

import { delimiter, dirname, join, resolve } from "node:path";
import type { PythonVersion } from "../../modules/options";
import { childPath, type FileSystem, isInside } from "../../modules/resolution/file-system";
import type { EditablePackage } from "../../modules/resolution/find-module";
import { isFolder, realPathOf, statOf } from "../disk/probe";
import type { EnvironmentVariables, Invocation } from "../invocation";
import { OLDEST_PYTHON_MINOR } from "../options/spelling";
import type { Settings } from "../options/table";
import { isUsersOwn } from "../project-folders";
import { displayPath } from "../result/report";
import { UsageError } from "../usage-error";
import { readEnvironmentFolder } from "./environment-folder";
import { askInterpreter, type Interpreter, parseVersion } from "./interpreter";
import { ownEnvironment } from "./own-environment";

export interface Environment {
  readonly executable: string | undefined;
  readonly pythonVersion: PythonVersion;
  /** `MYPYPATH`, then `mypy_path`. */
  readonly userRoots: readonly string[];
  readonly installedRoots: readonly string[];
  readonly editablePackages: readonly EditablePackage[];
  /** The start of a shell command that installs a package here. */
  readonly installer: string;
}

const VERSION_WITHOUT_PYTHON: PythonVersion = [3, 14];
const LOCAL_ENVIRONMENTS = [".venv", "venv", ".pixi/envs/default"];

/** `mypy_path` starts at `base`, and `projectFolders` are where a `.venv` may lie. */
export function findEnvironment(
  settings: Settings,
  invocation: Invocation,
  base: string,
  projectFolders: readonly string[],
  files: FileSystem,
): Environment {
  const { cwd, env } = invocation;
  const pathsIn = (list = ""): string[] => list.split(delimiter).filter((path) => path !== "");
  const absolute = (paths: readonly string[]): string[] => [...new Set(paths.map((path) => resolve(cwd, path)))];
  const needsInterpreter = settings.sitePackages || settings.pythonVersion === undefined;
  const interpreter = needsInterpreter ? findInterpreter(settings, invocation, projectFolders, files) : undefined;
  const sites = settings.sitePackages
    ? withAddedSites(interpreter?.siteFolders ?? [], files)
    : new Map<string, string[]>();
  const importPath = settings.sitePackages ? pathsIn(env.PYTHONPATH) : [];
  const [major, minor] = parseVersion(settings.pythonVersion ?? "") ?? interpreter?.version ?? VERSION_WITHOUT_PYTHON;
  return {
    executable: interpreter?.executable,
    pythonVersion: [major, Math.max(minor, OLDEST_PYTHON_MINOR)],
    userRoots: absolute([...pathsIn(env.MYPYPATH), ...settings.mypyPath.map((path) => resolve(base, path))]),
    installedRoots: absolute([
      ...importPath,
      ...[...sites].flatMap(([site, lines]) => [site, ...pthFolders(site, lines)]),
    ]),
    editablePackages: [...sites.keys()].flatMap((site) => editablePackages(site, files)),
    installer: installerOf(interpreter, cwd),
  };
}

function installerOf(interpreter: Interpreter | undefined, cwd: string): string {
  const path = displayPath(interpreter?.executable ?? "python3", cwd);
  const python = /^[\w./@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  return interpreter?.isFromUv ? `uv pip install --python ${python}` : `${python} -m pip install`;
}

function findInterpreter(
  { pythonExecutable }: Settings,
  invocation: Invocation,
  projectFolders: readonly string[],
  files: FileSystem,
): Interpreter | undefined {
  const { cwd, env } = invocation;
  if (pythonExecutable !== undefined) {
    const path = pythonExecutable.includes("/") ? resolve(cwd, pythonExecutable) : onPath(pythonExecutable, invocation);
    const interpreter = path && statOf(path) && (environmentAround(path, env) ?? askInterpreter(path, invocation));
    if (!interpreter) throw new UsageError(`"${pythonExecutable}" is not a Python interpreter that can be run`);
    return interpreter;
  }
  const own = ownEnvironment(env, files);
  // pre-commit activates a hook's environment, and uvx puts a tool's on `PATH`.
  const isPrivate = (prefix: string): boolean => own?.role === "private" && realPathOf(prefix) === own.prefix;
  const firstOf = (prefixes: readonly (string | undefined)[]): Interpreter | undefined => {
    for (const prefix of prefixes) {
      const folder = prefix && resolve(cwd, prefix);
      const interpreter = folder && !isPrivate(folder) && readEnvironmentFolder(folder, env);
      if (interpreter) return interpreter;
    }
    return undefined;
  };
  // conda activates its base environment in every shell, so that one is nobody's choice.
  const conda = env.CONDA_PREFIX;
  const isCondaBase = env.CONDA_DEFAULT_ENV === "base" || (conda !== undefined && isFolder(join(conda, "condabin")));
  const active = firstOf([env.VIRTUAL_ENV, isCondaBase ? undefined : conda]);
  if (own?.role === "project" && own.interpreter && !(active && liesOver(active, own.prefix, files))) {
    return own.interpreter;
  }
  const names = [...(env.UV_PROJECT_ENVIRONMENT ? [env.UV_PROJECT_ENVIRONMENT] : []), ...LOCAL_ENVIRONMENTS];
  const found =
    active ??
    firstOf(projectFolders.flatMap((folder) => names.map((name) => resolve(folder, name)))) ??
    (own?.role === "spare" ? (own.interpreter ?? askInterpreter(own.executable, invocation)) : undefined) ??
    firstOf([conda]);
  if (found) return found;
  const path = onPath("python3", invocation, (candidate) => !isPrivate(dirname(dirname(candidate))));
  if (path === undefined) return own?.interpreter;
  const isFromProject = projectFolders.some((folder) => isInside(path, folder) && !isUsersOwn(folder, invocation));
  return environmentAround(path, env) ?? (isFromProject ? undefined : askInterpreter(path, invocation));
}

/** Whether `interpreter` sees the packages of the environment at `prefix`, as it does under `uv run --with`. */
function liesOver(interpreter: Interpreter, prefix: string, files: FileSystem): boolean {
  return [...withAddedSites(interpreter.siteFolders, files).keys()].some((site) => isInside(realPathOf(site), prefix));
}

function environmentAround(executable: string, env: EnvironmentVariables): Interpreter | undefined {
  const interpreter = readEnvironmentFolder(dirname(dirname(executable)), env);
  return interpreter && { ...interpreter, executable };
}

function onPath(command: string, { cwd, env }: Invocation, fits = (_path: string) => true): string | undefined {
  const candidates = (env.PATH ?? "").split(delimiter).map((folder) => resolve(cwd, folder, command));
  return candidates.find((path) => {
    const stats = statOf(path);
    return stats?.isFile() && (stats.mode & 0o111) !== 0 && fits(path);
  });
}

function textsIn(site: string, files: FileSystem, fits: (name: string) => boolean): string[] {
  return [...files.list(site).keys()].filter(fits).map((name) => files.text(childPath(site, name)));
}

/**
 * The site folders that exist, each with the lines of its `.pth` files. Those lines may add further site folders, which
 * is how `uv run --with` lays one environment over another.
 */
function withAddedSites(folders: readonly string[], files: FileSystem): Map<string, string[]> {
  const sites = new Map<string, string[]>();
  const add = (site: string): void => {
    if (sites.has(site) || !isFolder(site)) return;
    const texts = textsIn(site, files, (name) => name.endsWith(".pth") && !name.startsWith("."));
    const lines = texts.flatMap((text) => text.split("\n"));
    sites.set(site, lines);
    for (const added of lines.filter(isCode).flatMap(sitesAddedBy)) add(resolve(added));
  };
  folders.forEach(add);
  return sites;
}

/** The argument is a string, or as uv writes it `__import__("os").fsdecode(b"...")`. */
function sitesAddedBy(code: string): string[] {
  const calls = code.matchAll(
    /\baddsitedir\(\s*(?:[\w."'()]+\.fsdecode\(\s*)?([rb]?)(["'])(\/(?:\\.|[^\\])*?)\2\s*\)/g,
  );
  return [...calls].map(([, prefix, , written]) => {
    if (prefix === "r") return written;
    const text = written.replace(/\\(?:x([\da-f]{2})|(["'\\]))/gi, (_, hex?: string, character?: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : character!,
    );
    return prefix === "b" ? Buffer.from(text, "latin1").toString() : text;
  });
}

function isCode(pthLine: string): boolean {
  return /^import[ \t]/.test(pthLine);
}

function pthFolders(site: string, lines: readonly string[]): string[] {
  return lines
    .filter((line) => line.trim() !== "" && !line.startsWith("#") && !isCode(line))
    .map((line) => resolve(site, line.trimEnd()));
}

/** setuptools writes an import hook for some editable installs. Its table of packages can be read without running it. */
function editablePackages(site: string, files: FileSystem): EditablePackage[] {
  return textsIn(site, files, (name) => name.startsWith("__editable__") && name.endsWith("_finder.py"))
    .flatMap((text) => [...(/^MAPPING\b.*$/m.exec(text)?.[0] ?? "").matchAll(/'([^']+)': (["'])(\/.+?)\2/g)])
    .map(([, name, , path]) => [name, resolve(path)]);
}
