// Parses operators, atoms and their trailers. A node starts at its first token, which may be an operand's parenthesis.

import { parseArguments, parseBraces, parseList, parseParenthesized, parseSubscriptIndex } from "./brackets";
import { parseNumber, parseStrings } from "./literals";
import { parseParameters } from "./parameters";
import type { ParseState } from "./parse-state";
import { BINARY_OPERATORS, startsExpression, Token } from "./tokens";
import type { CompareOperator, Expression, Name, Starred, UnaryOperator } from "./tree";

enum Precedence {
  None,
  Or,
  And,
  Not,
  Comparison,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Sum,
  Product,
  Unary,
  Power,
  Await,
}

const INFIX_PRECEDENCE = new Uint8Array(Token.With + 1)
  .fill(Precedence.Comparison, Token.Equal, Token.In + 1)
  .fill(Precedence.Sum, Token.Plus, Token.Minus + 1)
  .fill(Precedence.Product, Token.Star, Token.At + 1)
  .fill(Precedence.Shift, Token.LeftShift, Token.RightShift + 1);
INFIX_PRECEDENCE[Token.Or] = Precedence.Or;
INFIX_PRECEDENCE[Token.And] = Precedence.And;
INFIX_PRECEDENCE[Token.Not] = Precedence.Comparison;
INFIX_PRECEDENCE[Token.Bar] = Precedence.BitOr;
INFIX_PRECEDENCE[Token.Caret] = Precedence.BitXor;
INFIX_PRECEDENCE[Token.Ampersand] = Precedence.BitAnd;
INFIX_PRECEDENCE[Token.DoubleStar] = Precedence.Power;

/** Indexed by the distance from `Token.Equal`. */
const COMPARE_OPERATORS: readonly CompareOperator[] = ["==", "!=", "<", "<=", ">", ">=", "is", "in"];

/** What may follow `=`: a `yield`, or expressions that commas make a tuple. */
export function parseValue(state: ParseState): Expression {
  return state.token === Token.Yield ? parseYield(state) : parseExpressionList(state, parseStarOrExpression);
}

/** One item, or a tuple without parentheses. */
export function parseExpressionList(state: ParseState, parseItem: (state: ParseState) => Expression): Expression {
  const start = state.start;
  const first = parseItem(state);
  if (state.token !== Token.Comma) return first;
  const mark = state.mark;
  state.add(first);
  while (state.eat(Token.Comma) && startsExpression(state.token)) state.add(parseItem(state));
  return { kind: "Tuple", start, end: state.previousEnd, items: state.take(mark), parenthesized: false };
}

export function parseStarOrExpression(state: ParseState): Expression {
  return state.token === Token.Star ? parseStarred(state, parseBitOr) : parseExpression(state);
}

export function parseStarOrNamed(state: ParseState): Expression {
  return state.token === Token.Star ? parseStarred(state, parseBitOr) : parseNamedExpression(state);
}

/** Stops before `in`, as the target of a `for` must. */
export function parseStarOrBitOr(state: ParseState): Expression {
  return state.token === Token.Star ? parseStarred(state, parseBitOr) : parseBitOr(state);
}

export function parseStarred(state: ParseState, parseOperand: (state: ParseState) => Expression): Starred {
  const start = state.start;
  state.advance();
  const value = parseOperand(state);
  return { kind: "Starred", start, end: state.previousEnd, value };
}

/** An expression, or `name := expression`. */
export function parseNamedExpression(state: ParseState): Expression {
  const start = state.start;
  const target = parseExpression(state);
  if (state.token !== Token.Walrus) return target;
  if (target.kind !== "Name" || target.start !== start) state.fail(target, '":=" can assign only to a plain name');
  state.walrusOffsets.push(state.start);
  state.advance();
  const value = parseExpression(state);
  return { kind: "Walrus", start, end: state.previousEnd, target, value };
}

export function parseExpression(state: ParseState): Expression {
  if (state.token === Token.Lambda) return parseLambda(state);
  const start = state.start;
  const whenTrue = parseOperators(state, Precedence.Or);
  if (state.token !== Token.If) return whenTrue;
  state.advance();
  const test = parseOperators(state, Precedence.Or);
  if (!state.eat(Token.Else))
    state.fail({ start, end: state.previousEnd }, 'this conditional expression has no "else"');
  state.enterOperand();
  const whenFalse = parseExpression(state);
  state.operatorDepth--;
  return { kind: "Conditional", start, end: state.previousEnd, test, whenTrue, whenFalse };
}

/** Anything but a lambda or a conditional. */
export function parseDisjunction(state: ParseState): Expression {
  return parseOperators(state, Precedence.Or);
}

/** Anything that binds tighter than a comparison. */
export function parseBitOr(state: ParseState): Expression {
  return parseOperators(state, Precedence.BitOr);
}

export function parseYield(state: ParseState): Expression {
  const start = state.start;
  state.sawYield = true;
  state.advance();
  if (state.eat(Token.From)) {
    const source = parseExpression(state);
    return { kind: "YieldFrom", start, end: state.previousEnd, value: source };
  }
  const value = startsExpression(state.token) ? parseExpressionList(state, parseStarOrExpression) : undefined;
  return { kind: "Yield", start, end: state.previousEnd, value };
}

function parseLambda(state: ParseState): Expression {
  const start = state.start;
  state.advance();
  state.enterOperand();
  // Recursion through a default takes twice the stack that recursion through the body does.
  state.enterOperand();
  const parameters = parseParameters(state, Token.Colon);
  state.operatorDepth--;
  state.expect(Token.Colon, '":"');
  const outerSawYield = state.sawYield;
  state.sawYield = false;
  const body = parseExpression(state);
  const isGenerator = state.sawYield;
  state.sawYield = outerSawYield;
  state.operatorDepth--;
  return { kind: "Lambda", start, end: state.previousEnd, parameters, body, isGenerator };
}

/** Precedence climbing: a plain operand costs two calls, not one for each level of the grammar. */
function parseOperators(state: ParseState, weakest: Precedence): Expression {
  const start = state.start;
  let left = state.token < Token.Not ? parsePrimary(state) : parsePrefixed(state, weakest);
  for (;;) {
    const token = state.token;
    const precedence = INFIX_PRECEDENCE[token];
    if (precedence < weakest) return left;
    if (precedence === Precedence.Comparison) left = parseComparison(state, start, left);
    else if (precedence < Precedence.Comparison) left = parseLogical(state, start, left);
    else {
      state.advance();
      state.enterOperand();
      const right = parseOperators(state, token === Token.DoubleStar ? Precedence.Unary : precedence + 1);
      state.operatorDepth--;
      left = {
        kind: "Binary",
        start,
        end: state.previousEnd,
        operator: BINARY_OPERATORS[token - Token.Plus],
        left,
        right,
      };
    }
  }
}

function parsePrefixed(state: ParseState, weakest: Precedence): Expression {
  const { start, token } = state;
  if (token === Token.Await) {
    state.advance();
    const value = parsePrimary(state);
    return { kind: "Await", start, end: state.previousEnd, value };
  }
  let operator: UnaryOperator;
  if (token === Token.Not && weakest <= Precedence.Not) operator = "not";
  else if (token === Token.Minus) operator = "-";
  else if (token === Token.Plus) operator = "+";
  else if (token === Token.Tilde) operator = "~";
  else state.unexpected("an expression");
  state.advance();
  state.enterOperand();
  const operand = parseOperators(state, token === Token.Not ? Precedence.Not : Precedence.Unary);
  state.operatorDepth--;
  return { kind: "Unary", start, end: state.previousEnd, operator, operand };
}

function parseLogical(state: ParseState, firstStart: number, first: Expression): Expression {
  const token = state.token;
  const operator = token === Token.Or ? "or" : "and";
  const starts = [firstStart];
  const operands = [first];
  while (state.eat(token)) {
    starts.push(state.start);
    operands.push(parseOperators(state, INFIX_PRECEDENCE[token] + 1));
  }
  let right = operands[operands.length - 1];
  for (let index = operands.length - 2; index >= 0; index--) {
    right = { kind: "Logical", start: starts[index], end: state.previousEnd, operator, left: operands[index], right };
  }
  return right;
}

function parseComparison(state: ParseState, start: number, first: Expression): Expression {
  const mark = state.mark;
  const operators = [parseCompareOperator(state)];
  state.add(first);
  state.add(parseBitOr(state));
  while (INFIX_PRECEDENCE[state.token] === Precedence.Comparison) {
    operators.push(parseCompareOperator(state));
    state.add(parseBitOr(state));
  }
  return { kind: "Compare", start, end: state.previousEnd, operators, operands: state.take(mark) };
}

function parseCompareOperator(state: ParseState): CompareOperator {
  const token = state.token;
  state.advance();
  if (token === Token.Is && state.eat(Token.Not)) return "is not";
  if (token !== Token.Not) return COMPARE_OPERATORS[token - Token.Equal];
  state.expect(Token.In, '"in" after "not"');
  return "not in";
}

/** An atom with its attributes, calls and subscripts. */
function parsePrimary(state: ParseState): Expression {
  const start = state.start;
  let object = state.token === Token.Name ? state.name() : parseAtom(state);
  for (;;) {
    const token = state.token;
    if (token === Token.Dot) {
      state.advance();
      const name = state.token === Token.Name ? state.name() : missingAttributeName(state);
      object = { kind: "Attribute", start, end: name.end, object, name };
    } else if (token === Token.OpenParen) {
      const args = parseArguments(state);
      object = { kind: "Call", start, end: state.previousEnd, callee: object, args };
    } else if (token === Token.OpenBracket) {
      const index = parseSubscriptIndex(state);
      object = { kind: "Subscript", start, end: state.previousEnd, object, index };
    } else return object;
  }
}

/** A dangling `object.` stays in the tree, since that is where an editor asks for completions. */
function missingAttributeName(state: ParseState): Name {
  const end = state.previousEnd;
  state.report({ start: end - 1, end }, 'expected an attribute name after "."');
  return { kind: "Name", start: end, end, id: "" };
}

export function parseAtom(state: ParseState): Expression {
  const { start, end, token } = state;
  switch (token) {
    case Token.Number:
      return parseNumber(state);
    case Token.String:
      return parseStrings(state);
    case Token.OpenParen:
      return parseParenthesized(state);
    case Token.OpenBracket:
      return parseList(state);
    case Token.OpenBrace:
      return parseBraces(state);
    case Token.None:
    case Token.Ellipsis:
      state.advance();
      return { kind: token === Token.None ? "None" : "Ellipsis", start, end };
    case Token.True:
    case Token.False:
      state.advance();
      return { kind: "Bool", start, end, value: token === Token.True };
    default:
      return state.unexpected("an expression");
  }
}
