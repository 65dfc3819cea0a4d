// Parses blocks by their indentation, and confines each syntax error to its logical line.

import { parseFor, parseIf, parseStrayClause, parseTry, parseWhile, parseWith } from "./compound-statements";
import { parseDefinition } from "./functions-and-classes";
import { MAX_BLOCK_DEPTH } from "./limits";
import type { ParseState } from "./parse-state";
import { atMatchStatement, parseMatch } from "./patterns";
import { skipBrokenLine } from "./recovery";
import { parseSimpleLine } from "./simple-statements";
import { Token } from "./tokens";
import type { Block, InvalidStatement, Statement } from "./tree";

/** Parses what starts at the current line, and adds it to the pending list. */
type LineParser = (state: ParseState) => void;

const INCONSISTENT_TABS = "this indentation mixes tabs and spaces, so that its meaning depends on the tab width";

export function parseTopLevel(state: ParseState, indent: number, narrowIndent: number): Block {
  const mark = state.mark;
  parseLines(state, -1, indent, narrowIndent, parseStatement);
  return state.take(mark);
}

/** Parses every line indented more than `outerIndent`. A line with a wrong indent is reported, and stays in the block. */
function parseLines(
  state: ParseState,
  outerIndent: number,
  indent: number,
  narrowIndent: number,
  parseLine: LineParser,
): void {
  let previousStart = state.logicalLines.at(-2) ?? 0;
  while (state.indent > outerIndent) {
    const isAligned = state.indent === indent && state.narrowIndent === narrowIndent;
    // A broken statement leaves the rest of its lines and clauses out of place.
    if (
      state.reportedLine >= previousStart &&
      (!isAligned || (parseLine === parseStatement && atContinuingClause(state)))
    )
      state.excusedLine = state.lineStart;
    if (!isAligned) state.report(state, describeWrongIndent(state.indent - indent, state.narrowIndent - narrowIndent));
    previousStart = state.lineStart;
    parseLine(state);
  }
}

function describeWrongIndent(excess: number, narrowExcess: number): string {
  if (Math.sign(excess) !== Math.sign(narrowExcess)) return INCONSISTENT_TABS;
  return excess > 0
    ? "this line is indented, but no block starts before it"
    : "this line's indentation matches no enclosing block";
}

function atContinuingClause(state: ParseState): boolean {
  const token = state.token;
  return (
    token === Token.Elif ||
    token === Token.Else ||
    token === Token.Except ||
    token === Token.Finally ||
    state.atWord("case")
  );
}

export function parseStatement(state: ParseState): void {
  const statement = parseCompoundStatement(state);
  if (statement) state.add(statement);
  else parseSimpleLineOrSkip(state);
}

function parseCompoundStatement(state: ParseState): Statement | undefined {
  const token = state.token === Token.Async ? state.peek() : state.token;
  if (token === Token.For) return parseFor(state);
  if (token === Token.With) return parseWith(state);
  switch (state.token) {
    case Token.Name:
      return state.value === "match" && atMatchStatement(state) ? parseMatch(state) : undefined;
    case Token.Def:
    case Token.Class:
    case Token.At:
    case Token.Async:
      return parseDefinition(state);
    case Token.If:
      return parseIf(state);
    case Token.While:
      return parseWhile(state);
    case Token.Try:
      return parseTry(state);
    case Token.Elif:
    case Token.Else:
    case Token.Except:
    case Token.Finally:
      return parseStrayClause(state);
    default:
      return undefined;
  }
}

function parseSimpleLineOrSkip(state: ParseState): void {
  const { start, mark, indent, narrowIndent } = state;
  try {
    parseSimpleLine(state);
  } catch (thrown) {
    state.mark = mark;
    state.add(skipBrokenLine(state, thrown, start));
    // The line may have been meant as a header, so what is indented under it is no further error.
    if (state.indent > indent) parseIndented(state, indent, narrowIndent, parseStatement);
  }
}

/** Adds the lines indented under a header to the pending list. */
export function parseIndented(
  state: ParseState,
  headerIndent: number,
  headerNarrowIndent: number,
  parseLine: LineParser,
): void {
  if (state.blockDepth >= MAX_BLOCK_DEPTH) {
    skipTooDeepBlock(state, headerIndent);
    return;
  }
  if (state.narrowIndent <= headerNarrowIndent) state.report(state, INCONSISTENT_TABS);
  state.blockDepth++;
  parseLines(state, headerIndent, state.indent, state.narrowIndent, parseLine);
  state.blockDepth--;
}

function skipTooDeepBlock(state: ParseState, headerIndent: number): void {
  state.report(state, `blocks nest deeper than the limit of ${MAX_BLOCK_DEPTH}`);
  while (state.indent > headerIndent) {
    while (!state.atLineEnd()) state.advance();
    state.finishLine(Math.max(state.lineStart, state.previousEnd));
  }
}

/** The line that introduces a block. It is noted before that line is parsed, and serves its recovery. */
export class Header {
  readonly start: number;
  readonly indent: number;
  readonly narrowIndent: number;
  private readonly mark: number;
  /** What stands for the line if it could not be read. */
  broken: InvalidStatement | undefined = undefined;
  /** The scanner has left the line, so the block can only be an indented one. */
  isFinished = false;

  constructor(state: ParseState) {
    this.start = state.start;
    this.indent = state.indent;
    this.narrowIndent = state.narrowIndent;
    this.mark = state.mark;
  }

  /** Skips the line after `thrown` ended its parse. */
  recover(state: ParseState, thrown: unknown): InvalidStatement {
    state.mark = this.mark;
    this.broken = skipBrokenLine(state, thrown, this.start);
    this.isFinished = true;
    return this.broken;
  }

  finish(state: ParseState, end: number): void {
    state.finishLine(end);
    this.isFinished = true;
  }
}

/** Consumes a header's colon. If the line just ends there, the header is still good to use. */
export function expectColon(state: ParseState): void {
  if (state.atLineEnd()) state.report(state.tokenSpan(), 'expected ":" at the end of this line');
  else state.expect(Token.Colon, '":"');
}

/** The block after a header's colon. A broken header comes first in it, to bind the names that it seems to define. */
export function parseBlock(state: ParseState, header: Header): Block {
  const mark = state.mark;
  if (header.broken) state.add(header.broken);
  if (!header.isFinished && !state.atLineEnd()) parseSimpleLineOrSkip(state);
  else if (expectIndented(state, header)) parseIndented(state, header.indent, header.narrowIndent, parseStatement);
  else if (!header.broken)
    state.add({
      kind: "InvalidStatement",
      start: state.previousEnd,
      end: state.previousEnd,
      binds: [],
    } satisfies Statement);
  return state.take(mark);
}

/** Leaves the header's line, and tells whether indented lines follow. */
export function expectIndented(state: ParseState, header: Header): boolean {
  if (!header.isFinished) header.finish(state, state.previousEnd);
  if (state.indent > header.indent) return true;
  if (state.reportedLine < header.start)
    state.report(state.tokenSpan(), 'expected an indented block after the line that ends with ":"');
  return false;
}

/** Where a compound statement ends once its last block is parsed. */
export function endOfBlocks(state: ParseState): number {
  return state.logicalLines[state.logicalLines.length - 1];
}
