// The phrases by which messages name callees, parameters and likely fixes.

import { closestName } from "../../diagnostics/closest-name";
import type { CallableType } from "../../types/model";
import { takesKeyword } from "./mapping";

/** More names than this make a message hard to read. */
const MAX_LISTED_NAMES = 6;

export function describeCallee({ name }: CallableType): string {
  return name === undefined ? "this callable" : `"${name}"`;
}

export function describeParameter({ parameters }: CallableType, index: number): string {
  const { name, kind } = parameters[index];
  if (kind === "*args") return `"*${name ?? "args"}"`;
  if (kind === "**kwargs") return `"**${name ?? "kwargs"}"`;
  return name === undefined ? `argument ${index + 1}` : `"${name}"`;
}

export function quotedList(names: readonly string[]): string {
  const quoted = names.slice(0, MAX_LISTED_NAMES).map((name) => `"${name}"`);
  if (names.length > MAX_LISTED_NAMES) quoted.push(`${names.length - MAX_LISTED_NAMES} more`);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}

export function suggestKeyword({ parameters }: CallableType, name: string): string {
  if (parameters.some((parameter) => parameter.name === name && parameter.kind === "positional-only"))
    return "; pass it by position";
  const best = closestName(
    name,
    parameters.filter(takesKeyword).flatMap((parameter) => parameter.name ?? []),
  );
  return best === undefined ? "" : `; did you mean "${best}"?`;
}

/** `add` of `Cart.add`. None for a plain function. */
export function methodNameOf({ name }: CallableType): string | undefined {
  const dot = name?.lastIndexOf(".") ?? -1;
  return dot < 0 ? undefined : name!.slice(dot + 1);
}
