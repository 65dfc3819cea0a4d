// Remembers which units an update rechecked, and what made each run again.

import { unitResult } from "../checker/units";
import { type Cell, Query } from "../graph/query";
import type { Scope } from "../modules/scope";

export interface RecheckedUnit {
  readonly name: string;
  readonly path: string;
  /** From its dependency that changed back to an input. Empty for a first check. */
  readonly chain: readonly Cell[];
}

/** A query's `cause` is overwritten by later work, so chains are copied at once. Those of up to `since` are old news. */
export function traceUnits(units: Iterable<Scope>, since: number): RecheckedUnit[] {
  return Array.from(units, (unit) => {
    const chain = new Set<Cell>();
    let { cause } = unitResult.query(unit);
    while (cause !== undefined && cause.changedAt > since && !chain.has(cause)) {
      chain.add(cause);
      cause = cause instanceof Query ? cause.cause : undefined;
    }
    return { name: unit.fullName, path: unit.module.location.path, chain: [...chain] };
  });
}
