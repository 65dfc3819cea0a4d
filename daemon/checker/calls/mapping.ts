// Which argument goes to which parameter.

import { tupleOf } from "../../types/builtins";
import { SPECIAL_ANY, unpack } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Parameter, Type } from "../../types/model";
import { proper } from "../../types/shape";
import type { CallArgument } from "./arguments";
import { starredItemType, starredValueType } from "./starred";

/** One value on its way to one parameter. A starred argument may make many. */
export interface Binding {
  readonly argument: number;
  readonly parameter: number;
  /** The part of a starred argument that goes here. An Unpack stands for any number of items. */
  readonly item: Type | undefined;
}

/** In the order of the parameters. What finds no parameter is left out. */
export function bindArguments(
  env: TypeEnvironment,
  args: readonly CallArgument[],
  parameters: readonly Parameter[],
  typeOfStar: (index: number) => Type,
): Binding[] {
  const bindings: Binding[] = [];
  let position = 0;
  let isOrdered = true;
  let openMappings: number[] | undefined;
  for (let argument = 0; argument < args.length; argument++) {
    const { form, name } = args[argument];
    if (form === "positional") {
      position = bindByPosition(bindings, parameters, position, argument, undefined);
      continue;
    }
    if (form === "keyword") {
      const parameter = parameterForKeyword(parameters, name!);
      if (parameter < 0) continue;
      if (parameter < position) isOrdered = false;
      else if (bindings.length > 0 && parameter < bindings[bindings.length - 1].parameter) isOrdered = false;
      bindings.push({ argument, parameter, item: undefined });
      continue;
    }
    isOrdered = false;
    const type = proper(typeOfStar(argument));
    if (form === "*") {
      if (type.kind !== "Tuple") position = bindIterable(env, bindings, parameters, position, argument, type);
      else for (const item of type.items) position = bindByPosition(bindings, parameters, position, argument, item);
    } else if (type.kind === "TypedDict") {
      for (const [key, field] of type.fields) {
        const parameter = parameterForKeyword(parameters, key);
        if (parameter >= 0) bindings.push({ argument, parameter, item: field.type });
      }
    } else {
      openMappings ??= [];
      openMappings.push(argument);
    }
  }
  if (openMappings !== undefined) {
    const open = parametersOpenToKeywords(args, parameters, bindings);
    for (const argument of openMappings) {
      const item = starredValueType(env, typeOfStar(argument));
      for (const parameter of open) bindings.push({ argument, parameter, item });
    }
  }
  return isOrdered ? bindings : sortByParameter(bindings, args);
}

/** Where a parameter is given twice, the positional argument comes first, as at run time. */
function sortByParameter(bindings: Binding[], args: readonly CallArgument[]): Binding[] {
  const rank = ({ argument }: Binding): number =>
    args[argument].form === "positional" || args[argument].form === "*" ? 0 : 1;
  return bindings.sort((a, b) => a.parameter - b.parameter || rank(a) - rank(b));
}

/** For each parameter, the indexes of its arguments. */
export function mapArguments(
  env: TypeEnvironment,
  args: readonly CallArgument[],
  parameters: readonly Parameter[],
  typeOfStar: (index: number) => Type,
): number[][] {
  return groupByParameter(bindArguments(env, args, parameters, typeOfStar), parameters.length);
}

export function groupByParameter(bindings: readonly Binding[], parameterCount: number): number[][] {
  const groups = Array.from({ length: parameterCount }, (): number[] => []);
  for (const { argument, parameter } of bindings) groups[parameter].push(argument);
  return groups;
}

/** The parameter of that name, else `**kwargs`, else -1. */
export function parameterForKeyword(parameters: readonly Parameter[], name: string): number {
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    if (parameter.kind === "**kwargs" || (parameter.name === name && takesKeyword(parameter))) return index;
  }
  return -1;
}

export function takesKeyword({ kind }: Parameter): boolean {
  return kind === "standard" || kind === "keyword-only";
}

/** A keyword-only parameter is bound too, so that the fault can name it. Returns the next position. */
function bindByPosition(
  bindings: Binding[],
  parameters: readonly Parameter[],
  position: number,
  argument: number,
  item: Type | undefined,
): number {
  if (position >= parameters.length || parameters[position].kind === "**kwargs") return position;
  bindings.push({ argument, parameter: position, item });
  return parameters[position].kind === "*args" ? position : position + 1;
}

/** An iterable of unknown length is taken to fill every positional parameter that is left. */
function bindIterable(
  env: TypeEnvironment,
  bindings: Binding[],
  parameters: readonly Parameter[],
  start: number,
  argument: number,
  iterable: Type,
): number {
  const item =
    iterable.kind === "ParamSpec" ? iterable : unpack(tupleOf(env, starredItemType(env, iterable) ?? SPECIAL_ANY));
  let position = start;
  for (; position < parameters.length; position++) {
    const { kind } = parameters[position];
    if (kind === "keyword-only" || kind === "**kwargs") break;
    bindings.push({ argument, parameter: position, item });
    if (kind === "*args") break;
  }
  return position;
}

/** A mapping with unknown keys is taken to fill every named parameter that nothing else surely fills. */
function parametersOpenToKeywords(
  args: readonly CallArgument[],
  parameters: readonly Parameter[],
  bindings: readonly Binding[],
): number[] {
  const open: number[] = [];
  parameters.forEach((parameter, index) => {
    const first = bindings.find((binding) => binding.parameter === index);
    const isFree = first === undefined || args[first.argument].form === "*";
    if (parameter.kind === "**kwargs" || (isFree && takesKeyword(parameter))) open.push(index);
  });
  return open;
}
