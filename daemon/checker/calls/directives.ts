// Calls that speak to the checker: `cast`, `assert_type`, `reveal_type`, `reveal_locals` and `TypeForm`.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/calls";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, NONE, SPECIAL_ANY, typeForm, typeType } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables } from "../../types/erase";
import type { ProperType, Type } from "../../types/model";
import { revealType } from "../../types/print";
import { classObjectOf, isInstanceOf, isObject, membersOf, proper, signaturesOf } from "../../types/shape";
import { isSameType } from "../../types/subtype";
import { mapType } from "../../types/traverse";
import { type Context, report } from "../context";
import { evaluateType } from "../declarations/annotations";
import { checkAnyUse } from "../declarations/any-use";
import { entityOf } from "../declarations/entity-resolution";
import { markedName } from "../declarations/local-classes";
import { fullNameOf, lookupName } from "../declarations/lookup";
import { typeBySpecification } from "../expressions/assignable";
import { inferExpression } from "../expressions/infer";
import { isDeleted } from "../narrowing/reads-and-writes";
import { declaredType } from "../variables/variable-types";

const ANYTHING_GOES = { allowNoneCall: true, allowAny: true };

/** `reveal_type` and `reveal_locals` need no import. */
export function inferBuiltInDirective(
  ctx: Context,
  node: ast.Call,
  callee: ast.Name,
  expected: Type | undefined,
): Type | undefined {
  const { id } = callee;
  if ((id !== "reveal_type" && id !== "reveal_locals") || lookupName(ctx, callee) !== undefined) return undefined;
  report(ctx, node, messages.unimportedReveal, id);
  return id === "reveal_type" ? inferRevealType(ctx, node, expected) : inferRevealLocals(ctx, node);
}

export function inferDirective(
  ctx: Context,
  node: ast.Call,
  callee: ProperType,
  fullName: string | undefined,
  expected: Type | undefined,
): Type | undefined {
  switch (fullName) {
    case "typing.cast":
      return inferCast(ctx, node);
    case "typing.assert_type":
    case "typing_extensions.assert_type":
      return inferAssertType(ctx, node, expected);
    case "typing.reveal_type":
    case "typing_extensions.reveal_type":
      return inferRevealType(ctx, node, expected);
    case undefined:
      return isSpecialForm(callee) && fullNameOf(ctx, node.callee) === "typing.TypeForm"
        ? inferExplicitTypeForm(ctx, node)
        : undefined;
    default:
      return undefined;
  }
}

function isSpecialForm(type: ProperType): boolean {
  return type.kind === "Instance" && (type.class.name === "_SpecialForm" || isInstanceOf(type, "builtins.object"));
}

export function takesPositional(ctx: Context, node: ast.Call, name: string, count: number): boolean {
  if (node.args.length === count && node.args.every(({ form }) => form === "positional")) return true;
  report(ctx, node, messages.directiveArguments, name, count);
  return false;
}

/** Expressions that could not be a type whatever their names mean. */
function isPlainlyNoType(node: ast.Expression): boolean {
  switch (node.kind) {
    case "Name":
    case "Attribute":
    case "Subscript":
    case "Str":
    case "None":
    case "Int":
    case "Float":
    case "Imaginary":
    case "Bytes":
    case "Bool":
    case "List":
    case "Ellipsis":
    case "Unary":
    case "InvalidExpression":
      return false;
    case "Binary":
      return node.operator !== "|";
    default:
      return true;
  }
}

function typeArgument(ctx: Context, call: ast.Call, name: string, node: ast.Expression): Type | undefined {
  if (!isPlainlyNoType(node)) return evaluateType(ctx, node);
  report(ctx, call, messages.directiveNeedsType, name);
  return undefined;
}

function inferCast(ctx: Context, node: ast.Call): Type {
  if (!takesPositional(ctx, node, "cast", 2)) return ERROR_ANY;
  const target = typeArgument(ctx, node, "cast", node.args[0].value) ?? ERROR_ANY;
  const source = inferExpression(ctx, node.args[1].value, SPECIAL_ANY, ANYTHING_GOES);
  if (
    ctx.options.warnRedundantCasts &&
    isSameType(ctx.env, source, target) &&
    // To mypy, a bare `type` is not `type[Any]`.
    (proper(source).kind === "Type") === (proper(target).kind === "Type") &&
    membersOf(target).some(({ kind }) => kind !== "Any")
  )
    report(ctx, node, messages.redundantCast, target);
  checkAnyUse(ctx, node, "the target of the cast", target);
  ctx.run.inference.lastSettled = node;
  return target;
}

function inferAssertType(ctx: Context, node: ast.Call, expected: Type | undefined): Type {
  if (!takesPositional(ctx, node, "assert_type", 2)) return ERROR_ANY;
  const inferred = inferExpression(ctx, node.args[0].value, expected, ANYTHING_GOES);
  const actual = inferred.kind === "Instance" ? (inferred.knownValue ?? inferred) : inferred;
  const asserted = typeArgument(ctx, node, "assert_type", node.args[1].value);
  if (asserted !== undefined) checkAssertion(ctx, node, actual, asserted);
  return actual;
}

/** Where mypy and the specification give a value different types, code may be written for either. */
function checkAssertion(ctx: Context, node: ast.Call, actual: Type, asserted: Type): void {
  const specified = mapType(actual, (item) => asSpecified(ctx.env, item));
  if (!isSameType(ctx.env, actual, asserted)) {
    if (isSameType(ctx.env, specified, asserted)) report(ctx, node, tolerated("assert-type"));
    else report(ctx, node, messages.failedTypeAssertion, actual, asserted);
  } else if (
    typeBySpecification(actual) !== undefined &&
    !isObject(actual) &&
    !isSameType(ctx.env, specified, asserted)
  ) {
    report(ctx, node, messages.assertedAgainstSpecification, specified, asserted);
  }
}

/** The specification has `type[C]` for a class's constructor, and Any for a variable left unsolved. */
function asSpecified(env: TypeEnvironment, type: Type): Type | undefined {
  if (type.kind === "Any" || type.kind === "Instance") return typeBySpecification(type);
  if (type.kind === "Never") return type.isAmbiguous ? SPECIAL_ANY : type;
  if ((type.kind !== "Callable" && type.kind !== "Overloaded") || classObjectOf(type) === undefined) return undefined;
  const { returns, variables } = signaturesOf(type)[0];
  return typeType(variables.length > 0 ? eraseVariables(env, returns) : returns);
}

function inferRevealType(ctx: Context, node: ast.Call, expected: Type | undefined): Type {
  if (!takesPositional(ctx, node, "reveal_type", 1)) {
    report(ctx, node, messages.missingRevealed);
    return ERROR_ANY;
  }
  const { value } = node.args[0];
  const type = inferExpression(ctx, value, expected, ANYTHING_GOES);
  const deleted = value.kind === "Name" && isDeleted(ctx, value) ? `<Deleted '${value.id}'>` : undefined;
  report(ctx, value, messages.revealedType, () => deleted ?? revealType(type, false, markedName));
  return type;
}

function inferRevealLocals(ctx: Context, node: ast.Call): Type {
  // A run that infers one of these variables must not ask for them all.
  if (!ctx.run.isUnit) return NONE;
  const locals: [string, Type][] = [];
  for (const name of [...ctx.scope.code.bindings.names.keys()].sort()) {
    const symbol = ctx.scope.symbol(name);
    if (entityOf(symbol).kind !== "Variable" || symbol.declarations[0].name.start > node.start) continue;
    locals.push([name, ctx.reporter.attempt(() => declaredType(ctx, symbol, node)).result]);
  }
  report(ctx, node, messages.revealedLocals, () =>
    locals.map(([name, type]) => `\n    ${name}: ${revealType(type, false, markedName)}`).join(""),
  );
  return NONE;
}

function inferExplicitTypeForm(ctx: Context, node: ast.Call): Type {
  if (!takesPositional(ctx, node, "TypeForm", 1)) return ERROR_ANY;
  const type = typeArgument(ctx, node, "TypeForm", node.args[0].value);
  return type === undefined ? ERROR_ANY : typeForm(type);
}
