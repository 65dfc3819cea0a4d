// One warm program, with the targets that it was last given.

import { basename, resolve } from "node:path";
import { isLibraryFile } from "../../protocol/project-root";
import { Program } from "../checker/program";
import type { Graph } from "../graph/graph";
import { Query } from "../graph/query";
import { sameData } from "../graph/same-data";
import type { ModuleLocation } from "../modules/host";
import type { Module } from "../modules/module";
import { type DecodedSource, decodeSource } from "../syntax/decode";
import { isNotebookPath } from "../syntax/notebook/cells";
import { BufferedDisk } from "./disk/buffered-disk";
import { type Disk, readSource } from "./disk/disk";
import { isFile, realPathOf } from "./disk/probe";
import type { Overlays } from "./disk/tracked-files";
import { WorkspaceHost } from "./host";
import type { CheckRequest } from "./invocation";
import { type RecheckedUnit, traceUnits } from "./last-update";
import type { Plan } from "./plan";
import { Assembler, type ProgressListener } from "./result/assemble";
import type { LastBaseline } from "./result/baseline-file";
import { type Closure, type CoveredModule, importClosure } from "./result/closure";
import { displayPath, type FileReport } from "./result/report";
import { type Question, SavedResults } from "./saved/saved-results";
import { COMMAND_PATH, type Discovery, discoverSources } from "./sources/discovery";
import { ModuleNamer, type Source, targetKey } from "./sources/module-names";
import { UsageError } from "./usage-error";

interface Discovered {
  /** Covers all that the rest was worked out from. */
  readonly key: string;
  readonly namer: ModuleNamer;
  readonly sources: readonly Source[];
  /** Why there are none. */
  readonly refusal?: UsageError;
}

export class Session {
  readonly host: WorkspaceHost;
  readonly program: Program;
  readonly saved: SavedResults;
  sources: readonly Source[] = [];
  /** The program sees an editor's text that differs from the disk's. */
  hasUnsavedText = false;
  /** No check has come to its end yet. */
  isCold = true;
  readonly lastBaseline: LastBaseline = {};
  private readonly assembler: Assembler;
  private readonly closureQuery: Query<undefined, Closure>;
  private discovered: Discovered | undefined;
  private madeFrom: { readonly found: readonly Source[]; readonly further: readonly Source[] } | undefined;
  private revisionAtLastCheck = 0;

  constructor(
    plan: Plan,
    private readonly disk: Disk,
    graph: Graph,
  ) {
    this.host = new WorkspaceHost(plan, disk, graph);
    this.program = new Program(this.host);
    this.saved = new SavedResults(this.host, this.program, plan);
    this.assembler = new Assembler(this.host, this.saved, plan.cwd);
    const compute = (): Closure => importClosure(this.host, this.saved, !plan.settings.silenceSitePackages);
    // No query reads the closure, so there is no reader to spare by comparing it.
    this.closureQuery = new Query(graph, { name: "closure", key: () => "", compute, equal: () => false }, undefined);
  }

  /** Takes on a request's targets, and what the disk's last refresh found. `buffers` are those of an editor that asks. */
  update(request: CheckRequest, plan: Plan, buffers?: Overlays): void {
    const { settings } = plan;
    const files = new BufferedDisk(this.disk, buffers?.keys() ?? []);
    const key = JSON.stringify([
      settings.excludeGitignore ? this.disk.version : this.disk.listingVersion,
      [request.paths, request.added, request.removed, request.flags.modules, request.flags.packages],
      [plan.config.path, settings.files, settings.modules, settings.packages, settings.command.length > 0],
      [settings.exclude, settings.excludeGitignore, settings.explicitPackageBases, settings.scriptsAreModules],
      [...files.additions].map(([folder, names]) => [folder, ...names.keys()]),
      settings.notebooks,
    ]);
    if (key !== this.discovered?.key) {
      const roots = [...plan.environment.userRoots, plan.base];
      const namer = new ModuleNamer(settings, roots, files);
      const find = (name: string) => this.host.search(name, roots, files);
      const discovery = { request, settings, base: plan.base, files, namer, find };
      this.discovered = { key, namer, ...attemptDiscovery(discovery) };
    }
    const { sources, refusal } = this.discovered;
    // An editor still has its open files.
    if (refusal !== undefined && buffers === undefined) throw refusal;
    this.setSources(sources, buffers === undefined ? [] : this.furtherSources(buffers.keys()));
    this.host.files.update(new Map([...overlaysOf(plan, this.sources), ...(buffers ?? [])]), files);
    this.hasUnsavedText = [...(buffers ?? [])].some(([path, source]) => !sameData(source, this.disk.source(path)));
  }

  /** The open files of the project that are no targets, as far as their names are free. */
  private furtherSources(paths: Iterable<string>): Source[] {
    const { sources, namer } = this.discovered!;
    const further: Source[] = [];
    for (const path of [...paths].sort()) {
      if (sources.some((source) => source.path === path) || this.host.isInstalled(path) || isLibraryFile(path))
        continue;
      const source = namer.sourceAt(path);
      if (![...sources, ...further].some((other) => targetKey(other) === targetKey(source))) further.push(source);
    }
    return further;
  }

  private setSources(found: readonly Source[], further: readonly Source[]): void {
    if (found === this.madeFrom?.found && sameData(further, this.madeFrom.further)) return;
    this.madeFrom = { found, further };
    this.sources = further.length === 0 ? found : [...found, ...further];
    this.host.setTargets(this.sources);
  }

  /** Its imports have been followed once, so that doing it again costs little. */
  get hasClosure(): boolean {
    return this.closureQuery.value !== undefined;
  }

  closure(): Closure {
    return this.closureQuery.get();
  }

  /** The module of a file among the targets and what they import. `path` is absolute. */
  moduleAt(path: string): ModuleLocation | undefined {
    for (const target of this.host.targets.peek().values()) if (target.path === path) return target;
    return this.closure().modules.find(({ location }) => location.path === path)?.location;
  }

  /** The module of a file that `moduleAt` does not know. */
  strayModuleAt(path: string): ModuleLocation {
    const source = this.discovered!.namer.sourceAt(path);
    return this.host.locate(source.name, source);
  }

  /** The targets and what they import, by path. */
  projectModules(): Module[] {
    const files = this.closure().modules.filter(({ location }) => location.form !== "namespace");
    return files.map(({ location }) => this.program.module(location));
  }

  findings(onProgress?: ProgressListener): FileReport[] {
    const files = this.assembler.assemble(this.closure(), this.sources, onProgress);
    this.isCold = false;
    return files;
  }

  /** What a check asks about a module. */
  questionsAbout(module: Pick<CoveredModule, "location" | "isSilent">): Question[] {
    return ["importsOf", this.assembler.showsOnlySyntax(module) ? "syntaxFindingsOf" : "findingsOf"];
  }

  findingsIn(location: ModuleLocation): FileReport {
    // Following all imports would parse the whole project, and tells a target only whether it has a second name.
    const canSkipClosure = !this.hasClosure && this.host.targets.peek().get(location.name) === location;
    return this.assembler.assembleOne(location, canSkipClosure ? [] : this.closure().modules, this.sources);
  }

  /** Those since the last call. */
  takeRecheckedUnits(): RecheckedUnit[] {
    const units = traceUnits(this.program.modules.checkedUnits, this.revisionAtLastCheck);
    this.dropRecheckedUnits();
    this.releaseLeftovers();
    return units;
  }

  /** Returns how many there were. */
  dropRecheckedUnits(): number {
    const count = this.program.modules.checkedUnits.size;
    this.program.forgetCheckedUnits();
    this.revisionAtLastCheck = this.host.graph.revision;
    return count;
  }

  /** Frees what edits have left behind. An interruption would leave some of it for good. */
  releaseLeftovers(): void {
    const { graph } = this.host;
    const { interruptFlag } = graph;
    graph.interruptFlag = undefined;
    this.program.modules.releaseRemoved();
    graph.interruptFlag = interruptFlag;
  }

  /** Runs `work` while the program sees `text` in place of a file. */
  withText<Result>(path: string, text: string, work: () => Result): Result {
    return this.withTexts(new Map([[path, text]]), work);
  }

  withTexts<Result>(texts: ReadonlyMap<string, string>, work: () => Result): Result {
    const { files } = this.host;
    const before = files.overlays;
    const sourceOf = (path: string, text: string): DecodedSource => ({
      text,
      problem: undefined,
      written: files.source(path).written,
    });
    files.update(new Map([...before, ...[...texts].map(([path, text]) => [path, sourceOf(path, text)] as const)]));
    try {
      return work();
    } finally {
      files.update(before);
    }
  }
}

function attemptDiscovery(discovery: Discovery): Pick<Discovered, "sources" | "refusal"> {
  try {
    return { sources: discoverSources(discovery) };
  } catch (thrown) {
    if (thrown instanceof UsageError) return { sources: [], refusal: thrown };
    throw thrown;
  }
}

/** Shadow files are an editor's temporary copies, so they are read afresh and never remembered. */
function overlaysOf({ settings: { shadowFile, command }, cwd }: Plan, sources: readonly Source[]): Overlays {
  const overlays = new Map<string, DecodedSource>();
  if (command.length > 0) overlays.set(COMMAND_PATH, decodeSource(Buffer.from(command.join("\n"))));
  for (let index = 0; index < shadowFile.length; index += 2) {
    const shadow = resolve(cwd, shadowFile[index + 1]);
    if (!isFile(shadow)) throw new UsageError(`cannot read the shadow file ${displayPath(shadow, cwd)}`);
    const text = readSource(shadow, undefined, isNotebookPath(shadowFile[index]));
    for (const path of pathsOfFile(resolve(cwd, shadowFile[index]), sources)) overlays.set(path, text);
  }
  return overlays;
}

/** An editor and a check may reach one file through different links. */
function pathsOfFile(path: string, sources: readonly Source[]): string[] {
  const real = realPathOf(path);
  const names = [path, real].map((spelling) => `/${basename(spelling)}`);
  const namesakes = sources.map((source) => source.path).filter((other) => names.some((name) => other.endsWith(name)));
  return [path, real, ...namesakes.filter((other) => realPathOf(other) === real)];
}
