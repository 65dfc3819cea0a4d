// Brings queries up to date, with recorded dependencies and early cut-off. Each program has a graph of its own, which
// holds all the state that there is. Everything here is synchronous.

import { Frame, markCut } from "./cycles";
import { Edges, NONE } from "./edges";
import { type AnyQuery, type Cell, Query, State } from "./query";
import { sameData } from "./same-data";

/** Deeper chains of queries are continued from an empty call stack, so that no chain of modules can overflow it. */
const MAX_NESTED_QUERIES = 40;

const UNWIND = Object.freeze({ reason: "the query graph is unwinding" });

/** Code that catches exceptions around a read must throw this one on. */
export function isUnwinding(thrown: unknown): boolean {
  return thrown === UNWIND;
}

const INTERRUPTION = Object.freeze({ reason: "the work was interrupted" });

/** It is thrown only outside any query. What had been finished is kept, and nothing else. */
export function isInterruption(thrown: unknown): boolean {
  return thrown === INTERRUPTION;
}

/** `nothing` is for a process that gives one answer, saves none and ends: no input that was read may change afterwards. */
export type Tracking = "edits" | "nothing";

/** Told of each query that has just been computed. `depth` counts the queries that wait for it. */
export type Tracer = (query: AnyQuery, depth: number) => void;

export class Graph {
  /** Grows with each change of an input. */
  revision = 0;
  /** The frame whose code is running. */
  current: Frame | undefined = undefined;
  /** Another thread interrupts the work by making its first item other than zero. */
  interruptFlag: Int32Array | undefined = undefined;
  readonly edges = new Edges();
  private lastStamp = 0;
  private changedInputs: Cell[] = [];
  /** Each frame waits for the next. Those below `firstLiveFrame` are no longer on the call stack. */
  private readonly frames: Frame[] = [];
  private firstLiveFrame = 0;
  /** What the frames have read so far, each frame's after those of the one below. One list spares an array for each. */
  private readonly reads: Cell[] = [];
  private readCount = 0;
  private readonly recordsReads: boolean;

  constructor(
    tracking: Tracking = "edits",
    /** It can be changed between requests. */
    public tracer: Tracer | undefined = undefined,
  ) {
    this.recordsReads = tracking !== "nothing";
  }

  record(cell: Cell): void {
    const { current } = this;
    if (current === undefined || cell.stamp === current.stamp) return;
    cell.stamp = current.stamp;
    if (this.recordsReads) this.reads[this.readCount++] = cell;
  }

  noteChange(input: Cell): void {
    if (this.current !== undefined) throw new Error(`input ${input.describe().key} was set while a query ran`);
    if (!this.recordsReads && input.stamp !== 0)
      throw new Error(`input ${input.describe().key} changed, and edits are not tracked`);
    input.changedAt = ++this.revision;
    this.changedInputs.push(input);
  }

  /** Calls `visit` once for each cell that a query rests on. Where it returns false, what lies behind is left out. */
  walkDependencies(query: AnyQuery, visit: (cell: Cell) => boolean): void {
    const { edges } = this;
    const seen = ++this.lastStamp;
    const pending: Cell[] = [query];
    for (let reader = pending.pop(); reader !== undefined; reader = pending.pop()) {
      for (let edge = reader.firstDependency; edge !== NONE; edge = edges.nextDependency(edge)) {
        const cell = edges.cellOf(edge);
        if (cell.stamp === seen) continue;
        cell.stamp = seen;
        if (visit(cell)) pending.push(cell);
      }
    }
  }

  dropDependencies(query: AnyQuery): void {
    this.replaceDependencies(query, this.readCount);
  }

  /** Returns false where the read closes a cycle that is cut at the reader. */
  refresh(query: AnyQuery): boolean {
    const { current: reader, frames } = this;
    if (reader === undefined) {
      if (this.changedInputs.length > 0) this.propagateChanges();
      if (query.state > State.Failed) this.drive(query);
      return true;
    }
    if (query.state <= State.Failed) return true;
    if (reader.cutReads.includes(query)) return false;
    if (query.state === State.Running) {
      if (this.cutCycle(query) === reader) return false;
      throw UNWIND;
    }
    const frame = this.pushFrame(query);
    if (frames.length - this.firstLiveFrame > MAX_NESTED_QUERIES || this.isInterrupted) throw UNWIND;
    try {
      this.run(frame);
    } catch (thrown) {
      if (thrown !== UNWIND) {
        // The call stack overflowed in our own bookkeeping.
        this.abandonFramesAbove(frames.indexOf(reader));
        throw thrown;
      }
      if (frames[frames.length - 1] !== reader) throw thrown;
      return false;
    } finally {
      this.current = reader;
    }
    return true;
  }

  private get isInterrupted(): boolean {
    return this.interruptFlag !== undefined && this.interruptFlag[0] !== 0;
  }

  /** Runs the topmost waiting frame until none is left. One that was unwound starts again, and finds its reads ready. */
  private drive(query: AnyQuery): void {
    const { frames } = this;
    this.pushFrame(query);
    while (frames.length > 0) {
      this.firstLiveFrame = frames.length - 1;
      try {
        if (this.isInterrupted) throw INTERRUPTION;
        this.run(frames[this.firstLiveFrame]);
      } catch (thrown) {
        if (thrown === UNWIND) continue;
        this.abandonFramesAbove(-1);
        throw thrown;
      } finally {
        this.current = undefined;
      }
    }
    // Leftovers would keep released queries alive.
    this.reads.length = 0;
  }

  private pushFrame(query: AnyQuery): Frame {
    const frame = new Frame(query, query.state, this.readCount);
    this.frames.push(frame);
    query.state = State.Running;
    return frame;
  }

  private abandonFramesAbove(index: number): void {
    const abandoned = this.frames.splice(index + 1);
    for (const frame of abandoned) frame.query.state = frame.previousState;
    if (abandoned.length > 0) this.readCount = abandoned[0].firstRead;
  }

  /** Cuts the cycle that a read of `head` closes. Returns the frame that has the cut, which is left topmost. */
  private cutCycle(head: AnyQuery): Frame {
    const { frames } = this;
    const start = frames.findLastIndex((frame) => frame.query === head);
    const chosen = start + markCut(frames.slice(start), this.reads, this.readCount);
    this.abandonFramesAbove(chosen);
    return frames[chosen];
  }

  private run(frame: Frame): void {
    const { query } = frame;
    this.current = frame;
    const canVerify = frame.previousState === State.Suspect && !query.mustRecompute;
    if (canVerify && this.isUnchanged(frame)) query.state = State.Fresh;
    else this.compute(frame);
    query.verifiedAt = this.revision;
    this.frames.pop();
  }

  private isUnchanged(frame: Frame): boolean {
    const { query } = frame;
    const { edges } = this;
    frame.verified = 0;
    for (let edge = query.firstDependency; edge !== NONE; edge = edges.nextDependency(edge), frame.verified++) {
      const dependency = edges.cellOf(edge);
      const isReady = !(dependency instanceof Query) || dependency.state === State.Fresh || this.refresh(dependency);
      if (!isReady || dependency.changedAt > query.verifiedAt) {
        query.cause = dependency;
        return false;
      }
    }
    return true;
  }

  private compute(frame: Frame): void {
    const { query } = frame;
    frame.verified = -1;
    this.readCount = frame.firstRead;
    frame.stamp = ++this.lastStamp;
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
    if (failed || !hadValue || !(query.kind.equal ?? sameData)(query.value, value)) query.changedAt = this.revision;
    query.value = value;
    query.mustRecompute = failed || frame.cutReads.length > 0;
    for (let index = 0; index < frame.inherited.length; index++) this.reads[this.readCount++] = frame.inherited[index];
    if (this.readCount > frame.firstRead || query.firstDependency !== NONE)
      this.replaceDependencies(query, frame.firstRead);
    this.readCount = frame.firstRead;
    query.state = failed ? State.Failed : State.Fresh;
    if (this.tracer !== undefined) this.tracer(query, this.frames.length - 1);
  }

  private replaceDependencies(query: AnyQuery, firstRead: number): void {
    const { reads, readCount } = this;
    const seen = ++this.lastStamp;
    let end = firstRead;
    for (let index = firstRead; index < readCount; index++) {
      const cell = reads[index];
      if (cell.stamp === seen) continue;
      cell.stamp = seen;
      reads[end++] = cell;
    }
    this.edges.replace(query, reads, firstRead, end);
  }

  /** Refreshes the shallow queries behind changed inputs, then marks the readers of whatever really changed. */
  private propagateChanges(): void {
    const inputs = this.changedInputs;
    this.changedInputs = [];
    const shallow = markReaders(this.edges, inputs, true);
    // Stopping halfway would leave readers unmarked.
    const { interruptFlag } = this;
    this.interruptFlag = undefined;
    for (const query of shallow) if (query.state > State.Failed) this.drive(query);
    this.interruptFlag = interruptFlag;
    markReaders(this.edges, [...inputs, ...shallow.filter((query) => query.changedAt === this.revision)], false);
  }
}

function markReaders(edges: Edges, changed: readonly Cell[], shallow: boolean): AnyQuery[] {
  const marked: AnyQuery[] = [];
  const markReadersOf = (cell: Cell): void => {
    for (let edge = cell.firstReader; edge !== NONE; edge = edges.nextReader(edge)) {
      const reader = edges.readerOf(edge);
      if (reader.state > State.Failed || (reader.kind.shallow === true) !== shallow) continue;
      reader.state = State.Suspect;
      marked.push(reader);
    }
  };
  changed.forEach(markReadersOf);
  for (let index = 0; index < marked.length; index++) markReadersOf(marked[index]);
  return marked;
}
