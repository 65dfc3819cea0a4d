// The type of a name that is defined by `def`: decorated, overloaded or a property.

import { memoize } from "../../graph/memoize";
import type { PySymbol, Scope } from "../../modules/scope";
import { callable, changeCallable, ERROR_ANY, overloaded, parameter, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, Type } from "../../types/model";
import { proper } from "../../types/shape";
import type { Context } from "../context";
import { newEnvironment } from "../context";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { signatureOf } from "../declarations/signatures";
import { specialize } from "../variables/variable-state";
import { decoratedType } from "./decorators";

/** A property gives its getter. */
export const functionType = memoize({
  name: "function type",
  compute(symbol: PySymbol): Type {
    const env = newEnvironment(symbol.scope.module);
    const { form, scopes } = functionShape(symbol);
    if (scopes.length === 0) return ERROR_ANY;
    if (form === "repeated") return ERROR_ANY;
    if (form !== "overloaded") return decoratedType(scopes[0]);
    const items = scopes.flatMap((scope) => overloadSignature(env, scope) ?? []);
    return items.length === 0 ? SPECIAL_ANY : overloaded(items);
  },
  onCycle: (): Type => ERROR_ANY,
});

/** A deprecated overload keeps its definition through other decorators, so that a call that picks it is reported. */
function overloadSignature(env: TypeEnvironment, scope: Scope): CallableType | undefined {
  const signature = asSignature(env, decoratedType(scope));
  if (signature === undefined || functionFlags(scope).deprecation === undefined) return signature;
  return changeCallable(signature, { definition: signatureOf(scope).definition });
}

/** As `functionType`, for a read in a run, which may have defined the function itself. */
export function localFunctionType(ctx: Context, symbol: PySymbol): Type {
  if (!symbol.scope.isLocal) return functionType(symbol);
  return ctx.run.variables.known.get(symbol)?.type ?? specialize(ctx, functionType(symbol));
}

/** The one signature through which a value is called. */
export function asSignature(env: TypeEnvironment, type: Type): CallableType | undefined {
  const whole = proper(type);
  if (whole.kind === "Callable") return whole;
  let called: Type | undefined;
  if (whole.kind === "Instance") called = env.viewMember(whole, "__call__", whole)?.type;
  else if (whole.kind === "Type" && whole.item.kind === "Instance")
    called = whole.item.class.program.classObjectType(whole.item.class);
  return called?.kind === "Callable" ? called : undefined;
}

/** A setter that takes whatever it is given. */
export function anySetter(): CallableType {
  return callable({
    parameters: [SPECIAL_ANY, SPECIAL_ANY].map((type) => parameter("positional-only", undefined, type)),
    returns: SPECIAL_ANY,
  });
}

/** With two parameters: the receiver and the value. */
export function propertySetterType(env: TypeEnvironment, symbol: PySymbol): CallableType | undefined {
  const setter = functionShape(symbol).scopes.findLast((scope) => functionFlags(scope).accessor === "setter");
  if (setter === undefined) return undefined;
  const signature = asSignature(env, decoratedType(setter));
  return signature?.parameters.length === 2 ? signature : anySetter();
}
