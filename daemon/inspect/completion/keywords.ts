// The keywords that can stand at the cursor.

import { boolType } from "../../types/builtins";
import { NONE } from "../../types/create";
import type { Probe } from "../half-typed/probe";
import type { Place } from "../sites";
import type { Candidate } from "./candidate";
import type { Spot } from "./spot";

const ANY_STATEMENT = "assert async class def del for from if import match pass raise try type while with".split(" ");
/** By the first word of the header before it at the same indentation. */
const NEXT_CLAUSES: ReadonlyMap<string, readonly string[]> = new Map([
  ["if", ["elif", "else"]],
  ["elif", ["elif", "else"]],
  ["for", ["else"]],
  ["async", ["else"]],
  ["while", ["else"]],
  ["try", ["except", "finally"]],
  ["except", ["except", "else", "finally"]],
  ["else", ["finally"]],
  ["case", ["case"]],
]);

export function keywordCandidates({ matches }: Spot, words: readonly string[]): Candidate[] {
  return words.filter(matches).map((label) => ({ label, kind: "keyword", origin: "keyword" }));
}

/** Those that can start an operand, and a statement where one starts. */
export function openingKeywords(spot: Spot, { site, ctx }: Probe): Candidate[] {
  const constants = keywordCandidates(spot, ["None", "True", "False"]).map((candidate) => ({
    ...candidate,
    type: () => (candidate.label === "None" ? NONE : boolType(ctx.env)),
  }));
  if (site.role === "annotation") return constants;
  const isInFunction = site.scope.kind === "function";
  const words = ["not", "lambda", "await", ...(isInFunction ? ["yield"] : [])];
  const previous = spot.tokens[spot.index - 1]?.text;
  if (site.parent.node.kind === "ExpressionStatement") {
    words.push(...ANY_STATEMENT);
    if (isInFunction) words.push("return", "global", "nonlocal");
    if (isInLoop(site.parent)) words.push("break", "continue");
  } else if (previous === "yield") words.push("from");
  else if (previous === "not") words.push("in");
  return [...constants, ...keywordCandidates(spot, words)];
}

function isInLoop(place: Place | undefined): boolean {
  if (place === undefined || "headerStart" in place.node) return false;
  return place.node.kind === "For" || place.node.kind === "While" || isInLoop(place.parent);
}

/** Those that carry on the compound statement above. */
export function clauseKeywords(spot: Spot): Candidate[] {
  const { tokens, text, index } = spot;
  const indentOf = (at: number): number => tokens[at].start - text.lastIndexOf("\n", tokens[at].start) - 1;
  const indent = indentOf(index);
  for (let at = index - 1; at >= 0 && tokens[index].startsStatement; at--) {
    if (!tokens[at].startsStatement || indentOf(at) > indent) continue;
    const word = tokens[at].text;
    const inside = word === "match" && tokens[index - 1].text === ":" ? ["case"] : [];
    const words = indentOf(at) === indent ? (NEXT_CLAUSES.get(word) ?? []) : inside;
    return keywordCandidates(spot, words).map((candidate) => ({ ...candidate, isDemanded: true }));
  }
  return [];
}

/** Those that can follow a whole operand. */
export function joiningKeywords(spot: Spot): Candidate[] {
  const { tokens, first, index } = spot;
  const { within } = tokens[index];
  if (tokens[index - 1].text === "async") return keywordCandidates(spot, within ? ["for"] : ["def", "for", "with"]);
  const words = tokens.slice(first, index).flatMap((token) => (token.within === within ? [token.text] : []));
  if (words.lastIndexOf("for") > words.lastIndexOf("in")) return keywordCandidates(spot, ["in"]);
  const opening = tokens[first].text === "async" ? tokens[first + 1].text : tokens[first].text;
  if (opening === "def" || opening === "class") return [];
  const demanded = [
    ...(words.lastIndexOf("if") > Math.max(0, words.lastIndexOf("else")) && !words.includes("for") ? ["else"] : []),
    ...(/^(?:with|except|case)$/.test(opening) ? ["as"] : []),
    ...(words.includes("raise") ? ["from"] : []),
  ];
  return [
    ...keywordCandidates(spot, demanded).map((candidate) => ({ ...candidate, isDemanded: true })),
    ...keywordCandidates(spot, ["and", "or", "if", "in", "is", "not", ...(within ? ["for", "async"] : [])]),
  ];
}
