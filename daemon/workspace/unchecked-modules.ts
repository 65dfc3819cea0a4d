// Finds the files that questions need and no check reads: packages without types, the sources behind stubs, and the
// rest of the project.

import { dirname, join } from "node:path";
import { Input } from "../graph/query";
import type { ModuleLocation } from "../modules/host";
import type { FileSystem } from "../modules/resolution/file-system";
import { type FoundModule, findModule } from "../modules/resolution/find-module";
import type { Disk } from "./disk/disk";
import { isFile, namesIn, realPathOf, textIfPresent } from "./disk/probe";
import type { Environment } from "./environment/environment";
import type { WorkspaceHost } from "./host";
import type { Plan } from "./plan";
import { filesBelow } from "./sources/discovery";
import { Exclusions } from "./sources/exclusions";
import { ModuleNamer } from "./sources/module-names";

export class UncheckedModules {
  /** The package roots of the files that are no targets, while a question is about the whole project. */
  private readonly otherRoots: Input<readonly string[]>;
  private readonly standardSources = new Map<string, ModuleLocation>();
  private standardFolders: readonly string[] | undefined = undefined;

  constructor(
    private readonly host: WorkspaceHost,
    private readonly plan: Plan,
    private readonly disk: Disk,
  ) {
    this.otherRoots = new Input<readonly string[]>(host.graph, "other roots", []);
  }

  find(name: string): ModuleLocation | undefined {
    const { files, projectRoots } = this.host;
    const found = this.search(name, projectRoots.get(), files) ?? this.search(name, this.otherRoots.get(), files);
    return found ? this.host.locate(name, found) : this.standardSource(name);
  }

  sourceOf({ name, path, form, origin, isStub }: ModuleLocation): ModuleLocation | undefined {
    if (!isStub) return undefined;
    if (origin === "typeshed") return this.standardSource(name);
    const { files, projectRoots } = this.host;
    const beside = path.slice(0, -1);
    const found = files.list(dirname(path)).has(beside.slice(beside.lastIndexOf("/") + 1))
      ? { path: beside, form }
      : this.search(name, projectRoots.get(), withoutStubs(files));
    return found && found.form !== "namespace" ? this.host.locate(name, found) : undefined;
  }

  /** Gives `work` every Python file below the project's folder, whatever the targets and `exclude` are. */
  withAllFiles<Result>(work: (locations: readonly ModuleLocation[]) => Result): Result {
    const { settings, base, environment } = this.plan;
    const exclusions = new Exclusions({ ...settings, exclude: [] }, base, this.disk, true);
    const namer = new ModuleNamer(settings, [...environment.userRoots, base], this.disk);
    const sources = filesBelow(base, this.disk, exclusions, []).map((path) => namer.sourceAt(path));
    this.otherRoots.set([...new Set(sources.flatMap(({ root }) => root ?? []))].sort());
    try {
      return work(sources.map((source) => this.host.locate(source.name, source)));
    } finally {
      this.otherRoots.set([]);
    }
  }

  private search(
    name: string,
    projectRoots: readonly string[],
    files: FileSystem,
    { installedRoots, editablePackages }: Pick<Environment, "installedRoots" | "editablePackages"> = this.plan
      .environment,
  ): FoundModule | undefined {
    const settings = { namespacePackages: true, followUntyped: true, findStandard: (): undefined => undefined };
    const found = findModule({ files, projectRoots, installedRoots, editablePackages, ...settings }, name);
    return typeof found === "string" ? undefined : found;
  }

  private standardSource(name: string): ModuleLocation | undefined {
    this.standardFolders ??= standardFoldersOf(this.plan.environment);
    const found = this.search(name, this.standardFolders, this.host.files, {
      installedRoots: [],
      editablePackages: [],
    });
    if (found === undefined || found.form === "namespace") return undefined;
    const { path, form } = found;
    const location = this.standardSources.get(path) ?? { name, path, form, isStub: false, origin: "installed" };
    this.standardSources.set(path, location);
    return location;
  }
}

function withoutStubs(files: FileSystem): FileSystem {
  return {
    list: (folder) => new Map([...files.list(folder)].filter(([name]) => !/(?:\.pyi|-stubs)$/.test(name))),
    text: (path) => files.text(path),
  };
}

/** The folder of the interpreter's own `.py` files, or none. It lies around a site folder, or near the real program. */
function standardFoldersOf({ executable, installedRoots, pythonVersion }: Environment): string[] {
  const candidates = installedRoots.filter((root) => root.endsWith("/site-packages")).map(dirname);
  if (executable !== undefined) {
    const home = /^home *= *(.*?) *$/m.exec(textIfPresent(join(executable, "../../pyvenv.cfg")) ?? "")?.[1];
    const program = realPathOf(executable);
    const likeliest = [program.slice(program.lastIndexOf("/") + 1), `python${pythonVersion.join(".")}`];
    for (const bin of home === undefined ? [dirname(program)] : [dirname(program), home]) {
      for (const library of [join(bin, "../lib"), join(bin, "../lib64")]) {
        const versions = namesIn(library).filter((name) => /^(?:python|pypy)3/.test(name));
        candidates.push(...[...likeliest, ...versions].map((name) => join(library, name)));
      }
    }
  }
  return candidates.filter((folder) => isFile(join(folder, "os.py"))).slice(0, 1);
}
