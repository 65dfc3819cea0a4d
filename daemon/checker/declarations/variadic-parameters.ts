// The annotations that only `*args` and `**kwargs` may have: `P.args`, `P.kwargs` and unpacked types.

import * as messages from "../../diagnostics/messages/signatures";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, paramSpecPart, unpack } from "../../types/create";
import type { CallableType, ParamSpecType, Type } from "../../types/model";
import { proper, sameVariable } from "../../types/shape";
import { mentionsVariable } from "../../types/traverse";
import { type Context, report } from "../context";
import { evaluateType, type TypeRules } from "./annotations";
import { resolveEntity } from "./lookup";
import { evaluateItem, unpackedOperand, unquoted } from "./tuple-annotations";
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
  if (operand === undefined) return evaluateType(ctx, node, rules);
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

export function checkVariadicParameters(
  ctx: Context,
  node: ast.FunctionDef,
  { parameters, variables, returns }: CallableType,
): void {
  const [args, kwargs] = ["*args", "**kwargs"].map((kind) => parameters.find((parameter) => parameter.kind === kind));
  const [argsPart, kwargsPart] = [partOf(args?.type), partOf(kwargs?.type)];
  const part = argsPart ?? kwargsPart;
  if (part !== undefined) {
    const others = parameters.filter((parameter) => parameter !== args && parameter !== kwargs);
    const isOwn = variables.some((variable) => sameVariable(variable, part));
    if (!argsPart || !kwargsPart || !sameVariable(argsPart, kwargsPart))
      report(ctx, node, messages.incompleteParamSpec, part.name);
    else if (others.some(({ kind }) => kind === "keyword-only"))
      report(ctx, node, messages.keywordWithinParamSpec, part.name);
    else if (
      isOwn &&
      node.typeParameters.length === 0 &&
      ![...(returns.kind === "Callable" ? [] : [returns]), ...others.map(({ type }) => type)].some((type) =>
        mentionsVariable(type, [part]),
      )
    ) {
      report(ctx, node.parameters.at(-2) ?? node, messages.paramSpecOutOfScope, part.name);
    }
  }
  const unpacked = kwargs?.type.kind === "Unpack" ? proper(kwargs.type.inner) : undefined;
  if (unpacked?.kind !== "TypedDict") return;
  for (const { kind, name = "" } of parameters) {
    if ((kind === "standard" || kind === "keyword-only") && unpacked.fields.has(name))
      report(ctx, node, messages.keywordAlsoInTypedDict, name);
  }
}
