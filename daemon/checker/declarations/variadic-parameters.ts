// The annotations that only `*args` and `**kwargs` may have: `P.args`, `P.kwargs` and unpacked types.

import * as messages from "../../diagnostics/messages/signatures";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, parameter, paramSpecPart, unpack } from "../../types/create";
import type { Parameter, ParamSpecType, Type, TypeVariable } from "../../types/model";
import { proper, sameVariable } from "../../types/shape";
import { mentionsVariable } from "../../types/traverse";
import { type Context, report } from "../context";
import { evaluateType, type TypeRules } from "./annotations";
import { resolveEntity } from "./lookup";
import { evaluateItem, reportMalformedUnpack, unpackedOperand, unquoted } from "./tuple-annotations";
import { boundVariable } from "./type-variable-uses";

export function evaluateVariadicParameter(
  ctx: Context,
  kind: "*args" | "**kwargs",
  annotation: ast.Expression,
  rules: TypeRules,
): Type {
  const node = unquoted(annotation);
  const owner = node.kind === "Attribute" ? resolveEntity(ctx, node.object) : undefined;
  if (node.kind === "Attribute" && owner?.kind === "TypeVariable" && owner.variable.kind === "ParamSpec") {
    const part = kind === "*args" ? "args" : "kwargs";
    const variable = boundVariable(ctx, owner.variable, rules);
    if (variable?.kind === "ParamSpec" && node.name.id === part) return paramSpecPart(variable, part);
    report(ctx, node, messages.wrongParamSpecPart, kind, `${owner.symbol.name}.${part}`);
    return ERROR_ANY;
  }
  if (kind === "*args") return asVariadicParameter(evaluateItem(ctx, node, rules));
  const operand = unpackedOperand(ctx, node);
  if (operand === undefined) return reportMalformedUnpack(ctx, node) ? ERROR_ANY : evaluateType(ctx, node, rules);
  const type = proper(evaluateType(ctx, operand, rules));
  if (type.kind === "TypedDict") return unpack(type);
  if (type.kind !== "Any") report(ctx, node, messages.kwargsNeedTypedDict, type);
  return ERROR_ANY;
}

/** `*args: *tuple[int, ...]` is `*args: int`. */
export function asVariadicParameter(type: Type): Type {
  return type.kind === "Unpack" && type.inner.kind === "Instance" ? type.inner.args[0] : type;
}

function partOf(type: Type | undefined): ParamSpecType | undefined {
  return type?.kind === "ParamSpec" && type.part !== "whole" ? type : undefined;
}

/** Reports `P.args` and `P.kwargs` that do not make a whole, and gives the parameters with Any in their place. */
export function withoutBrokenParamSpec(
  ctx: Context,
  node: ast.FunctionDef,
  parameters: Parameter[],
  variables: readonly TypeVariable[],
  returns: Type,
): Parameter[] {
  const parts = parameters.flatMap(({ type }) => partOf(type) ?? []);
  const [part] = parts;
  if (part === undefined) return parameters;
  const others = parameters.filter(({ type }) => partOf(type) === undefined);
  const elsewhere = [...(returns.kind === "Callable" ? [] : [returns]), ...others.map(({ type }) => type)];
  const isUnbound =
    node.typeParameters.length === 0 &&
    variables.some((variable) => sameVariable(variable, part)) &&
    !elsewhere.some((type) => mentionsVariable(type, [part]));
  if (parts.length < 2 || !sameVariable(part, parts[1])) report(ctx, node, messages.incompleteParamSpec, part.name);
  else if (others.some(({ kind }) => kind === "keyword-only"))
    report(ctx, node, messages.keywordWithinParamSpec, part.name);
  else if (isUnbound) report(ctx, node.parameters.at(-2) ?? node, messages.paramSpecOutOfScope, part.name);
  else return parameters;
  return parameters.map((each) => (partOf(each.type) ? parameter(each.kind, each.name, ERROR_ANY) : each));
}

/** Reports parameters that are also keys of `**kwargs: Unpack[TD]`, and then gives Any in place of the TypedDict. */
export function withoutClashingKeywords(ctx: Context, node: ast.FunctionDef, parameters: Parameter[]): Parameter[] {
  const kwargs = parameters.at(-1);
  const unpacked = kwargs?.kind === "**kwargs" && kwargs.type.kind === "Unpack" ? proper(kwargs.type.inner) : undefined;
  if (kwargs === undefined || unpacked?.kind !== "TypedDict") return parameters;
  const clashing = parameters.filter(
    ({ kind, name = "" }) => (kind === "standard" || kind === "keyword-only") && unpacked.fields.has(name),
  );
  for (const { name = "" } of clashing) report(ctx, node, messages.keywordAlsoInTypedDict, name);
  return clashing.length === 0 ? parameters : parameters.with(-1, parameter(kwargs.kind, kwargs.name, ERROR_ANY));
}
