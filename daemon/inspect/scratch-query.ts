// Queries that answer a question and then leave the graph as they found it.

import { Input, Query } from "../graph/query";

/** The checker runs only inside a query, and a query stays a reader of all it has read until it runs again. */
export class ScratchQuery<Value> {
  private readonly isReleased = new Input("released", false);
  private readonly query: Query<undefined, Value | undefined>;

  /** `compute` may be started more than once, so it must keep its state to itself. */
  constructor(compute: () => Value) {
    const computeUnlessReleased = (): Value | undefined => (this.isReleased.get() ? undefined : compute());
    this.query = new Query(
      { name: "scratch", key: String, compute: computeUnlessReleased, equal: Object.is },
      undefined,
    );
  }

  get(): Value {
    return this.query.get() as Value;
  }

  /** Call it outside any query. */
  release(): void {
    this.isReleased.set(true);
    this.query.get();
  }
}

export function evaluateOnce<Value>(compute: () => Value): Value {
  const query = new ScratchQuery(compute);
  try {
    return query.get();
  } finally {
    query.release();
  }
}
