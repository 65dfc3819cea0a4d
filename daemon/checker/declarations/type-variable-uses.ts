// Which function, class or alias binds a type variable that a type expression names.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/annotations";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, notAType } from "../../types/create";
import type { Type, TypeVariable } from "../../types/model";
import { type Context, report } from "../context";
import { invalid, type TypeRules } from "./annotations";
import { writtenParameters } from "./class-bases";
import { classOfScope } from "./class-handle";
import { enclosingClass } from "./lookup";
import { functionVariables } from "./signatures";
import { findVariable, type TypeVariableHandle, variableInScope } from "./type-variables";

/** The variable as it is bound where the expression stands. */
export function boundVariable(ctx: Context, handle: TypeVariableHandle, rules: TypeRules): TypeVariable | undefined {
  ctx.run.hasMetTypeVariable = true;
  const own = rules.variables && findVariable(rules.variables, handle);
  if (own || rules.isClosed) return own;
  const made =
    ctx.headerOf?.kind === "class" && handle.symbol.scope === ctx.headerOf
      ? classOfScope(ctx.headerOf)
      : ctx.run.classBeingMade;
  return (
    (rules.function && findVariable(functionVariables(rules.function), handle)) ??
    (made && findVariable(made.typeParameters, handle)) ??
    variableInScope(ctx.scope, handle)
  );
}

/** As `boundVariable`, and reports one that nothing binds. */
export function requireVariable(
  ctx: Context,
  handle: TypeVariableHandle,
  at: ast.Span,
  rules: TypeRules,
): TypeVariable | undefined {
  const variable = boundVariable(ctx, handle, rules);
  const { name, isTypeParameter, scope } = handle.symbol;
  if (variable === undefined) {
    if (isDropped(ctx, handle)) return undefined;
    // A signature's variable is left unbound only in a result such as `Decorator[..., R]`, which mypy takes for a callable.
    if (rules.function !== undefined) {
      report(ctx, at, tolerated("valid-type"));
      return undefined;
    }
    const inBound = scope === ctx.headerOf ? messages.parameterInOwnBounds : messages.genericBound;
    report(ctx, at, rules.place === "bound" && isTypeParameter ? inBound : messages.unboundVariable, name);
    return undefined;
  }
  const isAlias = rules.place === "alias" || (rules.place === "declared-alias" && ctx.headerOf !== undefined);
  if (!isAlias || (isTypeParameter && rules.place !== "alias") || rules.variables?.includes(variable)) return variable;
  report(ctx, at, messages.aliasOfBoundVariable, name);
  return undefined;
}

export function readTypeVariable(
  ctx: Context,
  handle: TypeVariableHandle,
  node: ast.Expression,
  rules: TypeRules,
): Type {
  const { kind, symbol } = handle;
  if (kind === "ParamSpec")
    return invalid(
      ctx,
      node,
      `the ParamSpec "${symbol.name}" stands for parameters, as in "Callable[${symbol.name}, int]"`,
    );
  if (kind === "TypeVarTuple")
    return invalid(ctx, node, `the TypeVarTuple "${symbol.name}" must be unpacked, as in "tuple[*${symbol.name}]"`);
  const variable = requireVariable(ctx, handle, node, rules);
  if (variable !== undefined) return variable;
  const isUnbound =
    boundVariable(ctx, handle, rules) === undefined && !symbol.isTypeParameter && !isDropped(ctx, handle);
  return isUnbound && rules.place !== "declared-alias" ? notAType(dottedName(node) ?? symbol.name) : ERROR_ANY;
}

/** One that its class lists in vain was reported there. */
function isDropped(ctx: Context, handle: TypeVariableHandle): boolean {
  const cls = ctx.headerOf?.kind === "class" ? classOfScope(ctx.headerOf) : enclosingClass(ctx.scope);
  return (
    cls !== undefined && !!findVariable(writtenParameters(cls), handle) && !findVariable(cls.typeParameters, handle)
  );
}
