// The type of a name that is defined by `def`: decorated, overloaded or a property.

import { memoize } from "../../graph/memoize";
import type { PySymbol, Scope } from "../../modules/scope";
import { callable, ERROR_ANY, overloaded, parameter, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, Type } from "../../types/model";
import { proper } from "../../types/shape";
import type { Context } from "../context";
import { newEnvironment } from "../context";
import { functionFlags } from "../declarations/known-decorators";
import { specialize } from "../variables/variable-state";
import { decoratedType } from "./decorators";
import { functionGroups } from "./function-groups";

export interface FunctionShape {
  readonly form: "plain" | "decorated" | "overloaded" | "property";
  /** The one `def`, the overloads, or the getter followed by the other accessors. */
  readonly scopes: readonly Scope[];
  readonly implementation: Scope | undefined;
  readonly isSettable: boolean;
  readonly isDeletable: boolean;
}

/** What the `def` statements of one group make. */
export function shapeOf(scopes: readonly Scope[]): FunctionShape {
  const [first] = scopes;
  const shape = (form: FunctionShape["form"], parts: readonly Scope[], implementation?: Scope): FunctionShape => {
    const has = (accessor: string): boolean =>
      form === "property" && parts.some((scope) => functionFlags(scope).accessor === accessor);
    const isCached = form === "property" && functionFlags(first).isCachedProperty;
    return {
      form,
      scopes: parts,
      implementation,
      isSettable: isCached || has("setter"),
      isDeletable: isCached || has("deleter"),
    };
  };
  if (first.functionHeader.decorators.length === 0) return shape("plain", [first]);
  if (functionFlags(first).isProperty && first.parent?.kind === "class")
    return shape("property", [first, ...scopes.slice(1).filter(isAccessor)]);
  const items = scopes.filter((scope) => functionFlags(scope).isOverload);
  if (items.length === 0 || scopes.length === 1) return shape("decorated", [first]);
  const last = scopes[scopes.length - 1];
  return shape("overloaded", items, items.includes(last) || last.module.isStub ? undefined : last);
}

/** Whether its top decorator is `@name.setter` or one of its kin. */
export function isAccessor(scope: Scope): boolean {
  const { accessor, otherDecorators } = functionFlags(scope);
  return accessor !== undefined && otherDecorators[0] !== 0;
}

export const functionShape = memoize({
  name: "function shape",
  compute(symbol: PySymbol): FunctionShape {
    const group = functionGroups(symbol).at(0);
    return group
      ? shapeOf(group.scopes)
      : { form: "plain", scopes: [], implementation: undefined, isSettable: false, isDeletable: false };
  },
  onCycle: (symbol: PySymbol): FunctionShape => {
    const scopes = functionGroups(symbol)[0].scopes.slice(0, 1);
    return { form: "decorated", scopes, implementation: undefined, isSettable: false, isDeletable: false };
  },
});

/** A property gives its getter. */
export const functionType = memoize({
  name: "function type",
  compute(symbol: PySymbol): Type {
    const env = newEnvironment(symbol.scope.module);
    const { form, scopes } = functionShape(symbol);
    if (scopes.length === 0) return ERROR_ANY;
    if (form !== "overloaded") return decoratedType(scopes[0]);
    const items = scopes.flatMap((scope) => asSignature(env, decoratedType(scope)) ?? []);
    return items.length === 0 ? SPECIAL_ANY : overloaded(items);
  },
  onCycle: (): Type => ERROR_ANY,
});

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
