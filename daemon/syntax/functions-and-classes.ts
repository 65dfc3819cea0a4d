// Parses functions and classes with their decorators.

import { endOfBlocks, expectColon, Header, parseBlock } from "./blocks";
import { parseArguments } from "./brackets";
import { DeferredClass, DeferredFunction, endOfIndented } from "./deferred";
import { parseExpression, parseNamedExpression } from "./expressions";
import { FunctionNode } from "./function-node";
import { type OpenParameter, parseParameters, parseTypeParameters } from "./parameters";
import { EMPTY, invalidExpression, type ParseState } from "./parse-state";
import { forgetFrom } from "./recovery";
import { Token } from "./tokens";
import type { Argument, Block, Expression, InvalidStatement, Name, Statement, TypeParameter } from "./tree";
import { applySignatureComment, findTypeComment } from "./type-comments";

export function parseDefinition(state: ParseState): Statement {
  const { start, indent, mark } = state;
  let isAligned = true;
  while (isAligned && state.at(Token.At)) {
    state.add(parseDecorator(state));
    isAligned = state.indent === indent;
  }
  const decorators = state.take<Expression>(mark);
  if (isAligned && state.at(Token.Class)) return parseClass(state, start, decorators);
  if (isAligned && (state.at(Token.Def) || state.at(Token.Async))) return parseFunction(state, start, decorators);
  if (state.reportedLine < start)
    state.report(state.tokenSpan(), 'expected "def" or "class" directly under the decorator');
  forgetFrom(state, start);
  return { kind: "InvalidStatement", start, end: endOfBlocks(state), binds: EMPTY };
}

function parseDecorator(state: ParseState): Expression {
  const header = new Header(state);
  try {
    state.advance();
    const decorator = parseNamedExpression(state);
    if (!state.atLineEnd()) state.unexpected("the end of the line");
    state.finishLine(state.previousEnd);
    return decorator;
  } catch (thrown) {
    return invalidExpression(header.recover(state, thrown));
  }
}

function parseFunction(state: ParseState, headerStart: number, decorators: readonly Expression[]): Statement {
  const header = new Header(state);
  const start = header.start;
  const isAsync = state.eat(Token.Async);
  const commentBefore = state.lastTypeComment;
  let name: Name;
  let typeParameters: readonly TypeParameter[];
  let parameters: readonly OpenParameter[];
  let returns: Expression | undefined;
  try {
    state.expect(Token.Def, '"def", "for" or "with" after "async"');
    name = state.name();
    const end = skipForLater(state, header);
    if (end !== undefined)
      return new DeferredFunction(start, end, headerStart, decorators, name, isAsync, state.parseLater!);
    typeParameters = parseTypeParameters(state);
    state.expect(Token.OpenParen, '"("');
    parameters = parseParameters(state, Token.CloseParen);
    state.expect(Token.CloseParen, '"," or ")"');
    returns = state.eat(Token.Arrow) ? parseExpression(state) : undefined;
    expectColon(state);
  } catch (thrown) {
    return skipDefinition(state, header, headerStart, header.recover(state, thrown));
  }

  let headerEnd = state.previousEnd;
  let annotationsAreComments = state.lastTypeComment !== commentBefore && parameters.some(isAnnotatedByComment);
  if (state.atLineEnd()) {
    // Leaving the line first also passes a signature comment that stands on a line of its own.
    header.finish(state, headerEnd);
    const comment = findTypeComment(state);
    if (comment) {
      returns = applySignatureComment(state, comment, { start, end: name.end }, parameters, returns);
      annotationsAreComments = returns !== undefined && returns.start >= comment.start;
      headerEnd = comment.end;
      state.logicalLines[state.logicalLines.length - 1] = headerEnd;
    }
  }

  const { sawYield, inClass } = state;
  state.sawYield = false;
  state.inClass = false;
  const body = parseBlock(state, header);
  const isGenerator = state.sawYield;
  state.sawYield = sawYield;
  state.inClass = inClass;
  return new FunctionNode({
    start,
    end: endOfBlocks(state),
    headerStart,
    headerEnd,
    decorators,
    name,
    typeParameters,
    body,
    isAsync,
    parameters,
    returns,
    annotationsAreComments,
    isGenerator,
  });
}

function isAnnotatedByComment(parameter: OpenParameter): boolean {
  return parameter.annotation !== undefined && parameter.annotation.start >= parameter.end;
}

function parseClass(state: ParseState, headerStart: number, decorators: readonly Expression[]): Statement {
  const header = new Header(state);
  let name: Name;
  let typeParameters: readonly TypeParameter[];
  let args: readonly Argument[];
  try {
    state.advance();
    name = state.name();
    typeParameters = parseTypeParameters(state);
    args = state.at(Token.OpenParen) ? parseArguments(state) : EMPTY;
    expectColon(state);
  } catch (thrown) {
    return skipDefinition(state, header, headerStart, header.recover(state, thrown));
  }
  const headerEnd = state.previousEnd;
  const end = state.atLineEnd() ? skipForLater(state, header) : undefined;
  if (end !== undefined) {
    return new DeferredClass(
      { kind: "ClassDef", start: header.start, end, headerStart, headerEnd, decorators, name, typeParameters, args },
      state.text.indexOf("\n", headerEnd) + 1,
      state.parseLater!,
    );
  }
  const body = parseClassBody(state, header);
  return {
    kind: "ClassDef",
    start: header.start,
    end: endOfBlocks(state),
    headerStart,
    headerEnd,
    decorators,
    name,
    typeParameters,
    body,
    args,
  };
}

/** Where the rest of a definition can be parsed later, moves past it and returns its end. */
function skipForLater(state: ParseState, header: Header): number | undefined {
  const end = state.parseLater && endOfIndented(state.text, state.previousEnd, header.indent);
  if (end === undefined) return undefined;
  state.logicalLines.push(header.start, end);
  state.startLine(end);
  return end;
}

function parseClassBody(state: ParseState, header: Header): Block {
  const { sawYield, inClass } = state;
  state.inClass = true;
  const body = parseBlock(state, header);
  state.sawYield = sawYield;
  state.inClass = inClass;
  return body;
}

/** A body cannot be checked without its header, so it is read only for its own syntax errors, as leniently as a class's. */
function skipDefinition(state: ParseState, header: Header, start: number, broken: InvalidStatement): Statement {
  parseClassBody(state, header);
  forgetFrom(state, start);
  return { kind: "InvalidStatement", start, end: endOfBlocks(state), binds: broken.binds };
}
