// Stands between a check and the program: a module's result comes from the cache while all its premises hold, and
// from the checker otherwise.

import type { Program } from "../../checker/program";
import type { Finding, ModuleFindings } from "../../diagnostics/finding";
import { type AnyQuery, Query } from "../../graph/query";
import type { ModuleLocation } from "../../modules/host";
import type { WorkspaceHost } from "../host";
import type { Plan } from "../plan";
import type { Closure } from "../result/closure";
import { CacheFile, type SavedResult } from "./cache-file";
import { holds, type Premise, Premises } from "./premises";

const QUESTIONS = ["importsOf", "findingsOf", "syntaxFindingsOf"] as const;
export type Question = (typeof QUESTIONS)[number];

export type ModuleResults = Pick<Program, Question>;

/** One question about one module. */
interface Entry {
  readonly key: string;
  /** The checker has answered it, and from then on does so with less work than the premises take. */
  isLive: boolean;
  /** Made at the first save, to learn what the answer read. */
  probe: AnyQuery | undefined;
}

export class SavedResults implements ModuleResults {
  readonly premises: Premises;
  private file: CacheFile | undefined;
  private results = new Map<string, SavedResult>();
  private isChanged = false;
  /** The graph's revision when `idleWork` last came to its end, unless an answer or a folder has been added since. */
  private settledAt: number | undefined;
  private readonly entries: Record<Question, Map<ModuleLocation, Entry>> = {
    importsOf: new Map(),
    findingsOf: new Map(),
    syntaxFindingsOf: new Map(),
  };

  constructor(
    private readonly host: WorkspaceHost,
    private readonly program: Program,
    private readonly plan: Plan,
  ) {
    const installed = plan.environment.installedRoots.filter((root) => root !== plan.cwd);
    this.premises = new Premises(host, [plan.cwd, ...installed]);
  }

  /** Undefined for no cache. */
  useFolder(folder: string | undefined): void {
    if (folder === this.file?.folder) return;
    this.file = folder === undefined ? undefined : new CacheFile(folder, this.plan, this.host.options);
    this.results = this.file?.read(this.premises) ?? new Map();
    this.isChanged = false;
    this.settledAt = undefined;
  }

  importsOf(location: ModuleLocation): readonly string[] {
    return this.answer("importsOf", location) as readonly string[];
  }

  findingsOf(location: ModuleLocation): ModuleFindings {
    return this.answer("findingsOf", location) as ModuleFindings;
  }

  syntaxFindingsOf(location: ModuleLocation): readonly Finding[] {
    return this.answer("syntaxFindingsOf", location) as readonly Finding[];
  }

  /** Notes, a module a step, the results that the cache lacks. `write` stores those noted so far. */
  *collect(closure: Closure): Generator<void> {
    if (this.file === undefined) return;
    const now = Date.now();
    for (const [question, location, entry] of this.entriesIn(closure)) {
      const saved = this.results.get(entry.key);
      if (saved?.premises.every(holds)) saved.usedAt = now;
      else if (entry.isLive) {
        const result = this.compute(question, location);
        if (result !== undefined) this.results.set(entry.key, result);
        this.isChanged ||= result !== undefined;
        yield;
      }
    }
  }

  /** Asks the checker. None where the answer is not fit to be saved. */
  compute(question: Question, location: ModuleLocation): SavedResult | undefined {
    const entry = this.entryOf(question, location);
    entry.probe ??= new Query<unknown, unknown>(
      this.host.graph,
      { name: "saved", key: () => entry.key, compute: () => this.program[question](location) as unknown },
      undefined,
    );
    const value = entry.probe.get();
    const premises = hasInternalError(value) ? undefined : this.premises.behind(entry.probe);
    return premises && { value, premises, usedAt: Date.now() };
  }

  /** Takes on what another thread has computed, unless that saw another disk. */
  adopt(question: Question, location: ModuleLocation, value: unknown, premises: readonly Premise[]): void {
    if (!premises.every(holds)) return;
    this.results.set(this.entryOf(question, location).key, { value, premises, usedAt: Date.now() });
    this.isChanged = true;
  }

  /** Whether a module's findings are at hand, or a recheck away. */
  covers(location: ModuleLocation): boolean {
    return (["findingsOf", "syntaxFindingsOf"] as const).some((question) => {
      if (this.entries[question].get(location)?.isLive) return true;
      return this.results.size > 0 && this.results.get(this.keyOf(question, location))?.premises.every(holds);
    });
  }

  /** Returns whether there was anything new. */
  write(): boolean {
    if (!this.isChanged) return false;
    this.isChanged = false;
    this.file?.write(this.results);
    return true;
  }

  /** Saves, and then warms up, in small steps. Returns whether it wrote. */
  *idleWork(closure: Closure, saves = true): Generator<void, boolean> {
    if (this.settledAt === this.host.graph.revision) return false;
    if (saves) yield* this.collect(closure);
    const wrote = this.write();
    yield* this.warmUp(closure);
    if (saves) this.settledAt = this.host.graph.revision;
    return wrote;
  }

  /** Checks, a module a step, what only the cache has answered, so that the next edit rechecks a function and no more. */
  private *warmUp(closure: Closure): Generator<void> {
    for (const [question, location, entry] of this.entriesIn(closure)) {
      if (entry.isLive) continue;
      this.program[question](location);
      entry.isLive = true;
      // No edit caused this work.
      this.program.forgetCheckedUnits();
      yield;
    }
  }

  private *entriesIn({ modules }: Closure): Generator<[Question, ModuleLocation, Entry]> {
    for (const { location } of modules) {
      for (const question of QUESTIONS) {
        const entry = this.entries[question].get(location);
        if (entry !== undefined) yield [question, location, entry];
      }
    }
  }

  private keyOf(question: Question, location: ModuleLocation): string {
    return `${question} ${this.premises.describe(location)}`;
  }

  private entryOf(question: Question, location: ModuleLocation): Entry {
    let entry = this.entries[question].get(location);
    if (entry === undefined) {
      entry = { key: this.keyOf(question, location), isLive: false, probe: undefined };
      this.entries[question].set(location, entry);
      this.settledAt = undefined;
    }
    return entry;
  }

  private answer(question: Question, location: ModuleLocation): unknown {
    const entry = this.entryOf(question, location);
    const saved = entry.isLive ? undefined : this.results.get(entry.key);
    if (saved?.premises.every(holds)) return saved.value;
    entry.isLive = true;
    return this.program[question](location);
  }
}

/** Such a fault may come of the moment, as a lack of stack does. */
function hasInternalError(value: unknown): boolean {
  return (value as Partial<ModuleFindings>).findings?.some(({ code }) => code === "internal") === true;
}
