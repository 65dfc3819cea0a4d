// Interns identifiers across all files. A word seen before costs one probe and allocates nothing.

import { KEYWORDS, Token } from "./tokens";

export interface Word {
  readonly text: string;
  /** `Token.Name`, or the keyword. */
  readonly token: Token;
  readonly hash: number;
  readonly next: Word | undefined;
}

const BUCKET_COUNT = 1 << 16;
/** Past this the table starts afresh, so that a long-lived process does not keep every word it ever saw. */
const MAX_WORDS = 1 << 18;

const buckets = new Array<Word | undefined>(BUCKET_COUNT).fill(undefined);
let wordCount = 0;

/** The word at `start`..`end` of `source`, whose code units are `codes`. Equal words must come with equal hashes. */
export function internWord(source: string, codes: Uint16Array, start: number, end: number, hash: number): Word {
  const length = end - start;
  const bucket = hash & (BUCKET_COUNT - 1);
  for (let word = buckets[bucket]; word !== undefined; word = word.next) {
    const text = word.text;
    if (word.hash !== hash || text.length !== length) continue;
    let index = 0;
    while (index < length && text.charCodeAt(index) === codes[start + index]) index++;
    if (index === length) return word;
  }
  if (++wordCount > MAX_WORDS) {
    buckets.fill(undefined);
    wordCount = 0;
  }
  const text = internText(source.slice(start, end));
  const word = { text, token: KEYWORDS.get(text) ?? Token.Name, hash, next: buckets[bucket] };
  buckets[bucket] = word;
  return word;
}

/** A property key is V8's one copy of a string: it compares by address and does not pin the file it was cut from. */
export function internText(text: string): string {
  const holder: Record<string, boolean> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
