// Parses the statements that have no block.

import { parseBitOr, parseExpression, parseExpressionList, parseStarOrExpression, parseValue } from "./expressions";
import { parseTypeParameters } from "./parameters";
import { EMPTY, type ParseState } from "./parse-state";
import { checkTarget, isSingleTarget } from "./targets";
import { startsExpression, Token } from "./tokens";
import type { BinaryOperator, Expression, Import, ImportFrom, ImportItem, Name, Statement } from "./tree";
import { findTypeComment, parseTypeComment } from "./type-comments";

/** Adds the statements up to the end of the logical line to the pending list, and moves to the next line. */
export function parseSimpleLine(state: ParseState): void {
  let statement: Statement;
  do {
    statement = parseSimpleStatement(state);
    state.add(statement);
  } while (state.eat(Token.Semicolon) && !state.atLineEnd());
  if (!state.atLineEnd()) state.unexpected("the end of the statement");
  state.finishLine(Math.max(statement.end, state.previousEnd));
}

function parseSimpleStatement(state: ParseState): Statement {
  const { start, end, token, mark } = state;
  switch (token) {
    case Token.Name:
      return state.value === "type" && state.peek() === Token.Name
        ? parseTypeAlias(state)
        : parseExpressionOrAssignment(state);
    case Token.Return: {
      state.advance();
      const value = startsExpression(state.token) ? parseExpressionList(state, parseStarOrExpression) : undefined;
      return { kind: "Return", start, end: state.previousEnd, value };
    }
    case Token.Pass:
    case Token.Break:
    case Token.Continue:
      state.advance();
      return { kind: token === Token.Pass ? "Pass" : token === Token.Break ? "Break" : "Continue", start, end };
    case Token.Raise: {
      state.advance();
      const exception = startsExpression(state.token) ? parseExpression(state) : undefined;
      const cause = exception && state.eat(Token.From) ? parseExpression(state) : undefined;
      return { kind: "Raise", start, end: state.previousEnd, exception, cause };
    }
    case Token.Assert: {
      state.advance();
      const test = parseExpression(state);
      const message = state.eat(Token.Comma) ? parseExpression(state) : undefined;
      return { kind: "Assert", start, end: state.previousEnd, test, message };
    }
    case Token.Del:
      state.advance();
      do {
        const target = parseBitOr(state);
        checkTarget(state, target, "deleted");
        state.add(target);
      } while (state.eat(Token.Comma) && startsExpression(state.token));
      return { kind: "Delete", start, end: state.previousEnd, targets: state.take(mark) };
    case Token.Global:
    case Token.Nonlocal: {
      state.advance();
      const names = parseNames(state, Token.Comma);
      return { kind: token === Token.Global ? "Global" : "Nonlocal", start, end: state.previousEnd, names };
    }
    case Token.Import:
    case Token.From: {
      const statement = token === Token.Import ? parseImport(state) : parseImportFrom(state);
      state.imports.push(statement);
      return statement;
    }
    default:
      if (token !== Token.Yield && !startsExpression(token)) state.unexpected("a statement");
      return parseExpressionOrAssignment(state);
  }
}

function parseExpressionOrAssignment(state: ParseState): Statement {
  const start = state.start;
  const first = parseValue(state);
  switch (state.token) {
    case Token.Assign:
      return parseAssignment(state, start, first);
    case Token.Colon: {
      state.advance();
      const annotation = parseExpression(state);
      if (!isSingleTarget(first)) state.fail(first, "only a single name, attribute or subscript can be annotated");
      const value = state.eat(Token.Assign) ? parseValue(state) : undefined;
      return {
        kind: "Assign",
        start,
        end: state.previousEnd,
        targets: [first],
        annotation,
        annotationIsComment: false,
        value,
      };
    }
    case Token.AugmentedAssign: {
      const operator = state.value as BinaryOperator;
      if (!isSingleTarget(first))
        state.fail(first, `"${operator}=" can assign only to a single name, attribute or subscript`);
      state.advance();
      const value = parseValue(state);
      return { kind: "AugmentedAssign", start, end: state.previousEnd, target: first, operator, value };
    }
    default:
      return { kind: "ExpressionStatement", start, end: state.previousEnd, value: first };
  }
}

function parseAssignment(state: ParseState, start: number, first: Expression): Statement {
  const mark = state.mark;
  let value = first;
  while (state.eat(Token.Assign)) {
    checkTarget(state, value, "assigned to");
    state.add(value);
    value = parseValue(state);
  }
  const targets = state.take<Expression>(mark);
  // As in Python's `ast`, the statement's span takes in its type comment.
  const comment = state.atLineEnd() ? findTypeComment(state) : undefined;
  const end = comment ? comment.end : state.previousEnd;
  const annotation = comment && parseTypeComment(state, comment);
  return { kind: "Assign", start, end, targets, annotation, annotationIsComment: comment !== undefined, value };
}

function parseTypeAlias(state: ParseState): Statement {
  const start = state.start;
  state.requireVersion(12, 'the "type" statement');
  state.advance();
  const name = state.name();
  const typeParameters = parseTypeParameters(state);
  state.expect(Token.Assign, '"="');
  const value = parseExpression(state);
  return { kind: "TypeAlias", start, end: state.previousEnd, name, typeParameters, value };
}

function parseNames(state: ParseState, separator: Token): readonly Name[] {
  const mark = state.mark;
  do state.add(state.name());
  while (state.eat(separator));
  return state.take(mark);
}

function parseImportItem(state: ParseState, path: readonly Name[]): ImportItem {
  const alias = state.eat(Token.As) ? state.name() : undefined;
  return { kind: "ImportItem", start: path[0].start, end: state.previousEnd, path, alias };
}

function parseImport(state: ParseState): Import {
  const { start, mark } = state;
  state.advance();
  do state.add(parseImportItem(state, parseNames(state, Token.Dot)));
  while (state.eat(Token.Comma));
  return { kind: "Import", start, end: state.previousEnd, items: state.take(mark) };
}

function parseImportFrom(state: ParseState): ImportFrom {
  const { start, mark } = state;
  let level = 0;
  for (state.advance(); state.at(Token.Dot) || state.at(Token.Ellipsis); state.advance())
    level += state.end - state.start;
  const module = level > 0 && state.at(Token.Import) ? EMPTY : parseNames(state, Token.Dot);
  state.expect(Token.Import, '"import"');
  const isStar = state.eat(Token.Star);
  if (!isStar) {
    const isParenthesized = state.eat(Token.OpenParen);
    do state.add(parseImportItem(state, [state.name()]));
    while (state.eat(Token.Comma) && !(isParenthesized && state.at(Token.CloseParen)));
    if (isParenthesized) state.expect(Token.CloseParen, '"," or ")"');
  }
  return { kind: "ImportFrom", start, end: state.previousEnd, level, module, isStar, items: state.take(mark) };
}
