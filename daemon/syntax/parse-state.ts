// The state of one parse, with the small steps that every grammar rule is made of.

import type { LaterParser } from "./deferred";
import { MAX_OPERATOR_DEPTH } from "./limits";
import { Scanner } from "./scanner";
import { Token } from "./tokens";
import type { Import, ImportFrom, InvalidExpression, Name, Span, SyntaxProblem } from "./tree";

/** Shared by every empty list in every tree. Not frozen, since that would give it a shape of its own. */
export const EMPTY: readonly never[] = [];

/** Thrown to abandon a statement. It is no `Error`, since recording a stack would be wasted work. */
export class ParseFailure implements SyntaxProblem {
  readonly start: number;
  readonly end: number;
  readonly message: string;
  /** The fault lies within one token, so an unclosed bracket before it is not the cause. */
  readonly isLexical: boolean;

  constructor(start: number, end: number, message: string, isLexical: boolean) {
    this.start = start;
    this.end = end;
    this.message = message;
    this.isLexical = isLexical;
  }
}

/** Lets every other exception, which is a bug of ours, go on. */
export function asParseFailure(thrown: unknown): ParseFailure {
  if (thrown instanceof ParseFailure) return thrown;
  throw thrown;
}

const LONGEST_QUOTED_TOKEN = 30;

export class ParseState extends Scanner {
  /** Set where definitions are to be parsed later, by this function. */
  parseLater: LaterParser | undefined = undefined;
  /** The newest Python 3 release whose syntax is allowed. */
  readonly minorVersion: number;
  readonly problems: SyntaxProblem[] = [];
  readonly logicalLines: number[] = [];
  readonly imports: (Import | ImportFrom)[] = [];
  readonly walrusOffsets: number[] = [];

  sawYield = false;
  /** Directly in a class body, where a signature comment may leave out the first parameter. */
  inClass = false;
  blockDepth = 0;
  operatorDepth = 0;
  /** The start of the last logical line that got a problem. */
  reportedLine = -1;
  /** The start of a logical line whose fault is likely to follow from an earlier one, and so is not reported. */
  excusedLine = -1;

  /** The items of all unfinished lists. An array grown by `push` would keep its spare capacity for the tree's life. */
  private readonly pending: unknown[] = [undefined];
  /** Read it before a list's first `add`, and pass that to `take`. */
  mark = 0;

  constructor(text: string, codes: Uint16Array, limit: number, minorVersion: number) {
    super(text, codes, limit);
    this.minorVersion = minorVersion;
  }

  add(item: unknown): void {
    this.pending[this.mark++] = item;
  }

  take<Item>(mark: number): readonly Item[] {
    const end = this.mark;
    const pending = this.pending as Item[];
    this.mark = mark;
    if (end === mark) return EMPTY;
    if (end === mark + 1) return [pending[mark]];
    return end === mark + 2 ? [pending[mark], pending[mark + 1]] : pending.slice(mark, end);
  }

  at(token: Token): boolean {
    return this.token === token;
  }

  atWord(word: string): boolean {
    return this.token === Token.Name && this.value === word;
  }

  atLineEnd(): boolean {
    return this.token <= Token.Newline;
  }

  /** Looking further ahead is futile: the line ends here, or cannot be valid. */
  atLookAheadLimit(): boolean {
    return this.token <= Token.Invalid || this.token >= Token.Assert;
  }

  eat(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: Token, expected: string): void {
    if (this.token !== token) this.unexpected(expected);
    this.advance();
  }

  name(): Name {
    if (this.token !== Token.Name) this.unexpected("a name");
    const name: Name = { kind: "Name", start: this.start, end: this.end, id: this.value };
    this.advance();
    return name;
  }

  /** Runs `look`, which may advance within the logical line, and then returns to the current token. */
  lookAhead<Result>(look: (state: ParseState) => Result): Result {
    const { token, start, end, value, stringFlags, previousEnd, bracketDepth } = this;
    const commentCount = this.typeComments.length;
    const result = look(this);
    this.token = token;
    this.start = start;
    this.end = end;
    this.value = value;
    this.stringFlags = stringFlags;
    this.previousEnd = previousEnd;
    this.bracketDepth = bracketDepth;
    this.typeComments.length = commentCount;
    this.lastTypeComment = this.typeComments.at(-1) ?? -1;
    return result;
  }

  peek(): Token {
    return this.lookAhead(nextToken);
  }

  /** Records the logical line as ending at `end`, and moves from its line end to the next one's first token. */
  finishLine(end: number): void {
    this.logicalLines.push(this.lineStart, end);
    this.startLine(this.end);
  }

  /** Call before recursing into an operand, and decrement `operatorDepth` afterwards. */
  enterOperand(): void {
    if (++this.operatorDepth > MAX_OPERATOR_DEPTH)
      this.fail(this, `operators nest deeper than the limit of ${MAX_OPERATOR_DEPTH}`);
  }

  /** Reports a problem after which parsing can go on. Only a logical line's first is kept. */
  report(span: Span, message: string): void {
    if (this.reportedLine === this.lineStart) return;
    this.reportedLine = this.lineStart;
    if (this.excusedLine !== this.lineStart) this.problems.push({ start: span.start, end: span.end, message });
  }

  requireVersion(minor: number, feature: string): void {
    if (this.minorVersion < minor)
      this.report(this, `${feature} needs Python 3.${minor}, but the target is 3.${this.minorVersion}`);
  }

  fail(span: Span, message: string): never {
    throw new ParseFailure(span.start, span.end, message, false);
  }

  unexpected(expected: string): never {
    if (this.token === Token.Invalid) throw new ParseFailure(this.start, this.end, this.value, true);
    this.fail(this.tokenSpan(), `expected ${expected}, found ${this.describeToken()}`);
  }

  /** The current token, kept on its own line and within the text. */
  tokenSpan(): Span {
    if (!this.atLineEnd()) return { start: this.start, end: this.end };
    const start = this.token === Token.End && this.text.endsWith("\n") ? this.limit - 1 : this.start;
    return { start, end: start };
  }

  private describeToken(): string {
    if (this.token === Token.End) return "the end of the file";
    if (this.token === Token.Newline) return "the end of the line";
    if (this.token === Token.String) return "a string";
    return `"${this.text.slice(this.start, Math.min(this.end, this.start + LONGEST_QUOTED_TOKEN))}"`;
  }
}

function nextToken(state: ParseState): Token {
  state.advance();
  return state.token;
}

export function invalidExpression(span: Span): InvalidExpression {
  return { kind: "InvalidExpression", start: span.start, end: span.end };
}
