// How the rest of the file uses each candidate. Code repeats itself, so this says more than anything else does.

import { isName, type Token } from "../half-typed/tokens";
import type { Spot } from "./spot";

export class Usage {
  /** In the role that the cursor has: after a dot, or not. */
  count = 0;
  /** In the other role, as a keyword, or in a string. */
  otherCount = 0;
  /** How many uses come after the same one, two, three and more tokens as the cursor does. A dot is not counted. */
  readonly afterSame = [0, 0, 0, 0];
  /** Uses within a call or subscript of something of the same name. */
  inSameCall = 0;
  /** Uses where the last word in that role was the same as at the cursor. */
  afterSameWord = 0;
  /** In tokens, to the nearest use or binding above and below. */
  distanceUp = Number.POSITIVE_INFINITY;
  distanceDown = Number.POSITIVE_INFINITY;
  /** Likewise, to the nearest that follows the same token. */
  distanceToLike = Number.POSITIVE_INFINITY;
  /** Within the function at the cursor. */
  countAbove = 0;
  countBelow = 0;
  isInStatement = false;
  isInSameBrackets = false;
  /** The nearest use above assigns it. */
  isJustAssigned = false;
}

/** `around` is the span of the function, or other scope, at the cursor. */
export function usageOf(
  { tokens, index, first, form }: Spot,
  labels: readonly string[],
  around: { readonly start: number; readonly end: number },
): Map<string, Usage> {
  const usages = new Map(labels.map((label) => [label, new Usage()]));
  const isMember = form === "member";
  const skipped = isMember ? 1 : 0;
  const isInRole = (at: number): boolean => (tokens[at - 1]?.text === ".") === isMember && !isLabel(tokens, at);
  const wordBefore = tokens.findLast((token, at) => at < index && isName(token) && isInRole(at))?.text;
  const callees = new Map<Token | undefined, string>();
  for (let at = 1; at < tokens.length; at++)
    if (tokens[at].kind === "open") callees.set(tokens[at], tokens[at - 1].text);
  const { within } = tokens[index];
  let lastWord: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (at === index || (token.kind !== "word" && token.kind !== "string")) continue;
    const usage = usages.get(token.kind === "word" ? token.text : token.text.slice(1, -1));
    if (token.kind === "string" || !isInRole(at)) {
      if (usage) usage.otherCount++;
      continue;
    }
    if (usage) {
      const distance = Math.abs(at - index);
      const shared = sharedContext(tokens, at - skipped, index - skipped, usage.afterSame.length);
      usage.count++;
      for (let length = 0; length < shared; length++) usage.afterSame[length]++;
      if (shared > 0) usage.distanceToLike = Math.min(usage.distanceToLike, distance);
      if (lastWord === wordBefore) usage.afterSameWord++;
      if (within && token.within !== within && callees.get(token.within) === callees.get(within)) usage.inSameCall++;
      const isAround = around.start <= token.start && token.start < around.end;
      if (at < index) {
        usage.distanceUp = distance;
        usage.countAbove += Number(isAround);
        usage.isInStatement ||= at >= first;
        usage.isInSameBrackets ||= within !== undefined && token.within === within;
        usage.isJustAssigned = isAround && token.within === undefined && /^(?:=|in|:|,)$/.test(tokens[at + 1].text);
      } else {
        usage.distanceDown = Math.min(usage.distanceDown, distance);
        usage.countBelow += Number(isAround);
      }
    }
    if (isName(token)) lastWord = token.text;
  }
  return usages;
}

/** Whether a word is the keyword of an argument. */
function isLabel(tokens: readonly Token[], at: number): boolean {
  return tokens[at + 1]?.text === "=" && tokens[at].within?.text === "(" && tokens[at - 1].text !== ":";
}

/** How many of the tokens before two places are the same. The start of a statement counts as one. */
function sharedContext(tokens: readonly Token[], one: number, other: number, most: number): number {
  let length = 0;
  for (let back = 0; length < most && back < Math.min(one, other); back++) {
    const starts = tokens[one - back].startsStatement;
    if (starts !== tokens[other - back].startsStatement) break;
    if (starts) length++;
    if (tokens[one - back - 1].text !== tokens[other - back - 1].text) break;
    length++;
  }
  return Math.min(length, most);
}
