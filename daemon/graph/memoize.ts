// Queries as plain functions of long-lived handles. A query that turns out to be a constant is replaced by its value,
// which is far smaller and one step nearer.
//
// A memo is found by the identity or the content of everything that its function is given. No caller supplies a name
// that stands for a subject, because a name outlives the thing: a class that is removed and comes back is a new handle.

import type { Graph } from "./graph";
import { constantQuery, Query, type QueryKind } from "./query";
import { sameData } from "./same-data";

/** Made as all longer lists are, so that V8 gives them one shape. */
const NO_MEMOS = new Array<unknown>(2).fill(undefined).slice(2);

/** A permanent handle that queries can be asked about. It outlives edits, and is compared by identity. */
export abstract class Handle {
  /** Pairs of a kind and its memo. A handle is asked few kinds of query, so a short list beats a map. */
  memos: unknown[] = NO_MEMOS;

  /** The same on every run. It orders cycles and is shown by `why`, but does not identify the handle. */
  abstract get key(): string;
  abstract get graph(): Graph;
}

interface Pair<Subject, Second> {
  readonly handle: Subject;
  readonly second: Second;
}

interface Labelled<Subject, Data> extends Pair<Subject, Data> {
  readonly label: string;
}

type Settings<Value> = Pick<QueryKind<never, Value>, "name" | "rank" | "equal" | "shallow">;

export interface Definition<Subject, Value> extends Settings<Value> {
  readonly compute: (subject: Subject) => Value;
  readonly onCycle?: (subject: Subject) => Value;
}

export interface PairDefinition<Subject, Second, Value> extends Settings<Value> {
  readonly compute: (subject: Subject, second: Second) => Value;
  readonly onCycle?: (subject: Subject, second: Second) => Value;
}

export interface Memoized<Subject, Value> {
  (subject: Subject): Value;
  readonly query: (subject: Subject) => Query<Subject, Value>;
}

/** Where the handle's memo of this kind is, or -1. */
function slotOf({ memos }: Handle, kind: object): number {
  for (let index = 0; index < memos.length; index += 2) if (memos[index] === kind) return index + 1;
  return -1;
}

/** Returns the new memo's slot. */
function addMemo(handle: Handle, kind: object, memo: unknown): number {
  const { memos } = handle;
  // Unlike `push`, this reserves no spare room, and there are very many handles.
  const longer = new Array<unknown>(memos.length + 2);
  for (let index = 0; index < memos.length; index++) longer[index] = memos[index];
  longer[memos.length] = kind;
  longer[memos.length + 1] = memo;
  handle.memos = longer;
  return memos.length + 1;
}

/** Gives every kind one shape. */
function queryKind<Subject, Value>(
  { name, rank, equal, shallow }: Settings<Value>,
  key: (subject: Subject) => string,
  compute: (subject: Subject) => Value,
  onCycle: ((subject: Subject) => Value) | undefined,
): QueryKind<Subject, Value> {
  return { name, rank, equal, shallow, key, compute, onCycle };
}

/** One query per handle. */
export function memoize<Subject extends Handle, Value>(
  definition: Definition<Subject, Value>,
): Memoized<Subject, Value> {
  const kind = queryKind<Subject, Value>(definition, (subject) => subject.key, definition.compute, definition.onCycle);
  function query(subject: Subject): Query<Subject, Value> {
    let slot = slotOf(subject, kind);
    if (slot < 0) slot = addMemo(subject, kind, new Query(subject.graph, kind, subject));
    const { memos } = subject;
    if (!(memos[slot] instanceof Query))
      memos[slot] = constantQuery(subject.graph, kind, subject, memos[slot] as Value);
    return memos[slot] as Query<Subject, Value>;
  }
  // The most called function of all, so it does the search itself.
  function read(subject: Subject): Value {
    const { memos } = subject;
    for (let index = 0; index < memos.length; index += 2) {
      if (memos[index] !== kind) continue;
      const memo = memos[index + 1];
      return (memo instanceof Query ? memo.get() : memo) as Value;
    }
    const first = new Query(subject.graph, kind, subject);
    const slot = addMemo(subject, kind, first);
    const value = first.get();
    if (first.isConstant) subject.memos[slot] = value;
    return value;
  }
  return Object.assign(read, { query });
}

/** Queries or their values, by name, handle or label. */
export class MemoTable extends Map<string | Handle, unknown> {}

/** Stands for the value `undefined` in a table, where that would mean a miss. */
const NO_VALUE = Symbol("no value");

function tableOf(handle: Handle, kind: object): MemoTable {
  const { memos } = handle;
  for (let index = 0; index < memos.length; index += 2) if (memos[index] === kind) return memos[index + 1] as MemoTable;
  const table = new MemoTable();
  addMemo(handle, kind, table);
  return table;
}

function pairKind<Subject extends Handle, Second, Value, Both extends Pair<Subject, Second>>(
  definition: PairDefinition<Subject, Second, Value>,
  keyOfSecond: (both: Both) => string,
): QueryKind<Both, Value> {
  const { compute, onCycle } = definition;
  return queryKind<Both, Value>(
    definition,
    (both) => `${both.handle.key}.${keyOfSecond(both)}`,
    ({ handle, second }) => compute(handle, second),
    onCycle && (({ handle, second }) => onCycle(handle, second)),
  );
}

/** One query per handle and second argument, which is a name or another handle. */
export function memoizeByPair<Subject extends Handle, Second extends string | Handle, Value>(
  definition: PairDefinition<Subject, Second, Value>,
): (subject: Subject, second: Second) => Value {
  const kind = pairKind(definition, ({ second }) => (typeof second === "string" ? second : second.key));
  return (handle, second) => {
    const table = tableOf(handle, kind);
    const memo = table.get(second);
    if (memo instanceof Query) return memo.get() as Value;
    if (memo !== undefined) return (memo === NO_VALUE ? undefined : memo) as Value;
    const query = new Query(handle.graph, kind, { handle, second });
    table.set(second, query);
    const value = query.get();
    if (query.isConstant) table.set(second, value === undefined ? NO_VALUE : value);
    return value;
  };
}

/** One query per handle and name. */
export const memoizeByName: <Subject extends Handle, Value>(
  definition: PairDefinition<Subject, string, Value>,
) => (subject: Subject, name: string) => Value = memoizeByPair;

/**
 * One query per handle and piece of plain data, such as a type. The data is compared with `sameData`. Its `label` only
 * shortens the search and orders cycles, so two pieces may share one.
 */
export function memoizeByData<Subject extends Handle, Data, Value>(
  definition: PairDefinition<Subject, Data, Value>,
): (subject: Subject, data: Data, label: string) => Value {
  const kind = pairKind(definition, ({ label }: Labelled<Subject, Data>) => label);
  return (handle, second, label) => {
    const table = tableOf(handle, kind);
    for (let place = label; ; place += "'") {
      let query = table.get(place) as Query<Labelled<Subject, Data>, Value> | undefined;
      if (query === undefined) table.set(place, (query = new Query(handle.graph, kind, { handle, second, label })));
      else if (!sameData(query.subject.second, second)) continue;
      return query.get();
    }
  };
}
