// Parses `if`, `while`, `for`, `with` and `try`. A clause whose header is broken keeps its block.

import { endOfBlocks, expectColon, Header, parseBlock } from "./blocks";
import { closeList } from "./brackets";
import {
  parseExpression,
  parseExpressionList,
  parseNamedExpression,
  parseStarOrBitOr,
  parseStarOrExpression,
} from "./expressions";
import { EMPTY, invalidExpression, ParseFailure, type ParseState } from "./parse-state";
import { checkTarget, parseLoopTarget } from "./targets";
import { Token } from "./tokens";
import type { Block, ExceptHandler, Expression, IfBranch, Name, Statement, WithItem } from "./tree";
import { findTypeComment, parseTypeComment } from "./type-comments";

function atClause(state: ParseState, keyword: Token, indent: number): boolean {
  return state.token === keyword && state.indent === indent;
}

/** A header made of a keyword and a condition. */
function parseCondition(state: ParseState, header: Header): Expression {
  try {
    state.advance();
    const test = parseNamedExpression(state);
    if (state.at(Token.Assign)) state.fail(state, 'a condition cannot hold "="; did you mean "==" or ":="?');
    expectColon(state);
    return test;
  } catch (thrown) {
    return invalidExpression(header.recover(state, thrown));
  }
}

/** A clause whose header is only `keyword`, if one stands here. */
function parseBareClause(state: ParseState, keyword: Token, indent: number): Block {
  if (!atClause(state, keyword, indent)) return EMPTY;
  const header = new Header(state);
  try {
    state.advance();
    expectColon(state);
  } catch (thrown) {
    header.recover(state, thrown);
  }
  return parseBlock(state, header);
}

export function parseIf(state: ParseState): Statement {
  const { start, indent, mark } = state;
  do {
    const header = new Header(state);
    const test = parseCondition(state, header);
    const body = parseBlock(state, header);
    state.add({ kind: "IfBranch", start: header.start, end: endOfBlocks(state), test, body } satisfies IfBranch);
  } while (atClause(state, Token.Elif, indent));
  const branches = state.take<IfBranch>(mark);
  const orElse = parseBareClause(state, Token.Else, indent);
  return { kind: "If", start, end: endOfBlocks(state), branches, orElse };
}

export function parseWhile(state: ParseState): Statement {
  const header = new Header(state);
  const test = parseCondition(state, header);
  const body = parseBlock(state, header);
  const orElse = parseBareClause(state, Token.Else, header.indent);
  return { kind: "While", start: header.start, end: endOfBlocks(state), test, body, orElse };
}

/** A clause with no statement to continue. Its block is kept, under a condition that nothing is known of. */
export function parseStrayClause(state: ParseState): Statement {
  const { start, end } = state;
  const header = new Header(state);
  const failure = new ParseFailure(start, end, `this "${state.value}" continues no statement at its indentation`, true);
  const test = invalidExpression(header.recover(state, failure));
  const body = parseBlock(state, header);
  const branch: IfBranch = { kind: "IfBranch", start, end: endOfBlocks(state), test, body };
  return { kind: "If", start, end: branch.end, branches: [branch], orElse: EMPTY };
}

function parseHeaderComment(state: ParseState, header: Header): Expression | undefined {
  const comment = state.atLineEnd() ? findTypeComment(state) : undefined;
  if (!comment) return undefined;
  const type = parseTypeComment(state, comment);
  header.finish(state, comment.end);
  return type;
}

export function parseFor(state: ParseState): Statement {
  const header = new Header(state);
  const isAsync = state.eat(Token.Async);
  let target: Expression;
  let iterable: Expression;
  let typeComment: Expression | undefined;
  try {
    state.advance();
    target = parseLoopTarget(state);
    iterable = parseExpressionList(state, parseStarOrExpression);
    expectColon(state);
    typeComment = parseHeaderComment(state, header);
  } catch (thrown) {
    target = invalidExpression(header.recover(state, thrown));
    iterable = invalidExpression(target);
  }
  const body = parseBlock(state, header);
  const orElse = parseBareClause(state, Token.Else, header.indent);
  return {
    kind: "For",
    start: header.start,
    end: endOfBlocks(state),
    isAsync,
    target,
    typeComment,
    iterable,
    body,
    orElse,
  };
}

export function parseWith(state: ParseState): Statement {
  const header = new Header(state);
  const isAsync = state.eat(Token.Async);
  let items: readonly WithItem[];
  let typeComment: Expression | undefined;
  try {
    state.advance();
    items = parseWithItems(state);
    expectColon(state);
    typeComment = parseHeaderComment(state, header);
  } catch (thrown) {
    const manager = invalidExpression(header.recover(state, thrown));
    items = [{ kind: "WithItem", start: manager.start, end: manager.end, manager, target: undefined }];
  }
  const body = parseBlock(state, header);
  return { kind: "With", start: header.start, end: endOfBlocks(state), isAsync, items, typeComment, body };
}

function parseWithItems(state: ParseState): readonly WithItem[] {
  const mark = state.mark;
  const isParenthesized = state.at(Token.OpenParen) && state.lookAhead(parenthesesHoldItems);
  if (isParenthesized) state.advance();
  let start: number;
  do {
    start = state.start;
    const manager = parseExpression(state);
    const target = state.eat(Token.As) ? parseStarOrBitOr(state) : undefined;
    if (target) checkTarget(state, target, "assigned to");
    state.add({ kind: "WithItem", start, end: state.previousEnd, manager, target } satisfies WithItem);
  } while (state.eat(Token.Comma) && !(isParenthesized && state.at(Token.CloseParen)));
  if (isParenthesized) closeList(state, Token.CloseParen, start);
  return state.take(mark);
}

/** Whether the parenthesis after `with` wraps the list of items, and is not the start of the first one. */
function parenthesesHoldItems(state: ParseState): boolean {
  let previous = state.token;
  for (state.advance(); state.bracketDepth > 0 && !state.atLookAheadLimit(); state.advance()) {
    const token = state.token;
    if (state.bracketDepth === 1) {
      if (token === Token.As) return true;
      if (token === Token.For || token === Token.Walrus || token === Token.Yield) return false;
      if (token === Token.Star && (previous === Token.Comma || previous === Token.OpenParen)) return false;
    }
    previous = token;
  }
  return previous !== Token.OpenParen && state.peek() === Token.Colon;
}

export function parseTry(state: ParseState): Statement {
  const { start, indent, mark } = state;
  const body = parseBareClause(state, Token.Try, indent);
  const isStar = atClause(state, Token.Except, indent) && state.peek() === Token.Star;
  while (atClause(state, Token.Except, indent)) state.add(parseHandler(state, isStar));
  const handlers = state.take<ExceptHandler>(mark);
  if (handlers.length === 0 && !atClause(state, Token.Finally, indent) && state.reportedLine < start) {
    state.report(state.tokenSpan(), 'expected "except" or "finally" to complete the "try" above');
  }
  const orElse = parseBareClause(state, Token.Else, indent);
  const finalBody = parseBareClause(state, Token.Finally, indent);
  return { kind: "Try", start, end: endOfBlocks(state), isStar, body, handlers, orElse, finalBody };
}

function parseHandler(state: ParseState, isStar: boolean): ExceptHandler {
  const header = new Header(state);
  let type: Expression | undefined;
  let name: Name | undefined;
  try {
    state.advance();
    if (state.at(Token.Star) !== isStar)
      state.report(state.tokenSpan(), 'one "try" cannot have both "except" and "except*"');
    if (isStar) state.requireVersion(11, '"except*"');
    if (state.eat(Token.Star) || !(state.at(Token.Colon) || state.atLineEnd())) {
      type = parseExpressionList(state, parseExpression);
      if (type.kind === "Tuple" && !type.parenthesized) {
        if (state.at(Token.As)) state.report(type, 'several exception types before "as" need parentheses');
        state.requireVersion(14, "a list of exception types without parentheses");
      }
      if (state.eat(Token.As)) name = state.name();
    }
    expectColon(state);
  } catch (thrown) {
    type = invalidExpression(header.recover(state, thrown));
    name = undefined;
  }
  const body = parseBlock(state, header);
  return { kind: "ExceptHandler", start: header.start, end: endOfBlocks(state), type, name, body };
}
