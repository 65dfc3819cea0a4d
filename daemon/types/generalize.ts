// Makes a solved signature generic in the variables that were left free: "Generic functions as values" in
// docs/type-inference.md.

import { asOwnArgument, changeCallable, EMPTY, instance, parametersType, typeVariable } from "./create";
import type { TypeEnvironment } from "./environment";
import { type CallableType, type ClassInfo, Holds, type ParameterList, type Type, type TypeVariable } from "./model";
import { callbackSignatureOf } from "./protocols";
import { indexOfVariable, isTypeVariable } from "./shape";
import { substitute } from "./substitute";
import { mapParts, mentionsVariable, somePart, typeVariablesIn } from "./traverse";

/** None where a variable is left outside every callable within the signature, since no type could say that. */
export function generalize(
  env: TypeEnvironment,
  signature: CallableType,
  free: readonly TypeVariable[],
): CallableType | undefined {
  // The numbers of copies belong to one run, and must not reach a stored type.
  const lasting = free.map(({ kind, name, owner, traits }, index) =>
    typeVariable(kind, name, `${owner}'${index}`, traits),
  );
  const renamed = substitute(env, signature, free, lasting.map(asOwnArgument));
  const bound = mapParts(renamed, (part) => bindIn(spellCallbacks(env, part, lasting, EMPTY), lasting));
  return somePart(bound, (part) => hasLoose(part, lasting))
    ? undefined
    : changeCallable(bound as CallableType, { variables: EMPTY });
}

/** An instance cannot be generic in a variable of its own, but a signature can. A recursive protocol stays as it is. */
function spellCallbacks(
  env: TypeEnvironment,
  type: Type,
  free: readonly TypeVariable[],
  open: readonly ClassInfo[],
): Type {
  if (!mentionsVariable(type, free)) return type;
  if (type.kind === "Instance" && !open.includes(type.class) && binderOf(type) === undefined) {
    const call = callbackSignatureOf(env, type);
    if (call !== undefined) return spellCallbacks(env, call, free, [...open, type.class]);
  }
  return mapParts(type, (part) => spellCallbacks(env, part, free, open));
}

/** The list that holds a type's own variables. An object that wraps a generic function keeps them with its parameters. */
function binderOf(type: Type): ParameterList | undefined {
  if (type.kind === "Callable") return type;
  return type.kind === "Instance" ? type.args.find((arg) => arg.kind === "Parameters") : undefined;
}

/** Gives each variable to the outermost binder whose parameters mention it. */
function bindIn(type: Type, unbound: readonly TypeVariable[]): Type {
  if (unbound.length === 0 || (type.holds & Holds.TypeVariable) === 0) return type;
  const mentioned: TypeVariable[] = [];
  for (const item of binderOf(type)?.parameters ?? EMPTY) typeVariablesIn(item.type, mentioned);
  const own = mentioned.flatMap((variable) => unbound[indexOfVariable(unbound, variable)] ?? []);
  const rest = unbound.filter((variable) => !own.includes(variable));
  const inner = mapParts(type, (part) => bindIn(part, rest));
  if (inner.kind === "Callable") return changeCallable(inner, { variables: [...inner.variables, ...own] });
  const list = binderOf(inner);
  if (inner.kind !== "Instance" || list === undefined) return inner;
  const binding = parametersType(list.parameters, list.isGradual, [...list.variables, ...own]);
  return instance(
    inner.class,
    inner.args.map((arg) => (arg === list ? binding : arg)),
  );
}

function hasLoose(type: Type, free: readonly TypeVariable[]): boolean {
  if (free.length === 0 || (type.holds & Holds.TypeVariable) === 0) return false;
  if (isTypeVariable(type)) return indexOfVariable(free, type) >= 0;
  const own = binderOf(type)?.variables ?? EMPTY;
  const rest = free.filter((variable) => indexOfVariable(own, variable) < 0);
  return somePart(type, (part) => hasLoose(part, rest));
}
