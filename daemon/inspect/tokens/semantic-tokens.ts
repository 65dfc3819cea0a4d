// What each name of a file stands for, so that an editor can colour it.

import { UNKNOWN_NAMES } from "../../syntax/notebook/magics";
import { type Cursor, type OpenFile, offsetOfCursor, type Stretch, stretchOf } from "../places";
import { nameOf, sitesIn } from "../sites";
import { type Classification, classify } from "./classification";

export type SemanticToken = Stretch & Classification;

/** In written order. A name of which nothing is known has none. */
export function semanticTokens(
  { module }: OpenFile,
  range: { readonly start: Cursor; readonly end: Cursor } | null,
): SemanticToken[] {
  const [start, end] = range ? [offsetOfCursor(module, range.start), offsetOfCursor(module, range.end)] : [0, Infinity];
  const { text } = module.outline.source.tree;
  const tokens = new Map<number, SemanticToken>();
  for (const site of sitesIn(module, (span) => span.start < end && start < span.end)) {
    const name = nameOf(site);
    if (name === undefined || name.end <= start || name.start >= end || name.id === UNKNOWN_NAMES) continue;
    // A name in a string with escapes has no exact place.
    if (tokens.has(name.start) || text.slice(name.start, name.end).normalize("NFKC") !== name.id) continue;
    const classification = classify(site, name);
    if (classification) tokens.set(name.start, { ...stretchOf(module, name), ...classification });
  }
  return [...tokens].sort(([left], [right]) => left - right).map(([, token]) => token);
}
