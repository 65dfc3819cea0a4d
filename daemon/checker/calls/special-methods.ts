// Special methods, which Python looks up on a value's class and never on the value.

import * as messages from "../../diagnostics/messages/expressions";
import { classObjectOf } from "../../types/inspect-type";
import type { ProperType, Type } from "../../types/model";
import { attributeType, hasAttribute } from "../classes/attributes";
import { operatorOfMethod, UNARY_SYMBOLS } from "../expressions/operator-methods";
import type { CallSite } from "./call-site";

export function hasSpecialMethod(receiver: Type, name: string): boolean {
  return hasAttribute(undefined, receiver, name, true);
}

/** `whole` is the union that `receiver` is a member of, or the receiver itself. */
export function reportMissingMethod(site: CallSite, receiver: ProperType, name: string, whole: Type): void {
  const symbol = operatorOfMethod(name)?.symbol ?? UNARY_SYMBOLS.get(name);
  if (symbol !== undefined) site.fail(site.at, messages.missingOperator, symbol, receiver);
  else if (name === "__setitem__") site.fail(site.at, messages.noItemAssignment, receiver);
  else if (name === "__getitem__")
    site.fail(
      site.at,
      classObjectOf(receiver) === undefined ? messages.notIndexable : messages.classNotIndexable,
      receiver,
    );
  // The look-up itself reports any other, and knows how to speak of a union.
  else attributeType(site.ctx, whole, name, site.at, { isOperator: true });
}
