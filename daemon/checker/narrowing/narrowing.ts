// What one outcome of a condition makes known, and how such knowledge combines under `and` and `or`.

import type { TypeEnvironment } from "../../types/environment";
import { meetTypes } from "../../types/meet";
import { membersOf } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import type { Context } from "../context";
import { FlowFact, type Reference } from "./reference";

/** `undefined` stands for an outcome that cannot happen. */
export type Narrowing = ReadonlyMap<Reference, FlowFact> | undefined;

export interface Outcomes {
  readonly whenTrue: Narrowing;
  readonly whenFalse: Narrowing;
}

export const NOTHING_KNOWN: ReadonlyMap<Reference, FlowFact> = new Map();
export const UNDECIDED: Outcomes = { whenTrue: NOTHING_KNOWN, whenFalse: NOTHING_KNOWN };
export const ALWAYS_TRUE: Outcomes = { whenTrue: NOTHING_KNOWN, whenFalse: undefined };
export const ALWAYS_FALSE: Outcomes = { whenTrue: undefined, whenFalse: NOTHING_KNOWN };

export function negate({ whenTrue, whenFalse }: Outcomes): Outcomes {
  return { whenTrue: whenFalse, whenFalse: whenTrue };
}

/** Both hold, and `later` was worked out under `earlier`, so it already allows for it. */
export function inSequence(earlier: Narrowing, later: Narrowing): Narrowing {
  return combine(earlier, later, (first, second) => {
    const onlyBlurs = second.type.kind === "Any" && !membersOf(first.type).some(({ kind }) => kind === "Any");
    return onlyBlurs ? first : second;
  });
}

/** Both hold, and neither knows of the other. */
export function together(env: TypeEnvironment, first: Narrowing, second: Narrowing): Narrowing {
  return combine(
    first,
    second,
    (a, b) => new FlowFact(a.type === b.type ? a.type : meetTypes(env, a.type, b.type), false, false),
  );
}

function combine(
  first: Narrowing,
  second: Narrowing,
  resolve: (first: FlowFact, second: FlowFact) => FlowFact,
): Narrowing {
  if (first === undefined || second === undefined) return undefined;
  if (first.size === 0) return second;
  if (second.size === 0) return first;
  const combined = new Map(first);
  for (const [reference, fact] of second) {
    const known = first.get(reference);
    const resolved = known === undefined ? fact : resolve(known, fact);
    if (known !== undefined && resolved.type.kind === "Never") return undefined;
    combined.set(reference, resolved);
  }
  return combined;
}

/** At least one holds. With `anyWins`, a value that is Any on the first path does not pick up the second's classes. */
export function either(env: TypeEnvironment, first: Narrowing, second: Narrowing, anyWins = false): Narrowing {
  if (first === undefined) return second;
  if (second === undefined) return first;
  if (first.size === 0 || second.size === 0) return NOTHING_KNOWN;
  const common = new Map<Reference, FlowFact>();
  for (const [reference, fact] of first) {
    const other = second.get(reference);
    if (other === undefined) continue;
    const type = anyWins && fact.type.kind === "Any" ? fact.type : simplifiedUnion(env, [fact.type, other.type]);
    common.set(reference, new FlowFact(type, false, fact.overrides || other.overrides));
  }
  return common;
}

export function applyNarrowing({ flow }: Context, narrowing: Narrowing): void {
  if (narrowing === undefined) flow.markUnreachable();
  else if (narrowing.size > 0) for (const [reference, fact] of narrowing) flow.set(reference, fact);
}

/** For an assertion or the end of a loop. No other branch goes on, so the facts survive merges as assignments do. */
export function applyLastingNarrowing({ flow }: Context, narrowing: Narrowing): void {
  if (narrowing === undefined) flow.markUnreachable();
  else
    for (const [reference, { type, overrides }] of narrowing) flow.set(reference, new FlowFact(type, true, overrides));
}
