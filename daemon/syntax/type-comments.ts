// Reads `# type:` comments. The scanner only notes where they are, so one that no rule asks for is just a comment.

import { parseExpression, parseExpressionList } from "./expressions";
import type { OpenParameter } from "./parameters";
import { asParseFailure, EMPTY, invalidExpression, ParseState } from "./parse-state";
import { Char, Token } from "./tokens";
import type { Expression, IgnoreComment, Span } from "./tree";
import { internText } from "./words";

const IGNORE_AT_START = /#[ \t]*type:[ \t]*ignore(?![A-Za-z\d\x80-\uffff])/y;
const IGNORE = new RegExp(IGNORE_AT_START.source);
/** A remark may follow a `#`, or a dash as in the typing specification's tests. A bare word may be a mistyped code. */
const IGNORE_TAIL = /^\s*(?:\[([^\]]*)\]\s*)?(?:(?:#|(?<=\s)-).*)?$/s;

interface Signature {
  /** Undefined for `(...)`. */
  readonly parameters: readonly Expression[] | undefined;
  readonly returns: Expression;
}

function isIgnoreComment(state: ParseState, start: number): boolean {
  IGNORE_AT_START.lastIndex = start;
  return IGNORE_AT_START.test(state.text);
}

/** The first type comment between the previous token and the current one. */
export function findTypeComment(state: ParseState): Span | undefined {
  if (state.lastTypeComment < state.previousEnd) return undefined;
  const comments = state.typeComments;
  let first = -1;
  for (let index = comments.length - 1; index >= 0 && comments[index] >= state.previousEnd; index--) {
    if (!isIgnoreComment(state, comments[index])) first = comments[index];
  }
  return first < 0 ? undefined : { start: first, end: state.endOfLine(first) };
}

function reportComment(state: ParseState, span: Span, message: string): void {
  state.problems.push({ start: span.start, end: span.end, message, isInComment: true });
}

/** Parses a comment where it stands, so that its nodes have true offsets. Undefined if it is malformed. */
function parseComment<Result>(
  outer: ParseState,
  comment: Span,
  parse: (state: ParseState) => Result,
): Result | undefined {
  const { text, codes } = outer;
  const state = new ParseState(text, codes, comment.end, outer.minorVersion);
  const lineEnd = codes[comment.end];
  codes[comment.end] = Char.Nul;
  try {
    state.seek(text.indexOf(":", comment.start) + 1, 0);
    const result = parse(state);
    return state.at(Token.End) && state.problems.length === 0 && !findTypeComment(state) ? result : undefined;
  } catch (thrown) {
    asParseFailure(thrown);
    return undefined;
  } finally {
    codes[comment.end] = lineEnd;
  }
}

function parseTypes(state: ParseState): Expression {
  return parseExpressionList(state, parseExpression);
}

/** The type in the comment of an assignment, `for`, `with` or parameter. */
export function parseTypeComment(state: ParseState, comment: Span): Expression {
  const type = parseComment(state, comment, parseTypes);
  if (type) return type;
  reportComment(state, comment, "this type comment does not hold a valid type expression");
  return invalidExpression(comment);
}

export function parseParameterComment(state: ParseState, parameter: OpenParameter): void {
  const comment = findTypeComment(state);
  if (!comment) return;
  if (parameter.annotation)
    reportComment(state, parameter, `"${parameter.name.id}" has both an annotation and a type comment`);
  else parameter.annotation = parseTypeComment(state, comment);
}

function parseSignature(state: ParseState): Signature {
  const mark = state.mark;
  state.expect(Token.OpenParen, '"("');
  while (!state.at(Token.CloseParen)) {
    if (!state.eat(Token.Star)) state.eat(Token.DoubleStar);
    state.add(parseExpression(state));
    if (!state.eat(Token.Comma)) break;
  }
  state.expect(Token.CloseParen, '")"');
  state.expect(Token.Arrow, '"->"');
  const types = state.take<Expression>(mark);
  return {
    parameters: types.length === 1 && types[0].kind === "Ellipsis" ? undefined : types,
    returns: parseExpression(state),
  };
}

/** Gives the parameters their types from a signature comment, and returns the return type. Problems go to `header`. */
export function applySignatureComment(
  state: ParseState,
  comment: Span,
  header: Span,
  parameters: readonly OpenParameter[],
  returns: Expression | undefined,
): Expression | undefined {
  const signature = parseComment(state, comment, parseSignature);
  if (returns || (signature?.parameters && parameters.some((parameter) => parameter.annotation))) {
    reportComment(state, header, "this function has both annotations and a signature comment");
    return returns ?? signature?.returns;
  }
  const fault = signature
    ? findSignatureFault(signature, parameters.length, state.inClass)
    : 'is not of the form "(types) -> type"';
  if (signature && fault === undefined) {
    const types = signature.parameters ?? EMPTY;
    const skipped = parameters.length - types.length;
    for (let index = 0; index < types.length; index++) parameters[skipped + index].annotation = types[index];
    return signature.returns;
  }
  reportComment(state, header, `the signature comment ${fault}`);
  for (const parameter of parameters) parameter.annotation ??= invalidExpression(comment);
  return signature?.returns ?? invalidExpression(comment);
}

function findSignatureFault(
  { parameters: types }: Signature,
  parameterCount: number,
  isMethod: boolean,
): string | undefined {
  if (types === undefined) return undefined;
  if (types.some((type) => type.kind === "Ellipsis")) return 'mixes "..." with parameter types';
  if (types.length === parameterCount || (isMethod && types.length === parameterCount - 1)) return undefined;
  return `has too ${types.length < parameterCount ? "few" : "many"} parameter types: expected ${parameterCount}, found ${types.length}`;
}

/** Every well-formed `# type: ignore`, also one that follows a type comment. The others become problems. */
export function collectIgnoreComments(state: ParseState): IgnoreComment[] {
  const ignores: IgnoreComment[] = [];
  for (const commentStart of state.typeComments) {
    const end = state.endOfLine(commentStart);
    const comment = state.text.slice(commentStart, end);
    const marker = IGNORE.exec(comment);
    if (!marker) continue;
    const start = commentStart + marker.index;
    const tail = IGNORE_TAIL.exec(comment.slice(marker.index + marker[0].length));
    if (!tail) {
      reportComment(
        state,
        { start, end },
        'write this as "# type: ignore" or "# type: ignore[code, ...]", with any remark after another "#"',
      );
      continue;
    }
    const codes = (tail[1] ?? "")
      .split(",")
      .map((code) => internText(code.trim()))
      .filter((code) => code !== "");
    ignores.push({ start, end, codes });
  }
  return ignores;
}
