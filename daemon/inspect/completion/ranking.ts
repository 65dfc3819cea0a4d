// Orders candidates by the sum of their weighted signals. A weight is roughly the logarithm of the factor by which its
// signal makes a candidate likelier to be the one that is meant.

import type { Probe } from "../half-typed/probe";
import type { Candidate } from "./candidate";
import type { Expectation } from "./expectation";
import { type Fit, fitOf } from "./fit";
import { type Evidence, FIT_SIGNALS, SIGNALS, type Signal, wordsOf } from "./signals";
import type { Spot } from "./spot";
import { usageOf } from "./usage";

/** Types can take inference to work out, so only this many of the best by all other signals are asked for theirs. */
const MAX_TYPED = 120;

export function rank(
  candidates: readonly Candidate[],
  spot: Spot,
  probe: Probe | undefined,
  expectation: Expectation,
): Candidate[] {
  const node = probe?.site.scope.code.node;
  const labels = candidates.map(({ label }) => label);
  const usages = usageOf(spot, labels, node ?? { start: 0, end: spot.text.length });
  const place = placeFacts(spot, probe, expectation, candidates);
  const column = spot.form === "member" ? 1 : 0;
  const sum = <Given>(signals: Readonly<Record<string, Signal<Given>>>, given: Given): number => {
    let total = 0;
    for (const name in signals) total += signals[name].weights[column] * Number(signals[name].measure(given));
    return total;
  };
  const scored = candidates.map((candidate) => {
    const evidence: Evidence = {
      candidate,
      usage: usages.get(candidate.label)!,
      words: wordsOf(candidate.label),
      place,
    };
    return { candidate, score: sum(SIGNALS, evidence) };
  });
  const byScore = (a: (typeof scored)[number], b: (typeof scored)[number]): number =>
    b.score - a.score || (a.candidate.label < b.candidate.label ? -1 : 1);
  if (probe && expectation.types.length > 0) {
    for (const entry of scored.sort(byScore).slice(0, MAX_TYPED))
      entry.score += sum<Fit>(FIT_SIGNALS, fitOf(probe.ctx, entry.candidate, expectation.types));
  }
  return scored.sort(byScore).map(({ candidate }) => candidate);
}

function placeFacts(
  { tokens, index, first, typed, form }: Spot,
  probe: Probe | undefined,
  { names }: Expectation,
  candidates: readonly Candidate[],
): Evidence["place"] {
  const site = probe?.site;
  const receiver = form === "member" ? tokens[index - 2].text : "";
  const lastMember = tokens.findLast(
    (_, at) => at < index && tokens[at - 1]?.text === "." && tokens[at - 2]?.text === receiver,
  );
  const wordsIn = (texts: readonly string[]): Set<string> => new Set(texts.flatMap(wordsOf));
  return {
    typed,
    expectedNames: names.map((name) => wordsOf(name).join("_")),
    expectedWords: wordsIn(names),
    functionName: site?.scope.name ?? "",
    functionWords: wordsIn(site?.scope.kind === "function" ? [site.scope.name] : []),
    statementWords: wordsIn(tokens.slice(first, index).flatMap(({ kind, text }) => (kind === "word" ? [text] : []))),
    previousMember: candidates.find(({ label }) => label === lastMember?.text),
    isStatement: site?.parent.node.kind === "ExpressionStatement",
    isAnnotation: site?.role === "annotation",
    isOnSelf: receiver === "self" || receiver === "cls",
    isOnSuper: receiver === ")" && tokens[index - 4]?.text === "super",
  };
}
