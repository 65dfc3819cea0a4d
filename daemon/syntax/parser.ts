// The parser's entry points. Any text gives a tree; what Python's parser would reject is listed in its `problems`.

import { parseIndented, parseStatement, parseTopLevel } from "./blocks";
import type { LaterParser } from "./deferred";
import { parseExpressionList, parseStarOrNamed } from "./expressions";
import type { BodyParser } from "./function-node";
import { cellsOf, hasCells } from "./notebook/cells";
import { asParseFailure, EMPTY, ParseState } from "./parse-state";
import { PADDING } from "./scanner";
import { Char, Token } from "./tokens";
import type { Block, Expression, SourceTree, Span, Str, SyntaxProblem } from "./tree";
import { collectIgnoreComments } from "./type-comments";

export interface ParseOptions {
  readonly pythonVersion: readonly [number, number];
  /** A stub never runs, so it may use syntax newer than `pythonVersion`. */
  readonly isStub: boolean;
  /**
   * Parse each function, and each class's body, when it is first read. Only for text that is valid, is laid out as
   * typeshed is, and is never checked: the tree lists no problems, imports or logical lines within those parts.
   */
  readonly defersDefinitions?: boolean;
}

/** A minor version that allows all syntax. */
const ANY_VERSION = 9999;
/** Parses do not overlap, so all but very large texts share one buffer. */
const sharedBytes = Buffer.allocUnsafeSlow(1 << 20);
const sharedCodes = new Uint16Array(sharedBytes.buffer);
const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

/** For the part of the text from `start` to `end`. */
function createState(text: string, minorVersion: number, start = 0, end = text.length): ParseState {
  const length = end + PADDING;
  const codes = length <= sharedCodes.length ? sharedCodes : new Uint16Array(length);
  const bytes = codes === sharedCodes ? sharedBytes : Buffer.from(codes.buffer);
  const byteCount = bytes.write(text.slice(start, end), 2 * start, "utf16le");
  if (IS_BIG_ENDIAN) bytes.subarray(2 * start, 2 * start + byteCount).swap16();
  codes.fill(Char.Nul, end, length);
  return new ParseState(text, codes, end, minorVersion);
}

function laterParser(text: string): LaterParser {
  return function parseLater(start, end, defers) {
    const lineStart = text.lastIndexOf("\n", start - 1) + 1;
    const state = createState(text, ANY_VERSION, lineStart, end);
    if (defers) state.parseLater = parseLater;
    state.startLine(lineStart);
    const { mark } = state;
    parseIndented(state, -1, -1, parseStatement);
    return state.take(mark);
  };
}

/** For the indented bodies of functions, each from the end of its header. */
export function bodyParser(text: string): BodyParser {
  const parseLater = laterParser(text);
  return (headerEnd, end) => {
    const lineEnd = text.indexOf("\n", end);
    // The last line may end in a type comment.
    return parseLater(text.indexOf("\n", headerEnd) + 1, lineEnd < 0 ? text.length : lineEnd, false);
  };
}

/** `text` has `\n` line ends, as `decodeSource` gives it. */
export function parseModule(text: string, options: ParseOptions): SourceTree {
  if (hasCells(text)) return parseNotebook(text, options);
  const state = createState(text, options.isStub ? ANY_VERSION : options.pythonVersion[1]);
  if (options.defersDefinitions) state.parseLater = laterParser(text);
  state.startLine(0);
  return treeOf(state, parseTopLevel(state, 0, 0));
}

/** Each cell is parsed alone, so that an unfinished one spoils no other. IPython lets a whole cell be indented. */
function parseNotebook(text: string, options: ParseOptions): SourceTree {
  const cells = cellsOf(text);
  const trees = cells.map(({ start, end }) => {
    const state = createState(text, options.pythonVersion[1], start, end);
    state.startLine(start);
    return treeOf(state, parseTopLevel(state, state.indent, state.narrowIndent));
  });
  return {
    text,
    body: trees.flatMap(({ body }) => body),
    problems: trees.flatMap(({ problems }) => problems),
    ignoreComments: trees.flatMap(({ ignoreComments }) => ignoreComments),
    logicalLines: new Int32Array(trees.flatMap(({ logicalLines }) => [...logicalLines])),
    imports: trees.flatMap(({ imports }) => imports),
    walrusOffsets: trees.flatMap(({ walrusOffsets }) => walrusOffsets),
    cellStarts: cells.map(({ start }) => start),
  };
}

function treeOf(state: ParseState, body: Block): SourceTree {
  const ignoreComments = collectIgnoreComments(state);
  const { text, imports, walrusOffsets } = state;
  const logicalLines = new Int32Array(state.logicalLines);
  const problems = finalProblems(state);
  return { text, body, problems, ignoreComments, logicalLines, imports, walrusOffsets, cellStarts: EMPTY };
}

/** What follows an unclosed triple quote is read as code, but may well be prose, so it gets no further problems. */
function finalProblems({ problems, unclosedTripleQuote }: ParseState): SyntaxProblem[] {
  problems.sort((left, right) => left.start - right.start);
  if (unclosedTripleQuote < 0) return problems;
  return problems.filter((problem, index) => index === 0 || problem.start <= unclosedTripleQuote);
}

/** Reads a string's value as an expression in parentheses, which may start with `*`. Every node takes the string's span. */
export function parseStringAnnotation(node: Str): Expression | undefined {
  const state = createState(node.value, ANY_VERSION);
  let expression: Expression;
  try {
    state.seek(0, 1);
    expression = parseExpressionList(state, parseStarOrNamed);
  } catch (thrown) {
    asParseFailure(thrown);
    return undefined;
  }
  if (!state.at(Token.End) || state.problems.length > 0) return undefined;
  moveAllNodes(expression, node);
  return expression;
}

/** Goes by fields and not by `forEachChild`, to reach the names that only label something too. */
function moveAllNodes(root: Expression, span: Span): void {
  const pending: object[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if ("start" in item && "end" in item) {
      item.start = span.start;
      item.end = span.end;
    }
    for (const field of Object.values(item)) if (typeof field === "object") pending.push(field);
  }
}
