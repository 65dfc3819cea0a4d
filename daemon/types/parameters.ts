// Reading and normalising parameter lists.

import { changeCallable, parameter, parametersType, paramSpecParameters, tuple, unpack } from "./create";
import type { Parameter, ParameterList, ParametersType, ParamSpecType, Type, TypedDictType } from "./model";
import { paramSpecOf, proper, unpackIndex } from "./shape";

export function isPositional({ kind }: Parameter): boolean {
  return kind === "standard" || kind === "positional-only";
}

export function isStar({ kind }: Parameter): boolean {
  return kind === "*args" || kind === "**kwargs";
}

export function isRequired(item: Parameter): boolean {
  return !item.isOptional && !isStar(item);
}

export function requiredPositionalCount({ parameters }: ParameterList): number {
  return parameters.filter((item) => isPositional(item) && !item.isOptional).length;
}

/** The name under which an argument can be passed to it. */
export function keywordOf({ kind, name }: Parameter): string | undefined {
  return kind === "standard" || kind === "keyword-only" ? name : undefined;
}

export function starParameter({ parameters }: ParameterList, kind: "*args" | "**kwargs"): Parameter | undefined {
  for (let index = parameters.length - 1; index >= 0; index--)
    if (parameters[index].kind === kind) return parameters[index];
  return undefined;
}

export function withType(item: Parameter, type: Type): Parameter {
  return type === item.type ? item : parameter(item.kind, item.name, type, item.isOptional);
}

/** Whether it is just `*args: Any, **kwargs: Any`, which accepts every call. */
export function isTrivialList({ parameters }: ParameterList): boolean {
  return parameters.length === 2 && endsInAnyStars(parameters);
}

function endsInAnyStars(parameters: readonly Parameter[]): boolean {
  const count = parameters.length;
  if (count < 2) return false;
  const args = parameters[count - 2];
  const kwargs = parameters[count - 1];
  return args.kind === "*args" && kwargs.kind === "**kwargs" && args.type.kind === "Any" && kwargs.type.kind === "Any";
}

/** The value of a ParamSpec with these parameters: a bare `P` where they are just `*args: P.args, **kwargs: P.kwargs`. */
export function paramSpecValue(
  parameters: readonly Parameter[],
  isGradual: boolean,
  variables?: ParameterList["variables"],
): ParametersType | ParamSpecType {
  const list = parametersType(parameters, isGradual, variables);
  return (parameters.length === 2 && paramSpecOf(list)) || list;
}

export function asParameterList(value: ParametersType | ParamSpecType): ParametersType {
  return value.kind === "ParamSpec" ? parametersType(paramSpecParameters(value)) : value;
}

/** The parameters that `*args: *tuple[...items]` stands for. */
export function spreadItems(name: string | undefined, items: readonly Type[], into: Parameter[]): void {
  const star = unpackIndex(items);
  const fixed = star < 0 ? items.length : star;
  for (let index = 0; index < fixed; index++) into.push(parameter("positional-only", undefined, items[index]));
  if (star < 0) return;
  const rest = items[star];
  if (star < items.length - 1) into.push(parameter("*args", name, unpack(tuple(items.slice(star)))));
  else
    into.push(
      parameter("*args", name, rest.kind === "Unpack" && rest.inner.kind === "Instance" ? rest.inner.args[0] : rest),
    );
}

/** The parameters that `**name: Unpack[TD]` stands for. */
export function typedDictParameters({ fields, extraItems }: TypedDictType, name?: string): Parameter[] {
  const parameters = [...fields].map(([key, field]) => parameter("keyword-only", key, field.type, !field.isRequired));
  if (extraItems && extraItems.type.kind !== "Never") parameters.push(parameter("**kwargs", name, extraItems.type));
  return parameters;
}

function hasUnpack(parameters: readonly Parameter[]): boolean {
  for (let index = parameters.length - 1; index >= 0; index--)
    if (parameters[index].type.kind === "Unpack") return true;
  return false;
}

/** Spells `**kwargs: Unpack[TD]` as keyword parameters, and the known items of `*args: *tuple[...]` as positional ones. */
export function expandUnpacked<List extends ParameterList & Type>(list: List): List {
  if (!hasUnpack(list.parameters)) return list;
  const parameters: Parameter[] = [];
  for (const item of list.parameters) {
    const inner = item.type.kind === "Unpack" ? proper(item.type.inner) : undefined;
    if (inner === undefined || inner.kind === "TypeVarTuple") parameters.push(item);
    else if (inner.kind === "TypedDict") parameters.push(...typedDictParameters(inner, item.name));
    else if (inner.kind === "Tuple") spreadItems(item.name, inner.items, parameters);
    else parameters.push(withType(item, inner.kind === "Instance" && item.kind === "*args" ? inner.args[0] : inner));
  }
  const whole: Type = list;
  return (
    whole.kind === "Callable"
      ? changeCallable(whole, { parameters })
      : parametersType(parameters, list.isGradual, list.variables)
  ) as List;
}
