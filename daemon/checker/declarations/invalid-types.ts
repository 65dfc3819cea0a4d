// Values whose annotation names no type. As in mypy they fit anywhere, like Any, but have no members.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/annotations";
import type { Span } from "../../syntax/tree";
import { ERROR_ANY } from "../../types/create";
import type { AnyType, Type } from "../../types/model";
import { type Context, report } from "../context";
import { operatorCalling } from "../operator-methods";

/** For reading a member of an Any that is `notAType`. Calling it reads `__call__`. */
export function memberOfInvalidType(ctx: Context | undefined, at: Span, type: AnyType, member: string): Type {
  if (ctx === undefined || (operatorCalling(member) !== undefined && member !== "__contains__")) return ERROR_ANY;
  const isItem = member === "__getitem__" || member === "__setitem__";
  const code = isItem ? "index" : member === "__call__" ? "misc" : "attr-defined";
  if (type.bySpecification !== undefined) report(ctx, at, tolerated(code));
  else report(ctx, at, messages.usedWithoutType(code), type.notAType ?? "", member);
  return ERROR_ANY;
}
