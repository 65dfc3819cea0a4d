// How good a guessed type is. The weights are dmypy's, since `--flex-any` thresholds are tuned to them.

import type { Type } from "../../types/model";
import { isOptional, membersOf, proper } from "../../types/shape";
import { hasAny } from "../../types/traverse";
import { hasPlainParameters } from "./refinement";

/** Lower is better: a plain type, then a union, then one that hides an `Any`, then `Any`. */
export function vagueness(written: Type, isParameter: boolean): number {
  const type = proper(written);
  if (membersOf(type).some(({ kind }) => kind === "Any") || (isParameter && type.kind === "None")) return 20;
  if (type.kind === "Union") return hasAny(type) ? 15 : isOptional(type) && type.items.length === 2 ? 0 : 10;
  return type.kind === "Callable" && (hasAny(type) || !hasPlainParameters(type)) ? 10 : 0;
}

/** From 0 for `Any` to 1 for a type without any. */
function precision(written: Type, isParameter: boolean): number {
  const type = proper(written);
  if (type.kind === "Any") return 0;
  if (type.kind === "Union" && hasAny(type)) return membersOf(type).some(({ kind }) => kind === "Any") ? 0.5 : 0.25;
  const isVague = (isParameter && type.kind === "None") || (type.kind === "Callable" && !hasPlainParameters(type));
  return isVague || hasAny(type) ? 0.5 : 1;
}

/** The return type counts twice, unless it is None. One that is not yet known counts as precise. */
export function signaturePrecision(parameters: readonly Type[], returns: Type | undefined): number {
  const scores = parameters.map((type) => precision(type, true));
  const score = returns === undefined ? 1 : precision(returns, false);
  if (returns?.kind !== "None" || scores.length === 0) scores.push(score, score);
  return scores.reduce((sum, one) => sum + one, 0) / scores.length;
}
