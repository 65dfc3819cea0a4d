// Memoised queries over inputs, with recorded dependencies and early cut-off. docs/architecture.md explains why a
// value never depends on the order of reads, cycles included. Everything here is synchronous.

import { sameData } from "./same-data";

export interface QueryKind<Subject, Value> {
  readonly name: string;
  readonly compute: (subject: Subject) => Value;
  /** Names the subject in the same way on every run: it picks where a cycle is cut. */
  readonly key: (subject: Subject) => string;
  /** What a reader gets in place of the value when its read closes a cycle. Leave it out where none can arise. */
  readonly onCycle?: (subject: Subject) => Value;
  /** A cycle is cut at the read made by its member of the lowest rank. The default is 0. */
  readonly rank?: number;
  /** Readers keep their results when this holds, but the new value is still stored. The default is `sameData`. */
  readonly equal?: (previous: Value, next: Value) => boolean;
  /**
   * A cheap query that reads only inputs and other shallow queries. It is brought up to date as soon as an input
   * changes, so that an edit which leaves it equal never reaches the rest of the graph.
   */
  readonly shallow?: boolean;
}

enum State {
  Fresh,
  /** Up to date, and its value is the exception that it threw. */
  Failed,
  /** Something that it read may have changed. */
  Suspect,
  /** It must be computed. */
  Stale,
  Running,
}

/** Deeper chains of queries are continued from an empty call stack, so that no chain of modules can overflow it. */
const MAX_NESTED_QUERIES = 40;

const NONE: never[] = [];
let revision = 0;
let lastStamp = 0;
let changedInputs: Cell[] = [];

/** `dependencies` without readers is enough to save results. Less than `edits` makes a first answer cheaper. */
export type Tracking = "edits" | "dependencies" | "nothing";
let tracking: Tracking = "edits";

/** For a process that gives one answer and ends. No input that was read may change afterwards. */
export function limitTracking(limit: Tracking): void {
  tracking = limit;
}

/** What a query can read. */
export abstract class Cell {
  readers: AnyQuery[] = NONE;
  changedAt = 0;
  /** Scratch space that lets lists of cells be deduplicated without a set. */
  stamp = 0;

  abstract describe(): { readonly kind: string; readonly key: string };
}

export class Input<Value> extends Cell {
  constructor(
    private readonly key: string,
    private value: Value,
  ) {
    super();
  }

  get(): Value {
    record(this);
    return this.value;
  }

  /** Reads without becoming a dependency. */
  peek(): Value {
    return this.value;
  }

  /** Call it between requests, never from a query. An equal value changes nothing. */
  set(value: Value): void {
    if (sameData(this.value, value)) return;
    if (current !== undefined) throw new Error(`input ${this.key} was set while a query ran`);
    if (tracking !== "edits" && this.stamp !== 0)
      throw new Error(`input ${this.key} changed, and edits are not tracked`);
    this.value = value;
    this.changedAt = ++revision;
    changedInputs.push(this);
  }

  describe(): { kind: string; key: string } {
    return { kind: "input", key: this.key };
  }
}

export class Query<Subject, Value> extends Cell {
  state = State.Stale;
  value: unknown = undefined;
  /** In the order of reading. A finished query with none is a constant, and reads of it are not recorded. */
  dependencies: readonly Cell[] = NONE;
  verifiedAt = -1;
  /** Its dependencies are not a replay of its reads, or it has no value, so it cannot be verified, only recomputed. */
  mustRecompute = false;
  /** The changed dependency that last made it run again. */
  cause: Cell | undefined = undefined;

  constructor(
    readonly kind: QueryKind<Subject, Value>,
    readonly subject: Subject,
  ) {
    super();
  }

  get(): Value {
    if (this.state !== State.Fresh || current === undefined) {
      const self = this as unknown as AnyQuery;
      if (!refresh(self)) return cycleValue(self) as Value;
      if (this.state === State.Failed) {
        record(this);
        throw this.value;
      }
    }
    if (this.dependencies.length > 0) record(this);
    return this.value as Value;
  }

  /** It has its value, and read nothing that can change. */
  get isConstant(): boolean {
    return this.state === State.Fresh && this.dependencies.length === 0;
  }

  describe(): { kind: string; key: string } {
    return { kind: this.kind.name, key: this.kind.key(this.subject) };
  }
}

type AnyQuery = Query<unknown, unknown>;

/** The query for a value that is known to be a constant. */
export function constantQuery<Subject, Value>(
  kind: QueryKind<Subject, Value>,
  subject: Subject,
  value: Value,
): Query<Subject, Value> {
  const query = new Query(kind, subject);
  query.state = State.Fresh;
  query.value = value;
  return query;
}

/** One attempt to bring a query up to date. */
class Frame {
  /** Where its reads start in `reads`. */
  readonly firstRead = readCount;
  stamp = 0;
  /** How many old dependencies were found unchanged, or -1 once it computes. */
  verified = -1;
  /** Reads that close a cycle which is cut here, and what the cycle's other members had read. */
  cutReads: AnyQuery[] = NONE;
  inherited: Cell[] = NONE;
  local: unknown = undefined;

  constructor(
    readonly query: AnyQuery,
    readonly previousState: State,
  ) {}
}

/** Each frame waits for the next. Those below `firstLiveFrame` are no longer on the call stack. */
const frames: Frame[] = [];
let firstLiveFrame = 0;
/** What the frames have read so far, each frame's after those of the one below. One list spares an array for each query. */
const reads: Cell[] = [];
let readCount = 0;
let current: Frame | undefined;
let localOutsideQueries: unknown;

const UNWIND = Object.freeze({ reason: "the query graph is unwinding" });

/** Code that catches exceptions around a read must throw this one on. */
export function isUnwinding(thrown: unknown): boolean {
  return thrown === UNWIND;
}

/**
 * Mutable state that belongs to one run of one query, so that nested queries neither see nor disturb it. There is one
 * slot, and so one caller.
 */
export function queryLocal<Local>(create: () => Local): Local {
  if (current === undefined) return (localOutsideQueries ??= create()) as Local;
  return (current.local ??= create()) as Local;
}

/** Grows with each change of an input. */
export function currentRevision(): number {
  return revision;
}

/** Takes a query that nothing reads out of the graph. If it is asked again, it is computed afresh. */
export function releaseIfUnread<Subject, Value>(query: Query<Subject, Value>): boolean {
  if (query.readers.length > 0) return false;
  replaceDependencies(query as AnyQuery, readCount);
  query.state = State.Stale;
  query.value = undefined;
  query.verifiedAt = -1;
  return true;
}

function record(cell: Cell): void {
  if (current === undefined || cell.stamp === current.stamp) return;
  cell.stamp = current.stamp;
  if (tracking !== "nothing") reads[readCount++] = cell;
}

function cycleValue(query: AnyQuery): unknown {
  if (query.kind.onCycle) return query.kind.onCycle(query.subject);
  throw new Error(`${query.kind.name} of ${query.kind.key(query.subject)} depends on itself`);
}

/** Returns false where the read closes a cycle that is cut at the reader. */
function refresh(query: AnyQuery): boolean {
  const reader = current;
  if (reader === undefined) {
    if (changedInputs.length > 0) propagateChanges();
    if (query.state > State.Failed) drive(query);
    return true;
  }
  if (query.state <= State.Failed) return true;
  if (reader.cutReads.includes(query)) return false;
  if (query.state === State.Running) {
    if (cutCycle(query) === reader) return false;
    throw UNWIND;
  }
  const frame = pushFrame(query);
  if (frames.length - firstLiveFrame > MAX_NESTED_QUERIES) throw UNWIND;
  try {
    run(frame);
  } catch (thrown) {
    if (thrown !== UNWIND) {
      // The call stack overflowed in our own bookkeeping.
      abandonFramesAbove(frames.indexOf(reader));
      throw thrown;
    }
    if (frames[frames.length - 1] !== reader) throw thrown;
    return false;
  } finally {
    current = reader;
  }
  return true;
}

/** Runs the topmost waiting frame until none is left. A frame that was unwound starts again, and finds its earlier reads ready. */
function drive(query: AnyQuery): void {
  pushFrame(query);
  while (frames.length > 0) {
    firstLiveFrame = frames.length - 1;
    try {
      run(frames[firstLiveFrame]);
    } catch (thrown) {
      if (thrown === UNWIND) continue;
      abandonFramesAbove(-1);
      throw thrown;
    } finally {
      current = undefined;
    }
  }
  // Leftovers would keep a closed workspace alive.
  reads.length = 0;
}

function pushFrame(query: AnyQuery): Frame {
  const frame = new Frame(query, query.state);
  frames.push(frame);
  query.state = State.Running;
  return frame;
}

function abandonFramesAbove(index: number): void {
  const abandoned = frames.splice(index + 1);
  for (const frame of abandoned) frame.query.state = frame.previousState;
  if (abandoned.length > 0) readCount = abandoned[0].firstRead;
}

function run(frame: Frame): void {
  const { query } = frame;
  current = frame;
  if (frame.previousState === State.Suspect && !query.mustRecompute && isUnchanged(frame)) query.state = State.Fresh;
  else compute(frame);
  query.verifiedAt = revision;
  frames.pop();
}

function isUnchanged(frame: Frame): boolean {
  const { query } = frame;
  for (frame.verified = 0; frame.verified < query.dependencies.length; frame.verified++) {
    const dependency = query.dependencies[frame.verified];
    const isReady = !(dependency instanceof Query) || dependency.state === State.Fresh || refresh(dependency);
    if (!isReady || dependency.changedAt > query.verifiedAt) {
      query.cause = dependency;
      return false;
    }
  }
  return true;
}

function compute(frame: Frame): void {
  const { query } = frame;
  frame.verified = -1;
  readCount = frame.firstRead;
  frame.stamp = ++lastStamp;
  frame.local = undefined;
  let value: unknown;
  let failed = false;
  try {
    value = query.kind.compute(query.subject);
  } catch (thrown) {
    if (thrown === UNWIND) throw thrown;
    value = thrown;
    failed = true;
  }
  const hadValue = query.verifiedAt >= 0 && !(query.value instanceof Error);
  if (failed || !hadValue || !(query.kind.equal ?? sameData)(query.value, value)) query.changedAt = revision;
  query.value = value;
  query.mustRecompute = failed || frame.cutReads.length > 0;
  for (let index = 0; index < frame.inherited.length; index++) reads[readCount++] = frame.inherited[index];
  if (readCount > frame.firstRead || query.dependencies.length > 0) replaceDependencies(query, frame.firstRead);
  readCount = frame.firstRead;
  query.state = failed ? State.Failed : State.Fresh;
}

function replaceDependencies(query: AnyQuery, firstRead: number): void {
  const old = ++lastStamp;
  const kept = ++lastStamp;
  const previous = query.dependencies;
  for (let index = 0; index < previous.length; index++) previous[index].stamp = old;
  let end = firstRead;
  for (let index = firstRead; index < readCount; index++) {
    const cell = reads[index];
    if (cell.stamp === kept) continue;
    if (cell.stamp !== old && tracking === "edits") addReader(cell, query);
    cell.stamp = kept;
    reads[end++] = cell;
  }
  for (let index = 0; index < previous.length; index++) {
    const { stamp, readers } = previous[index];
    if (stamp !== old) continue;
    readers[readers.lastIndexOf(query)] = readers[readers.length - 1];
    readers.pop();
  }
  query.dependencies = end === firstRead ? NONE : reads.slice(firstRead, end);
}

/** Most cells have one or two readers, and `push` would reserve room for seventeen. */
function addReader(cell: Cell, reader: AnyQuery): void {
  const { readers } = cell;
  if (readers.length === 0) cell.readers = [reader];
  else if (readers.length === 1) cell.readers = [readers[0], reader];
  else if (readers.length === 2) cell.readers = [readers[0], readers[1], reader];
  else readers.push(reader);
}

/**
 * Cuts the cycle that a read of `head` closes, at a member chosen from the cycle alone, whichever was entered first.
 * That member now rests on everything that made the cycle arise. Returns its frame, which is left topmost.
 */
function cutCycle(head: AnyQuery): Frame {
  const start = frames.findLastIndex((frame) => frame.query === head);
  let chosen = start;
  for (let index = start + 1; index < frames.length; index++) {
    if (precedes(frames[index].query, frames[chosen].query)) chosen = index;
  }
  const cut = frames[chosen];
  const others = frames.slice(start).flatMap((frame, index) => (frame === cut ? [] : readsSoFar(start + index)));
  cut.cutReads = [...cut.cutReads, frames[chosen + 1]?.query ?? head];
  cut.inherited = [...new Set([...cut.inherited, ...others])];
  abandonFramesAbove(chosen);
  return cut;
}

function readsSoFar(index: number): Cell[] {
  const { verified, firstRead, query, inherited } = frames[index];
  const own =
    verified < 0
      ? reads.slice(firstRead, frames[index + 1]?.firstRead ?? readCount)
      : query.dependencies.slice(0, verified);
  return own.concat(inherited);
}

function precedes(left: AnyQuery, right: AnyQuery): boolean {
  const difference = (left.kind.rank ?? 0) - (right.kind.rank ?? 0);
  if (difference !== 0) return difference < 0;
  if (left.kind.name !== right.kind.name) return left.kind.name < right.kind.name;
  return left.kind.key(left.subject) < right.kind.key(right.subject);
}

/** Refreshes the shallow queries behind changed inputs, then marks the readers of whatever really changed. */
function propagateChanges(): void {
  const inputs = changedInputs;
  changedInputs = [];
  const shallow = markReaders(inputs, true);
  for (const query of shallow) if (query.state > State.Failed) drive(query);
  markReaders([...inputs, ...shallow.filter((query) => query.changedAt === revision)], false);
}

function markReaders(changed: readonly Cell[], shallow: boolean): AnyQuery[] {
  const marked: AnyQuery[] = [];
  const markReadersOf = (cell: Cell): void => {
    for (const reader of cell.readers) {
      if (reader.state > State.Failed || (reader.kind.shallow === true) !== shallow) continue;
      reader.state = State.Suspect;
      marked.push(reader);
    }
  };
  changed.forEach(markReadersOf);
  for (let index = 0; index < marked.length; index++) markReadersOf(marked[index]);
  return marked;
}
