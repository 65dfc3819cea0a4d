// Works out the module name of a file from the folders above it.

import { basename, dirname } from "node:path";
import type { ModuleLocation } from "../../modules/host";
import { childPath } from "../../modules/resolution/file-system";
import { isIdentifier } from "../../syntax/identifiers";
import { isNotebookPath } from "../../syntax/notebook/cells";
import type { DiskView } from "../disk/buffered-disk";
import type { Settings } from "../options/table";

/** A module that a check was asked for. */
export interface Source extends Pick<ModuleLocation, "name" | "path" | "form"> {
  /** The folder in which its name starts, where that was learned from its path. */
  readonly root: string | undefined;
}

interface Package {
  readonly name: string;
  readonly root: string;
}

export const PYTHON_SUFFIX = /\.pyi?$/;

/** Two targets with one key clash. A notebook goes by its path, which no import can spell. */
export function targetKey({ name, path }: Pick<Source, "name" | "path">): string {
  return isNotebookPath(path) ? path : name;
}

export class ModuleNamer {
  private readonly packages = new Map<string, Package | undefined>();

  /** `searchRoots` are where names start under `explicit_package_bases`. */
  constructor(
    private readonly settings: Settings,
    private readonly searchRoots: readonly string[],
    private readonly files: DiskView,
  ) {}

  sourceAt(path: string): Source {
    const file = basename(path);
    const folder = dirname(path);
    if (isNotebookPath(file))
      return { name: "__main__", path, form: "module", root: this.packageAt(folder)?.root ?? folder };
    if (!PYTHON_SUFFIX.test(file)) {
      return { name: this.settings.scriptsAreModules ? file : "__main__", path, form: "module", root: undefined };
    }
    const stem = file.replace(PYTHON_SUFFIX, "");
    const { name, root } = this.packageAt(folder) ?? { name: "", root: folder };
    if (stem === "__init__" && name !== "") return { name, path, form: "package", root };
    return { name: qualify(name, stem), path, form: "module", root };
  }

  private packageAt(folder: string): Package | undefined {
    if (!this.packages.has(folder)) this.packages.set(folder, this.findPackage(folder));
    return this.packages.get(folder);
  }

  /** A folder without an `__init__` is a package only below one that has it, or below an explicit base. */
  private findPackage(folder: string): Package | undefined {
    if (this.settings.explicitPackageBases && this.searchRoots.includes(folder)) return { name: "", root: folder };
    const name = basename(folder).replace(/-stubs$/, "");
    if (!isIdentifier(name)) return undefined;
    const hasInit = this.hasInit(folder);
    if (!hasInit && !this.settings.namespacePackages) return undefined;
    const parent = this.packageAt(dirname(folder));
    if (parent) return { name: qualify(parent.name, name), root: parent.root };
    return hasInit ? { name, root: dirname(folder) } : undefined;
  }

  private hasInit(folder: string): boolean {
    return ["__init__.py", "__init__.pyi"].some((name) => this.files.kindAt(childPath(folder, name)) === "file");
  }
}

function qualify(prefix: string, name: string): string {
  return prefix === "" ? name : `${prefix}.${name}`;
}
