// Frees what edits leave behind. A query that nothing reads is only a cache, so dropping it changes no answer.

import { NONE } from "./edges";
import { Handle, MemoTable } from "./memoize";
import { Query, releaseIfUnread } from "./query";

/** Each is a query, a constant's value, or a table of these. */
function memosOf({ memos }: Handle): unknown[] {
  return memos.filter((_, index) => index % 2 === 1);
}

/** Drops the unread queries that a handle holds by name or key. */
export function releaseNamed(handle: Handle): void {
  for (const table of memosOf(handle)) {
    if (!(table instanceof MemoTable)) continue;
    for (const [name, memo] of table)
      if (memo instanceof Query && memo.firstDependency !== NONE && releaseIfUnread(memo)) table.delete(name);
  }
}

/** The queries about a handle, and about the handles that were made from it. Those may lead back to it. */
export function queriesAbout(handle: Handle, seen = new Set<Handle>()): Query<unknown, unknown>[] {
  if (seen.has(handle)) return [];
  seen.add(handle);
  const memos = memosOf(handle).flatMap((memo) => (memo instanceof MemoTable ? [...memo.values()] : [memo]));
  const constants = memos.map((memo) => (memo instanceof Query && memo.isConstant ? memo.value : memo));
  const made = constants.filter((value) => value instanceof Handle);
  return [...memos.filter((memo) => memo instanceof Query), ...made.flatMap((each) => queriesAbout(each, seen))];
}

/** Releases those that nothing else needs, and returns whether that was all of them. */
export function releaseAll(queries: readonly Query<unknown, unknown>[]): boolean {
  let held = queries.filter(({ firstDependency }) => firstDependency !== NONE);
  for (let before = Number.POSITIVE_INFINITY; held.length < before; ) {
    before = held.length;
    held = held.filter((query) => !releaseIfUnread(query));
  }
  return held.length === 0;
}
