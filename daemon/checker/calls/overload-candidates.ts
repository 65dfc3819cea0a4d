// The overloads that can take a call's arguments by their number and names, in the order in which they are tried.

import type { CallableType } from "../../types/model";
import { paramSpecOf, proper } from "../../types/shape";
import { isStarred } from "./arguments";
import { fitsArity, mayFitByCount } from "./arity";
import type { CallSite } from "./call-site";
import { bindCandidate, type Candidate } from "./signature-call";

export function candidatesByArity(site: CallSite, items: readonly CallableType[]): Candidate[] {
  const candidates: Candidate[] = [];
  for (const item of items) {
    // What a ParamSpec takes is known only once it is solved.
    const hasParamSpec = paramSpecOf(item) !== undefined;
    const mayChangeShape = hasParamSpec || item.parameters.at(-1)?.type.kind === "Unpack";
    if (!mayChangeShape && !mayFitByCount(site, item)) continue;
    const candidate = bindCandidate(site, item);
    if (hasParamSpec || fitsArity(site, candidate.callee, candidate.bindings)) candidates.push(candidate);
  }
  return site.args.some(isStarred) ? withVariadicFirst(site, candidates) : candidates;
}

/** Where a starred argument has no known length, the overloads that can take any length are the likelier ones. */
function withVariadicFirst(site: CallSite, candidates: readonly Candidate[]): Candidate[] {
  const hasShapeless = (stars: "*" | "**", shape: "Tuple" | "TypedDict"): boolean =>
    site.args.some(({ form }, index) => form === stars && proper(site.peek(index)).kind !== shape);
  const hasOpenStar = hasShapeless("*", "Tuple");
  const hasOpenMapping = hasShapeless("**", "TypedDict");
  const isVariadic = ({ callee }: Candidate): boolean =>
    paramSpecOf(callee) === undefined &&
    callee.parameters.some(({ kind }) => (hasOpenStar && kind === "*args") || (hasOpenMapping && kind === "**kwargs"));
  return [...candidates.filter(isVariadic), ...candidates.filter((candidate) => !isVariadic(candidate))];
}
