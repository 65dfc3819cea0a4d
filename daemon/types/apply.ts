// Putting solutions into a generic signature.

import { asOwnArgument, changeCallable, EMPTY, instance, parametersType, typeVariable } from "./create";
import type { TypeEnvironment } from "./environment";
import { eraseVariables } from "./erase";
import {
  type CallableType,
  type ClassInfo,
  Holds,
  type Instance,
  type ParameterList,
  type Type,
  type TypeVariable,
} from "./model";
import { withType } from "./parameters";
import { callbackSignatureOf } from "./protocols";
import { indexOfVariable, isAmbiguousNever, isObject, isTypeVariable, proper } from "./shape";
import { defaultOf, substitute, substituteCallable } from "./substitute";
import { isSameType, isSubtype } from "./subtype";
import { mapParts, mentionsVariable, typeVariablesIn } from "./traverse";

/**
 * `solutions` go with `signature.variables`; the result stays generic in those that have none. One that breaks its
 * variable's bound or list of values is reported to `onViolation`, or with `skipUnsatisfied` is left out.
 */
export function applySolutions(
  env: TypeEnvironment,
  signature: CallableType,
  solutions: readonly (Type | undefined)[],
  onViolation?: (variable: TypeVariable, type: Type) => void,
  skipUnsatisfied = false,
): CallableType {
  const { variables } = signature;
  const values: (Type | undefined)[] = [];
  for (let index = 0; index < variables.length; index++) {
    const variable = variables[index];
    const solution = solutions[index];
    const fallback = solution !== undefined && isAmbiguousNever(solution) ? defaultOf(env, variable) : undefined;
    let value = fallback
      ? asInferred(substitute(env, fallback, variables, values))
      : solution && admittedValue(env, variable, solution);
    if (value === undefined && solution !== undefined && !skipUnsatisfied) {
      onViolation?.(variable, solution);
      value = solution;
    }
    values.push(value);
  }
  const applied = substituteCallable(env, signature, variables, values);
  if (!applied.variables.some((variable) => (variable.traits.default?.holds ?? 0) & Holds.TypeVariable)) return applied;
  return changeCallable(applied, {
    variables: applied.variables.map((variable) => withDefaultApplied(env, variable, variables, values)),
  });
}

function withDefaultApplied(
  env: TypeEnvironment,
  variable: TypeVariable,
  variables: readonly TypeVariable[],
  values: readonly (Type | undefined)[],
): TypeVariable {
  const written = defaultOf(env, variable);
  if (written === undefined) return variable;
  const { bound, values: allowed, variance } = variable.traits;
  return typeVariable(
    variable.kind,
    variable.name,
    variable.owner,
    { bound, values: allowed, variance, default: substitute(env, written, variables, values) },
    variable.copy,
  );
}

/** What the variable becomes for this type: the narrowest of its values that holds it, or the type itself. None where it cannot. */
function admittedValue(env: TypeEnvironment, variable: TypeVariable, type: Type): Type | undefined {
  if (variable.kind !== "TypeVar" || type.kind === "Any") return type;
  const { values, bound } = variable.traits;
  if (values.length === 0)
    return isObject(bound) || isSubtype(env, type, variable.name === "Self" ? eraseVariables(env, bound) : bound)
      ? type
      : undefined;
  const whole = proper(type);
  const own = whole.kind === "TypeVar" ? whole.traits.values : EMPTY;
  if (own.length > 0 && own.every((value) => values.some((allowed) => isSameType(env, allowed, value)))) return type;
  let best: Type | undefined;
  for (const value of values)
    if (isSubtype(env, type, value) && (best === undefined || isSubtype(env, value, best))) best = value;
  return best;
}

/**
 * Makes each callable within a solved signature generic in the `free` variables that its parameters mention. None where
 * one is left outside every callable, since no type could say that.
 */
export function generalize(
  env: TypeEnvironment,
  signature: CallableType,
  free: readonly TypeVariable[],
): CallableType | undefined {
  // The numbers of copies belong to one run, and must not reach a stored type.
  const named = free.map(({ kind, name, owner, traits }, index) =>
    typeVariable(kind, name, `${owner}'${index}`, traits),
  );
  const renamed = substitute(env, signature, free, named.map(asOwnArgument)) as CallableType;
  const binder = new Binder(env, named);
  const parameters = renamed.parameters.map((item) => withType(item, binder.bind(item.type)));
  const returns = binder.bind(renamed.returns);
  return binder.hasFailed ? undefined : changeCallable(renamed, { parameters, returns, variables: EMPTY });
}

class Binder {
  hasFailed = false;
  private readonly openProtocols: ClassInfo[] = [];

  constructor(
    private readonly env: TypeEnvironment,
    private unbound: readonly TypeVariable[],
  ) {}

  readonly bind = (type: Type): Type => {
    if ((type.holds & Holds.TypeVariable) === 0) return type;
    if (isTypeVariable(type)) this.hasFailed ||= indexOfVariable(this.unbound, type) >= 0;
    if (type.kind === "Instance") return this.bindInstance(type);
    if (type.kind !== "Callable") return mapParts(type, this.bind);
    const own = this.mentionedBy(type);
    return changeCallable(this.within(own, type) as CallableType, { variables: [...type.variables, ...own] });
  };

  private mentionedBy({ parameters }: ParameterList): TypeVariable[] {
    const mentioned: TypeVariable[] = [];
    for (const item of parameters) typeVariablesIn(item.type, mentioned);
    return mentioned
      .map((variable) => this.unbound[indexOfVariable(this.unbound, variable)])
      .filter((variable) => variable !== undefined);
  }

  private within(own: readonly TypeVariable[], type: Type): Type {
    const outer = this.unbound;
    this.unbound = outer.filter((variable) => !own.includes(variable));
    const bound = mapParts(type, this.bind);
    this.unbound = outer;
    return bound;
  }

  private bindInstance(type: Instance): Type {
    const at = type.args.findIndex((arg) => arg.kind === "Parameters");
    const list = type.args[at];
    if (list?.kind === "Parameters") {
      // An object that wraps a generic function keeps that function's variables with its parameters.
      const own = this.mentionedBy(list);
      const { args } = this.within(own, type) as Instance;
      const bound = args[at] as typeof list;
      return instance(
        type.class,
        args.with(at, parametersType(bound.parameters, bound.isGradual, [...bound.variables, ...own])),
      );
    }
    const call = mentionsVariable(type, this.unbound) ? callbackSignatureOf(this.env, type) : undefined;
    if (call === undefined) return mapParts(type, this.bind);
    if (this.openProtocols.includes(type.class)) {
      this.hasFailed = true;
      return type;
    }
    this.openProtocols.push(type.class);
    const bound = this.bind(call);
    this.openProtocols.pop();
    return bound;
  }
}

/** Only a `...` that was written as a type argument is shown as one. */
function asInferred(value: Type): Type {
  return value.kind === "Parameters" && value.isGradual ? parametersType(value.parameters) : value;
}
