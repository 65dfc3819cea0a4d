// Binding a function to the object that it is read from.

import { noParameterForSelf, wrongSelfArgument } from "../../diagnostics/messages/attributes";
import { memoize } from "../../graph/memoize";
import { sameData } from "../../graph/same-data";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { changeCallable, NEVER, overloaded, parameter, tuple, typeType, unpack } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues, eraseVariables, upperBoundOf } from "../../types/erase";
import {
  type CallableType,
  type FunctionLike,
  Holds,
  type ProperType,
  type Type,
  type TypeVariable,
} from "../../types/model";
import { isOverlapping } from "../../types/overlap";
import { isFunctionLike, isObject, mapSignatures, proper, sameVariable, signaturesOf } from "../../types/shape";
import { inferArguments } from "../../types/solve";
import { freshen, substitute, substituteCallable } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { mentionsVariable, someType, typeVariablesIn } from "../../types/traverse";
import { mentionsLiteralString } from "../calls/literal-strings";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionType } from "../functions/function-types";
import { hasFreeSelf } from "./access";

/**
 * Drops the first parameter, and solves the variables in its type from `self`. Without `self` they take their bounds.
 * `keepClassArguments` leaves alone the variables of a first parameter such as `Box[T]`, which a constructor solves later.
 */
export function bindSelf<Method extends FunctionLike>(
  env: TypeEnvironment,
  method: Method,
  self: Type | undefined,
  isClassMethod = false,
  keepClassArguments = false,
): Method {
  if (method.kind === "Callable") return bindSignature(env, method, self, isClassMethod, keepClassArguments) as Method;
  const plausible =
    self === undefined || keepClassArguments
      ? method.items
      : method.items.filter((item) => mayReceive(env, item, self));
  const items = plausible.length > 0 ? plausible : method.items;
  return overloaded(items.map((item) => bindSignature(env, item, self, isClassMethod, keepClassArguments))) as Method;
}

function bindSignature(
  env: TypeEnvironment,
  method: CallableType,
  self: Type | undefined,
  isClassMethod: boolean,
  keepClassArguments: boolean,
): CallableType {
  const first = method.parameters[0];
  if (first === undefined) return method;
  if (first.kind === "*args" || first.kind === "**kwargs") return bindVariadic(method);
  const expected = proper(first.type);
  if (
    method.variables.length === 0 ||
    !(expected.holds & Holds.TypeVariable) ||
    !isSolvedFromSelf(expected, method, keepClassArguments)
  ) {
    return withoutFirstParameter(method);
  }
  const mentioned = typeVariablesIn(expected);
  const variables = method.variables.filter((variable) => mentioned.some((other) => sameVariable(variable, other)));
  if (variables.length === 0) return withoutFirstParameter(method);
  const actual = self === undefined ? eraseToBound(expected) : self;
  return substituteCallable(
    env,
    withoutFirstParameter(method),
    variables,
    solveFromSelf(env, variables, expected, actual, isClassMethod),
  );
}

function solveFromSelf(
  env: TypeEnvironment,
  variables: readonly TypeVariable[],
  expected: ProperType,
  actual: Type,
  isClassMethod: boolean,
): Type[] {
  if (expected.kind === "TypeVar" && expected.name === "Self") return [dropKnownValues(actual)];
  const { kind } = proper(actual);
  const needsClass =
    isClassMethod && expected.kind === "Type" && (kind === "Instance" || kind === "TypeVar" || kind === "Tuple");
  const solutions = inferArguments(env, variables, expected, needsClass ? typeType(actual) : actual, {
    isSupertype: true,
  });
  return solutions.map((solution) => (solution === undefined ? NEVER : dropKnownValues(solution)));
}

/** `*args` takes the object and stays, unless it starts with items of known types. */
function bindVariadic(method: CallableType): CallableType {
  const [first, ...others] = method.parameters;
  const packed = first.type.kind === "Unpack" && first.kind === "*args" ? proper(first.type.inner) : undefined;
  if (packed?.kind !== "Tuple" || packed.items.length === 0 || packed.items[0].kind === "Unpack")
    return changeCallable(method, { isBound: true });
  const rest = packed.items.slice(1);
  const type = rest.length === 1 && rest[0].kind === "Unpack" ? rest[0] : unpack(tuple(rest));
  return changeCallable(method, { parameters: [parameter("*args", first.name, type), ...others], isBound: true });
}

function withoutFirstParameter(method: CallableType): CallableType {
  return changeCallable(method, { parameters: method.parameters.slice(1), isBound: true });
}

function isSolvedFromSelf(expected: ProperType, method: CallableType, keepClassArguments: boolean): boolean {
  if (expected.kind === "Type") return isSolvedFromSelf(proper(expected.item), method, keepClassArguments);
  // Solving against a callable would ask for `__call__` again.
  if (expected.kind === "Callable") return !method.name?.endsWith("__call__");
  if (expected.kind === "TypeVar") return true;
  return (
    !keepClassArguments && (expected.kind === "Instance" || expected.kind === "Tuple" || expected.kind === "Union")
  );
}

function eraseToBound(type: ProperType): Type {
  if (type.kind === "TypeVar") return type.traits.bound;
  return type.kind === "Type" && type.item.kind === "TypeVar" ? typeType(type.item.traits.bound) : type;
}

/** Rules out overloads made for other type arguments of the same class, those beyond a variable's bound included. */
function mayReceive(env: TypeEnvironment, { parameters: [first], variables }: CallableType, self: Type): boolean {
  if (first === undefined) return true;
  const [expected, actual] = [proper(first.type), proper(self)];
  if (expected.kind !== "Instance" || actual.kind !== "Instance" || expected.class !== actual.class) return true;
  const bounded = variables.filter(
    (variable) =>
      variable.kind === "TypeVar" && !isObject(upperBoundOf(env, variable)) && mentionsVariable(expected, [variable]),
  );
  if (bounded.length === 0 && expected.args.every((argument) => argument.holds & Holds.TypeVariable)) return true;
  const bounds = bounded.map((variable) => upperBoundOf(env, variable));
  return isOverlapping(env, actual, eraseVariables(env, substitute(env, expected, bounded, bounds)));
}

/** Keeps the signatures whose first parameter accepts `receiver`. Where there is none, reports it and keeps them all. */
export function signaturesForReceiver(
  env: TypeEnvironment,
  ctx: Context | undefined,
  method: FunctionLike,
  receiver: Type,
  name: string,
  at: ast.Span,
): FunctionLike {
  const signatures = signaturesOf(method);
  const unbindable = signatures.find(
    ({ parameters: [first] }) => first === undefined || first.kind === "keyword-only" || first.kind === "**kwargs",
  );
  if (unbindable) {
    if (ctx) report(ctx, at, noParameterForSelf, name, unbindable);
    return method;
  }
  const plausible = signatures.length === 1 ? signatures : signatures.filter((item) => mayReceive(env, item, receiver));
  const fitting = (plausible.length > 0 ? plausible : signatures).filter((item) =>
    acceptsReceiver(env, item, receiver, name),
  );
  if (fitting.length === signatures.length) return method;
  if (fitting.length > 0) return fitting.length === 1 ? fitting[0] : overloaded(fitting);
  if (ctx) report(ctx, at, wrongSelfArgument, name, signatures[0].parameters[0].type, receiver);
  return method;
}

export function acceptsReceiver(env: TypeEnvironment, signature: CallableType, receiver: Type, name: string): boolean {
  const expected = proper(signature.parameters[0].type);
  if (
    expected.kind === "ParamSpec" ||
    expected.kind === "Unpack" ||
    (expected.kind === "Callable" && name === "__call__")
  )
    return true;
  const isVariadic = someType(expected, ({ kind }) => kind === "ParamSpec" || kind === "TypeVarTuple");
  return isSubtype(
    env,
    receiver,
    eraseVariables(env, eraseToBound(expected)),
    isVariadic ? { alwaysCovariant: true } : undefined,
  );
}

/** Renames a function's own variables where the receiver mentions them too, as it may inside that function. */
export function apartFrom<Method extends FunctionLike>(env: TypeEnvironment, method: Method, receiver: Type): Method {
  if (!(receiver.holds & Holds.TypeVariable)) return method;
  const isShared = ({ variables }: CallableType): boolean =>
    variables.length > 0 && mentionsVariable(receiver, variables);
  return signaturesOf(method).some(isShared) ? freshen(env, method) : method;
}

/** A method bound once for all receivers, where its first parameter is just its class or that class's type. */
export const plainlyBound = memoize({
  name: "plainly bound method",
  compute(symbol: PySymbol): FunctionLike | undefined {
    const type = proper(functionType(symbol));
    if (!isFunctionLike(type)) return undefined;
    const cls = classOfScope(symbol.scope);
    const { selfType } = cls;
    const isPlain = ({ parameters: [first], isBound, classObject }: CallableType): boolean => {
      if (isBound || classObject || (first?.kind !== "standard" && first?.kind !== "positional-only")) return false;
      const expected = first.type.kind === "Type" ? first.type.item : first.type;
      return expected.kind === "Any" || sameData(expected, selfType);
    };
    return signaturesOf(type).every(isPlain) && !hasFreeSelf(type, cls)
      ? mapSignatures(type, withoutFirstParameter)
      : undefined;
  },
  onCycle: (): undefined => undefined,
});

/** The methods of `str` without the overloads that keep a `LiteralString`, which most receivers can never match. */
export const withoutLiteralOverloads = memoize({
  name: "str method",
  compute(symbol: PySymbol): { unbound: FunctionLike; bound: FunctionLike } | undefined {
    const type = functionType(symbol);
    if (type.kind !== "Overloaded") return undefined;
    const items = type.items.filter(({ parameters: [first] }) => !first || !mentionsLiteralString(first.type));
    if (items.length === 0 || items.length === type.items.length) return undefined;
    const unbound = items.length === 1 ? items[0] : overloaded(items);
    return { unbound, bound: mapSignatures(unbound, withoutFirstParameter) };
  },
});
