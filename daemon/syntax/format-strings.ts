// Parses the replacement fields of f-strings and t-strings, by sending the scanner back into the string's token.

import { parseValue } from "./expressions";
import { MAX_FORMAT_DEPTH } from "./limits";
import { EMPTY, ParseFailure, type ParseState } from "./parse-state";
import { skipFormatEscape } from "./string-extent";
import { Char, Token } from "./tokens";
import type { FormatField } from "./tree";

/** The inside of one literal. */
interface Content {
  readonly end: number;
  readonly flags: number;
  readonly bracketDepth: number;
}

/** Adds the fields between `start` and `end` to the pending list. The string is the current token before and after. */
export function parseFormatFields(state: ParseState, start: number, end: number): void {
  const { codes, bracketDepth, end: tokenEnd } = state;
  const content: Content = { end, flags: state.stringFlags, bracketDepth };
  let at = start;
  while (at < end) {
    const code = codes[at];
    if (code === Char.Backslash) at = skipFormatEscape(state, at, content.flags);
    else if (code !== Char.OpenBrace && code !== Char.CloseBrace) at++;
    else if (codes[at + 1] === code) at += 2;
    else if (code === Char.OpenBrace) at = parseField(state, at, content, 1);
    else failAt(at, 'a "}" in an f-string must be doubled, or close a field');
  }
  state.end = tokenEnd;
  state.bracketDepth = bracketDepth;
}

function failAt(offset: number, message: string): never {
  throw new ParseFailure(offset, offset + 1, message, true);
}

/** Adds the field that opens at `start` to the pending list, and returns its end. */
function parseField(state: ParseState, start: number, content: Content, nesting: number): number {
  const codes = state.codes;
  const depth = content.bracketDepth + nesting;
  if (depth > MAX_FORMAT_DEPTH) failAt(start, `f-string fields nest deeper than the limit of ${MAX_FORMAT_DEPTH}`);
  state.seek(start + 1, depth);
  if (state.start >= content.end) failUnclosed(start);
  if (state.at(Token.Lambda)) failAt(state.start, "a lambda in an f-string needs parentheses");
  const value = parseValue(state);
  const showsSource = state.eat(Token.Assign);
  const written = state.at(Token.Bang) ? parseConversion(state) : undefined;
  let at = state.start;
  if (at >= content.end) failUnclosed(start);
  // Tested by character, since the scanner reads the start of `{x:=5}` as one operator.
  const hasSpec = codes[at] === Char.Colon;
  let specFields: readonly FormatField[] = EMPTY;
  if (hasSpec) {
    const mark = state.mark;
    while (at < content.end && codes[at] !== Char.CloseBrace) {
      if (codes[at] === Char.OpenBrace) at = parseField(state, at, content, nesting + 1);
      else at = codes[at] === Char.Backslash ? skipFormatEscape(state, at, content.flags) : at + 1;
    }
    if (at >= content.end) failUnclosed(start);
    specFields = state.take(mark);
  } else if (!state.at(Token.CloseBrace)) state.unexpected('"}" to close the f-string field');
  const conversion = written ?? (showsSource && !hasSpec ? "r" : undefined);
  const field: FormatField = { kind: "FormatField", start, end: at + 1, value, conversion, hasSpec, specFields };
  state.add(field);
  return field.end;
}

function failUnclosed(start: number): never {
  failAt(start, 'this f-string field has no closing "}"');
}

function parseConversion(state: ParseState): FormatField["conversion"] {
  const letter = state.text[state.end];
  if (letter !== "r" && letter !== "s" && letter !== "a")
    failAt(state.start, 'expected "r", "s" or "a" after "!" in an f-string');
  state.seek(state.end + 1, state.bracketDepth);
  return letter;
}
