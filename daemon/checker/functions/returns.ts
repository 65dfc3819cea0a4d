// `return` statements, and the end of a body, which returns None.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/functions";
import { memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { NONE, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { ProperType, Type } from "../../types/model";
import { isObject, membersOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { hasAny } from "../../types/traverse";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";
import { checkAssignable } from "../expressions/assignable";
import { inferExpression } from "../expressions/infer";
import { BINARY_METHODS } from "../operator-methods";
import { valueOfNode } from "../variables/assigned-value";
import { reconsider } from "../variables/stored-values";
import type { FunctionState } from "./function-state";
import { generatorTypes } from "./generators";

function returnedType(env: TypeEnvironment, { returns, isGenerator, isAsync }: FunctionState): ProperType {
  if (isGenerator && isAsync) return NONE;
  return proper(isGenerator ? generatorTypes(env, returns, isAsync).returns : returns);
}

const ALLOW_NONE_CALL = { allowNoneCall: true };

export function checkReturn(ctx: Context, statement: ast.Return): void {
  const state = ctx.enclosingFunction;
  if (state === undefined || ctx.run.slice !== undefined) return;
  const expected = returnedType(ctx.env, state);
  const { value } = statement;
  if (expected.kind === "Never") report(ctx, statement, messages.returnFromNoReturn);
  else if (value !== undefined) checkReturnedValue(ctx, state, statement, value, expected);
  else if (expected.kind !== "None" && expected.kind !== "Any")
    report(ctx, statement, messages.returnValueMissing, expected);
}

function checkReturnedValue(
  ctx: Context,
  state: FunctionState,
  statement: ast.Return,
  value: ast.Expression,
  expected: ProperType,
): void {
  const inferred = proper(inferReturned(ctx, value, expected));
  const isNotImplemented =
    inferred.kind === "Instance" && /^(types\.|builtins\._)NotImplementedType$/.test(inferred.class.fullName);
  const type = isNotImplemented ? SPECIAL_ANY : inferred;
  if (state.isAsync && state.isGenerator) report(ctx, statement, messages.returnInAsyncGenerator);
  else if (type.kind === "Any") {
    const isHarmless =
      type.notAType !== undefined ||
      isObject(expected) ||
      membersOf(expected).some(({ kind }) => kind === "Any") ||
      (value.kind === "Name" && value.id === "NotImplemented" && mayBeNotImplemented(ctx.scope.name));
    if (!ctx.options.warnReturnAny || isHarmless) return;
    if (type.bySpecification === undefined) report(ctx, statement, messages.anyReturned, expected);
    else report(ctx, statement, tolerated("no-any-return"));
  } else if (expected.kind !== "None") checkAssignable(ctx, type, expected, value, messages.incompatibleReturn);
  else if (type.kind !== "None") report(ctx, statement, messages.returnValueUnexpected, type);
}

/** The values that mypy gives a second try. In any other, such as a lambda, the faults found under the return type stand. */
const RETRIED_VALUES: ReadonlySet<ast.Expression["kind"]> = new Set<ast.Expression["kind"]>([
  "Call",
  "Await",
  "List",
  "Tuple",
  "Set",
  "Dict",
  "Binary",
  "Logical",
]);

/** The return type is a hint that may mislead a generic call, so a value that fails with it is tried without. */
function inferReturned(ctx: Context, value: ast.Expression, expected: ProperType): Type {
  const options = expected.kind === "None" || expected.kind === "Any" ? ALLOW_NONE_CALL : undefined;
  const first = ctx.reporter.hold(() => inferExpression(ctx, value, expected, options));
  if (!first.hasErrors || !RETRIED_VALUES.has(value.kind)) return ctx.reporter.accept(first);
  const isBetter = (other: Type): boolean =>
    isSubtype(ctx.env, other, expected) && !(ctx.options.disallowAnyExpr && hasAny(other));
  return reconsider(ctx, valueOfNode(value), first, undefined, isBetter);
}

/** For a body whose end can be reached. */
export function checkImplicitReturn(ctx: Context, state: FunctionState): void {
  const expected = returnedType(ctx.env, state);
  if (expected.kind === "None" || expected.kind === "Any") return;
  const isEmpty = functionFlags(ctx.scope).bodyShape !== "code";
  if (isEmpty && (isSubtype(ctx.env, NONE, expected) || mayBeEmpty(ctx.scope))) return;
  if (!ctx.options.warnNoReturn && isSubtype(ctx.env, NONE, expected)) return;
  const { node } = state;
  // A statement that could not be read may be the `return`.
  if (holdsInvalidStatement(ctx.scope.code.body) || isForTypeCheckersOnly(ctx.scope)) return;
  if (isEmpty) report(ctx, node, messages.emptyBody, expected);
  else if (!ctx.options.warnNoReturn) report(ctx, node, messages.implicitNoneReturned, expected);
  else if (expected.kind === "Never") report(ctx, node, messages.noReturnEnds);
  else report(ctx, node, messages.returnMissing, expected);
}

function holdsInvalidStatement(block: ast.Block): boolean {
  return block.some((statement) => {
    let isFound = statement.kind === "InvalidStatement";
    forEachBlock(statement, (inner) => {
      isFound ||= holdsInvalidStatement(inner);
    });
    return isFound;
  });
}

function mayBeEmpty(scope: Scope): boolean {
  const { isAbstract, isOverload, accessor } = functionFlags(scope);
  if (isAbstract || isOverload || accessor !== undefined || scope.module.isStub) return true;
  return scope.parent?.kind === "class" && classOfScope(scope.parent).isProtocol;
}

/** Whether a definition stands under `if TYPE_CHECKING`, and so never runs. */
const isForTypeCheckersOnly = memoize({
  name: "for type checkers only",
  compute(scope: Scope): boolean {
    const { parent } = scope;
    return parent !== undefined && (isGuarded(parent.code.body, scope.header) || isForTypeCheckersOnly(parent));
  },
});

function testsTypeChecking(test: ast.Expression): boolean {
  if (test.kind === "Logical")
    return test.operator === "and" && (testsTypeChecking(test.left) || testsTypeChecking(test.right));
  return /(^|\.)(TYPE_CHECKING|MYPY)$/.test(dottedName(test) ?? "");
}

function isGuarded(block: ast.Block, definition: ast.Span): boolean {
  const statement = block.find(({ start, end }) => start <= definition.start && definition.end <= end);
  if (statement === undefined || statement === definition) return false;
  if (statement.kind === "If") {
    for (const { test, start, end } of statement.branches) {
      const isInside = start <= definition.start && definition.end <= end;
      if (
        isInside
          ? testsTypeChecking(test)
          : test.kind === "Unary" && test.operator === "not" && testsTypeChecking(test.operand)
      )
        return true;
      if (isInside) break;
    }
  }
  let found = false;
  forEachBlock(statement, (inner) => {
    found ||= isGuarded(inner, definition);
  });
  return found;
}

/** The methods from which mypy lets `NotImplemented` be returned without a word. */
function mayBeNotImplemented(method: string): boolean {
  return BINARY_METHODS.has(method) && method !== "__rdivmod__";
}
