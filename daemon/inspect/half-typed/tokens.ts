// Splits text into tokens, however broken it is. Unlike the parser's scanner it looks into f-strings, and it keeps what
// each token stands in, so that the code around a cursor can be read without a tree.

import { cellsOf, hasCells } from "../../syntax/notebook/cells";
import { isWordCode } from "../../syntax/tokens";

export interface Token {
  /** An f-string opens and closes like a bracket, as does each of its fields. A format spec ends with its field. */
  readonly kind: "word" | "number" | "string" | "operator" | "open" | "close";
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The innermost opener around it. */
  readonly within: Token | undefined;
  readonly startsStatement: boolean;
}

/** No expression holds one of these, so a line that starts with one ends any brackets that were left open. */
export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set(
  "assert break class continue def del elif except finally global import nonlocal pass raise return try while with".split(
    " ",
  ),
);
const CONSTANTS: ReadonlySet<string> = new Set(["None", "True", "False"]);
const EXPRESSION_KEYWORDS = "and as async await else for from if in is lambda not or yield".split(" ");
export const KEYWORDS: ReadonlySet<string> = new Set([...STATEMENT_KEYWORDS, ...CONSTANTS, ...EXPRESSION_KEYWORDS]);

/** How many tokens past a statement's likely end are searched for its closing bracket. This keeps scanning linear. */
const MAX_CLOSER_SEARCH = 2000;

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", ":": "" };
const STRING_PREFIX = /^(?:[ubrft]|[bft]r|r[bft])$/i;
const NUMBER = /\.?\d(?:[eE][-+]|[\w.])*/y;
const OPERATOR = /\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=?|./sy;

export function tokenize(text: string): Token[] {
  if (!hasCells(text)) return new Tokenizer(text, 0).run();
  // No bracket or string stays open past a notebook's cell.
  return cellsOf(text).flatMap(({ start, end }) => new Tokenizer(text.slice(0, end), start).run());
}

/** The text that closes an opener. */
export function closerOf({ text }: Token): string {
  return CLOSERS[text] ?? quoteOf(text);
}

/** The quote that a string literal starts with. */
export function quoteOf(literal: string): string {
  return /'''|"""|['"]/.exec(literal)![0];
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === "word" && !KEYWORDS.has(token.text);
}

/** Whether an expression can end with it. */
export function endsOperand(token: Token | undefined): boolean {
  if (token === undefined || token.kind === "open") return false;
  if (token.kind === "word") return isName(token) || CONSTANTS.has(token.text);
  return token.kind !== "operator" || token.text === "...";
}

/** The index of the last token that starts before the offset, or -1. */
export function indexBefore(tokens: readonly Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The indexes of the first and last token of the statement, or header, that holds a token. */
export function statementAround(tokens: readonly Token[], index: number): [first: number, last: number] {
  let [first, last] = [index, index];
  while (!tokens[first].startsStatement) first--;
  while (last + 1 < tokens.length && !tokens[last + 1].startsStatement) last++;
  return [first, last];
}

class Tokenizer {
  private readonly tokens: Token[] = [];
  private open: Token | undefined = undefined;
  /** Within an f-string, but in none of its expressions. */
  private isInText = false;
  private lineStart: number;
  private isLineEmpty = true;
  private startsStatement = true;
  private statementIndent = 0;
  /** The token with which a new statement starts, should the open brackets never close. */
  private likelyCut: number | undefined = undefined;

  constructor(
    private readonly text: string,
    private at: number,
  ) {
    this.lineStart = at;
  }

  run(): Token[] {
    for (;;) {
      while (this.at < this.text.length) {
        if (this.isInText) this.scanText(this.open!);
        else this.scanCode();
      }
      if (this.open === undefined || this.likelyCut === undefined) return this.tokens;
      this.restartAt(this.likelyCut);
    }
  }

  private scanCode(): void {
    const { text, at } = this;
    const character = text[at];
    if (character === " " || character === "\t" || character === "\f") this.at++;
    else if (character === "\n") this.endLine();
    else if (character === "#") this.at = this.endOfLine();
    else if (character === "\\") this.at += text[at + 1] === "\n" ? 2 : 1;
    else if (character === '"' || character === "'") this.scanString(at);
    else if (isDigit(character) || (character === "." && isDigit(text[at + 1]))) this.add("number", this.endOf(NUMBER));
    else if (isNameCode(text.charCodeAt(at))) this.scanWord();
    else if ("([{".includes(character) || (character === ":" && this.isInField())) this.add("open", at + 1);
    else if (")]}".includes(character)) this.close(character);
    else this.add("operator", this.endOf(OPERATOR));
  }

  private scanWord(): void {
    const { text, at } = this;
    let end = at + 1;
    while (isNameCode(text.charCodeAt(end))) end++;
    if ((text[end] === '"' || text[end] === "'") && STRING_PREFIX.test(text.slice(at, end))) this.scanString(end);
    else this.add("word", end);
  }

  /** One that is not closed ends with its line. */
  private scanString(quoteAt: number): void {
    const { text } = this;
    const quote = text.startsWith(text[quoteAt].repeat(3), quoteAt) ? text[quoteAt].repeat(3) : text[quoteAt];
    let end = quoteAt + quote.length;
    if (/[ft]/i.test(text.slice(this.at, quoteAt))) {
      this.add("open", end);
      return;
    }
    for (; end < text.length && (quote.length > 1 || text[end] !== "\n"); end += text[end] === "\\" ? 2 : 1) {
      if (text[end] !== quote[0] || !text.startsWith(quote, end)) continue;
      end += quote.length;
      break;
    }
    this.add("string", Math.min(end, text.length));
  }

  private scanText(open: Token): void {
    const { text, at } = this;
    const character = text[at];
    const isSpec = open.text === ":";
    if (character === "\n") this.endLine();
    else if (character === "\\") this.at += text[at + 1] === "{" ? 1 : 2;
    else if (character === "{" && text[at + 1] === "{" && !isSpec) this.at += 2;
    else if (character === "{") this.add("open", at + 1);
    else if (character === "}" && isSpec) this.close("}");
    else if (character === open.text.at(-1) && !isSpec && text.startsWith(closerOf(open), at))
      this.close(closerOf(open));
    else this.at++;
  }

  /** A closer ends the brackets that were left open within its own. */
  private close(closer: string): void {
    let opener = this.open;
    while (opener !== undefined && closerOf(opener) !== closer) opener = opener.within;
    if (opener !== undefined) this.enter(opener.within);
    this.add("close", this.at + closer.length);
  }

  private endLine(): void {
    for (let open = this.open; open !== undefined; open = open.within) {
      if (isFormatString(open) && closerOf(open).length === 1) this.enter(open.within);
    }
    this.lineStart = ++this.at;
    this.isLineEmpty = !this.isInText;
    if (this.open === undefined) this.startsStatement = true;
  }

  private add(kind: Token["kind"], end: number): void {
    const { tokens, at: start } = this;
    const text = this.text.slice(start, end);
    if (this.isLineEmpty && this.open !== undefined && kind !== "close" && this.abandonsBrackets(text)) return;
    const token = { kind, text, start, end, within: this.open, startsStatement: this.startsStatement };
    if (this.startsStatement) {
      this.statementIndent = start - this.lineStart;
      this.likelyCut = undefined;
    }
    tokens.push(token);
    this.at = end;
    this.isLineEmpty = false;
    this.startsStatement = text === ";";
    if (kind === "open") this.enter(token);
  }

  /** For the first token of a line within brackets. It cuts where the parser's recovery does. */
  private abandonsBrackets(text: string): boolean {
    const { tokens } = this;
    const isStatement = STATEMENT_KEYWORDS.has(text);
    if (isStatement || this.at - this.lineStart <= this.statementIndent || tokens.at(-1)!.text === ":")
      this.likelyCut ??= tokens.length;
    if (this.likelyCut === undefined || !(isStatement || tokens.length - this.likelyCut > MAX_CLOSER_SEARCH))
      return false;
    this.restartAt(this.likelyCut);
    return true;
  }

  private restartAt(index: number): void {
    this.at = this.tokens[index]?.start ?? this.at;
    this.tokens.length = index;
    this.lineStart = this.text.lastIndexOf("\n", this.at - 1) + 1;
    this.startsStatement = true;
    this.likelyCut = undefined;
    this.enter(undefined);
  }

  private enter(open: Token | undefined): void {
    this.open = open;
    this.isInText = open !== undefined && (open.text === ":" || isFormatString(open));
  }

  private isInField(): boolean {
    const outer = this.open?.within;
    return outer !== undefined && (outer.text === ":" || isFormatString(outer));
  }

  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  private endOfLine(): number {
    const end = this.text.indexOf("\n", this.at);
    return end < 0 ? this.text.length : end;
  }
}

function isFormatString(opener: Token): boolean {
  return opener.text.length > 1;
}

function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

export function isNameCode(code: number): boolean {
  return code > 0x7f || isWordCode(code);
}
