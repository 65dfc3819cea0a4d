// Ends operations on recursive aliases and protocols: a comparison that meets itself again gives an assumed result.

import type { TypeEnvironment } from "./environment";
import { equalTypes } from "./equality";
import { MAX_EXPANSIONS, MAX_NESTED_UNFOLDINGS, MAX_UNFOLDINGS } from "./limits";
import type { Type } from "./model";

/** A check that one type fits another goes by the `id` of its relation, which is never negative. */
export enum Operation {
  InferForSource = -1,
  InferForTarget = -2,
  Join = -3,
  Overlap = -4,
  Meet = -5,
  Refine = -6,
  Contravariant = -7,
  ImplementApartFromCall = -8,
}

/** Runs `work`, unless the same operation on the same types is under way or a limit is reached: then gives `assumed`. */
export function guarded<Result>(
  env: TypeEnvironment,
  operation: number,
  left: Type,
  right: Type,
  assumed: Result,
  work: () => Result,
): Result {
  const { open } = env;
  if (open.length === 0) env.unfoldings = 0;
  else if (++env.unfoldings > MAX_UNFOLDINGS) return assumed;
  let repeats = 0;
  let expansions = 0;
  for (let index = open.length - 1; index >= 0; index--) {
    const earlier = open[index];
    if (earlier.operation !== operation || !sameHead(earlier.left, left) || !sameHead(earlier.right, right)) continue;
    const isLeftEqual = equalTypes(earlier.left, left);
    const isRightEqual = equalTypes(earlier.right, right);
    if (isLeftEqual && isRightEqual) return assumed;
    repeats++;
    // Where one side is the same alias again, the other is just nested data, which comes to an end.
    if (!(isLeftEqual && left.kind === "Alias") && !(isRightEqual && right.kind === "Alias")) expansions++;
  }
  if (repeats >= MAX_NESTED_UNFOLDINGS || expansions >= MAX_EXPANSIONS) return assumed;
  open.push({ operation, left, right });
  try {
    return work();
  } finally {
    open.pop();
  }
}

/** Whether a result found now may rest on an assumption. */
export function isAssuming(env: TypeEnvironment): boolean {
  return env.open.some(({ operation }) => operation >= 0 || operation === Operation.ImplementApartFromCall);
}

function sameHead(a: Type, b: Type): boolean {
  if (a.kind === "Instance") return b.kind === "Instance" && a.class === b.class;
  return a.kind === "Alias" ? b.kind === "Alias" && a.alias === b.alias : a.kind === b.kind;
}
