// Reads one token at a time into its own fields, so that no token objects exist.
// There are no indent tokens: the first token of each logical line comes with that line's `indent`.

import { endOfIdentifier } from "./identifiers";
import { MAX_BRACKET_DEPTH } from "./limits";
import { findStringEnd, isTripleQuote, NOT_A_PREFIX, prefixFlags, StringFlag, UNTERMINATED } from "./string-extent";
import { BINARY_OPERATORS, Char, isWordCode, Token } from "./tokens";
import { internText, internWord } from "./words";

/** The scanner looks this far past the end of the text. */
export const PADDING = 4;
const TAB_WIDTH = 8;
/** The indent at the end of the text, which closes every block. */
const END_INDENT = -1;

const NUMBER =
  /0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?:\d(?:_?\d)*(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d(?:_?\d)*)?j?/iy;
/** Python still accepts `1if x else 2`. */
const KEYWORD_AFTER_NUMBER = /and|else|for|i[fns]|not|or/y;
const ZERO_LED_INTEGER = /^0[0_]*[1-9][\d_]*$/;

const IS_WORD_CODE = Uint8Array.from({ length: Char.FirstNonAscii }, (_, code) => (isWordCode(code) ? 1 : 0));

export class Scanner {
  readonly text: string;
  /** The text's code units, then NUL. Unlike `charCodeAt`, this reads every kind of string alike and never past an end. */
  readonly codes: Uint16Array;
  readonly limit: number;

  token: Token = Token.End;
  start = 0;
  end = 0;
  /** A name's text, an augmented assignment's operator, or what is wrong with an invalid token. */
  value = "";
  stringFlags = 0;
  /** Where the last token before this one ended, not counting line ends. */
  previousEnd = 0;
  bracketDepth = 0;

  /** Where the current logical line's first token starts. */
  lineStart = 0;
  indent = 0;
  /** The indent with a tab as one column. Where it disagrees with `indent`, the meaning depends on the tab width. */
  narrowIndent = 0;

  /** The `#` of each `# type:` comment passed so far, ignore comments included. */
  readonly typeComments: number[] = [];
  /** The last of `typeComments`, or -1. */
  lastTypeComment = -1;
  /** Where a triple-quoted string opens that never closes, or -1. */
  unclosedTripleQuote = -1;

  constructor(text: string, codes: Uint16Array, limit: number) {
    this.text = text;
    this.codes = codes;
    this.limit = limit;
  }

  /** Goes back or ahead, to read the token at or after `offset`. */
  seek(offset: number, bracketDepth: number): void {
    const comments = this.typeComments;
    while (this.lastTypeComment >= offset) {
      comments.pop();
      this.lastTypeComment = comments.at(-1) ?? -1;
    }
    this.bracketDepth = bracketDepth;
    this.end = offset;
    this.advance();
  }

  /** Moves to the first token of the next logical line, searching from the start of a physical line. */
  startLine(offset: number): void {
    const previousEnd = this.previousEnd;
    this.bracketDepth = 0;
    this.end = offset;
    // A line of only a backslash, continued by a blank one, is blank too.
    do {
      this.skipIndentation();
      this.advance();
    } while (this.token === Token.Newline);
    this.previousEnd = previousEnd;
    this.lineStart = this.start;
    if (this.token === Token.End) this.indent = END_INDENT;
  }

  /** Passes blank lines and comments too. */
  private skipIndentation(): void {
    const codes = this.codes;
    let at = this.end;
    let indent = 0;
    let narrowIndent = 0;
    for (; ; at++) {
      const code = codes[at];
      if (code === Char.Space) {
        indent++;
        narrowIndent++;
      } else if (code === Char.Newline || code === Char.FormFeed) {
        indent = 0;
        narrowIndent = 0;
      } else if (code === Char.Hash) at = this.skipComment(at) - 1;
      else if (code === Char.Tab) {
        indent += TAB_WIDTH - (indent % TAB_WIDTH);
        narrowIndent++;
      } else if (code === Char.Backslash && indent === 0 && codes[at + 1] === Char.Newline && at + 2 < this.limit) {
        // A backslash in the first column leaves the indentation to the next line.
        at++;
      } else break;
    }
    this.end = at;
    this.indent = indent;
    this.narrowIndent = narrowIndent;
  }

  advance(): void {
    const codes = this.codes;
    let at = this.end;
    this.previousEnd = at;
    let code = codes[at];
    for (; ; code = codes[++at]) {
      if (code === Char.Space) continue;
      if (code > Char.Hash && code !== Char.Backslash) break;
      if (code === Char.Hash) at = this.skipComment(at) - 1;
      else if (code === Char.Backslash && codes[at + 1] === Char.Newline && at + 2 < this.limit) at++;
      else if (code === Char.Newline ? this.bracketDepth === 0 : code !== Char.Tab && code !== Char.FormFeed) break;
    }
    this.start = at;
    if (code >= Char.FirstNonAscii) this.token = this.scanUnicodeName();
    else if (code > Char.Nine && IS_WORD_CODE[code] === 1) {
      let hash = 0;
      do {
        hash = (hash * 31 + code) & 0xffffff;
        code = codes[++at];
      } while (code < Char.FirstNonAscii && IS_WORD_CODE[code] === 1);
      const flags =
        code === Char.Quote || code === Char.DoubleQuote ? prefixFlags(this.text, this.start, at) : NOT_A_PREFIX;
      if (flags !== NOT_A_PREFIX) this.token = this.scanString(at, flags);
      else if (code >= Char.FirstNonAscii) this.token = this.scanUnicodeName();
      else {
        const word = internWord(this.text, codes, this.start, at, hash);
        this.end = at;
        this.value = word.text;
        this.token = word.token;
      }
    } else {
      this.end = at + 1;
      this.token = this.scanSymbol(code, codes[at + 1]);
    }
  }

  /** The end of the physical line that holds `offset`. */
  endOfLine(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 || end > this.limit ? this.limit : end;
  }

  private skipComment(start: number): number {
    let at = start + 1;
    while (this.codes[at] === Char.Space || this.codes[at] === Char.Tab) at++;
    if (this.codes[at] === Char.LowerT && start > this.lastTypeComment && this.text.startsWith("type:", at)) {
      this.typeComments.push(start);
      this.lastTypeComment = start;
    }
    return this.endOfLine(at);
  }

  private scanSymbol(code: number, next: number): Token {
    switch (code) {
      case Char.Newline:
        return Token.Newline;
      case Char.OpenParen:
        return this.open(Token.OpenParen);
      case Char.OpenBracket:
        return this.open(Token.OpenBracket);
      case Char.OpenBrace:
        return this.open(Token.OpenBrace);
      case Char.CloseParen:
        return this.close(Token.CloseParen);
      case Char.CloseBracket:
        return this.close(Token.CloseBracket);
      case Char.CloseBrace:
        return this.close(Token.CloseBrace);
      case Char.Comma:
        return Token.Comma;
      case Char.Semicolon:
        return Token.Semicolon;
      case Char.Tilde:
        return Token.Tilde;
      case Char.Quote:
      case Char.DoubleQuote:
        return this.scanString(this.start, 0);
      case Char.Dot:
        if (next >= Char.Zero && next <= Char.Nine) return this.scanNumber();
        if (next !== Char.Dot || this.codes[this.end + 1] !== Char.Dot) return Token.Dot;
        this.end += 2;
        return Token.Ellipsis;
      case Char.Colon:
        return next === Char.Equal ? this.extend(Token.Walrus) : Token.Colon;
      case Char.Equal:
        return next === Char.Equal ? this.extend(Token.Equal) : Token.Assign;
      case Char.Bang:
        return next === Char.Equal ? this.extend(Token.NotEqual) : Token.Bang;
      case Char.Less:
        if (next === Char.Less) return this.operator(this.extend(Token.LeftShift));
        return next === Char.Equal ? this.extend(Token.LessEqual) : Token.Less;
      case Char.Greater:
        if (next === Char.Greater) return this.operator(this.extend(Token.RightShift));
        return next === Char.Equal ? this.extend(Token.GreaterEqual) : Token.Greater;
      case Char.Minus:
        return next === Char.Greater ? this.extend(Token.Arrow) : this.operator(Token.Minus);
      case Char.Star:
        return this.operator(next === Char.Star ? this.extend(Token.DoubleStar) : Token.Star);
      case Char.Slash:
        return this.operator(next === Char.Slash ? this.extend(Token.DoubleSlash) : Token.Slash);
      case Char.Plus:
        return this.operator(Token.Plus);
      case Char.Percent:
        return this.operator(Token.Percent);
      case Char.At:
        return this.operator(Token.At);
      case Char.Ampersand:
        return this.operator(Token.Ampersand);
      case Char.Bar:
        return this.operator(Token.Bar);
      case Char.Caret:
        return this.operator(Token.Caret);
      case Char.Backslash:
        return this.invalid("a backslash must end its line, and another line must follow");
      default:
        if (code >= Char.Zero && code <= Char.Nine) return this.scanNumber();
        if (this.start < this.limit) return this.invalidCharacter();
        this.end = this.limit;
        return Token.End;
    }
  }

  private open(token: Token): Token {
    if (++this.bracketDepth <= MAX_BRACKET_DEPTH) return token;
    return this.invalid(`brackets nest deeper than the limit of ${MAX_BRACKET_DEPTH}`);
  }

  private close(token: Token): Token {
    if (this.bracketDepth > 0) this.bracketDepth--;
    return token;
  }

  /** Takes one more character into the token. */
  private extend(token: Token): Token {
    this.end++;
    return token;
  }

  private operator(token: Token): Token {
    if (this.codes[this.end] !== Char.Equal) return token;
    this.value = BINARY_OPERATORS[token - Token.Plus];
    return this.extend(Token.AugmentedAssign);
  }

  private invalid(reason: string): Token {
    this.value = reason;
    return Token.Invalid;
  }

  private invalidCharacter(): Token {
    const point = this.text.codePointAt(this.start) ?? 0;
    const character = String.fromCodePoint(point);
    const shown = /[\p{C}\p{Z}]/u.test(character) ? "" : `"${character}" `;
    this.end = this.start + character.length;
    return this.invalid(
      `the character ${shown}(U+${point.toString(16).toUpperCase().padStart(4, "0")}) cannot appear in code`,
    );
  }

  private scanUnicodeName(): Token {
    this.end = endOfIdentifier(this.text, this.start);
    if (this.end === this.start) return this.invalidCharacter();
    this.value = internText(this.text.slice(this.start, this.end).normalize("NFKC"));
    return Token.Name;
  }

  private scanNumber(): Token {
    const { text, codes, start } = this;
    NUMBER.lastIndex = start;
    NUMBER.test(text);
    const end = NUMBER.lastIndex;
    this.end = end;
    KEYWORD_AFTER_NUMBER.lastIndex = end;
    if (isWordCode(codes[end]) && !KEYWORD_AFTER_NUMBER.test(text)) {
      while (isWordCode(codes[this.end])) this.end++;
      return this.invalid(`"${text.slice(start, this.end)}" is not a valid number`);
    }
    if (codes[start] === Char.Zero && end - start > 1 && ZERO_LED_INTEGER.test(text.slice(start, end))) {
      return this.invalid('an integer cannot start with a zero; for an octal number, write "0o"');
    }
    return Token.Number;
  }

  private scanString(quoteAt: number, flags: number): Token {
    const isTriple = isTripleQuote(this.codes, quoteAt);
    this.stringFlags = isTriple ? flags | StringFlag.Triple : flags;
    this.end = findStringEnd(this, quoteAt, flags);
    if (this.end !== UNTERMINATED) return Token.String;
    this.end = this.endOfLine(quoteAt);
    if (isTriple && this.unclosedTripleQuote < 0) this.unclosedTripleQuote = this.start;
    return this.invalid("this string has no closing quote");
  }
}
