// Queries as plain functions of long-lived handles.

import { Query, type QueryKind } from "./query";

/** A permanent handle that queries can be asked about. It outlives edits, and is compared by identity. */
export abstract class Handle {
  /** Pairs of a kind and its memo. A handle is asked few kinds of query, so a short list beats a map. */
  memos: unknown[] | undefined = undefined;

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

function findMemo({ memos }: Handle, kind: object): unknown {
  if (memos === undefined) return undefined;
  for (let index = 0; index < memos.length; index += 2) if (memos[index] === kind) return memos[index + 1];
  return undefined;
}

function addMemo<Memo>(handle: Handle, kind: object, memo: Memo): Memo {
  const { memos } = handle;
  if (memos === undefined) {
    handle.memos = [kind, memo];
    return memo;
  }
  // Unlike `push`, this reserves no spare room, and there are very many handles.
  const longer = new Array<unknown>(memos.length + 2);
  for (let index = 0; index < memos.length; index++) longer[index] = memos[index];
  longer[memos.length] = kind;
  longer[memos.length + 1] = memo;
  handle.memos = longer;
  return memo;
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
  const query = (subject: Subject): Query<Subject, Value> =>
    (findMemo(subject, kind) as Query<Subject, Value> | undefined) ?? addMemo(subject, kind, new Query(kind, subject));
  // The most called function of all, so it does the search itself.
  function read(subject: Subject): Value {
    const { memos } = subject;
    if (memos !== undefined) {
      for (let index = 0; index < memos.length; index += 2)
        if (memos[index] === kind) return (memos[index + 1] as Query<Subject, Value>).get();
    }
    return addMemo(subject, kind, new Query(kind, subject)).get();
  }
  return Object.assign(read, { query });
}

function queriesOf<Subject, Value>(handle: Handle, kind: object): Map<string, Query<Subject, Value>> {
  type Queries = Map<string, Query<Subject, Value>>;
  return (findMemo(handle, kind) as Queries | undefined) ?? addMemo<Queries>(handle, kind, new Map());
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
    const queries = queriesOf<Keyed<Subject>, Value>(handle, kind);
    let query = queries.get(key);
    if (query === undefined) {
      query = new Query(kind, { handle, key, subject });
      queries.set(key, query);
    }
    return query.get();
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
    const queries = queriesOf<Named<Subject>, Value>(handle, kind);
    let query = queries.get(name);
    if (query === undefined) {
      query = new Query(kind, { handle, name });
      queries.set(name, query);
    }
    return query.get();
  };
}
