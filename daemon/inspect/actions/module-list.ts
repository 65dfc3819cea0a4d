// The modules that could be imported, as the folders of the search path and typeshed list them.

import { packedTypeshed } from "../../../stubs/typeshed";
import type { ModuleLocation } from "../../modules/host";
import { childPath } from "../../modules/resolution/file-system";
import { isIdentifier } from "../../syntax/identifiers";
import type { WorkspaceHost } from "../../workspace/host";

export interface ListedModule {
  /** Within its package. */
  readonly name: string;
  readonly origin: ModuleLocation["origin"];
}

/** Also compiled ones, such as `_speedups.cpython-313-x86_64-linux-gnu.so`. */
const MODULE_FILE = /^(\w+)(?:\.pyi?|(?:\.[\w-]+)?\.(?:so|pyd))$/;

export function isImportableName(name: string): boolean {
  return isIdentifier(name) && !/^__(?:init|main|pycache)__$/.test(name);
}

/** `parent` is the name of a package, or empty for the top level. */
export function modulesWithin(host: WorkspaceHost, parent: string): ListedModule[] {
  const found = new Map<string, ModuleLocation["origin"]>();
  const add = (name: string, origin: ModuleLocation["origin"]): void => {
    if (isImportableName(name) && !found.has(name)) found.set(name, origin);
  };
  const parts = parent === "" ? [] : parent.split(".");
  const addFolder = (folder: string, origin: ModuleLocation["origin"]): void => {
    for (const [entry, kind] of host.files.list(folder)) {
      if (kind === "file") add(MODULE_FILE.exec(entry)?.[1] ?? "", origin);
      else if (origin !== "project" || holdsModules(host, childPath(folder, entry)))
        add(entry.replace(/-stubs$/, ""), origin);
    }
  };
  const addBelow = (root: string, path: readonly string[], origin: ModuleLocation["origin"]): void => {
    if (path.length === 0) addFolder(root, origin);
    else if (host.files.list(root).get(path[0]) === "folder") addBelow(childPath(root, path[0]), path.slice(1), origin);
  };
  const childOf = (name: string): string =>
    parent === "" || name.startsWith(`${parent}.`) ? name.split(".")[parts.length] : "";
  for (const root of host.projectRoots.get()) addBelow(root, parts, "project");
  for (const name of standardModuleNames())
    if (childOf(name) !== "" && host.resolveStandard(name)) add(childOf(name), "typeshed");
  const { installedRoots, editablePackages } = host.environment;
  for (const root of installedRoots) {
    addBelow(root, parts, "installed");
    if (parts.length > 0) addBelow(root, parts.with(0, `${parts[0]}-stubs`), "installed");
  }
  for (const [name, path] of editablePackages) {
    add(childOf(name), "installed");
    if (`${parent}.`.startsWith(`${name}.`)) addBelow(path, parts.slice(name.split(".").length), "installed");
  }
  return [...found].map(([name, origin]) => ({ name, origin }));
}

/** A project's folder may as well hold pictures or build products. */
function holdsModules(host: WorkspaceHost, folder: string): boolean {
  if (folder.includes("/.", folder.lastIndexOf("/"))) return false;
  const isTargetBelow = ({ path }: ModuleLocation): boolean => path.startsWith(`${folder}/`);
  return [...host.targets.get().values()].some(isTargetBelow) || host.files.list(folder).has("__init__.py");
}

/** Of any version of Python. */
export function standardModuleNames(): string[] {
  const files = packedTypeshed().files();
  return files
    .filter((file) => file.endsWith(".pyi") && !/^(?:_typeshed|mypy_extensions)\b/.test(file))
    .map((file) => file.replace(/(?:\/__init__)?\.pyi$/, "").replaceAll("/", "."));
}
