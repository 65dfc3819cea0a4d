// Queries as plain functions of long-lived handles. A query that turns out to be a constant is replaced by its value,
// which is far smaller and one step nearer.

import { constantQuery, Query, type QueryKind } from "./query";

/** Made as all longer lists are, so that V8 gives them one shape. */
const NO_MEMOS = new Array<unknown>(2).fill(undefined).slice(2);

/** A permanent handle that queries can be asked about. It outlives edits, and is compared by identity. */
export abstract class Handle {
  /** Pairs of a kind and its memo. A handle is asked few kinds of query, so a short list beats a map. */
  memos: unknown[] = NO_MEMOS;

  /** The same on every run, and unique among handles of one class. */
  abstract get key(): string;
}

interface Keyed<Subject> {
  readonly handle: Handle;
  readonly key: string;
  readonly subject: Subject;
}

interface Named<Subject> {
  readonly handle: Subject;
  readonly name: string;
}

type Settings<Value> = Pick<QueryKind<never, Value>, "name" | "rank" | "equal" | "shallow">;

export interface Definition<Subject, Value> extends Settings<Value> {
  readonly compute: (subject: Subject) => Value;
  readonly onCycle?: (subject: Subject) => Value;
}

export interface NamedDefinition<Subject, Value> extends Settings<Value> {
  readonly compute: (subject: Subject, name: string) => Value;
  readonly onCycle?: (subject: Subject, name: string) => Value;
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
    if (slot < 0) slot = addMemo(subject, kind, new Query(kind, subject));
    const { memos } = subject;
    if (!(memos[slot] instanceof Query)) memos[slot] = constantQuery(kind, subject, memos[slot] as Value);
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
    const first = new Query(kind, subject);
    const slot = addMemo(subject, kind, first);
    const value = first.get();
    if (first.isConstant) subject.memos[slot] = value;
    return value;
  }
  return Object.assign(read, { query });
}

/** Queries or their values, by name or key. */
export class MemoTable extends Map<string, unknown> {}

/** Stands for the value `undefined` in a table, where that would mean a miss. */
const NO_VALUE = Symbol("no value");

function tableOf(handle: Handle, kind: object): MemoTable {
  let slot = slotOf(handle, kind);
  if (slot < 0) slot = addMemo(handle, kind, new MemoTable());
  return handle.memos[slot] as MemoTable;
}

function readMemo<Value>(memo: unknown): Value {
  return (memo instanceof Query ? memo.get() : memo === NO_VALUE ? undefined : memo) as Value;
}

function readFirst<Subject, Value>(table: MemoTable, key: string, query: Query<Subject, Value>): Value {
  table.set(key, query);
  const value = query.get();
  if (query.isConstant) table.set(key, value === undefined ? NO_VALUE : value);
  return value;
}

/** One query per handle and key. The key must determine the subject: the query keeps the first one given. */
export function memoizeByKey<Subject, Value>(
  definition: Definition<Subject, Value>,
): (handle: Handle, key: string, subject: Subject) => Value {
  const { compute, onCycle } = definition;
  const kind = queryKind<Keyed<Subject>, Value>(
    definition,
    ({ handle, key }) => `${handle.key}.${key}`,
    ({ subject }) => compute(subject),
    onCycle && (({ subject }) => onCycle(subject)),
  );
  return (handle, key, subject) => {
    const table = tableOf(handle, kind);
    const memo = table.get(key);
    return memo === undefined ? readFirst(table, key, new Query(kind, { handle, key, subject })) : readMemo(memo);
  };
}

/** One query per handle and name. */
export function memoizeByName<Subject extends Handle, Value>(
  definition: NamedDefinition<Subject, Value>,
): (subject: Subject, name: string) => Value {
  const { compute, onCycle } = definition;
  const kind = queryKind<Named<Subject>, Value>(
    definition,
    ({ handle, name }) => `${handle.key}.${name}`,
    ({ handle, name }) => compute(handle, name),
    onCycle && (({ handle, name }) => onCycle(handle, name)),
  );
  return (handle, name) => {
    const table = tableOf(handle, kind);
    const memo = table.get(name);
    return memo === undefined ? readFirst(table, name, new Query(kind, { handle, name })) : readMemo(memo);
  };
}
