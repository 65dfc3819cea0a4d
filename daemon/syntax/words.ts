// Interns identifiers across all files. A word seen before costs one probe and allocates nothing.

import { KEYWORDS, Token } from "./tokens";

export interface Word {
  readonly text: string;
  /** `Token.Name`, or the keyword. */
  readonly token: Token;
  readonly hash: number;
  next: Word | undefined;
}

/** The table doubles whenever it holds as many words as buckets. */
const FIRST_BUCKET_COUNT = 1 << 12;
/** Past this the table starts afresh, so that a long-lived process does not keep every word it ever saw. */
const MAX_WORDS = 1 << 18;

let buckets = emptyBuckets(FIRST_BUCKET_COUNT);
let wordCount = 0;

/** The word at `start`..`end` of `source`, whose code units are `codes`. Equal words must come with equal hashes. */
export function internWord(source: string, codes: Uint16Array, start: number, end: number, hash: number): Word {
  const length = end - start;
  for (let word = buckets[hash & (buckets.length - 1)]; word !== undefined; word = word.next) {
    const text = word.text;
    if (word.hash !== hash || text.length !== length) continue;
    let index = 0;
    while (index < length && text.charCodeAt(index) === codes[start + index]) index++;
    if (index === length) return word;
  }
  if (++wordCount > buckets.length) growTable();
  const text = internText(source.slice(start, end));
  return addWord({ text, token: KEYWORDS.get(text) ?? Token.Name, hash, next: undefined });
}

function emptyBuckets(count: number): (Word | undefined)[] {
  return new Array<Word | undefined>(count).fill(undefined);
}

function addWord(word: Word): Word {
  const bucket = word.hash & (buckets.length - 1);
  word.next = buckets[bucket];
  buckets[bucket] = word;
  return word;
}

function growTable(): void {
  const full = buckets;
  if (wordCount > MAX_WORDS) {
    buckets = emptyBuckets(FIRST_BUCKET_COUNT);
    wordCount = 1;
    return;
  }
  buckets = emptyBuckets(2 * full.length);
  for (let word of full) {
    while (word !== undefined) {
      const { next } = word;
      addWord(word);
      word = next;
    }
  }
}

/** A property key is V8's one copy of a string: it compares by address and does not pin the file it was cut from. */
export function internText(text: string): string {
  const holder: Record<string, boolean> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
