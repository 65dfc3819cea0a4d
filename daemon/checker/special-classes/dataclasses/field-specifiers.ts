// What a field specifier of `dataclass_transform` implies through the defaults of its own parameters.

import type { PySymbol } from "../../../modules/scope";
import type * as ast from "../../../syntax/tree";
import { proper } from "../../../types/shape";
import { argumentsOf } from "../../calls/arguments";
import { checkCall } from "../../calls/call";
import { findMember } from "../../classes/member-lookup";
import type { Context } from "../../context";
import { functionShape } from "../../declarations/function-groups";
import { classOfEntity, resolveEntity } from "../../declarations/lookup";
import { inferExpression } from "../../expressions/infer";

function specifierFunction(ctx: Context, call: ast.Call): PySymbol | undefined {
  const entity = resolveEntity(ctx, call.callee);
  const cls = classOfEntity(entity);
  const symbol = cls ? findMember(cls, "__init__")?.symbol : entity?.kind === "Function" ? entity.symbol : undefined;
  return symbol?.declarations[0].kind === "Function" ? symbol : undefined;
}

/** From `keyword: Literal[False] = ...` or `keyword: bool = False`. */
function writtenDefault(node: ast.FunctionDef, keyword: string): boolean | undefined {
  const parameter = node.parameters.find(({ name }) => name.id === keyword);
  const { annotation } = parameter ?? {};
  if (annotation?.kind === "Subscript" && annotation.index.kind === "Bool") return annotation.index.value;
  // Specifiers commonly default `kw_only` to False where they mean to leave it to the class.
  return parameter?.default?.kind === "Bool" && (keyword === "init" || parameter.default.value)
    ? parameter.default.value
    : undefined;
}

export function impliedFlag(ctx: Context, call: ast.Call, keyword: string): boolean | undefined {
  const symbol = specifierFunction(ctx, call);
  const flags = symbol
    ? functionShape(symbol).scopes.map((scope) => writtenDefault(scope.functionHeader, keyword))
    : [];
  if (symbol === undefined || flags.every((flag) => flag === flags[0])) return flags[0];
  const chosen = proper(
    ctx.reporter.attempt(() => checkCall(ctx, inferExpression(ctx, call.callee), argumentsOf(call), call).callee)
      .result,
  );
  const key = chosen.kind === "Callable" ? chosen.definition?.key : undefined;
  return flags[functionShape(symbol).scopes.findIndex((scope) => scope.key === key)];
}
