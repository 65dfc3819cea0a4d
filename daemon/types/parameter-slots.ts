// The ways in which an argument can reach a parameter: by name, by position or both.

import type { ParameterList, Type } from "./model";
import { isPositional, keywordOf, starParameter } from "./parameters";

/** A parameter, or one place within `*args` or `**kwargs`. */
export interface Slot {
  readonly name: string | undefined;
  /** -1 where it can only be named. */
  readonly position: number;
  readonly type: Type;
  readonly isRequired: boolean;
}

/** For a parameter that is not starred. */
export function slotAt({ parameters }: ParameterList, index: number): Slot {
  const item = parameters[index];
  return {
    name: keywordOf(item),
    position: isPositional(item) ? index : -1,
    type: item.type,
    isRequired: !item.isOptional,
  };
}

export function slotByName(list: ParameterList, name: string | undefined): Slot | undefined {
  if (name === undefined) return undefined;
  const { parameters } = list;
  for (let index = 0; index < parameters.length; index++)
    if (keywordOf(parameters[index]) === name) return slotAt(list, index);
  const star = starParameter(list, "**kwargs");
  return star && { name, position: -1, type: star.type, isRequired: false };
}

export function slotByPosition(list: ParameterList, position: number): Slot | undefined {
  if (position < 0) return undefined;
  if (position < list.parameters.length && isPositional(list.parameters[position])) return slotAt(list, position);
  const star = starParameter(list, "*args");
  return star && { name: undefined, position, type: star.type, isRequired: false };
}
