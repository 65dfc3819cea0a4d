// Finds the file of a module by its absolute name, in the order that PEP 561 gives.

import type { ModuleLocation } from "../host";
import { childPath, type FileSystem, moduleFileIn } from "./file-system";

export interface Search {
  readonly files: FileSystem;
  /** `MYPYPATH`, `mypy_path`, the targets' package roots and the working directory. */
  readonly projectRoots: readonly string[];
  /** The interpreter's search path, without the standard library. */
  readonly installedRoots: readonly string[];
  /** Editable installs that expose one package of a folder: the folder, by the package's name. */
  readonly editablePackages: ReadonlyMap<string, string>;
  readonly namespacePackages: boolean;
  readonly followUntyped: boolean;
  findStandard(name: string): ModuleLocation | undefined;
}

export type FoundModule = Pick<ModuleLocation, "path" | "form">;

/** `untyped` is installed without a `py.typed` marker or stubs. */
export type SearchResult = FoundModule | "untyped" | "not-found";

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

  let hasCompleteStubs = false;
  for (const root of search.installedRoots) {
    const candidate = candidateIn(search.files, root, stubParts);
    if (candidate && candidate.form !== "namespace") return candidate;
    settles(candidate);
    hasCompleteStubs ||= coversPackage(search.files, root, stubParts);
  }

  let isUntyped = false;
  const editableRoot = search.editablePackages.get(parts[0]);
  for (const root of editableRoot ? [...search.installedRoots, editableRoot] : search.installedRoots) {
    const typing = typingOf(search, root, parts);
    if (typing === "absent") continue;
    const candidate = candidateIn(search.files, root, parts);
    if (typing === "untyped" && !search.followUntyped) {
      const holdsTyped = candidate?.form === "namespace" && holdsMarker(search.files, candidate.path, 1);
      if (holdsTyped) settles(candidate);
      else isUntyped ||= !hasCompleteStubs || candidate !== undefined;
    } else if (candidate && candidate.form !== "namespace") return candidate;
    else settles(candidate);
  }
  return best ?? (isUntyped ? "untyped" : "not-found");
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
function typingOf(search: Search, root: string, parts: readonly string[]): "typed" | "untyped" | "absent" {
  const { files } = search;
  const folders = foldersAlong(files, root, parts);
  if (folders.length === 0 && files.list(root).get(`${parts[0]}.py`) !== "file") return "absent";
  if (folders.some((folder) => files.list(folder).has("py.typed"))) return "typed";
  const stubParts = [`${parts[0]}-stubs`, ...parts.slice(1)];
  const isCompleted = search.installedRoots.some((stubRoot) =>
    foldersAlong(files, stubRoot, stubParts).some((folder) => isPartial(files, folder)),
  );
  return isCompleted ? "typed" : "untyped";
}

function isPartial(files: FileSystem, folder: string): boolean {
  return files.list(folder).has("py.typed") && /^partial$/m.test(files.text(`${folder}/py.typed`));
}

/** A regular stub package that is not partial claims to list every module of its package. */
function coversPackage(files: FileSystem, root: string, stubParts: readonly string[]): boolean {
  const folders = foldersAlong(files, root, stubParts);
  const isRegular = folders.some((folder) => files.list(folder).has("__init__.pyi"));
  return isRegular && !folders.some((folder) => isPartial(files, folder));
}

function holdsMarker(files: FileSystem, folder: string, depth: number): boolean {
  for (const [name, kind] of files.list(folder)) {
    if (kind !== "folder" || name === "__pycache__") continue;
    const child = childPath(folder, name);
    const listing = files.list(child);
    if (listing.has("py.typed")) return true;
    if (depth < MAX_NAMESPACE_DEPTH && !listing.has("__init__.py") && holdsMarker(files, child, depth + 1)) return true;
  }
  return false;
}
