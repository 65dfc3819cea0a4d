// A signature as one line of text, with the place of each parameter in it.

import { FunctionHandle } from "../../checker/declarations/signatures";
import type { ParameterKind } from "../../syntax/tree";
import type { CallableType, Parameter } from "../../types/model";
import { isStar } from "../../types/parameters";
import { inspectType } from "../../types/print";

export interface SignatureLabel {
  readonly text: string;
  /** In UTF-16 units of `text`. */
  readonly parameters: readonly (readonly [start: number, end: number])[];
}

/** A longer default is shown as `...`. */
const MAX_DEFAULT_LENGTH = 40;

export function labelOf(signature: CallableType, name: string): SignatureLabel {
  const written = signature.parameters.map((parameter) => ({
    // The parameters of a `Callable` have no names, and need no `/` to say so.
    kind: parameter.name === undefined && !isStar(parameter) ? "standard" : parameter.kind,
    text: describeParameter(signature, parameter),
  }));
  const parameters: [number, number][] = [];
  let text = `${name}(`;
  withMarkers(written).forEach((part, index) => {
    if (index > 0) text += ", ";
    if (!part.isMarker) parameters.push([text.length, text.length + part.text.length]);
    text += part.text;
  });
  const { guard, returns, classObject, isUnannotated } = signature;
  const result = guard ? `${guard.form}[${inspectType(guard.type, 0)}]` : inspectType(returns, 0);
  return { text: isUnannotated && !classObject ? `${text})` : `${text}) -> ${result}`, parameters };
}

/** Puts in the stars and the slash that tell the kinds of parameters. */
export function withMarkers(
  parameters: readonly { readonly kind: ParameterKind; readonly text: string }[],
): { text: string; isMarker: boolean }[] {
  return parameters.flatMap(({ kind, text }, index) => {
    const previous = parameters[index - 1]?.kind;
    const parts = [{ text: /^\**/.exec(kind)![0] + text, isMarker: false }];
    if (kind === "keyword-only" && previous !== kind && previous !== "*args")
      parts.unshift({ text: "*", isMarker: true });
    if (kind === "positional-only" && parameters[index + 1]?.kind !== kind) parts.push({ text: "/", isMarker: true });
    return parts;
  });
}

function describeParameter(signature: CallableType, parameter: Parameter): string {
  const { name, type, isOptional, kind } = parameter;
  const isUntyped = type.kind === "Any" && type.source === "unannotated" && name !== undefined;
  const shown = name ?? (isStar(parameter) ? kind.replace(/\*+/, "") : undefined);
  const head = isUntyped ? name : `${shown ? `${shown}: ` : ""}${inspectType(type, 0)}`;
  return isOptional && !isStar(parameter) ? `${head}${isUntyped ? "=" : " = "}${defaultOf(signature, name)}` : head;
}

function defaultOf({ definition }: CallableType, name: string | undefined): string {
  if (!(definition instanceof FunctionHandle)) return "...";
  const { functionHeader, module } = definition.scope;
  const value = functionHeader.parameters.find((parameter) => parameter.name.id === name)?.default;
  const written = value ? module.outline.source.tree.text.slice(value.start, value.end) : "...";
  return written.length > MAX_DEFAULT_LENGTH || written.includes("\n") ? "..." : written;
}
