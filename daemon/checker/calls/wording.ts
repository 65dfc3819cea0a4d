// The phrases by which messages name callees, parameters and likely fixes.

import { closestName } from "../../diagnostics/closest-name";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { CallableType, Parameter, Type } from "../../types/model";
import { describeTypes } from "../../types/print";
import type { CallSite } from "./call-site";
import { type Binding, takesKeyword } from "./mapping";

/** More names than this make a message hard to read. */
const MAX_LISTED_NAMES = 6;

/** A signature without a name goes by the expression that is called. */
export function describeCallee({ name }: CallableType, at: ast.Span): string {
  const call = at as ast.AnyNode;
  const shown = name?.replace(/^_TypedDict\./, "") ?? (call.kind === "Call" ? dottedName(call.callee) : undefined);
  return shown === undefined ? "this callable" : `"${shown}"`;
}

/** How many arguments a signature takes by position, and how many it got. */
export function describeCapacity({ parameters }: CallableType, { args }: CallSite): string {
  const count = parameters.filter(({ kind }) => kind === "positional-only" || kind === "standard").length;
  const given = args.filter(({ form }) => form === "positional").length;
  const got = args.some(({ form }) => form === "*") ? "" : `, got ${given}`;
  if (parameters.some(({ kind }) => kind === "*args")) return `fewer positional arguments${got}`;
  return `${count === 0 ? "no" : `at most ${count}`} positional argument${count === 1 ? "" : "s"}${got}`;
}

export function describeParameter({ parameters }: CallableType, index: number): string {
  const { name, kind } = parameters[index];
  if (kind === "*args") return `"*${name ?? "args"}"`;
  if (kind === "**kwargs") return `"**${name ?? "kwargs"}"`;
  return name === undefined ? `argument ${index + 1}` : `"${name}"`;
}

/** Which argument a value came from, where the parameter's name does not tell. */
export function describeSource({ args }: CallSite, { parameters }: CallableType, binding: Binding): string {
  const { form, name, value } = args[binding.argument];
  if (form === "*" || form === "**") {
    const written = value && dottedName(value);
    return written === undefined ? ` from the ${form} argument` : ` from "${form}${written}"`;
  }
  const { kind } = parameters[binding.parameter];
  if (kind === "**kwargs") return ` as "${name}"`;
  return kind === "*args" ? ` as argument ${binding.argument + 1}` : "";
}

/** A signature as its author would write it, such as `(side: str, fast: bool = ...) -> int`. */
export function describeSignature({ parameters, returns, guard }: CallableType): string {
  const [result, ...types] = describeTypes([guard?.type ?? returns, ...parameters.map(({ type }) => type)]);
  const parts = parameters.flatMap(({ kind, name, isOptional }, index) => {
    const previous = parameters[index - 1]?.kind;
    const stars = kind === "*args" ? "*" : kind === "**kwargs" ? "**" : "";
    const opensKeywords = kind === "keyword-only" && previous !== "keyword-only" && previous !== "*args";
    const endsPositionals = kind === "positional-only" && name && parameters[index + 1]?.kind !== "positional-only";
    const written = `${stars}${name ? `${name}: ` : ""}${types[index]}${isOptional && !stars ? " = ..." : ""}`;
    return [...(opensKeywords ? ["*"] : []), written, ...(endsPositionals ? ["/"] : [])];
  });
  return `def (${parts.join(", ")}) -> ${guard ? `${guard.form}[${result}]` : result}`;
}

/** For a note that shows a definition: a function by its signatures, and anything else by its type. */
export function describeDefinition(type: Type): string {
  if (type.kind === "Overloaded" && type.items[0].classObject === undefined)
    return `overloaded: ${type.items.map(describeSignature).join("; ")}`;
  return type.kind === "Callable" && type.classObject === undefined
    ? describeSignature(type)
    : describeTypes([type])[0];
}

export function quotedList(names: readonly string[]): string {
  const quoted = names.slice(0, MAX_LISTED_NAMES).map((name) => `"${name}"`);
  if (names.length > MAX_LISTED_NAMES) quoted.push(`${names.length - MAX_LISTED_NAMES} more`);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}

export function suggestKeyword(parameters: readonly Parameter[], name: string): string {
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
