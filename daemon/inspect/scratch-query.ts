// Queries that answer a question and then leave the graph as they found it.

import { Query, releaseIfUnread } from "../graph/query";

/**
 * The checker runs only inside a query, and a query stays a reader of all it has read until `releaseIfUnread`.
 * `compute` may be started more than once, so it must keep its state to itself.
 */
export function scratchQuery<Value>(compute: () => Value): Query<undefined, Value> {
  return new Query({ name: "scratch", key: String, compute, equal: Object.is }, undefined);
}

export function evaluateOnce<Value>(compute: () => Value): Value {
  const query = scratchQuery(compute);
  try {
    return query.get();
  } finally {
    releaseIfUnread(query);
  }
}
