// Skips a logical line that could not be parsed: finds where it was meant to end, and what it was meant to define.

import { asParseFailure, type ParseFailure, type ParseState } from "./parse-state";
import { Char, isClosingBracket, isOpeningBracket, Token } from "./tokens";
import type { InvalidStatement, Name, SyntaxProblem } from "./tree";

/** How many tokens past a line's likely end are searched for its closing bracket. This keeps recovery linear. */
const MAX_CLOSER_SEARCH = 2000;

interface SkippedToken {
  readonly token: Token;
  readonly start: number;
  readonly end: number;
  readonly value: string;
  /** Counts an opening bracket itself, but not a closing one. */
  readonly depth: number;
}

/** Reports the failure as the line's one problem, and moves to the next line. `start` is where the statement began. */
export function skipBrokenLine(state: ParseState, thrown: unknown, start: number): InvalidStatement {
  const failure = asParseFailure(thrown);
  const { lineStart, problems } = state;
  state.operatorDepth = 0;
  forgetFrom(state, start);
  const tokens = readBrokenLine(state, start);
  const end = tokens[tokens.length - 1].end;

  // A problem at the very start is about the line's indentation or place, and the likely cause of the rest.
  while (problems.length > 0 && problems[problems.length - 1].start > lineStart) problems.pop();
  if (problems.at(-1)?.start !== lineStart) state.reportedLine = -1;
  const problem = findCause(state, tokens, failure);
  state.report(problem, problem.message);

  // Rescanning from the last token passes its comment, and forgets those that the search ran into.
  state.seek(end, 0);
  state.end = state.atLineEnd() ? state.end : state.endOfLine(state.start);
  state.finishLine(end);
  return { kind: "InvalidStatement", start, end, binds: guessBoundNames(tokens) };
}

/** Drops what was noted about nodes from `start` on, which will not be in the tree. */
export function forgetFrom({ imports, walrusOffsets }: ParseState, start: number): void {
  while (imports.length > 0 && imports[imports.length - 1].start >= start) imports.pop();
  while (walrusOffsets.length > 0 && walrusOffsets[walrusOffsets.length - 1] >= start) walrusOffsets.pop();
}

/** If the line's brackets never close, it is cut before the first physical line that looks like a new statement. */
function readBrokenLine(state: ParseState, start: number): SkippedToken[] {
  const tokens: SkippedToken[] = [];
  let cut = Number.POSITIVE_INFINITY;
  for (state.seek(start, 0); !state.atLineEnd(); state.advance()) {
    const previous = tokens.at(-1);
    const column = previous && previous.depth > 0 ? columnIfFirstOnLine(state) : -1;
    if (previous && column >= 0) {
      const isStatement = state.token >= Token.Assert;
      const isOutdented = column <= state.narrowIndent && !isClosingBracket(state.token);
      if (isStatement || isOutdented || previous.token === Token.Colon) cut = Math.min(cut, tokens.length);
      if (isStatement || tokens.length - cut > MAX_CLOSER_SEARCH) break;
    }
    tokens.push({
      token: state.token,
      start: state.start,
      end: state.end,
      value: state.value,
      depth: state.bracketDepth,
    });
  }
  return (tokens.at(-1)?.depth ?? 0) > 0 ? tokens.slice(0, cut) : tokens;
}

function columnIfFirstOnLine({ codes, start }: ParseState): number {
  let at = start;
  while (codes[at - 1] === Char.Space || codes[at - 1] === Char.Tab) at--;
  return codes[at - 1] === Char.Newline ? start - at : -1;
}

/** As in Python, a bad token or bracket anywhere in the line outranks the place where the grammar gave up. */
function findCause({ text }: ParseState, tokens: readonly SkippedToken[], failure: ParseFailure): SyntaxProblem {
  if (failure.isLexical && failure.start < tokens[tokens.length - 1].end) return failure;
  const openers: SkippedToken[] = [];
  for (const current of tokens) {
    const { token, start, end } = current;
    if (token === Token.Invalid) return { start, end, message: current.value };
    if (isOpeningBracket(token)) openers.push(current);
    else if (isClosingBracket(token)) {
      const opener = openers.pop();
      if (!opener) return { start, end, message: `this "${text[start]}" has no opening bracket` };
      if (opener.token - Token.OpenParen !== token - Token.CloseParen) {
        return { start, end, message: `this "${text[start]}" cannot close the "${text[opener.start]}" before it` };
      }
    }
  }
  const opener = openers.pop();
  if (!opener || failure.end < opener.end) return failure;
  return { start: opener.start, end: opener.end, message: `this "${text[opener.start]}" has no closing bracket` };
}

function guessBoundNames(tokens: readonly SkippedToken[]): Name[] {
  const words = tokens[0]?.token === Token.Async ? tokens.slice(1) : tokens;
  const targetsEnd = findTargetsEnd(words);
  const isImport = words[0]?.token === Token.Import || words[0]?.token === Token.From;
  const isCase = words[0]?.value === "case" && targetsEnd === words.length;
  const names: Name[] = [];
  let trailerDepth = 0;
  for (const [index, { token, start, end, value, depth }] of words.entries()) {
    const before = words[index - 1]?.token;
    const after = words[index + 1]?.token;
    if (depth < trailerDepth) trailerDepth = 0;
    if (trailerDepth === 0 && !isCase && isOpeningBracket(token) && (before === Token.Name || isClosingBracket(before)))
      trailerDepth = depth;
    if (token !== Token.Name || before === Token.Dot) continue;
    let isBound = before === Token.As || after === Token.Walrus;
    if (before === Token.Def || before === Token.Class) isBound = true;
    else if (isImport) isBound ||= before !== Token.From && after !== Token.As;
    else if (index === 1 && words[0].token === Token.Name && words[0].value === "type") isBound = true;
    else if (index < targetsEnd && trailerDepth === 0 && after !== Token.Dot && !isOpeningBracket(after)) {
      isBound ||= isCase ? index > 0 && after !== Token.Assign : after !== Token.Name;
    }
    if (isBound) names.push({ kind: "Name", start, end, id: value });
  }
  return names;
}

/** The index of the token before which plain names are targets. */
function findTargetsEnd(words: readonly SkippedToken[]): number {
  const [first, second] = words;
  if (!second) return 0;
  if (first.token === Token.For) {
    const keyword = words.findIndex(({ token }) => token === Token.In);
    return keyword < 0 ? 2 : keyword;
  }
  if (first.token > Token.Star) return 0;
  if (second.token === Token.Colon) return 1;
  const outermost = words.filter(({ depth }) => depth === 0);
  const assignment = outermost.findLast(({ token }) => token === Token.Assign);
  const colon = outermost.find(({ token }) => token === Token.Colon);
  if (first.token === Token.Name && first.value === "case" && (colon || !assignment)) return words.length;
  return assignment ? words.indexOf(colon && colon.start < assignment.start ? colon : assignment) : 0;
}
