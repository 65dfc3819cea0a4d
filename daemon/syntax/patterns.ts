// Parses the `match` statement and its patterns.

import { endOfBlocks, expectColon, expectIndented, Header, parseBlock, parseIndented } from "./blocks";
import { parseAtom, parseExpressionList, parseNamedExpression, parseStarOrNamed } from "./expressions";
import { parseNumber } from "./literals";
import { invalidExpression, type ParseState } from "./parse-state";
import { startsExpression, Token } from "./tokens";
import type { Expression, MatchCase, Name, Pattern, Statement } from "./tree";

/** `match` is also an ordinary name. Only as a keyword can it start a line that ends with a colon. */
export function atMatchStatement(state: ParseState): boolean {
  return state.lookAhead(looksLikeMatchHeader);
}

function looksLikeMatchHeader(state: ParseState): boolean {
  state.advance();
  if (!startsExpression(state.token)) return false;
  if (state.token <= Token.String) return true;
  let last = state.token;
  for (; !state.atLookAheadLimit(); state.advance()) last = state.token;
  return last === Token.Colon;
}

export function parseMatch(state: ParseState): Statement {
  const header = new Header(state);
  const mark = state.mark;
  let subject: Expression;
  try {
    state.requireVersion(10, 'the "match" statement');
    state.advance();
    subject = parseExpressionList(state, parseStarOrNamed);
    if (subject.kind === "Starred") state.fail(subject, 'a "*" expression as the subject needs a comma after it');
    expectColon(state);
    if (!state.atLineEnd()) state.unexpected("the end of the line");
  } catch (thrown) {
    subject = invalidExpression(header.recover(state, thrown));
  }
  if (expectIndented(state, header)) parseIndented(state, header.indent, header.narrowIndent, parseCase);
  return { kind: "Match", start: header.start, end: endOfBlocks(state), subject, cases: state.take(mark) };
}

function parseCase(state: ParseState): void {
  const header = new Header(state);
  let pattern: Pattern;
  let guard: Expression | undefined;
  try {
    if (!state.atWord("case")) state.unexpected('"case"');
    state.advance();
    pattern = parseOpenSequence(state);
    guard = state.eat(Token.If) ? parseNamedExpression(state) : undefined;
    expectColon(state);
  } catch (thrown) {
    const value = invalidExpression(header.recover(state, thrown));
    pattern = { kind: "ValuePattern", start: value.start, end: value.end, value };
    guard = undefined;
  }
  const body = parseBlock(state, header);
  state.add({
    kind: "MatchCase",
    start: header.start,
    end: endOfBlocks(state),
    pattern,
    guard,
    body,
  } satisfies MatchCase);
}

/** One pattern, or a sequence without brackets. */
function parseOpenSequence(state: ParseState): Pattern {
  const { start, mark } = state;
  const first = parseSequenceItem(state);
  if (first.kind !== "StarPattern" && !state.at(Token.Comma)) return first;
  state.add(first);
  state.expect(Token.Comma, '","');
  while (startsExpression(state.token)) {
    state.add(parseSequenceItem(state));
    if (!state.eat(Token.Comma)) break;
  }
  return { kind: "SequencePattern", start, end: state.previousEnd, items: state.take(mark) };
}

function parseSequenceItem(state: ParseState): Pattern {
  const start = state.start;
  if (!state.eat(Token.Star)) return parsePattern(state);
  const name = state.name();
  return { kind: "StarPattern", start, end: name.end, name: name.id === "_" ? undefined : name };
}

function parsePattern(state: ParseState): Pattern {
  const { start, mark } = state;
  let pattern = parseClosedPattern(state);
  if (state.at(Token.Bar)) {
    state.add(pattern);
    while (state.eat(Token.Bar)) state.add(parseClosedPattern(state));
    pattern = { kind: "OrPattern", start, end: state.previousEnd, alternatives: state.take(mark) };
  }
  if (!state.eat(Token.As)) return pattern;
  const name = parseCaptureName(state);
  return { kind: "AsPattern", start, end: name.end, pattern, name };
}

function parseCaptureName(state: ParseState): Name {
  if (state.atWord("_")) state.fail(state, '"_" cannot capture a value here; choose a name');
  return state.name();
}

function parseClosedPattern(state: ParseState): Pattern {
  const start = state.start;
  if (state.at(Token.OpenParen) || state.at(Token.OpenBracket)) return parseBracketedSequence(state);
  if (state.at(Token.OpenBrace)) return parseMappingPattern(state);
  const isName = state.at(Token.Name);
  const value = parsePatternValue(state);
  const end = state.previousEnd;
  if (isName && state.at(Token.OpenParen)) return parseClassPattern(state, value);
  if (value.kind !== "Name") return { kind: "ValuePattern", start, end, value };
  return { kind: "AsPattern", start, end, pattern: undefined, name: value.id === "_" ? undefined : value };
}

/** A literal, or a name with or without dots. */
function parsePatternValue(state: ParseState): Expression {
  const start = state.start;
  switch (state.token) {
    case Token.Name: {
      let object: Expression = state.name();
      while (state.eat(Token.Dot)) {
        const name = state.name();
        object = { kind: "Attribute", start, end: name.end, object, name };
      }
      return object;
    }
    case Token.Number:
    case Token.Minus:
      return parseNumberPattern(state);
    case Token.String:
    case Token.None:
    case Token.True:
    case Token.False: {
      const literal = parseAtom(state);
      if (literal.kind === "FString") state.fail(literal, "a formatted string cannot be a pattern");
      return literal;
    }
    default:
      return state.unexpected("a pattern");
  }
}

function expectNumber(state: ParseState): Expression {
  if (!state.at(Token.Number)) state.unexpected("a number");
  return parseNumber(state);
}

function parseNumberPattern(state: ParseState): Expression {
  const start = state.start;
  const isNegative = state.eat(Token.Minus);
  const operand = expectNumber(state);
  const left: Expression = isNegative ? { kind: "Unary", start, end: operand.end, operator: "-", operand } : operand;
  const operator = state.eat(Token.Plus) ? "+" : state.eat(Token.Minus) ? "-" : undefined;
  if (operator === undefined) return left;
  const right = expectNumber(state);
  if (operand.kind === "Imaginary" || right.kind !== "Imaginary") {
    state.fail(right, "a sum in a pattern must be a real number and then an imaginary one");
  }
  return { kind: "Binary", start, end: right.end, operator, left, right };
}

function parseBracketedSequence(state: ParseState): Pattern {
  const { start, mark } = state;
  const isRound = state.at(Token.OpenParen);
  const closer = isRound ? Token.CloseParen : Token.CloseBracket;
  state.advance();
  while (!state.at(closer)) {
    const item = parseSequenceItem(state);
    if (isRound && state.mark === mark && state.at(closer)) {
      if (item.kind === "StarPattern") state.unexpected('","');
      state.advance();
      return item;
    }
    state.add(item);
    if (!state.eat(Token.Comma)) break;
  }
  state.expect(closer, isRound ? '"," or ")"' : '"," or "]"');
  return { kind: "SequencePattern", start, end: state.previousEnd, items: state.take(mark) };
}

function parseMappingPattern(state: ParseState): Pattern {
  const { start, mark } = state;
  const keys: Expression[] = [];
  let rest: Name | undefined;
  state.advance();
  while (rest === undefined && !state.at(Token.CloseBrace)) {
    if (state.eat(Token.DoubleStar)) rest = parseCaptureName(state);
    else {
      const key = parsePatternValue(state);
      if (key.kind === "Name") state.fail(key, "a key in a pattern must be a literal or a dotted name");
      keys.push(key);
      state.expect(Token.Colon, '":"');
      state.add(parsePattern(state));
    }
    if (!state.eat(Token.Comma)) break;
  }
  state.expect(Token.CloseBrace, '"}"');
  return { kind: "MappingPattern", start, end: state.previousEnd, keys: keys.slice(), values: state.take(mark), rest };
}

function parseClassPattern(state: ParseState, className: Expression): Pattern {
  const mark = state.mark;
  const keywords: Name[] = [];
  state.advance();
  while (!state.at(Token.CloseParen)) {
    if (state.at(Token.Name) && state.peek() === Token.Assign) {
      keywords.push(state.name());
      state.advance();
    } else if (keywords.length > 0)
      state.fail(state.tokenSpan(), "positional patterns must come before keyword patterns");
    state.add(parsePattern(state));
    if (!state.eat(Token.Comma)) break;
  }
  state.expect(Token.CloseParen, '"," or ")"');
  const keywordPatterns = state.take<Pattern>(state.mark - keywords.length);
  return {
    kind: "ClassPattern",
    start: className.start,
    end: state.previousEnd,
    class: className,
    positional: state.take(mark),
    keywords: keywords.slice(),
    keywordPatterns,
  };
}
