// Enums that are made by a call, such as `Enum("Color", "RED GREEN")`.

import type * as ast from "../../../syntax/tree";
import { isFunctionLike, signaturesOf } from "../../../types/shape";
import { type CallHook, inferArgument, returning } from "../../calls/library-call";
import type { Context } from "../../context";
import { argumentFor, readMembersOfCall, rejectCall } from "../../declarations/enum-members";
import { classOf } from "../../declarations/lookup";
import { inferExpression } from "../../expressions/infer";

export function checkEnumCall(ctx: Context, call: ast.Call, name: string): void {
  for (const { value } of call.args) inferExpression(ctx, value, undefined, { allowAny: true });
  const label = readMembersOfCall(ctx, call).length > 0 ? argumentFor(call, 0) : undefined;
  if (label?.kind === "Str" && label.value !== name && !name.includes("@"))
    rejectCall(ctx, call, `it is called "${label.value}", but assigned to "${name}"`);
}

/** `Enum(...)` makes a class. Where that is given no name, nothing is known of it. */
export const makeAnonymousEnum: CallHook = (ctx, call) => {
  if (call.args.length < 2 || !isFunctionLike(call.callee)) return undefined;
  // A variable of type `type[Enum]` may hold an enum with members, which makes no class.
  const written = call.at as ast.AnyNode;
  if (written.kind === "Call" && classOf(ctx, written.callee) === undefined) return undefined;
  for (const argument of call.args) inferArgument(ctx, argument);
  return returning(call, signaturesOf(call.callee)[0].returns);
};
