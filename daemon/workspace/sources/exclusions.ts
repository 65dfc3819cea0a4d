// Decides which files and folders a search for sources passes over.

import { dirname, relative } from "node:path";
import ignore, { type Ignore } from "ignore";
import { childPath, moduleFileIn } from "../../modules/resolution/file-system";
import type { DiskView } from "../disk/buffered-disk";
import type { Settings } from "../options/table";
import { compilePythonRegex } from "./python-regex";

const NEVER_SEARCHED = new Set(["__pycache__", "site-packages", "node_modules"]);

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

export class Exclusions {
  private readonly patterns: readonly RegExp[];
  private readonly ignoreFiles = new Map<string, readonly IgnoreFile[]>();

  constructor(
    private readonly settings: Settings,
    private readonly base: string,
    private readonly files: DiskView,
    private readonly skipsBuildCopies: boolean,
  ) {
    this.patterns = settings.exclude.filter((pattern) => pattern !== "").map(compilePythonRegex);
  }

  get admitsNotebooks(): boolean {
    return this.settings.notebooks;
  }

  excludes(folder: string, name: string, isFolder: boolean): boolean {
    if (name.startsWith(".") || NEVER_SEARCHED.has(name)) return true;
    const path = childPath(folder, name);
    if (this.skipsBuildCopies && isFolder && this.isBuildCopy(folder, name)) return true;
    const suffix = isFolder ? "/" : "";
    if (this.patterns.length > 0) {
      const written = relative(this.base, path) + suffix;
      if (this.patterns.some((pattern) => pattern.test(written))) return true;
    }
    if (this.settings.excludeGitignore && this.isGitIgnored(folder, path + suffix)) return true;
    return isFolder && (this.files.list(path).has("pyvenv.cfg") || this.files.list(path).has("conda-meta"));
  }

  /** setuptools leaves a copy of each package in `build/lib`, unless `build` is itself a package of the project. */
  private isBuildCopy(parent: string, name: string): boolean {
    if (!parent.endsWith("/build") || !/^(?:lib|(?:lib|bdist|temp)\..+|scripts-.+)$/.test(name)) return false;
    return moduleFileIn(this.files.list(parent), "__init__") === undefined;
  }

  /** The nearest `.gitignore` with a rule for the path decides. */
  private isGitIgnored(parent: string, path: string): boolean {
    for (const { folder, rules } of this.ignoreFilesFor(parent)) {
      const { ignored, unignored } = rules.test(path.slice(childPath(folder, "").length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private ignoreFilesFor(folder: string): readonly IgnoreFile[] {
    let found = this.ignoreFiles.get(folder);
    if (found === undefined) {
      const isTop = this.files.kindAt(childPath(folder, ".git")) !== undefined || folder === dirname(folder);
      found = isTop ? [] : this.ignoreFilesFor(dirname(folder));
      if (this.files.kindAt(childPath(folder, ".gitignore")) === "file") {
        const rules = ignore({ ignorecase: false }).add(this.files.text(childPath(folder, ".gitignore")));
        found = [{ folder, rules }, ...found];
      }
      this.ignoreFiles.set(folder, found);
    }
    return found;
  }
}
