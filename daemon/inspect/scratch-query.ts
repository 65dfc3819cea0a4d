// Queries that answer a question and then leave the graph as they found it.

import type { Graph } from "../graph/graph";
import { Query, releaseIfUnread } from "../graph/query";

/**
 * The checker runs only inside a query, and a query stays a reader of all it has read until `releaseIfUnread`.
 * `compute` may be started more than once, so it must keep its state to itself.
 */
export function scratchQuery<Value>(graph: Graph, compute: () => Value): Query<undefined, Value> {
  return new Query(graph, { name: "scratch", key: String, compute, equal: Object.is }, undefined);
}

export function evaluateOnce<Value>(graph: Graph, compute: () => Value): Value {
  const query = scratchQuery(graph, compute);
  try {
    return query.get();
  } finally {
    releaseIfUnread(query);
  }
}
