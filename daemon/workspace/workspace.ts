// Checks a project again and again. Each answer is that of a cold check of the disk as it then is.

import { resolve } from "node:path";
import { makeFolders } from "../../protocol/make-folders";
import { userCacheFolder } from "../../protocol/user-cache";
import { PACKED_ROOT, packedTypeshed } from "../../stubs/typeshed";
import { Graph, type Tracking } from "../graph/graph";
import type { ModuleLocation } from "../modules/host";
import { type CrewWork, shareCheck } from "./crew/crew";
import { threadMilliseconds, type WorkerStarter } from "./crew/crew-messages";
import { hasStackOverflow, tracerFor, withStacks } from "./debugging";
import { Disk } from "./disk/disk";
import { isFolder } from "./disk/probe";
import type { Overlays } from "./disk/tracked-files";
import { Watches } from "./disk/watches";
import { EditorView } from "./editor-view";
import type { CheckRequest, Invocation } from "./invocation";
import type { RecheckedUnit } from "./last-update";
import { makePlan, type Plan } from "./plan";
import type { ProgressListener } from "./result/assemble";
import { withBaseline } from "./result/baseline";
import { type FileReport, type Report, tallyOf } from "./result/report";
import { settingNotes } from "./result/setting-notes";
import { cacheFolder } from "./saved/cache-file";
import { Session } from "./session";
import { describeSystemError, UsageError } from "./usage-error";

export interface WorkspaceOptions {
  /** Watch what checks read, so that `drainEvents` can spare a check most of its `stat` calls. */
  readonly watch?: boolean;
  /** Use the disk cache even where no setting names its folder. */
  readonly cachesByDefault?: boolean;
  /** Told when watching fails and `stat` takes over. */
  readonly warn?: (message: string) => void;
  /** Takes the lines that `SIMMER_TRACE` asks for. */
  readonly trace?: (line: string) => void;
  /** Without it, every check runs in one thread. */
  readonly startWorker?: WorkerStarter;
}

export interface RecheckChanges {
  /** Files to add to the targets. Changes to files are found without being named. */
  readonly update?: readonly string[];
  readonly remove?: readonly string[];
}

export interface Statistics {
  /** Rises whenever a known file or folder is found changed. */
  readonly revision: number;
  /** Rises whenever a file that was read is found changed. */
  readonly textRevision: number;
  readonly totalUnitsChecked: number;
  /** The units of the last check that had any to do. */
  readonly lastCheckedUnits: readonly string[];
  readonly warmPrograms: number;
}

/** Enough for an editor, a terminal and a hook with flags of their own. The least recently used one goes first. */
const MAX_WARM_PROGRAMS = 4;

export class Workspace {
  /** The last check that was not refused. It can be repeated at any time, as it writes nothing. */
  lastRequest: CheckRequest | undefined;
  /** The settings, config file and environment of the last request. */
  lastPlan: Plan | undefined;
  /** What the last check that found any change, or had any work, rechecked. */
  lastUpdate: readonly RecheckedUnit[] = [];
  /** What the rules for libraries had found out about the project at the last check. */
  libraryFacts: Readonly<Record<string, string>> = {};
  /** What the graphs of new programs record. */
  tracking: Tracking = "edits";
  /** Whether the call stack was too small for a unit of the last check. */
  ranOutOfStack = false;
  /** If the last check was shared, each thread's processor time since it started, this one's first. */
  threadMilliseconds: readonly number[] = [];
  private readonly startWorker: WorkerStarter | undefined;
  private readonly trace: (line: string) => void;
  private interruptFlag: Int32Array | undefined;
  private diskVersionAtUpdate = 0;
  private readonly watches: Watches | undefined;
  private readonly cachesByDefault: boolean;
  private readonly disk: Disk;
  private readonly sessions = new Map<string, Session>();
  private totalUnitsChecked = 0;
  private lastCheckedUnits: readonly string[] = [];

  constructor(options: WorkspaceOptions = {}) {
    const { watch = false, cachesByDefault = false, warn = () => {}, trace = () => {} } = options;
    this.startWorker = options.startWorker;
    this.trace = trace;
    this.cachesByDefault = cachesByDefault;
    this.watches = watch ? new Watches(warn) : undefined;
    this.disk = new Disk(this.watches);
  }

  /**
   * Lets the next check trust file events instead of looking at every file. Await it after a request has arrived, and
   * check at once. Without it a check is just as right, only slower.
   */
  async drainEvents(): Promise<void> {
    await this.watches?.drain();
  }

  /** Throws `UsageError`. */
  check(request: CheckRequest, onProgress?: ProgressListener): Report {
    const { plan, session } = this.open(request);
    const shared = this.shareFirstCheck(session, plan, request, onProgress);
    const workers = shared?.workerMilliseconds ?? [];
    // A shared check has shown its progress by now.
    const found = session.findings(workers.length > 0 ? undefined : onProgress);
    this.threadMilliseconds = workers.length > 0 ? [threadMilliseconds(), ...workers] : [];
    this.countUnits(session, shared?.units);
    this.ranOutOfStack = hasStackOverflow(found);
    const showsStacks = (plan.settings.showTraceback || request.env.SIMMER_TRACEBACK) && tallyOf(found).isBlocked;
    const { files, hidden } = withBaseline(showsStacks ? withStacks(found) : found, session.closure(), request, plan);
    this.lastRequest = { ...request, flags: { ...request.flags, writeBaseline: false, pruneBaseline: false } };
    const { program } = session;
    const notes = settingNotes(plan, session.closure().importedNames, program);
    if (this.tracking === "edits") this.libraryFacts = program.libraries.facts(program.modules);
    return {
      files: notes.length > 0 ? [...notes, ...files] : files,
      sources: session.sources,
      baselined: hidden,
      status: statusOf(files),
      cwd: plan.cwd,
      outerTargets: request.paths.filter((path) => /^\.\.(?:\/|$)/.test(path)).map((path) => resolve(plan.cwd, path)),
      settings: plan.settings,
    };
  }

  /** Does the work of a check, and reports nothing. */
  catchUp(request: CheckRequest): Session {
    const { session } = this.open(request);
    session.findings();
    this.countUnits(session);
    return session;
  }

  /** Repeats the last check in its own folder, with the caller's variables. The caller's paths start at its `cwd`. */
  recheck(
    { update = [], remove = [] }: RecheckChanges,
    { cwd, env }: Invocation,
    onProgress?: ProgressListener,
  ): Report {
    const last = this.lastRequest;
    if (last === undefined) throw new UsageError("there is no check to repeat; run check first");
    const [adding, removing] = [update, remove].map((paths) => paths.map((path) => resolve(cwd, path)));
    const merge = (earlier: readonly string[] = [], more: string[], less: string[]): string[] => [
      ...new Set([...earlier.filter((path) => !less.includes(path)), ...more]),
    ];
    const added = merge(last.added, adding, removing);
    const report = this.check({ ...last, env, added, removed: merge(last.removed, removing, adding) }, onProgress);
    return cwd === last.cwd ? report : { ...report, cwd, outerTargets: [] };
  }

  /** Brings a request's program up to date with the disk, and checks nothing. */
  open(request: CheckRequest, buffers?: Overlays): { plan: Plan; session: Session } {
    const plan = this.plan(request);
    const session = this.sessions.get(plan.programKey) ?? new Session(plan, this.disk, new Graph(this.tracking));
    session.host.graph.tracer = tracerFor(request.env, this.trace);
    session.saved.useFolder(cacheFolder(plan, request.env, this.cachesByDefault));
    session.host.graph.interruptFlag = this.interruptFlag;
    session.update(request, plan, buffers);
    this.sessions.delete(plan.programKey);
    this.sessions.set(plan.programKey, session);
    for (const key of [...this.sessions.keys()].slice(0, -MAX_WARM_PROGRAMS)) this.sessions.delete(key);
    return { plan, session };
  }

  /** Runs an editor's `work`, which leaves no trace in what `recheck` repeats or `why` tells. */
  forEditor<Result>(request: CheckRequest, buffers: Overlays, work: (view: EditorView) => Result): Result {
    const { plan, session } = this.open(request, buffers);
    try {
      return work(new EditorView(session, plan, buffers, (path) => extractedStub(path, request, session)));
    } finally {
      this.totalUnitsChecked += session.dropRecheckedUnits();
    }
  }

  /** From now on, work throws an interruption while this flag is raised. */
  heed(interruptFlag: Int32Array | undefined): void {
    this.interruptFlag = interruptFlag;
    for (const { host } of this.sessions.values()) host.graph.interruptFlag = interruptFlag;
  }

  /** Finds what has changed on the disk, and checks nothing. */
  lookForChanges(): void {
    this.disk.refresh();
  }

  /** Reads a request's config file and environment, and looks at no target. */
  plan(request: CheckRequest): Plan {
    this.disk.refresh();
    this.lastPlan = makePlan(request, this.disk);
    // Each request reads it afresh. This only makes a change to it count as one, so that `watch` hears of it.
    if (this.watches && this.lastPlan.config.path) this.disk.source(this.lastPlan.config.path);
    return this.lastPlan;
  }

  /** The program and module for questions about any file: those of `request`, with the file as a target if need be. */
  openFile(
    path: string,
    request: CheckRequest,
    pathFrom: string = request.cwd,
  ): { plan: Plan; session: Session; location: ModuleLocation } {
    const absolute = resolve(pathFrom, path);
    const { cwd, env, flags } = request;
    const alone: CheckRequest = { cwd, env, flags: { ...flags, modules: [], packages: [] }, paths: [absolute] };
    if (isFolder(absolute)) throw new UsageError(`${path} is a folder, not a Python file`);
    // Beside the targets its name may be taken, and the targets themselves may be gone.
    for (const attempt of [request, { ...request, added: [...(request.added ?? []), absolute] }, alone]) {
      try {
        const opened = this.open(attempt);
        const location = extractedStub(absolute, request, opened.session) ?? opened.session.moduleAt(absolute);
        if (location) return { ...opened, location };
      } catch (thrown) {
        if (attempt === alone || !(thrown instanceof UsageError)) throw thrown;
      }
    }
    throw new UsageError(`${path} is not a Python file`);
  }

  /** A path that an editor can open. A packed typeshed file is written to the user's cache folder for that. */
  realPathOf({ path }: ModuleLocation, { env }: Invocation): string {
    if (!path.startsWith(PACKED_ROOT)) return path;
    const folder = userCacheFolder(env, "typeshed");
    try {
      makeFolders(folder);
      return packedTypeshed().extract(path.slice(PACKED_ROOT.length + 1), folder);
    } catch (thrown) {
      throw new UsageError(`cannot write a stub to ${folder}: ${describeSystemError(thrown)}`);
    }
  }

  /** Until a session has its closure, it may miss that a file has two names. */
  get closuresMade(): number {
    return this.warmSessions().filter(({ hasClosure }) => hasClosure).length;
  }

  warmSessions(): Session[] {
    return [...this.sessions.values()];
  }

  statistics(): Statistics {
    const { totalUnitsChecked, lastCheckedUnits } = this;
    const { version: revision, textVersion: textRevision } = this.disk;
    return { revision, textRevision, totalUnitsChecked, lastCheckedUnits, warmPrograms: this.sessions.size };
  }

  /** The folders in which a save is likely. */
  watchedFolders(): string[] {
    return this.lastPlan ? [...new Set([this.lastPlan.cwd, ...this.disk.sourceFolders()])] : [];
  }

  close(): void {
    this.watches?.close();
    this.sessions.clear();
  }

  private shareFirstCheck(
    session: Session,
    plan: Plan,
    request: CheckRequest,
    onProgress: ProgressListener | undefined,
  ): CrewWork | undefined {
    const { startWorker } = this;
    // A trace is of one graph.
    if (!session.isCold || startWorker === undefined || session.host.graph.tracer !== undefined) return undefined;
    return shareCheck({ session, plan, request, statesPremises: this.tracking !== "nothing", startWorker, onProgress });
  }

  private countUnits(session: Session, ofWorkers: readonly RecheckedUnit[] = []): void {
    const rechecked = [...session.takeRecheckedUnits(), ...ofWorkers];
    if (rechecked.length > 0 || this.disk.textVersion !== this.diskVersionAtUpdate) this.lastUpdate = rechecked;
    this.diskVersionAtUpdate = this.disk.textVersion;
    const units = rechecked.map(({ name }) => name);
    this.totalUnitsChecked += units.length;
    if (units.length > 0) this.lastCheckedUnits = units;
  }
}

/** The typeshed module that `realPathOf` wrote to this path, if it did. */
function extractedStub(path: string, { env }: Invocation, { host }: Session): ModuleLocation | undefined {
  const root = `${userCacheFolder(env, "typeshed")}/${packedTypeshed().id}/stdlib/`;
  if (!path.startsWith(root)) return undefined;
  return host.resolveStandard(
    path
      .slice(root.length)
      .replace(/(?:\/__init__)?\.pyi$/, "")
      .replaceAll("/", "."),
  );
}

function statusOf(files: readonly FileReport[]): Report["status"] {
  const { errors, isBlocked } = tallyOf(files);
  if (isBlocked) return 2;
  return errors > 0 ? 1 : 0;
}
