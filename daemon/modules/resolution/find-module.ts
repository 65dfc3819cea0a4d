// Finds the file of a module by its absolute name, in the order that PEP 561 gives.

import { basename, dirname } from "node:path";
import type { ModuleLocation } from "../host";
import { childPath, type FileSystem, moduleFileIn } from "./file-system";

/** A dotted name that an editable install leads to a folder of any name, or to a file less its suffix. */
export type EditablePackage = readonly [name: string, path: string];

export interface Search {
  readonly files: FileSystem;
  /** `MYPYPATH`, `mypy_path`, the targets' package roots and the working directory. */
  readonly projectRoots: readonly string[];
  /** The interpreter's search path, without the standard library. */
  readonly installedRoots: readonly string[];
  readonly editablePackages: readonly EditablePackage[];
  readonly namespacePackages: boolean;
  readonly followUntyped: boolean;
  findStandard(name: string): ModuleLocation | undefined;
}

export type FoundModule = Pick<ModuleLocation, "path" | "form">;

/**
 * `untyped` is installed without a `py.typed` marker or stubs. `below-untyped` has no file, but its package is such a
 * one, and may well make it at run time.
 */
export type SearchFailure = "untyped" | "below-untyped" | "not-found";

export type SearchResult = FoundModule | SearchFailure;

interface Candidate extends FoundModule {
  /** No folder above it lacks an `__init__`, so nothing later on the search path can beat it. */
  readonly isRegular: boolean;
  /** How many folders up the highest `__init__` lies. It ranks the candidates in namespace packages. */
  readonly packageDepth: number;
}

/** How far below a namespace package a marker is looked for. `google.cloud.storage` needs two levels. */
const MAX_NAMESPACE_DEPTH = 3;

export function findModule(search: Search, name: string): SearchResult {
  const parts = name.split(".");
  const stubParts = [`${parts[0]}-stubs`, ...parts.slice(1)];
  let best: Candidate | undefined;
  const settles = (candidate: Candidate | undefined): boolean => {
    if (candidate === undefined || !(candidate.isRegular || search.namespacePackages)) return false;
    if (best === undefined || candidate.isRegular || outranks(candidate, best)) best = candidate;
    return candidate.isRegular;
  };

  for (const root of search.projectRoots) {
    if (settles(candidateIn(search.files, root, stubParts)) || settles(candidateIn(search.files, root, parts))) {
      return best!;
    }
  }
  const standard = search.findStandard(name);
  if (standard) return standard;

  for (const root of search.installedRoots) {
    const candidate = candidateIn(search.files, root, stubParts);
    if (candidate && candidate.form !== "namespace") return candidate;
    settles(candidate);
  }

  let failure: SearchFailure = "not-found";
  for (const [root, path] of installedPlaces(search, parts)) {
    const typing = typingOf(search, root, path);
    if (typing === "absent") continue;
    const candidate = candidateIn(search.files, root, path);
    const isReadable = typing !== "untyped" || search.followUntyped;
    if (candidate === undefined) {
      if (typing !== "typed" && !search.followUntyped && failure === "not-found") failure = "below-untyped";
    } else if (isReadable) {
      if (candidate.form !== "namespace") return candidate;
      settles(candidate);
    } else {
      const folder = candidate.form === "package" ? dirname(candidate.path) : candidate.path;
      if (candidate.form === "module" || !isTypedNamespace(search.files, folder, 1)) failure = "untyped";
      else settles({ ...candidate, path: folder, form: "namespace", isRegular: false });
    }
  }
  return best ?? namespaceAboveEditable(search, name) ?? failure;
}

/** The file that Python itself would load from outside the standard library. Stubs and markers have no say. */
export function findSource(search: Search, name: string): FoundModule | undefined {
  const parts = name.split(".");
  const inProject = search.projectRoots.map((root): [string, readonly string[]] => [root, parts]);
  let namespace: FoundModule | undefined;
  for (const [root, path] of [...inProject, ...installedPlaces(search, parts)]) {
    const candidate = candidateIn(search.files, root, path);
    if (candidate === undefined) continue;
    const source = candidate.path.replace(/\.pyi$/, ".py");
    if (candidate.form === "namespace") namespace ??= candidate;
    else if (search.files.list(dirname(source)).has(basename(source))) return { path: source, form: candidate.form };
  }
  return namespace;
}

/** Each folder in which an installed module may lie, with its path from there. */
function installedPlaces(search: Search, parts: readonly string[]): [root: string, path: readonly string[]][] {
  const places = search.installedRoots.map((root): [string, readonly string[]] => [root, parts]);
  for (const [name, path] of search.editablePackages) {
    const mapped = name.split(".");
    if (mapped.every((part, index) => part === parts[index])) {
      places.push([dirname(path), [basename(path), ...parts.slice(mapped.length)]]);
    }
  }
  return places;
}

/** An editable `acme.kit` brings the namespace `acme` with it, whether or not a folder has that name. */
function namespaceAboveEditable({ editablePackages }: Search, name: string): FoundModule | undefined {
  const below = editablePackages.find(([mapped]) => mapped.startsWith(`${name}.`));
  return below && { path: dirname(below[1]), form: "namespace" };
}

function outranks(candidate: Candidate, best: Candidate): boolean {
  if (candidate.packageDepth !== best.packageDepth) return candidate.packageDepth > best.packageDepth;
  return best.form === "namespace" && candidate.form !== "namespace";
}

/** Within a folder, a package beats a module, which beats a namespace package. */
function candidateIn(files: FileSystem, root: string, parts: readonly string[]): Candidate | undefined {
  let folder = root;
  let listing = files.list(root);
  let isRegular = true;
  let packageDepth = 0;
  for (let index = 0; index < parts.length - 1; index++) {
    if (listing.get(parts[index]) !== "folder") return undefined;
    folder = childPath(folder, parts[index]);
    listing = files.list(folder);
    if (moduleFileIn(listing, "__init__") === undefined) isRegular = false;
    else packageDepth ||= parts.length - 1 - index;
  }
  const last = parts[parts.length - 1];
  const inner = listing.get(last) === "folder" ? childPath(folder, last) : undefined;
  const init = inner && moduleFileIn(files.list(inner), "__init__");
  if (init) return { path: `${inner}/${init}`, form: "package", isRegular, packageDepth };
  const file = moduleFileIn(listing, last);
  if (file) return { path: childPath(folder, file), form: "module", isRegular, packageDepth };
  return inner === undefined ? undefined : { path: inner, form: "namespace", isRegular: false, packageDepth };
}

/** The folders from `root` down along `parts`, as far as they exist. */
function foldersAlong(files: FileSystem, root: string, parts: readonly string[]): string[] {
  const folders: string[] = [];
  let folder = root;
  for (const part of parts) {
    if (files.list(folder).get(part) !== "folder") break;
    folder = childPath(folder, part);
    folders.push(folder);
  }
  return folders;
}

/** A marker in a package covers everything below it. Partial stubs vouch for the package that they complete. */
function typingOf(
  search: Search,
  root: string,
  parts: readonly string[],
): "typed" | "vouched-for" | "untyped" | "absent" {
  const { files } = search;
  const folders = foldersAlong(files, root, parts);
  if (folders.length === 0 && files.list(root).get(`${parts[0]}.py`) !== "file") return "absent";
  if (folders.some((folder) => files.list(folder).has("py.typed"))) return "typed";
  const stubParts = [`${parts[0]}-stubs`, ...parts.slice(1)];
  const isCompleted = search.installedRoots.some((stubRoot) =>
    foldersAlong(files, stubRoot, stubParts).some((folder) => isPartial(files, folder)),
  );
  return isCompleted ? "vouched-for" : "untyped";
}

function isPartial(files: FileSystem, folder: string): boolean {
  return files.list(folder).has("py.typed") && /^partial$/m.test(files.text(`${folder}/py.typed`));
}

/** A folder that only holds other packages, one of them typed. Private ones are copies that it carries for itself. */
function isTypedNamespace(files: FileSystem, folder: string, depth: number): boolean {
  const listing = files.list(folder);
  if (listing.has("__init__.py") && !definesNothing(files.text(childPath(folder, "__init__.py")))) return false;
  for (const [name, kind] of listing) {
    if (kind !== "folder" || name.startsWith("_")) continue;
    const child = childPath(folder, name);
    if (files.list(child).has("py.typed")) return true;
    if (depth < MAX_NAMESPACE_DEPTH && isTypedNamespace(files, child, depth + 1)) return true;
  }
  return false;
}

/** Before Python had namespace packages, they had an `__init__` that was empty, or only extended its own path. */
function definesNothing(text: string): boolean {
  const lines = text.replace(/("""|''')[\s\S]*?\1|#.*/g, "").split("\n");
  return lines.every((line) => /^\s*(?:$|try:|except\b|pass\b)|pkgutil|pkg_resources|extend_path/.test(line));
}
