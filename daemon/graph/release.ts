// Frees what edits leave behind. A query that nothing reads is only a cache, so dropping it changes no answer.

import { Handle } from "./memoize";
import { Query, releaseIfUnread } from "./query";

type Memo = Query<unknown, unknown> | Map<string, Query<unknown, unknown>>;

function memosOf({ memos = [] }: Handle): Memo[] {
  return memos.filter((_, index) => index % 2 === 1) as Memo[];
}

/** Drops the unread queries that a handle holds by name or key. */
export function releaseNamed(handle: Handle): void {
  for (const memo of memosOf(handle)) {
    if (memo instanceof Query) continue;
    for (const [name, query] of memo) if (query.dependencies.length > 0 && releaseIfUnread(query)) memo.delete(name);
  }
}

/** The queries about a handle, and about the handles that were made from it. */
export function queriesAbout(handle: Handle): Query<unknown, unknown>[] {
  const queries = memosOf(handle).flatMap((memo) => (memo instanceof Query ? [memo] : [...memo.values()]));
  const made = queries.flatMap(({ value, dependencies }) =>
    dependencies.length === 0 && value instanceof Handle ? [value] : [],
  );
  return [...queries, ...made.flatMap(queriesAbout)];
}

/** Releases those that nothing else needs, and returns whether that was all of them. */
export function releaseAll(queries: readonly Query<unknown, unknown>[]): boolean {
  let held = queries.filter(({ dependencies }) => dependencies.length > 0);
  for (let before = Number.POSITIVE_INFINITY; held.length < before; ) {
    before = held.length;
    held = held.filter((query) => !releaseIfUnread(query));
  }
  return held.length === 0;
}
