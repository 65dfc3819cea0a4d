// LiteralString is inferred only on request: where the context or a declared operand is one.

import { overloaded } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, OverloadedType, Type } from "../../types/model";
import { proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { someType } from "../../types/traverse";
import type { FunctionHandle } from "../declarations/signatures";
import type { CallSite } from "./call-site";

function isLiteralString(type: Type): boolean {
  return type.kind === "Instance" && type.extra?.isLiteralString === true;
}

export function mentionsLiteralString(type: Type): boolean {
  if (type.kind === "Instance")
    return type.args.length === 0 ? isLiteralString(type) : type.args.some(mentionsLiteralString);
  if (type.kind === "Union" || type.kind === "Tuple") return type.items.some(mentionsLiteralString);
  return false;
}

/** `actual` passes for `expected` only because any `str` does for a LiteralString. */
export function breaksLiteralString(env: TypeEnvironment, actual: Type, expected: Type): boolean {
  return (
    someType(expected, isLiteralString) &&
    isSubtype(env, actual, expected) &&
    !isSubtype(env, actual, expected, { strictLiteralString: true })
  );
}

/** An overload by which the standard library keeps a string literal. Its `self` may be bound already, so the result tells. */
function keepsLiteral(item: CallableType): boolean {
  return (
    mentionsLiteralString(item.returns) &&
    (item.definition as FunctionHandle | undefined)?.scope.module.isTypeshed === true
  );
}

/** Drops the standard library's LiteralString overloads, unless the call asks for them. */
export function withoutUnaskedLiteralOverloads(
  site: CallSite,
  items: readonly CallableType[],
): readonly CallableType[] {
  return !items.some(keepsLiteral) || asksForLiteral(site) ? items : withoutLiteralOverloads(items);
}

/** A method of a string literal that is not called on the spot: no call can ask for a LiteralString. */
export function asPlainMethod(method: OverloadedType): Type {
  const items = withoutLiteralOverloads(method.items);
  return items.length === 1 ? items[0] : overloaded(items);
}

export function withoutLiteralOverloads(items: readonly CallableType[]): readonly CallableType[] {
  const rest = items.filter((item) => !keepsLiteral(item));
  return rest.length > 0 ? rest : items;
}

function asksForLiteral(site: CallSite): boolean {
  const receiver = site.receiver && proper(site.receiver);
  if (receiver?.kind === "Instance" && receiver.class.derivesFrom("builtins.str")) {
    if (isLiteralString(receiver)) return true;
    if (receiver.knownValue === undefined) return false;
  }
  if (site.expected !== undefined && mentionsLiteralString(site.expected)) return true;
  return site.args.some((_, index) => mentionsLiteralString(site.peek(index)));
}
