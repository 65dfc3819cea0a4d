// Where a cycle of queries is cut.
//
// Say A reads B, B reads C, and C reads A. One of the three reads has to get a stand-in, the `onCycle` value of its
// target. Cutting the read that happens to close the loop would make all three values depend on which query was asked
// first, and that differs after each edit. So the cut is chosen from the cycle alone: at the member that comes first by
// rank, kind and key. The members entered after it are abandoned, and run again later with its finished value at hand.
//
// Cycles that overlap are no harder. At any time each unfinished query waits for just one read, so the cycles among
// those waits share no member, and cutting one leaves the others as they were. Whichever is met first, the same cuts
// are made in the end. That takes only that a query's reads follow from the values read so far, and that keys differ.
//
// The member's value is right only while the cycle exists, and the cycle exists because of what its other members
// read on their way round. So it inherits those reads as dependencies. They are no replay of its own reads, which is
// why it is recomputed when one of them changes, and never just verified.

import type { AnyQuery, Cell, State } from "./query";

/** Shared by every empty list of cells, and never written to. */
const NO_CELLS: never[] = [];

/** One attempt to bring a query up to date. */
export class Frame {
  stamp = 0;
  /** How many old dependencies were found unchanged, or -1 once it computes. */
  verified = -1;
  /** Reads that close a cycle which is cut here, and what the cycle's other members had read. */
  cutReads: AnyQuery[] = NO_CELLS;
  inherited: Cell[] = NO_CELLS;

  constructor(
    readonly query: AnyQuery,
    readonly previousState: State,
    /** Where its reads start in the graph's list. */
    readonly firstRead: number,
  ) {}
}

/**
 * `cycle` holds frames that each wait for the next, the last for the first. Marks the cut, and returns the index of the
 * frame that has it.
 */
export function markCut(cycle: readonly Frame[], reads: readonly Cell[], readCount: number): number {
  let chosen = 0;
  for (let index = 1; index < cycle.length; index++) {
    if (precedes(cycle[index].query, cycle[chosen].query)) chosen = index;
  }
  const cut = cycle[chosen];
  const others = cycle.flatMap((frame, index) =>
    frame === cut ? [] : readsSoFar(frame, reads, cycle[index + 1]?.firstRead ?? readCount),
  );
  cut.cutReads = [...cut.cutReads, cycle[(chosen + 1) % cycle.length].query];
  cut.inherited = [...new Set([...cut.inherited, ...others])];
  return chosen;
}

function readsSoFar({ verified, firstRead, query, inherited }: Frame, reads: readonly Cell[], end: number): Cell[] {
  const own = verified < 0 ? reads.slice(firstRead, end) : query.dependencies.slice(0, verified);
  return own.concat(inherited);
}

function precedes(left: AnyQuery, right: AnyQuery): boolean {
  const difference = (left.kind.rank ?? 0) - (right.kind.rank ?? 0);
  if (difference !== 0) return difference < 0;
  if (left.kind.name !== right.kind.name) return left.kind.name < right.kind.name;
  return left.kind.key(left.subject) < right.kind.key(right.subject);
}
