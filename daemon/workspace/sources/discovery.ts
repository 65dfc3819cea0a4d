// Turns a check's targets into the modules to check.

import { dirname, resolve } from "node:path";
import { childPath, isInside, moduleFileIn } from "../../modules/resolution/file-system";
import type { SearchResult } from "../../modules/resolution/find-module";
import { isIdentifier } from "../../syntax/identifiers";
import { isNotebookPath } from "../../syntax/notebook/cells";
import type { DiskView } from "../disk/buffered-disk";
import { realPathOf, statOf } from "../disk/probe";
import type { CheckRequest } from "../invocation";
import type { Settings } from "../options/table";
import { displayPath } from "../result/report";
import { UsageError } from "../usage-error";
import { Exclusions } from "./exclusions";
import { expandGlob } from "./glob";
import { type ModuleNamer, PYTHON_SUFFIX, type Source } from "./module-names";

/** Stands for the path of a program given with `-c`. */
export const COMMAND_PATH = "<string>";

export interface Discovery {
  readonly request: CheckRequest;
  readonly settings: Settings;
  /** See `baseFolder`. */
  readonly base: string;
  readonly files: DiskView;
  readonly namer: ModuleNamer;
  find(module: string): SearchResult;
}

/** Sorted by path and without repeats, so that the order of targets cannot matter. Names may still clash. */
export function discoverSources(discovery: Discovery): Source[] {
  const { request, settings, base, files, namer } = discovery;
  const { cwd, flags, added = [], removed = [] } = request;
  const isFromConfig = namesNoTarget(request);
  const { modules = [], packages = [], command = [] } = isFromConfig ? settings : flags;
  const paths = isFromConfig ? configuredPaths(settings, base, files) : [...request.paths];
  const isByDefault = paths.length + modules.length + packages.length + command.length === 0;
  if (isByDefault) paths.push(".");
  const exclusions = new Exclusions(settings, base, files, isByDefault);

  const isKept = (path: string): boolean => !removed.some((gone) => isInside(path, gone));
  const targets = [...paths.map((path) => resolve(cwd, path)), ...added].filter(isKept);
  const sources = [
    ...targets.flatMap((path) => filesOfTarget(path, discovery, exclusions)).map((path) => namer.sourceAt(path)),
    ...modules.map((name) => namedSource(name, discovery)),
    ...packages.flatMap((name) => packageSources(namedSource(name, discovery), discovery, exclusions, [])),
  ];
  if (command.length > 0) sources.push({ name: "__main__", path: COMMAND_PATH, form: "module", root: undefined });
  const distinct = new Map(sources.filter(({ path }) => isKept(path)).map((one) => [`${one.path}\0${one.name}`, one]));
  return [...distinct.keys()].sort().map((key) => distinct.get(key)!);
}

export function namesNoTarget({ paths, flags }: CheckRequest): boolean {
  return paths.length === 0 && !flags.modules && !flags.packages && !flags.command;
}

/**
 * A config file's paths start at the working directory, as in mypy. Where its `files` are the targets and none is
 * there, mypy would refuse, and the check is the one that the config file's own folder would get.
 */
export function baseFolder(
  request: CheckRequest,
  settings: Settings,
  configPath: string | undefined,
  files: DiskView,
): string {
  const { cwd } = request;
  const beside = configPath === undefined ? cwd : dirname(configPath);
  if (beside === cwd || !namesNoTarget(request) || settings.files.length === 0) return cwd;
  return configuredPaths(settings, cwd, files).some((path) => files.kindAt(path) !== undefined) ? cwd : beside;
}

function configuredPaths(settings: Settings, folder: string, files: DiskView): string[] {
  return settings.files.flatMap((glob) => expandGlob(glob, folder, files)).map((path) => resolve(folder, path));
}

function filesOfTarget(path: string, { request, files }: Discovery, exclusions: Exclusions): string[] {
  const kind = files.kindAt(path);
  const shown = displayPath(path, request.cwd);
  if (kind === undefined) {
    throw new UsageError(
      `cannot read ${shown}: ${statOf(path) ? "it is not a regular file" : "no such file or directory"}`,
    );
  }
  if (kind === "file") return [path];
  const found = filesBelow(path, files, exclusions, []);
  if (found.length > 0) return found;
  const hasNotebooks = !exclusions.admitsNotebooks && [...files.list(path).keys()].some(isNotebookPath);
  const hint = hasNotebooks ? "; --notebooks includes its notebooks" : "";
  throw new UsageError(`There are no .py[i] files in directory '${shown}'${hint}`);
}

/** `above` holds the real paths of the folders being searched, so that a loop of links ends. */
export function filesBelow(
  folder: string,
  files: DiskView,
  exclusions: Exclusions,
  above: readonly string[],
): string[] {
  const real = realPathOf(folder);
  if (above.some((outer) => isInside(outer, real))) return [];
  const listing = files.list(folder);
  const found: string[][] = [];
  const taken = new Set<string>();
  for (const [name, kind] of listing) {
    if (kind !== "folder" || exclusions.excludes(folder, name, true)) continue;
    const inner = filesBelow(childPath(folder, name), files, exclusions, [...above, real]);
    if (!inner.every(isNotebookPath)) taken.add(name);
    found.push(inner);
  }
  // A link to nothing is taken too, so that it is reported as unreadable and not passed over in silence.
  const names = [...listing.keys()].filter((name) => listing.get(name) === "file").concat(files.danglingLinks(folder));
  for (const suffix of [".pyi", ".py"]) {
    for (const name of names) {
      const stem = name.slice(0, -suffix.length);
      if (!name.endsWith(suffix) || taken.has(stem)) continue;
      if (exclusions.excludes(folder, name, false)) continue;
      taken.add(stem);
      found.push([childPath(folder, name)]);
    }
  }
  const notebooks = exclusions.admitsNotebooks ? names.filter(isNotebookPath) : [];
  for (const name of notebooks) if (!exclusions.excludes(folder, name, false)) found.push([childPath(folder, name)]);
  return found.flat();
}

function namedSource(name: string, discovery: Discovery): Source {
  if (name.includes("/")) throw new UsageError(`"${name}" is a path; -m and -p take a dotted module name`);
  const found = discovery.find(name);
  if (found === "not-found" || found === "below-untyped") throw new UsageError(`cannot find the module "${name}"`);
  if (found === "untyped") {
    throw new UsageError(`"${name}" is installed without a py.typed marker; add --follow-untyped-imports to check it`);
  }
  return { name, path: found.path, form: found.form, root: undefined };
}

function packageSources(source: Source, discovery: Discovery, exclusions: Exclusions, above: string[]): Source[] {
  if (source.form === "module") return [source];
  const { files, settings } = discovery;
  const folder = source.form === "package" ? dirname(source.path) : source.path;
  const real = realPathOf(folder);
  if (above.includes(real)) return [];
  const children = new Set<string>();
  for (const [name, kind] of files.list(folder)) {
    const stem = kind === "file" ? name.replace(PYTHON_SUFFIX, "") : name;
    if (stem === "__init__" || stem.includes(".") || exclusions.excludes(folder, name, kind === "folder")) continue;
    const isPackage = (): boolean =>
      isIdentifier(name) &&
      (settings.namespacePackages || moduleFileIn(files.list(childPath(folder, name)), "__init__") !== undefined);
    if (kind === "file" ? stem !== name : isPackage()) children.add(`${source.name}.${stem}`);
  }
  const below = [...children].flatMap((name) => {
    const found = discovery.find(name);
    if (typeof found === "string") return [];
    const child: Source = { name, path: found.path, form: found.form, root: undefined };
    return packageSources(child, discovery, exclusions, [...above, real]);
  });
  return source.form === "package" ? [source, ...below] : below;
}
