// Matches written type arguments to type parameters, for classes and aliases alike.

import * as messages from "../../diagnostics/messages/annotations";
import { typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, instance, OMITTED_ANY, parametersType, tuple } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { AliasInfo, AnyType, Instance, ParametersType, Type, TypeVariable, TypeVarType } from "../../types/model";
import { proper } from "../../types/shape";
import { defaultOf, substitute, unknownArgument, unknownArguments } from "../../types/substitute";
import { isEquivalent, isSameType, isSubtype } from "../../types/subtype";
import { someType, typeVariablesIn } from "../../types/traverse";
import { type Context, report } from "../context";
import { isPlainValue, readType, type TypeRules } from "./annotations";
import { evaluateParameterList, evaluateParameters } from "./callable-annotations";
import { evaluateItem, flattenItems } from "./tuple-annotations";
import { defaultLeadsTo, TypeVariableHandle } from "./type-variables";

export function hasDefault({ traits }: TypeVariable): boolean {
  return traits instanceof TypeVariableHandle ? traits.hasDefault : traits.default !== undefined;
}

export function reportBareGeneric(ctx: Context, at: ast.Span, name: string): void {
  if (ctx.options.disallowAnyGenerics) report(ctx, at, messages.missingTypeArguments, name);
}

/** The arguments of a generic name that is written without any. `at` is where to object, if anywhere. */
export function omittedArguments(
  ctx: Context,
  at: ast.Span | undefined,
  name: string,
  parameters: readonly TypeVariable[],
  rules: TypeRules = {},
): Type[] {
  const given = withoutEndlessDefaults(ctx.env, parameters, [], rules);
  if (at && ctx.options.disallowAnyGenerics && (!parameters.every(hasDefault) || given.some((type) => type)))
    reportBareGeneric(ctx, at, name);
  return completeArguments(ctx.env, parameters, given, OMITTED_ANY);
}

/** Within a default, Any stands for each omitted argument whose own default would lead back there. */
function withoutEndlessDefaults(
  env: TypeEnvironment,
  parameters: readonly TypeVariable[],
  given: readonly (Type | undefined)[],
  { defaultOf: open }: TypeRules,
): readonly (Type | undefined)[] {
  if (open === undefined) return given;
  return parameters.map(
    (variable, index) =>
      given[index] ?? (defaultLeadsTo(variable, open) ? unknownArgument(env, variable, OMITTED_ANY) : undefined),
  );
}

/** As in mypy, a `...` that was passed on to a class shows as `[*Any, **Any]`. It means the same. */
export function passedOn(type: Instance): Instance {
  const isEllipsis = (argument: Type): argument is ParametersType =>
    argument.kind === "Parameters" && argument.isGradual;
  if (!type.args.some(isEllipsis)) return type;
  return instance(
    type.class,
    type.args.map((argument) => (isEllipsis(argument) ? parametersType(argument.parameters) : argument)),
  );
}

/** Fills the gaps with defaults, which may mention earlier parameters. */
export function completeArguments(
  env: TypeEnvironment,
  parameters: readonly TypeVariable[],
  given: readonly (Type | undefined)[],
  any: AnyType,
): Type[] {
  const args: Type[] = [];
  for (const variable of parameters) {
    const fallback = given[args.length] === undefined ? defaultOf(env, variable) : undefined;
    args.push(
      given[args.length] ??
        (fallback ? withEarlierArguments(env, fallback, parameters, args) : unknownArgument(env, variable, any)),
    );
  }
  return args;
}

function withEarlierArguments(
  env: TypeEnvironment,
  fallback: Type,
  parameters: readonly TypeVariable[],
  args: readonly Type[],
): Type {
  const mentioned = typeVariablesIn(fallback);
  const argumentFor = (variable: TypeVariable): Type =>
    args[parameters.findIndex(({ traits }) => traits === variable.traits)] ?? unknownArgument(env, variable, ERROR_ANY);
  return substitute(env, fallback, mentioned, mentioned.map(argumentFor));
}

function isParameters({ kind }: Type): boolean {
  return kind === "Parameters" || kind === "ParamSpec";
}

/** Gives exactly one argument for each parameter. */
export function matchTypeArguments(
  ctx: Context,
  at: ast.Span,
  name: string,
  parameters: readonly TypeVariable[],
  index: ast.Expression,
  rules: TypeRules = {},
): Type[] {
  const written = evaluateArguments(ctx, at, parameters, typeArgumentsOf(index), rules);
  const star = parameters.findIndex(({ kind }) => kind === "TypeVarTuple");
  const given =
    star < 0 ? matchFixed(ctx, at, name, parameters, written) : matchVariadic(ctx, at, name, parameters, star, written);
  if (given === undefined)
    return completeArguments(ctx.env, parameters, withoutEndlessDefaults(ctx.env, parameters, [], rules), ERROR_ANY);
  if (!given.every((type, position) => !type || checkKind(ctx, at, parameters[position], type)))
    return unknownArguments(ctx.env, parameters, ERROR_ANY);
  const args = completeArguments(
    ctx.env,
    parameters,
    withoutEndlessDefaults(ctx.env, parameters, given, rules),
    OMITTED_ANY,
  );
  if (rules.place === "value") widenToListedValues(ctx.env, parameters, args);
  if (ctx.run.isUnit) {
    const nodes = typeArgumentsOf(index);
    parameters.forEach((variable, position) => {
      // An alias's own variable is checked where the alias is given an argument for it.
      const isPutOff = rules.place === "alias" && args[position].kind === "TypeVar";
      if (variable.kind === "TypeVar" && given[position] && !isPutOff)
        checkLimits(ctx, (star < 0 && rules.place === "base" && nodes[position]) || at, name, variable, args[position]);
    });
  }
  return args;
}

/** Called as `Buffer[Slug]()`, a class takes the listed value that its argument derives from, as a generic function does. */
function widenToListedValues(env: TypeEnvironment, parameters: readonly TypeVariable[], args: Type[]): void {
  parameters.forEach(({ traits }, position) => {
    const argument = args[position];
    if (argument.kind === "Any" || argument.kind === "TypeVar") return;
    const fitting = traits.values.filter((value) => isSubtype(env, argument, value));
    args[position] = fitting.find((value) => fitting.every((other) => isSubtype(env, value, other))) ?? argument;
  });
}

function evaluateArguments(
  ctx: Context,
  at: ast.Span,
  parameters: readonly TypeVariable[],
  nodes: readonly ast.Expression[],
  rules: TypeRules,
): readonly Type[] {
  if (!parameters.some(({ kind }) => kind === "ParamSpec"))
    return flattenItems(
      ctx,
      at,
      nodes.map((node) => evaluateItem(ctx, node, rules)),
    );
  if (parameters.length > 1)
    return flattenItems(
      ctx,
      at,
      nodes.map((node) => evaluateParameters(ctx, node, rules) ?? evaluateItem(ctx, node, rules)),
    );
  // A sole ParamSpec's list may go without its brackets.
  const whole = nodes.length === 1 ? evaluateParameters(ctx, nodes[0], rules) : undefined;
  if (whole)
    return [nodes[0].kind === "List" && nodes[0].items.some(({ kind }) => kind === "List") ? ERROR_ANY : whole];
  const list = evaluateParameterList(ctx, at, nodes, rules);
  if (nodes.some(({ kind }) => kind === "List")) return [ERROR_ANY];
  return [nodes.length === 1 && list.parameters[0]?.type.kind === "Any" ? list.parameters[0].type : list];
}

function matchFixed(
  ctx: Context,
  at: ast.Span,
  name: string,
  parameters: readonly TypeVariable[],
  written: readonly Type[],
): readonly Type[] | undefined {
  if (written.some(({ kind }) => kind === "Unpack")) {
    report(ctx, at, messages.misplacedUnpack);
    return undefined;
  }
  if (written.length === parameters.length) return written;
  const required = parameters.filter((variable) => !hasDefault(variable)).length;
  if (written.length >= required && written.length < parameters.length) return written;
  report(ctx, at, messages.wrongTypeArgumentCount, name, required, parameters.length, written.length);
  return undefined;
}

function matchVariadic(
  ctx: Context,
  at: ast.Span,
  name: string,
  parameters: readonly TypeVariable[],
  star: number,
  written: readonly Type[],
): (Type | undefined)[] | undefined {
  const suffix = parameters.slice(star + 1);
  // A ParamSpec with a default may be left out after the variadic part.
  const suffixLength = suffix.every((variable) => variable.kind === "ParamSpec" && hasDefault(variable))
    ? Math.min(suffix.length, written.filter(isParameters).length)
    : suffix.length;
  const items = [...written];
  const open = items.findIndex(({ kind }) => kind === "Unpack");
  const unpacked = items[open]?.kind === "Unpack" ? proper(items[open].inner) : undefined;
  const [lackingBefore, lackingAfter] = [
    Math.max(0, star - open),
    Math.max(0, suffixLength - (items.length - open - 1)),
  ];
  if (unpacked !== undefined && lackingBefore + lackingAfter > 0) {
    if (unpacked.kind !== "Instance") {
      report(ctx, at, messages.splitVariadic, name);
      return undefined;
    }
    items.splice(
      open,
      1,
      ...Array<Type>(lackingBefore).fill(unpacked.args[0]),
      items[open],
      ...Array<Type>(lackingAfter).fill(unpacked.args[0]),
    );
  }
  const required = parameters.filter((variable, position) => position !== star && !hasDefault(variable)).length;
  if (items.length < required) {
    report(ctx, at, messages.wrongTypeArgumentCount, name, required, Number.POSITIVE_INFINITY, items.length);
    return undefined;
  }
  const end = Math.max(star, items.length - suffixLength);
  const middle = items.slice(star, end);
  const prefix = Array.from({ length: star }, (_, position): Type | undefined => items[position]);
  return [...prefix, tuple(middle), ...items.slice(end)];
}

function checkKind(ctx: Context, at: ast.Span, variable: TypeVariable, type: Type): boolean {
  const stray = variable.kind === "TypeVarTuple" && type.kind === "Tuple" ? type.items.find(isParameters) : undefined;
  if (stray) return checkKind(ctx, at, variable, stray);
  if (type.kind === "Any" || isParameters(type) === (variable.kind === "ParamSpec")) return true;
  report(
    ctx,
    at,
    variable.kind === "ParamSpec" ? messages.paramSpecNeedsParameters : messages.parametersForTypeVariable,
    variable.name,
    type,
  );
  return false;
}

/** The arguments of an alias must suit the classes that its target passes them to. */
export function checkPassedArguments(ctx: Context, at: ast.Span, alias: AliasInfo, args: readonly Type[]): void {
  someType(alias.target, (part) => {
    if (part.kind !== "Instance") return false;
    part.class.typeParameters.forEach((variable, position) => {
      const passed = part.args[position];
      if (variable.kind === "TypeVar" && passed.kind === "TypeVar")
        checkLimits(ctx, at, part.class.name, variable, substitute(ctx.env, passed, alias.typeParameters, args));
    });
    return false;
  });
}

function checkLimits(ctx: Context, at: ast.Span, name: string, variable: TypeVarType, argument: Type): void {
  const { bound, values } = variable.traits;
  if (values.length === 0) {
    if (!isSubtype(ctx.env, argument, bound))
      report(ctx, at, messages.argumentOutsideBound, name, variable.name, bound, argument);
    return;
  }
  const type = proper(argument);
  const candidates = type.kind === "TypeVar" && type.traits.values.length > 0 ? type.traits.values : [type];
  const isAllowed = (candidate: Type): boolean =>
    candidate.kind === "Any" ||
    values.some((value) => isSameType(ctx.env, candidate, value)) ||
    // A recursive alias is written out to no fixed depth, so it is compared by what it holds.
    (argument.kind === "Alias" && values.some((value) => isEquivalent(ctx.env, candidate, value)));
  if (!candidates.every(isAllowed)) report(ctx, at, messages.argumentOutsideValues, name, variable.name, argument);
}

/** The default of a type variable, in the form of an argument for it. */
export function evaluateDefault(
  ctx: Context,
  kind: ast.TypeParameterKind,
  node: ast.Expression,
  rules: TypeRules,
): Type {
  const items = kind === "ParamSpec" && node.kind === "List" ? node.items : [node];
  if (items.some((item) => isPlainValue(item) && (kind !== "ParamSpec" || item.kind !== "Ellipsis"))) {
    report(ctx, node, messages.defaultOfWrongKind, kind, "made of types");
    if (node.kind === "List" && kind === "TypeVar") readType(ctx, node, rules);
    return kind === "TypeVarTuple" ? tuple([ERROR_ANY]) : ERROR_ANY;
  }
  if (kind === "TypeVar") return readType(ctx, node, rules);
  const type =
    kind === "ParamSpec"
      ? (evaluateParameters(ctx, node, rules) ?? readType(ctx, node, rules))
      : evaluateItem(ctx, node, rules);
  if (kind === "TypeVarTuple" && type.kind === "Unpack") return tuple([type]);
  if (kind === "ParamSpec" && (isParameters(type) || type.kind === "Any")) return type;
  report(
    ctx,
    node,
    messages.defaultOfWrongKind,
    kind,
    kind === "ParamSpec" ? 'a list of types, "..." or a ParamSpec' : "an unpacked tuple or TypeVarTuple",
  );
  return kind === "ParamSpec" ? ERROR_ANY : tuple([ERROR_ANY]);
}
