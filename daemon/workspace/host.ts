// What one program knows of the world: where its modules are, what they say, and which options each has.

import { packedTypeshed } from "../../stubs/typeshed";
import type { Graph } from "../graph/graph";
import { Input, Query, type QueryKind } from "../graph/query";
import {
  type ImportResult,
  type MissingModule,
  type ModuleHost,
  type ModuleLocation,
  SOURCE_MARK,
} from "../modules/host";
import { withParents } from "../modules/import-names";
import type { ModuleOptions, ProgramOptions } from "../modules/options";
import { type FileSystem, isInside } from "../modules/resolution/file-system";
import {
  type FoundModule,
  findModule,
  findSource,
  type Search,
  type SearchFailure,
  type SearchResult,
} from "../modules/resolution/find-module";
import { StandardLibrary } from "../modules/resolution/standard-library";
import type { DecodedSource } from "../syntax/decode";
import { isNotebookPath } from "../syntax/notebook/cells";
import type { Disk } from "./disk/disk";
import { TrackedFiles } from "./disk/tracked-files";
import { moduleOptions, programOptions } from "./options/checker-options";
import { type InlineSettings, readInlineSettings } from "./options/inline";
import { refineSettings } from "./options/layers";
import { SectionedSettings } from "./options/sections";
import type { Settings } from "./options/table";
import type { Plan } from "./plan";
import { type Source, targetKey } from "./sources/module-names";
import { UncheckedModules } from "./unchecked-modules";

export interface ModuleSettings {
  readonly settings: Settings;
  readonly inlineProblems: InlineSettings["problems"];
}

const NO_TEXT: DecodedSource = { text: "", problem: undefined };

export class WorkspaceHost implements ModuleHost {
  readonly options: ProgramOptions;
  readonly files: TrackedFiles;
  /** The modules that the check was asked for, by `targetKey`. They win over any search. */
  readonly targets: Input<ReadonlyMap<string, ModuleLocation>>;
  /** `follow_imports` is `error` for some module. */
  readonly refusesSomeImports: boolean;
  readonly projectRoots: Input<readonly string[]>;
  readonly unchecked: UncheckedModules;
  private readonly sections: SectionedSettings;
  private readonly standard: StandardLibrary;
  private readonly installedFolders: readonly string[];
  private readonly locations = new Map<string, ModuleLocation>();
  private readonly optionsBySettings = new WeakMap<Settings, ModuleOptions>();

  readonly resolve = shallowQueries(this, "resolve", String, (name: string) => this.computeImport(name));
  readonly resolveAnyway = shallowQueries(this, "resolve anyway", String, (name: string) => this.unchecked.find(name));
  readonly sourceOfStub = shallowQueries(this, "source of stub", keyOfLocation, (stub) =>
    this.unchecked.sourceOf(stub),
  );
  readonly isTarget = shallowQueries(this, "is target", String, (name: string) => this.targets.get().has(name));
  /** A module's settings, with its own `# mypy:` comments applied. */
  readonly settingsFor = shallowQueries(this, "settings", keyOfLocation, (location) => this.computeSettings(location));
  readonly optionsFor = shallowQueries(this, "options", keyOfLocation, (location) => this.computeOptions(location));

  /** Only the parts of `plan` that its `programKey` covers are read. */
  constructor(
    private readonly plan: Plan,
    disk: Disk,
    readonly graph: Graph,
  ) {
    const { settings, environment, config, typeshed, base } = plan;
    this.options = programOptions(settings, environment.pythonVersion);
    this.files = new TrackedFiles(disk, graph);
    this.targets = new Input<ReadonlyMap<string, ModuleLocation>>(graph, "targets", new Map());
    this.projectRoots = new Input<readonly string[]>(graph, "project roots", []);
    this.unchecked = new UncheckedModules(this, plan, disk);
    this.sections = new SectionedSettings(settings, config.sections);
    const layers = [settings, ...config.sections.map(({ layer }) => layer)];
    this.refusesSomeImports = layers.some(({ followImports }) => followImports === "error");
    this.standard = new StandardLibrary(typeshed, environment.pythonVersion);
    const editable = environment.editablePackages.map(([, path]) => path);
    // A project that is installed in its own environment is still the project.
    this.installedFolders = [...environment.installedRoots, ...editable].filter((folder) => !isInside(base, folder));
  }

  /** Of two sources with one name, the one nearer the top is taken: the other is likely a copy. */
  setTargets(sources: readonly Source[]): void {
    const targets = new Map<string, ModuleLocation>();
    const depthOf = ({ path }: FoundModule): number => path.split("/").length;
    for (const source of sources) {
      const rival = targets.get(targetKey(source));
      if (!rival || depthOf(source) < depthOf(rival)) targets.set(targetKey(source), this.locate(source.name, source));
    }
    const { base, environment } = this.plan;
    const roots = sources.flatMap(({ root }) => (root === undefined || root === base ? [] : [root]));
    this.targets.set(targets);
    // mypy searches the last target's root first. Here the order of targets cannot matter, so it is the last by name.
    this.projectRoots.set([...new Set([...environment.userRoots, ...[...new Set(roots)].sort().reverse(), base])]);
  }

  get environment(): Plan["environment"] {
    return this.plan.environment;
  }

  targetLocations(): Iterable<ModuleLocation> {
    return this.targets.get().values();
  }

  resolveStandard(name: string): ModuleLocation | undefined {
    return this.standard.find(name);
  }

  source(location: ModuleLocation): DecodedSource {
    if (location.origin === "typeshed") return { text: this.standard.text(location), problem: undefined };
    return location.form === "namespace" ? NO_TEXT : this.files.source(location.path);
  }

  /** Searches without regard to targets or to how imports are followed. */
  search(name: string, projectRoots: readonly string[], files: FileSystem): SearchResult {
    return findModule(this.searchFor(name, projectRoots, files), name);
  }

  private searchFor(name: string, projectRoots: readonly string[], files: FileSystem): Search {
    const { settings, environment } = this.plan;
    return {
      files,
      projectRoots,
      installedRoots: environment.installedRoots,
      editablePackages: environment.editablePackages,
      namespacePackages: settings.namespacePackages,
      followUntyped: this.sections.forModule(name).followUntypedImports,
      findStandard: (wanted: string) => this.standard.find(wanted),
    };
  }

  /** The one location object of a module. */
  locate(name: string, { path, form }: FoundModule, isHidden = false): ModuleLocation {
    const standard = this.standard.find(name);
    if (standard?.path === path) return standard;
    const key = `${name}\0${path}\0${form}\0${isHidden}`;
    let location = this.locations.get(key);
    if (location === undefined) {
      const [isStub, isNotebook] = [path.endsWith(".pyi"), isNotebookPath(path)];
      location = { name, path, form, isStub, isNotebook, origin: this.originOf(path), isHidden };
      this.locations.set(key, location);
    }
    return location;
  }

  /** An installed file's module, named from the root of the search path that holds it. */
  locateInstalled(path: string): ModuleLocation | undefined {
    if (this.originOf(path) !== "installed") return undefined;
    const [root] = this.plan.environment.installedRoots
      .filter((folder) => isInside(path, folder))
      .sort()
      .reverse();
    if (root === undefined) return undefined;
    const parts = path
      .slice(root.length + 1)
      .replace(/\.pyi?$/, "")
      .split("/");
    const isPackage = parts.length > 1 && parts.at(-1) === "__init__";
    const name = (isPackage ? parts.slice(0, -1) : parts).join(".").replace(/-stubs(?=\.|$)/, "");
    return this.locate(name, { path, form: isPackage ? "package" : "module" });
  }

  isInstalled(path: string): boolean {
    return this.originOf(path) === "installed";
  }

  /** How a module that is no target is treated. Its own comments have no say, as they may never be read. */
  followingOf(location: ModuleLocation): Settings["followImports"] {
    const { followImports, followImportsForStubs } = this.sections.forModule(location.name);
    return location.origin === "typeshed" || (location.isStub && !followImportsForStubs) ? "normal" : followImports;
  }

  /** Whether a module that is no target is read for its types alone. */
  isFollowedSilently(location: ModuleLocation): boolean {
    if (this.followingOf(location) === "silent") return true;
    // A project that is installed in place lies on the interpreter's path, where mypy reports on targets only.
    const { settings, environment } = this.plan;
    const isBelow = (roots: readonly string[]): boolean => roots.some((root) => isInside(location.path, root));
    return settings.silenceSitePackages && isBelow(environment.installedRoots) && !isBelow(environment.userRoots);
  }

  /** The deepest root decides, so that a `.venv` below `mypy_path` is still installed. */
  private originOf(path: string): "project" | "installed" {
    const depthIn = (roots: readonly string[]): number =>
      Math.max(0, ...roots.filter((root) => isInside(path, root)).map((root) => root.length));
    return depthIn(this.installedFolders) > depthIn(this.plan.environment.userRoots) ? "installed" : "project";
  }

  private computeSource(name: string): ImportResult {
    const imported = this.resolve(name);
    if (!("reason" in imported) && !imported.isStub && imported.form !== "namespace") return imported;
    const found = findSource(this.searchFor(name, this.projectRoots.get(), this.files), name);
    if (found === undefined) return { reason: "silent", stubPackage: undefined, exists: false };
    return this.locate(name, found, "reason" in imported || imported.path !== found.path);
  }

  private computeImport(name: string): ImportResult {
    if (name.startsWith(SOURCE_MARK)) return this.computeSource(name.slice(SOURCE_MARK.length));
    const target = this.targets.get().get(name);
    if (target) return target;
    const found = this.search(name, this.projectRoots.get(), this.files);
    if (typeof found === "string") return this.explainMissing(name, found);
    const location = this.locate(name, found);
    const following = this.followingOf(location);
    if (following === "normal" || following === "silent") return location;
    return { reason: following === "skip" ? "silent" : "not-followed", stubPackage: undefined, exists: true };
  }

  private explainMissing(name: string, failure: SearchFailure): MissingModule {
    const isUntyped = failure === "untyped";
    const missing = { stubPackage: undefined, exists: isUntyped, isUntyped };
    if (this.sections.forModule(name).ignoreMissingImports) return { ...missing, reason: "silent" };
    const typeshed = packedTypeshed();
    const stubPackage = typeshed.stubPackageFor(name);
    if (stubPackage === undefined) return { ...missing, reason: failure === "not-found" ? failure : "untyped" };
    // Where a package above it has types already, installing stubs would not bring the missing submodule.
    const hasTypes = (parent: string): boolean =>
      typeshed.stubPackageFor(parent) === stubPackage &&
      typeof this.search(parent, this.projectRoots.get(), this.files) !== "string";
    if (withParents(name).slice(0, -1).some(hasTypes)) return { ...missing, reason: "not-found" };
    const installCommand = `${this.plan.environment.installer} ${stubPackage}`;
    return { ...missing, reason: "no-stubs", stubPackage, installCommand };
  }

  private computeSettings(location: ModuleLocation): ModuleSettings {
    const settings = this.sections.forModule(location.name);
    const inline = location.origin === "typeshed" ? undefined : readInlineSettings(this.source(location).text);
    if (inline === undefined) return { settings, inlineProblems: [] };
    return { settings: refineSettings(settings, inline.layer), inlineProblems: inline.problems };
  }

  private computeOptions(location: ModuleLocation): ModuleOptions {
    const { settings } = this.settingsFor(location);
    let options = this.optionsBySettings.get(settings);
    if (options === undefined) this.optionsBySettings.set(settings, (options = moduleOptions(settings)));
    return options;
  }
}

function keyOfLocation({ name, path }: ModuleLocation): string {
  return `${name} ${path}`;
}

/** A function whose results are shallow queries, one for each subject. */
function shallowQueries<Subject, Value>(
  host: { readonly graph: Graph },
  name: string,
  key: (subject: Subject) => string,
  compute: (subject: Subject) => Value,
): ((subject: Subject) => Value) & { readonly kind: QueryKind<Subject, Value> } {
  const kind: QueryKind<Subject, Value> = { name, key, compute, shallow: true };
  const queries = new Map<Subject, Query<Subject, Value>>();
  const read = (subject: Subject): Value => {
    let query = queries.get(subject);
    if (query === undefined) queries.set(subject, (query = new Query(host.graph, kind, subject)));
    return query.get();
  };
  return Object.assign(read, { kind });
}
