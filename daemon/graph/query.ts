// The cells of a graph: inputs, and memoised queries over them. `graph.ts` keeps them up to date.

import { NONE } from "./edges";
import type { Graph } from "./graph";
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

export enum State {
  Fresh,
  /** Up to date, and its value is the exception that it threw. */
  Failed,
  /** Something that it read may have changed. */
  Suspect,
  /** It must be computed. */
  Stale,
  Running,
}

/** What a query can read. A query reads only cells of its own graph. */
export abstract class Cell {
  /** These three belong to `Edges`. A finished query with no dependency is a constant, and reads of it are not recorded. */
  number = NONE;
  firstReader = NONE;
  firstDependency = NONE;
  changedAt = 0;
  /** Scratch space that lets lists of cells be deduplicated without a set. */
  stamp = 0;

  constructor(readonly graph: Graph) {}

  abstract describe(): { readonly kind: string; readonly key: string };
}

export class Input<Value> extends Cell {
  constructor(
    graph: Graph,
    private readonly key: string,
    private value: Value,
  ) {
    super(graph);
  }

  get(): Value {
    this.graph.record(this);
    return this.value;
  }

  /** Reads without becoming a dependency. */
  peek(): Value {
    return this.value;
  }

  /** Call it between requests, never from a query. An equal value changes nothing. */
  set(value: Value): void {
    if (sameData(this.value, value)) return;
    this.graph.noteChange(this);
    this.value = value;
  }

  describe(): { kind: string; key: string } {
    return { kind: "input", key: this.key };
  }
}

export class Query<Subject, Value> extends Cell {
  state = State.Stale;
  value: unknown = undefined;
  verifiedAt = -1;
  /** Its dependencies are not a replay of its reads, or it has no value, so it cannot be verified, only recomputed. */
  mustRecompute = false;
  /** The changed dependency that last made it run again. */
  cause: Cell | undefined = undefined;

  constructor(
    graph: Graph,
    readonly kind: QueryKind<Subject, Value>,
    readonly subject: Subject,
  ) {
    super(graph);
  }

  get(): Value {
    const { graph } = this;
    if (this.state !== State.Fresh || graph.current === undefined) {
      if (!graph.refresh(this as unknown as AnyQuery)) return this.cycleValue();
      if (this.state === State.Failed) {
        graph.record(this);
        throw this.value;
      }
    }
    if (this.firstDependency !== NONE) graph.record(this);
    return this.value as Value;
  }

  /** In the order of reading. */
  get dependencies(): Cell[] {
    return this.graph.edges.dependenciesOf(this as unknown as AnyQuery);
  }

  /** It has its value, and read nothing that can change. */
  get isConstant(): boolean {
    return this.state === State.Fresh && this.firstDependency === NONE;
  }

  describe(): { kind: string; key: string } {
    return { kind: this.kind.name, key: this.kind.key(this.subject) };
  }

  private cycleValue(): Value {
    const { kind, subject } = this;
    if (kind.onCycle) return kind.onCycle(subject);
    throw new Error(`${kind.name} of ${kind.key(subject)} depends on itself`);
  }
}

export type AnyQuery = Query<unknown, unknown>;

/** The query for a value that is known to be a constant. */
export function constantQuery<Subject, Value>(
  graph: Graph,
  kind: QueryKind<Subject, Value>,
  subject: Subject,
  value: Value,
): Query<Subject, Value> {
  const query = new Query(graph, kind, subject);
  query.state = State.Fresh;
  query.value = value;
  return query;
}

/** Takes a query that nothing reads out of the graph. If it is asked again, it is computed afresh. */
export function releaseIfUnread<Subject, Value>(query: Query<Subject, Value>): boolean {
  if (query.firstReader !== NONE) return false;
  query.graph.dropDependencies(query as AnyQuery);
  query.state = State.Stale;
  query.value = undefined;
  query.verifiedAt = -1;
  return true;
}
