// Parses what stands in brackets: displays, comprehensions, arguments and subscripts.

import {
  parseBitOr,
  parseDisjunction,
  parseExpression,
  parseNamedExpression,
  parseStarOrNamed,
  parseStarred,
  parseYield,
} from "./expressions";
import { EMPTY, type ParseState } from "./parse-state";
import { parseLoopTarget } from "./targets";
import { startsExpression, Token } from "./tokens";
import type { Argument, ArgumentForm, Comprehension, DictEntry, Expression, ForClause, Name } from "./tree";

function closerText(closer: Token): string {
  return closer === Token.CloseParen ? '")"' : closer === Token.CloseBracket ? '"]"' : '"}"';
}

/** Consumes the bracket that ends a list. `lastStart` is where the list's last item starts. */
export function closeList(state: ParseState, closer: Token, lastStart: number): void {
  if (state.eat(closer)) return;
  // Python blames the item before the gap, which is often on an earlier line.
  if (startsExpression(state.token))
    state.fail({ start: lastStart, end: state.end }, "a comma seems to be missing between these");
  state.unexpected(`"," or ${closerText(closer)}`);
}

function atComprehension(state: ParseState): boolean {
  return state.token === Token.For || state.token === Token.Async;
}

/** The items of a tuple, list or set, from after the first to past the closing bracket. */
function parseItems(state: ParseState, first: Expression, closer: Token): readonly Expression[] {
  const mark = state.mark;
  let last = first;
  state.add(first);
  while (state.eat(Token.Comma) && state.token !== closer) {
    last = parseStarOrNamed(state);
    state.add(last);
  }
  if (atComprehension(state)) state.fail(first, 'a tuple before the "for" of a comprehension needs parentheses');
  closeList(state, closer, last.start);
  return state.take(mark);
}

export function parseParenthesized(state: ParseState): Expression {
  const start = state.start;
  state.advance();
  if (state.eat(Token.CloseParen))
    return { kind: "Tuple", start, end: state.previousEnd, items: EMPTY, parenthesized: true };
  if (state.at(Token.Yield)) {
    const inner = parseYield(state);
    state.expect(Token.CloseParen, '")"');
    return inner;
  }
  const first = parseStarOrNamed(state);
  if (state.eat(Token.CloseParen)) {
    if (first.kind === "Starred") state.fail(first, 'a "*" expression alone in parentheses needs a comma after it');
    return first;
  }
  if (atComprehension(state)) return parseComprehension(state, start, "generator", undefined, first);
  const items = parseItems(state, first, Token.CloseParen);
  return { kind: "Tuple", start, end: state.previousEnd, items, parenthesized: true };
}

export function parseList(state: ParseState): Expression {
  const start = state.start;
  state.advance();
  let items: readonly Expression[] = EMPTY;
  if (!state.eat(Token.CloseBracket)) {
    const first = parseStarOrNamed(state);
    if (atComprehension(state)) return parseComprehension(state, start, "list", undefined, first);
    items = parseItems(state, first, Token.CloseBracket);
  }
  return { kind: "List", start, end: state.previousEnd, items };
}

export function parseBraces(state: ParseState): Expression {
  const { start, mark } = state;
  state.advance();
  if (state.eat(Token.CloseBrace)) return { kind: "Dict", start, end: state.previousEnd, entries: EMPTY };
  let entry: DictEntry;
  if (state.at(Token.DoubleStar)) entry = parseDictEntry(state);
  else {
    const firstStart = state.start;
    const first = parseStarOrNamed(state);
    const canBeKey = first.kind !== "Starred" && (first.kind !== "Walrus" || first.start !== firstStart);
    if (!canBeKey || !state.at(Token.Colon)) {
      if (atComprehension(state)) return parseComprehension(state, start, "set", undefined, first);
      const items = parseItems(state, first, Token.CloseBrace);
      return { kind: "Set", start, end: state.previousEnd, items };
    }
    entry = parseDictValue(state, firstStart, first);
    if (atComprehension(state)) return parseComprehension(state, start, "dict", first, entry.value);
  }
  state.add(entry);
  while (state.eat(Token.Comma) && !state.at(Token.CloseBrace)) {
    entry = parseDictEntry(state);
    state.add(entry);
  }
  closeList(state, Token.CloseBrace, entry.value.start);
  return { kind: "Dict", start, end: state.previousEnd, entries: state.take(mark) };
}

function parseDictEntry(state: ParseState): DictEntry {
  const start = state.start;
  if (!state.eat(Token.DoubleStar)) return parseDictValue(state, start, parseExpression(state));
  const value = parseBitOr(state);
  return { kind: "DictEntry", start, end: state.previousEnd, key: undefined, value };
}

function parseDictValue(state: ParseState, start: number, key: Expression): DictEntry {
  if (!state.eat(Token.Colon)) {
    if (state.at(Token.Invalid)) state.unexpected('":"');
    state.fail(key, 'expected ":" and a value after this dictionary key');
  }
  const value = parseExpression(state);
  return { kind: "DictEntry", start, end: state.previousEnd, key, value };
}

/** From the first `for` to past the closing bracket. */
function parseComprehension(
  state: ParseState,
  start: number,
  form: Comprehension["form"],
  key: Expression | undefined,
  element: Expression,
): Comprehension {
  if (element.kind === "Starred") state.fail(element, 'a comprehension cannot unpack its element with "*"');
  const mark = state.mark;
  while (atComprehension(state)) state.add(parseForClause(state));
  if (form === "generator" && state.at(Token.Comma)) failBareGenerator(state, element);
  const closer = form === "generator" ? Token.CloseParen : form === "list" ? Token.CloseBracket : Token.CloseBrace;
  state.expect(closer, closerText(closer));
  return { kind: "Comprehension", start, end: state.previousEnd, form, key, element, clauses: state.take(mark) };
}

function failBareGenerator(state: ParseState, element: Expression): never {
  state.fail(element, "a generator expression needs its own parentheses here");
}

function parseForClause(state: ParseState): ForClause {
  const { start, mark } = state;
  const isAsync = state.eat(Token.Async);
  state.expect(Token.For, '"for"');
  const target = parseLoopTarget(state);
  const iterable = parseDisjunction(state);
  while (state.eat(Token.If)) state.add(parseDisjunction(state));
  return { kind: "ForClause", start, end: state.previousEnd, isAsync, target, iterable, conditions: state.take(mark) };
}

/** A call's or a class's arguments, with their parentheses. */
export function parseArguments(state: ParseState): readonly Argument[] {
  const { start: openedAt, mark } = state;
  state.advance();
  let lastStart = openedAt;
  let sawKeyword = false;
  let sawMapping = false;
  let misplaced: string | undefined;
  while (state.token !== Token.CloseParen) {
    const argument = parseArgument(state);
    const { form, value } = argument;
    if (atComprehension(state)) {
      if (form !== "positional" || state.mark !== mark) failBareGenerator(state, value);
      const generator = parseComprehension(state, openedAt, "generator", undefined, value);
      return [{ kind: "Argument", start: openedAt, end: generator.end, form, name: undefined, value: generator }];
    }
    if (form === "keyword") sawKeyword = true;
    else if (form === "**") sawMapping = true;
    else if (sawMapping) misplaced ??= 'positional arguments must come before a "**" argument';
    else if (sawKeyword && form === "positional")
      misplaced ??= "positional arguments must come before keyword arguments";
    state.add(argument);
    lastStart = value.start;
    if (!state.eat(Token.Comma)) break;
  }
  // Python reports this at the closing parenthesis.
  if (misplaced !== undefined && state.at(Token.CloseParen)) state.fail(state, misplaced);
  closeList(state, Token.CloseParen, lastStart);
  return state.take(mark);
}

function parseArgument(state: ParseState): Argument {
  const { start, token } = state;
  let form: ArgumentForm = "positional";
  let name: Name | undefined;
  let value: Expression;
  if (token === Token.Star || token === Token.DoubleStar) {
    form = token === Token.Star ? "*" : "**";
    state.advance();
    value = parseExpression(state);
  } else {
    value = parseNamedExpression(state);
    if (state.token === Token.Assign) {
      if (value.kind !== "Name" || value.start !== start)
        state.fail(value, 'only a plain name can be a keyword; did you mean "=="?');
      form = "keyword";
      name = value;
      state.advance();
      value = parseExpression(state);
    }
  }
  return { kind: "Argument", start, end: state.previousEnd, form, name, value };
}

/** A subscript's index, with its brackets. */
export function parseSubscriptIndex(state: ParseState): Expression {
  state.advance();
  const { start, mark } = state;
  let last = parseSlice(state);
  let index = last;
  if (state.token === Token.Comma || last.kind === "Starred") {
    state.add(last);
    while (state.eat(Token.Comma) && state.token !== Token.CloseBracket) {
      last = parseSlice(state);
      state.add(last);
    }
    index = { kind: "Tuple", start, end: state.previousEnd, items: state.take(mark), parenthesized: false };
  }
  closeList(state, Token.CloseBracket, last.start);
  return index;
}

function parseSlice(state: ParseState): Expression {
  const { start, token } = state;
  if (token === Token.Star) return parseStarred(state, parseExpression);
  const lower = token === Token.Colon ? undefined : parseNamedExpression(state);
  if (lower !== undefined && state.token !== Token.Colon) return lower;
  if (lower?.kind === "Walrus" && lower.start === start) state.fail(lower, '":=" in a slice needs parentheses');
  state.advance();
  const upper = startsExpression(state.token) ? parseExpression(state) : undefined;
  const step = state.eat(Token.Colon) && startsExpression(state.token) ? parseExpression(state) : undefined;
  return { kind: "Slice", start, end: state.previousEnd, lower, upper, step };
}
