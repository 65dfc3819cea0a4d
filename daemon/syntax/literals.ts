// Parses numbers and strings, with their values.

import { parseFormatFields } from "./format-strings";
import type { ParseState } from "./parse-state";
import { StringFlag } from "./string-extent";
import { Char, Token } from "./tokens";
import type { Expression, FormatField } from "./tree";

/** No integer of this many digits is beyond the safe ones. */
const SAFE_DIGITS = 15;
/** V8 copies shorter substrings. A longer one points into its source, and keeps all of it alive. */
const SHORTEST_SHARED_SUBSTRING = 13;
const MAX_CODE_POINT = 0x10ffff;

const TEXT_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[^}]+\}|.)/gs;
const BYTES_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|[^uUN])/g;
const NON_ASCII = /[\x80-\uffff]/;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export function parseNumber(state: ParseState): Expression {
  const { start, end, codes } = state;
  state.advance();
  let value = 0;
  let at = start;
  while (at < end && codes[at] >= Char.Zero && codes[at] <= Char.Nine) value = value * 10 + codes[at++] - Char.Zero;
  if (at === end && end - start <= SAFE_DIGITS) return { kind: "Int", start, end, value };
  const digits = state.text.slice(start, end).replaceAll("_", "").toLowerCase();
  if (digits.endsWith("j")) return { kind: "Imaginary", start, end, value: Number(digits.slice(0, -1)) };
  value = Number(digits);
  if (!digits.startsWith("0x") && /[.e]/.test(digits)) return { kind: "Float", start, end, value };
  return { kind: "Int", start, end, value: Number.isSafeInteger(value) ? value : BigInt(digits) };
}

/** Parses a run of adjacent string literals. */
export function parseStrings(state: ParseState): Expression {
  const { start, mark } = state;
  const family = state.stringFlags & (StringFlag.Bytes | StringFlag.Template);
  let isFormatted = false;
  let value = "";
  do {
    const flags = state.stringFlags;
    if ((flags & (StringFlag.Bytes | StringFlag.Template)) !== family) {
      const odd = (flags | family) & StringFlag.Bytes ? "bytes" : "a t-string";
      state.report(state, `${odd} cannot be joined to another kind of string`);
    }
    const quoteLength = flags & StringFlag.Triple ? 3 : 1;
    let quoteAt = state.start;
    while (state.codes[quoteAt] > Char.Quote) quoteAt++;
    if (flags & StringFlag.Format) {
      isFormatted = true;
      if (flags & StringFlag.Template) state.requireVersion(14, "a t-string");
      parseFormatFields(state, quoteAt + quoteLength, state.end - quoteLength);
      if (state.mark === mark)
        value += stringValue(
          state,
          state.text.slice(quoteAt + quoteLength, state.end - quoteLength).replace(/([{}])\1/g, "$1"),
        );
    } else value += stringValue(state, state.text.slice(quoteAt + quoteLength, state.end - quoteLength));
    state.advance();
  } while (state.token === Token.String);
  const end = state.previousEnd;
  if (isFormatted) {
    return {
      kind: "FString",
      start,
      end,
      isTemplate: (family & StringFlag.Template) !== 0,
      text: state.mark === mark ? value : undefined,
      fields: state.take<FormatField>(mark),
    };
  }
  return { kind: family === StringFlag.Bytes ? "Bytes" : "Str", start, end, value };
}

function stringValue(state: ParseState, content: string): string {
  const flags = state.stringFlags;
  if (flags & StringFlag.Bytes && NON_ASCII.test(content))
    state.report(state, "a bytes literal can hold only ASCII characters");
  if (!(flags & StringFlag.Raw) && content.includes("\\")) {
    return content.replace(flags & StringFlag.Bytes ? BYTES_ESCAPE : TEXT_ESCAPE, (sequence) =>
      escapeValue(state, sequence),
    );
  }
  // A literal type may outlive its tree, so it gets a copy. Docstrings are too bulky for that, and are not kept.
  return content.length < SHORTEST_SHARED_SUBSTRING || flags & StringFlag.Triple ? content : ` ${content}`.slice(1);
}

/** Unknown escapes stay as written, as in Python. So does an unknown `\N{name}`, which a newer Unicode may know. */
function escapeValue(state: ParseState, sequence: string): string {
  const letter = sequence[1];
  if (letter >= "0" && letter <= "7") {
    const code = Number.parseInt(sequence.slice(1), 8);
    return String.fromCharCode(state.stringFlags & StringFlag.Bytes ? code & 0xff : code);
  }
  if (!"xuUN".includes(letter)) return SIMPLE_ESCAPES[letter] ?? sequence;
  if (sequence.length === 2) state.report(state, `the "${sequence}" escape in this string is incomplete`);
  else if (letter === "N") {
    const { characterNamed } = require("./character-names") as typeof import("./character-names");
    return characterNamed(sequence.slice(3, -1)) ?? sequence;
  } else {
    const point = Number.parseInt(sequence.slice(2), 16);
    if (point <= MAX_CODE_POINT) return String.fromCodePoint(point);
    state.report(state, `"${sequence}" is beyond the last Unicode character`);
  }
  return sequence;
}
