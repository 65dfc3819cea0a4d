// Parses the parameters of functions and lambdas, and type parameters.

import { parseExpression, parseStarOrExpression } from "./expressions";
import { EMPTY, type ParseState } from "./parse-state";
import { Token } from "./tokens";
import type { Expression, Parameter, ParameterKind, TypeParameter, TypeParameterKind } from "./tree";
import { parseParameterComment } from "./type-comments";

/** Comparing all pairs beats building a set up to about this many parameters. */
const MAX_PAIRWISE_PARAMETERS = 16;

/** A later `/` or a type comment changes a parameter that is already made. */
export type OpenParameter = { -readonly [Field in keyof Parameter]: Parameter[Field] };

/** Stops at `closer`, which is a colon for a lambda. */
export function parseParameters(state: ParseState, closer: Token.CloseParen | Token.Colon): readonly OpenParameter[] {
  const mark = state.mark;
  const isFunction = closer === Token.CloseParen;
  let plainKind: ParameterKind = "standard";
  let last: OpenParameter | undefined;
  let positionalOnlyCount = 0;
  let sawDefault = false;
  while (state.token !== closer) {
    if (last?.parameterKind === "**kwargs") state.unexpected(`no parameter after "**${last.name.id}"`);
    if (state.token === Token.Slash) {
      if (last === undefined || positionalOnlyCount > 0 || plainKind !== "standard") {
        state.fail(state, '"/" can stand once, after a parameter and before any "*"');
      }
      positionalOnlyCount = state.mark - mark;
      state.advance();
      if (state.eat(Token.Comma)) continue;
      break;
    }
    let kind: ParameterKind = plainKind;
    if (state.token === Token.Star) {
      if (plainKind !== "standard") state.fail(state, 'only one parameter can start with "*"');
      kind = "*args";
      plainKind = "keyword-only";
      if (skipBareStar(state, closer)) continue;
    } else if (state.eat(Token.DoubleStar)) kind = "**kwargs";
    last = parseParameter(state, kind, isFunction);
    if (last.default !== undefined) sawDefault = true;
    else if (sawDefault && kind === "standard")
      state.report(last, `"${last.name.id}" needs a default, since an earlier parameter has one`);
    state.add(last);
    const hasComma = state.eat(Token.Comma);
    if (isFunction && state.lastTypeComment >= state.previousEnd) parseParameterComment(state, last);
    if (!hasComma) break;
  }
  const parameters = state.take<OpenParameter>(mark);
  for (let index = 0; index < positionalOnlyCount; index++) parameters[index].parameterKind = "positional-only";
  const repeated = findRepeated(parameters);
  if (repeated) state.report(repeated, `there is already a parameter named "${repeated.name.id}"`);
  return parameters;
}

/** Consumes a `*`, and its comma too if it names no parameter. */
function skipBareStar(state: ParseState, closer: Token): boolean {
  const { start, end } = state;
  state.advance();
  const isBare = state.eat(Token.Comma);
  if (state.token === closer || state.token === Token.DoubleStar) {
    state.fail({ start, end }, 'a bare "*" must be followed by a keyword-only parameter');
  }
  return isBare;
}

function parseParameter(state: ParseState, parameterKind: ParameterKind, isFunction: boolean): OpenParameter {
  const name = state.name();
  let annotation: Expression | undefined;
  if (isFunction && state.eat(Token.Colon))
    annotation = parameterKind === "*args" ? parseStarOrExpression(state) : parseExpression(state);
  // As in Python's `ast`, the span leaves out the stars and the default.
  const end = state.previousEnd;
  let defaultValue: Expression | undefined;
  if (state.token === Token.Assign) {
    if (parameterKind === "*args" || parameterKind === "**kwargs")
      state.fail(state, "a starred parameter cannot have a default");
    state.advance();
    defaultValue = parseExpression(state);
  }
  return { kind: "Parameter", start: name.start, end, parameterKind, name, annotation, default: defaultValue };
}

function findRepeated(parameters: readonly Parameter[]): Parameter | undefined {
  if (parameters.length > MAX_PAIRWISE_PARAMETERS) {
    const seen = new Set<string>();
    return parameters.find((parameter, index) => seen.add(parameter.name.id).size <= index);
  }
  for (let later = 1; later < parameters.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (parameters[earlier].name.id === parameters[later].name.id) return parameters[later];
    }
  }
  return undefined;
}

/** The bracketed list after a definition's name, if there is one. */
export function parseTypeParameters(state: ParseState): readonly TypeParameter[] {
  if (!state.at(Token.OpenBracket)) return EMPTY;
  const mark = state.mark;
  state.requireVersion(12, "a type parameter list");
  state.advance();
  do state.add(parseTypeParameter(state));
  while (state.eat(Token.Comma) && !state.at(Token.CloseBracket));
  state.expect(Token.CloseBracket, '"," or "]"');
  return state.take(mark);
}

function parseTypeParameter(state: ParseState): TypeParameter {
  const start = state.start;
  let parameterKind: TypeParameterKind = "TypeVar";
  if (state.eat(Token.Star)) parameterKind = "TypeVarTuple";
  else if (state.eat(Token.DoubleStar)) parameterKind = "ParamSpec";
  const name = state.name();
  if (parameterKind !== "TypeVar" && state.at(Token.Colon))
    state.fail(state, `a ${parameterKind} cannot have a bound or constraints`);
  const bound = state.eat(Token.Colon) ? parseExpression(state) : undefined;
  let defaultValue: Expression | undefined;
  if (state.at(Token.Assign)) {
    state.requireVersion(13, "a type parameter default");
    state.advance();
    defaultValue = parameterKind === "TypeVarTuple" ? parseStarOrExpression(state) : parseExpression(state);
  }
  return { kind: "TypeParameter", start, end: state.previousEnd, parameterKind, name, bound, default: defaultValue };
}
