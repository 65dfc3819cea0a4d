// Finds where a string literal ends. An f-string is one token, whatever its replacement fields hold.

import { MAX_FORMAT_DEPTH } from "./limits";
import { Char, isWordCode } from "./tokens";

export enum StringFlag {
  Raw = 1,
  Bytes = 2,
  Format = 4,
  Template = 8,
  Triple = 16,
}

export const NOT_A_PREFIX = -1;
export const UNTERMINATED = -1;

const PREFIXES: ReadonlyMap<string, number> = new Map([
  ["u", 0],
  ["r", StringFlag.Raw],
  ["b", StringFlag.Bytes],
  ["br", StringFlag.Bytes | StringFlag.Raw],
  ["rb", StringFlag.Bytes | StringFlag.Raw],
  ["f", StringFlag.Format],
  ["fr", StringFlag.Format | StringFlag.Raw],
  ["rf", StringFlag.Format | StringFlag.Raw],
  ["t", StringFlag.Format | StringFlag.Template],
  ["tr", StringFlag.Format | StringFlag.Template | StringFlag.Raw],
  ["rt", StringFlag.Format | StringFlag.Template | StringFlag.Raw],
]);

/** The code units of a text, followed by a NUL at `limit`. */
export interface CodeUnits {
  readonly text: string;
  readonly codes: Uint16Array;
  readonly limit: number;
}

export function prefixFlags(text: string, start: number, end: number): number {
  return end - start > 2 ? NOT_A_PREFIX : (PREFIXES.get(text.slice(start, end).toLowerCase()) ?? NOT_A_PREFIX);
}

export function isTripleQuote(codes: Uint16Array, at: number): boolean {
  return codes[at + 1] === codes[at] && codes[at + 2] === codes[at];
}

/** The offset past the literal whose opening quote is at `quoteAt`, or `UNTERMINATED`. */
export function findStringEnd(source: CodeUnits, quoteAt: number, flags: number): number {
  if (flags & StringFlag.Format) {
    const end = findFormatStringEnd(source, quoteAt, flags, 0);
    // With an unclosed field, the plain reading is the likely one, and the parser then reports the field.
    if (end !== UNTERMINATED) return end;
  }
  return findPlainStringEnd(source, quoteAt);
}

function findPlainStringEnd(source: CodeUnits, quoteAt: number): number {
  const { codes, limit } = source;
  const quote = codes[quoteAt];
  if (isTripleQuote(codes, quoteAt)) return findTripleQuoteEnd(source, quoteAt);
  for (let at = quoteAt + 1; at < limit; at++) {
    const code = codes[at];
    if (code === quote) return at + 1;
    if (code === Char.Backslash) at++;
    else if (code === Char.Newline) break;
  }
  return UNTERMINATED;
}

/** Docstrings are much of a typical file, and `indexOf` crosses them at native speed. */
function findTripleQuoteEnd({ text, codes, limit }: CodeUnits, quoteAt: number): number {
  const closer = codes[quoteAt] === Char.Quote ? "'''" : '"""';
  for (let at = text.indexOf(closer, quoteAt + 3); at >= 0 && at < limit; at = text.indexOf(closer, at + 1)) {
    let backslashes = 0;
    while (codes[at - backslashes - 1] === Char.Backslash) backslashes++;
    if (backslashes % 2 === 0) return at + 3;
  }
  return UNTERMINATED;
}

/** The offset past the escape at `at` in an f-string's literal text. A backslash does not hide a brace. */
export function skipFormatEscape({ codes, limit }: CodeUnits, at: number, flags: number): number {
  const next = codes[at + 1];
  if (next === Char.OpenBrace || next === Char.CloseBrace) return at + 1;
  if (next !== Char.UpperN || flags & StringFlag.Raw || codes[at + 2] !== Char.OpenBrace) return at + 2;
  let end = at + 3;
  while (end < limit && (isWordCode(codes[end]) || codes[end] === Char.Space || codes[end] === Char.Minus)) end++;
  return codes[end] === Char.CloseBrace ? end + 1 : at + 2;
}

function findFormatStringEnd(source: CodeUnits, quoteAt: number, flags: number, nesting: number): number {
  if (nesting > MAX_FORMAT_DEPTH) return UNTERMINATED;
  const { codes, limit } = source;
  const quote = codes[quoteAt];
  const isTriple = isTripleQuote(codes, quoteAt);
  let openSpecs = 0;
  let at = quoteAt + (isTriple ? 3 : 1);
  while (at < limit) {
    const code = codes[at];
    if (code === quote && (!isTriple || isTripleQuote(codes, at))) return at + (isTriple ? 3 : 1);
    if (code === Char.Newline && !isTriple && openSpecs === 0) break;
    if (code === Char.Backslash) at = skipFormatEscape(source, at, flags);
    else if (code !== Char.OpenBrace) {
      if (code === Char.CloseBrace && openSpecs > 0) openSpecs--;
      at++;
    } else if (openSpecs === 0 && codes[at + 1] === Char.OpenBrace) at += 2;
    else {
      at = findFieldExpressionEnd(source, at + 1, nesting);
      if (at === UNTERMINATED) break;
      if (codes[at++] === Char.Colon) openSpecs++;
    }
  }
  return UNTERMINATED;
}

/** The offset of the `}` or `:` that ends a replacement field's expression. */
function findFieldExpressionEnd(source: CodeUnits, start: number, nesting: number): number {
  const { text, codes, limit } = source;
  let depth = 0;
  for (let at = start; at < limit; at++) {
    const code = codes[at];
    if (depth === 0 && (code === Char.CloseBrace || code === Char.Colon)) return at;
    if (code === Char.OpenParen || code === Char.OpenBracket || code === Char.OpenBrace) depth++;
    else if (code === Char.CloseParen || code === Char.CloseBracket || code === Char.CloseBrace) {
      if (--depth < 0) break;
    } else if (code === Char.Hash) {
      while (at < limit && codes[at] !== Char.Newline) at++;
    } else if (code === Char.Quote || code === Char.DoubleQuote) {
      let wordStart = at;
      while (isWordCode(codes[wordStart - 1])) wordStart--;
      const flags = prefixFlags(text, wordStart, at);
      const isFormat = flags !== NOT_A_PREFIX && flags & StringFlag.Format;
      const end = isFormat ? findFormatStringEnd(source, at, flags, nesting + 1) : findPlainStringEnd(source, at);
      if (end === UNTERMINATED) break;
      at = end - 1;
    }
  }
  return UNTERMINATED;
}
