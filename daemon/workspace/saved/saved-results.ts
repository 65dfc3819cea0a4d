// Stands between a check and the program: a module's result comes from the cache while all its premises hold, and
// from the checker otherwise.

import type { Program } from "../../checker/program";
import type { Finding, ModuleFindings } from "../../diagnostics/finding";
import { Query } from "../../graph/query";
import type { ModuleLocation } from "../../modules/host";
import type { WorkspaceHost } from "../host";
import type { Plan } from "../plan";
import type { Closure } from "../result/closure";
import { CacheFile, type SavedResult } from "./cache-file";
import { holds, Premises } from "./premises";

const QUESTIONS = ["importsOf", "findingsOf", "syntaxFindingsOf"] as const;
type Question = (typeof QUESTIONS)[number];

export type ModuleResults = Pick<Program, Question>;

/** One question about one module. */
interface Entry {
  readonly key: string;
  /** The checker has answered it, and from then on does so with less work than the premises take. */
  isLive: boolean;
  /** Made at the first save, to learn what the answer read. */
  probe: Query<undefined, unknown> | undefined;
}

export class SavedResults implements ModuleResults {
  private file: CacheFile | undefined;
  private results = new Map<string, SavedResult>();
  private isChanged = false;
  /** The graph's revision when `idleWork` last came to its end, unless an answer or a folder has been added since. */
  private settledAt: number | undefined;
  private readonly premises: Premises;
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
        entry.probe ??= new Query(
          this.host.graph,
          { name: "saved", key: () => entry.key, compute: () => this.program[question](location) as unknown },
          undefined,
        );
        const value = entry.probe.get();
        const premises = hasInternalError(value) ? undefined : this.premises.behind(entry.probe);
        if (premises !== undefined) this.results.set(entry.key, { value, premises, usedAt: now });
        this.isChanged ||= premises !== undefined;
        yield;
      }
    }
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

  private answer(question: Question, location: ModuleLocation): unknown {
    let entry = this.entries[question].get(location);
    if (entry === undefined) {
      entry = { key: `${question} ${this.premises.describe(location)}`, isLive: false, probe: undefined };
      this.entries[question].set(location, entry);
      this.settledAt = undefined;
    }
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
