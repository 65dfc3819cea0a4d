// Gathers the findings to show for the modules of a check.

import type { Finding, ModuleFindings } from "../../diagnostics/finding";
import { Query, releaseIfUnread } from "../../graph/query";
import type { ModuleLocation } from "../../modules/host";
import type { DecodedSource } from "../../syntax/decode";
import type { ModuleSettings, WorkspaceHost } from "../host";
import type { ModuleResults } from "../saved/saved-results";
import { type Source, targetKey } from "../sources/module-names";
import { type Closure, type CoveredModule, parentsOf } from "./closure";
import { applyIgnoreComments, codesOnWholeFile, isIgnorable } from "./ignores";
import { displayPath, type FileReport, findingOnLine, isBlocking } from "./report";

export type ProgressListener = (done: number, total: number) => void;

interface Shown {
  readonly checked: ModuleFindings;
  readonly settings: ModuleSettings;
  readonly findings: readonly Finding[];
}

const NAMING_HINT = "add __init__.py files, use --explicit-package-bases, or leave one out with --exclude";

/** Modules are gathered in blocks, each a query, so that an edit costs its own block and a glance at the others. */
const MODULES_PER_BLOCK = 64;

type Block = Query<number, readonly FileReport[]>;

export class Assembler {
  private blocks: { readonly closure: Closure; readonly queries: readonly Block[] } | undefined;
  private onProgress: ProgressListener | undefined;
  /** Good until any input changes. */
  private last: { revision: number; closure: Closure; sources: readonly Source[]; files: FileReport[] } | undefined;
  private readonly shown = new Map<ModuleLocation, Shown>();

  constructor(
    private readonly host: WorkspaceHost,
    private readonly program: ModuleResults,
    private readonly cwd: string,
  ) {}

  /** The files that have findings, by path. */
  assemble(closure: Closure, sources: readonly Source[], onProgress: ProgressListener | undefined): FileReport[] {
    const { last } = this;
    if (last?.revision === this.host.graph.revision && last.closure === closure && last.sources === sources)
      return last.files;
    const files = this.gather(closure, sources, onProgress);
    this.last = { revision: this.host.graph.revision, closure, sources, files };
    return files;
  }

  /** What `assemble` would give for one module. One that is not `covered` is checked as a target would be. */
  assembleOne(location: ModuleLocation, covered: readonly CoveredModule[], sources: readonly Source[]): FileReport {
    const { path } = location;
    const [first, ...others] = covered.filter((module) => module.location.path === path);
    const aboutTargets = [...this.unfollowedParents(sources), ...this.duplicates(sources)];
    const own = aboutTargets.filter((file) => file.path === path).flatMap(({ findings }) => findings);
    const stray = { location, isTarget: false, isSilent: false };
    const checked = first === undefined && own.length > 0 ? [] : this.findingsToShow(first ?? stray);
    const renamed = others.map((other) => twoNames(first.location, other.location));
    const findings = own.length + renamed.length === 0 ? checked : [...own, ...renamed, ...checked];
    return { path, findings, text: shownText(this.host.source(location)) };
  }

  private gather(closure: Closure, sources: readonly Source[], onProgress: ProgressListener | undefined): FileReport[] {
    this.onProgress = onProgress;
    const files = ([] as FileReport[]).concat(...this.blocksOf(closure).map((block) => block.get()));
    const aboutTargets = [...this.unfollowedParents(sources), ...this.duplicates(sources)];
    const isMerged = aboutTargets.length === 0 && files.every(({ path }, index) => path !== files[index + 1]?.path);
    return isMerged ? files : mergeByPath([...aboutTargets, ...files]);
  }

  private blocksOf(closure: Closure): readonly Block[] {
    if (this.blocks?.closure === closure) return this.blocks.queries;
    this.blocks?.queries.forEach(releaseIfUnread);
    const compute = (start: number): FileReport[] => this.gatherBlock(closure.modules, start);
    // No query reads a block, so there is no reader to spare by comparing it.
    const kind = { name: "report", key: String, compute, equal: () => false };
    const queries = Array.from(
      { length: Math.ceil(closure.modules.length / MODULES_PER_BLOCK) },
      (_, index): Block => new Query<number, readonly FileReport[]>(this.host.graph, kind, index * MODULES_PER_BLOCK),
    );
    this.blocks = { closure, queries };
    return queries;
  }

  private gatherBlock(modules: readonly CoveredModule[], start: number): FileReport[] {
    const files: FileReport[] = [];
    for (let index = start; index < Math.min(start + MODULES_PER_BLOCK, modules.length); index++) {
      this.onProgress?.(index, modules.length);
      const { location } = modules[index];
      if (location.form === "namespace") continue;
      let first = index;
      while (first > 0 && modules[first - 1].location.path === location.path) first--;
      const findings =
        first < index ? [twoNames(modules[first].location, location)] : this.findingsToShow(modules[index]);
      if (findings.length > 0)
        files.push({ path: location.path, findings, text: shownText(this.host.source(location)) });
    }
    return files;
  }

  showsOnlySyntax({ location, isSilent }: Pick<CoveredModule, "location" | "isSilent">): boolean {
    return isSilent || this.host.settingsFor(location).settings.ignoreErrors;
  }

  private findingsToShow(module: CoveredModule): readonly Finding[] {
    const { location } = module;
    const settings = this.host.settingsFor(location);
    // mypyc refuses a module whether or not mypy's errors in it are ignored.
    if (module.isTarget && settings.settings.mypyc && settings.settings.ignoreErrors)
      return this.program.findingsOf(location).findings.filter((each) => isBlocking(each) || isRefusal(each));
    if (this.showsOnlySyntax(module)) return this.program.syntaxFindingsOf(location).filter(isBlocking);
    const note = location.isNotebook && this.host.source(location).note;
    if (note) return [findingOnLine(0, "note", undefined, note)];
    const checked = this.program.findingsOf(location);
    // It is read first, so that the block depends on it also where the result is known.
    const { text } = this.host.source(location);
    const known = this.shown.get(location);
    if (known?.checked === checked && known.settings === settings) return known.findings;

    const problems = settings.inlineProblems.map(({ line, message }) => findingOnLine(line, "error", "misc", message));
    const findings = checked.isIgnoredWhole
      ? [...codesOnWholeFile(checked), ...checked.findings.filter(isBlocking)]
      : [...problems, ...applyIgnoreComments(checked, text, this.host.optionsFor(location).enabledCodes)];
    findings.sort((left, right) => left.line - right.line);
    this.shown.set(location, { checked, settings, findings });
    return findings;
  }

  private duplicates(sources: readonly Source[]): FileReport[] {
    const targets = this.host.targets.get();
    if (targets.size === sources.length) return [];
    return sources.flatMap(({ name, path }) => {
      const taken = targets.get(targetKey({ name, path }))!.path;
      if (taken === path) return [];
      const text = `not checked, because "${displayPath(taken, this.cwd)}" is also the module "${name}"\n${NAMING_HINT}`;
      return [{ path, findings: [findingOnLine(0, "error", undefined, text)], text: "" }];
    });
  }

  /** Under `follow_imports = error`, a target's packages count as imported by it. Each is reported once. */
  private unfollowedParents(sources: readonly Source[]): FileReport[] {
    if (!this.host.refusesSomeImports) return [];
    const seen = new Set<string>();
    return sources.flatMap(({ name, path }) =>
      parentsOf(name).flatMap((parent) => {
        const found = this.host.resolve(parent);
        if (seen.has(parent) || !("reason" in found) || found.reason !== "not-followed") return [];
        seen.add(parent);
        const text = `its package "${parent}" is no target, and follow_imports is "error"`;
        return [{ path, findings: [findingOnLine(0, "error", "misc", text)], text: "" }];
      }),
    );
  }
}

export const shownText = ({ text, written }: DecodedSource): string => written ?? text;

function isRefusal(finding: Finding): boolean {
  return finding.code === "mypyc" && !isIgnorable(finding);
}

function twoNames(first: ModuleLocation, second: ModuleLocation): Finding {
  const text = `this file is reached both as "${first.name}" and as "${second.name}"`;
  const hint = "add __init__.py files, or use --explicit-package-bases with MYPYPATH, so that it has one name";
  return findingOnLine(0, "error", undefined, `${text}\n${hint}`);
}

function mergeByPath(files: readonly FileReport[]): FileReport[] {
  const merged = new Map<string | undefined, FileReport>();
  for (const file of files) {
    const earlier = merged.get(file.path);
    const findings = earlier && [...earlier.findings, ...file.findings].sort((left, right) => left.line - right.line);
    merged.set(file.path, findings ? { ...file, findings } : file);
  }
  return [...merged.keys()].sort().map((path) => merged.get(path)!);
}
