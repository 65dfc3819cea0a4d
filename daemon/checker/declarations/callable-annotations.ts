// `Callable[...]`, and the ways to write a list of parameters: `[int, str]`, `...`, `P` and `Concatenate[int, P]`.

import * as messages from "../../diagnostics/messages/annotations";
import { typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { boolType } from "../../types/builtins";
import {
  callable,
  ERROR_ANY,
  EXPLICIT_ANY,
  GRADUAL_PARAMETERS,
  OMITTED_ANY,
  parameter,
  parametersType,
  SPECIAL_ANY,
  tuple,
  unpack,
} from "../../types/create";
import type { Parameter, ParametersType, ParamSpecType, Type } from "../../types/model";
import { asParameterList } from "../../types/parameters";
import { proper } from "../../types/shape";
import { type Context, report } from "../context";
import { headEntity } from "./aliases";
import { invalid, readType, resolveTypeName, type TypeRules } from "./annotations";
import { classOfEntity, fullNameOf, resolveEntity } from "./lookup";
import { mentionedVariables } from "./mentions";
import { evaluateGuard } from "./signatures";
import { evaluateItem, flattenItems, unpackedOperand, unquoted } from "./tuple-annotations";
import { boundVariable, requireVariable } from "./type-variable-uses";
import { asVariadicParameter, evaluateVariadicParameter } from "./variadic-parameters";

const GRADUAL = parametersType(GRADUAL_PARAMETERS, true);

/** `--disallow-any-explicit` takes `Callable[..., X]` for a use of Any. */
const WRITTEN_ELLIPSIS = parametersType(
  GRADUAL_PARAMETERS.map(({ kind, name }) => parameter(kind, name, EXPLICIT_ANY)),
  true,
);

export function evaluateCallable(ctx: Context, subscript: ast.Subscript | undefined, outer: TypeRules): Type {
  if (subscript === undefined)
    return callable({ parameters: GRADUAL_PARAMETERS, isGradual: true, returns: OMITTED_ANY });
  const args = typeArgumentsOf(subscript.index);
  if (args.length !== 2) {
    report(ctx, subscript, messages.callableNeedsTwo);
    return ERROR_ANY;
  }
  const variables = ownVariables(ctx, args, outer);
  const rules = variables.length === 0 ? outer : { ...outer, variables: [...(outer.variables ?? []), ...variables] };
  const written = evaluateParameters(ctx, args[0], rules);
  if (written === undefined)
    return invalid(
      ctx,
      args[0],
      'the first argument of "Callable" is a list of types, a ParamSpec, "Concatenate[...]" or "..."',
    );
  const { parameters, isGradual } = asParameterList(written);
  const guard = evaluateGuard(ctx, args[1], rules);
  return callable({
    parameters,
    isGradual,
    variables,
    guard,
    returns: guard ? boolType(ctx.env) : readType(ctx, args[1], rules),
  });
}

/** A callable is generic in the type variables that nothing around it binds. */
function ownVariables(
  ctx: Context,
  args: readonly ast.Expression[],
  rules: TypeRules,
): NonNullable<TypeRules["variables"]> {
  if (rules.place === "declared-alias" || rules.place === "alias") return [];
  const mentioned = new Set([...mentionedVariables(ctx, [args[0]]), ...mentionedVariables(ctx, [args[1]], true)]);
  if (mentioned.size === 0) return [];
  const owner = `${(rules.function ?? ctx.scope).key}()`;
  return [...mentioned]
    .filter((handle) => !handle.symbol.isTypeParameter && !boundVariable(ctx, handle, rules))
    .map((handle) => handle.ownedBy(owner));
}

/** None where the expression is not one of the forms that stand for parameters. */
export function evaluateParameters(
  ctx: Context,
  written: ast.Expression,
  rules: TypeRules,
): ParametersType | ParamSpecType | undefined {
  const node = unquoted(written);
  if (node.kind === "Ellipsis") return WRITTEN_ELLIPSIS;
  if (node.kind === "List") return evaluateParameterList(ctx, node, node.items, rules);
  if (node.kind === "Subscript")
    return fullNameOf(ctx, node.object) === "typing.Concatenate" ? evaluateConcatenate(ctx, node, rules) : undefined;
  const entity = resolveEntity(ctx, node);
  if (entity?.kind !== "TypeVariable" || entity.variable.kind !== "ParamSpec") return undefined;
  const variable = requireVariable(ctx, entity.variable, node, rules);
  return variable?.kind === "ParamSpec" ? variable : GRADUAL;
}

function evaluateConcatenate(ctx: Context, node: ast.Subscript, rules: TypeRules): ParametersType {
  const args = typeArgumentsOf(node.index);
  const last = args.at(-1);
  const tail = last && last.kind !== "List" ? evaluateParameters(ctx, last, rules) : undefined;
  if (tail === undefined || last?.kind === "Subscript")
    invalid(ctx, node, '"Concatenate" must end in a ParamSpec or "..."');
  if (tail === undefined) return GRADUAL;
  const { parameters, isGradual } = asParameterList(tail);
  const prefix = args
    .slice(0, -1)
    .map(
      (item) =>
        argumentConstructor(ctx, item, rules) ?? parameter("positional-only", undefined, readType(ctx, item, rules)),
    );
  return parametersType([...prefix, ...parameters], isGradual);
}

export function evaluateParameterList(
  ctx: Context,
  at: ast.Span,
  items: readonly ast.Expression[],
  rules: TypeRules,
): ParametersType {
  const final = items.at(-1);
  // Only `Unpack[...]` can stand for keywords: a star unpacks positional items.
  const last = final && unquoted(final).kind !== "Starred" ? unpackedOperand(ctx, final) : undefined;
  if (last && classOfEntity(headEntity(ctx, last))?.isTypedDict) {
    const keywords = parameter("**kwargs", undefined, unpack(proper(readType(ctx, last, rules))));
    return parametersType([...positionalParameters(ctx, at, items.slice(0, -1), rules), keywords]);
  }
  return parametersType(positionalParameters(ctx, at, items, rules));
}

function positionalParameters(
  ctx: Context,
  at: ast.Span,
  items: readonly ast.Expression[],
  rules: TypeRules,
): Parameter[] {
  if (items.some(({ kind }) => kind === "Call")) {
    const parameters = items.map(
      (item) => argumentConstructor(ctx, item, rules) ?? positional(evaluateItem(ctx, item, rules)),
    );
    checkOrder(ctx, at, parameters);
    return parameters;
  }
  const types = flattenItems(
    ctx,
    at,
    items.map((item) => evaluateItem(ctx, item, rules)),
  );
  const star = types.findIndex(({ kind }) => kind === "Unpack");
  // Whatever follows a part of unknown length is a part of `*args`.
  const grouped =
    star < 0 || star === types.length - 1 ? types : [...types.slice(0, star), unpack(tuple(types.slice(star)))];
  return grouped.map(positional);
}

function positional(type: Type): Parameter {
  return type.kind === "Unpack"
    ? parameter("*args", undefined, asVariadicParameter(type))
    : parameter("positional-only", undefined, type);
}

const CONSTRUCTORS: ReadonlyMap<string, readonly [ast.ParameterKind, isOptional: boolean]> = new Map<
  string,
  [ast.ParameterKind, boolean]
>([
  ["mypy_extensions.Arg", ["standard", false]],
  ["mypy_extensions.DefaultArg", ["standard", true]],
  ["mypy_extensions.NamedArg", ["keyword-only", false]],
  ["mypy_extensions.DefaultNamedArg", ["keyword-only", true]],
  ["mypy_extensions.VarArg", ["*args", false]],
  ["mypy_extensions.KwArg", ["**kwargs", false]],
]);

/** `Arg(int, "count")` and its kin. */
function argumentConstructor(ctx: Context, node: ast.Expression, rules: TypeRules): Parameter | undefined {
  if (node.kind !== "Call") return undefined;
  const callee = resolveTypeName(ctx, node.callee);
  const form = CONSTRUCTORS.get(callee?.fullName ?? "");
  if (form === undefined) {
    if (callee) report(ctx, node, messages.badParameterList, `"${callee.fullName}" does not describe a parameter`);
    return parameter("positional-only", undefined, ERROR_ANY);
  }
  const [kind, isOptional] = form;
  const argument = (index: number, keyword: string): ast.Expression | undefined =>
    node.args.find(({ name, form: written }, at) => (written === "positional" ? at === index : name?.id === keyword))
      ?.value;
  const [annotation, label] = [argument(0, "type"), argument(1, "name")];
  if (node.args.length > Number(annotation !== undefined) + Number(label !== undefined))
    report(ctx, node, messages.badParameterList, "a parameter has only a type and a name");
  const name = label?.kind === "Str" ? label.value : undefined;
  if (kind === "*args" || kind === "**kwargs") {
    if (name !== undefined) report(ctx, node, messages.badParameterList, `"${kind}" has no name`);
    return parameter(
      kind,
      undefined,
      annotation ? evaluateVariadicParameter(ctx, kind, annotation, rules) : SPECIAL_ANY,
    );
  }
  const type = annotation ? readType(ctx, annotation, rules) : SPECIAL_ANY;
  return parameter(name === undefined && kind === "standard" ? "positional-only" : kind, name, type, isOptional);
}

function checkOrder(ctx: Context, at: ast.Span, parameters: readonly Parameter[]): void {
  const stages = parameters.map(({ kind, isOptional }) =>
    kind === "*args" ? 2 : kind === "keyword-only" ? 3 : kind === "**kwargs" ? 4 : Number(isOptional),
  );
  const isOutOfOrder = stages.some(
    (stage, index) => stage < stages[index - 1] || (stage === stages[index - 1] && (stage === 2 || stage === 4)),
  );
  const names = parameters.flatMap(({ name }) => name ?? []);
  if (isOutOfOrder)
    report(ctx, at, messages.badParameterList, "the parameters are not in an order that a function could have");
  else if (new Set(names).size < names.length)
    report(ctx, at, messages.badParameterList, "two parameters have the same name");
}
