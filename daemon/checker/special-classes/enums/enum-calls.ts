// Enums that are made by a call, such as `Enum("Color", "RED GREEN")`.

import * as messages from "../../../diagnostics/messages/libraries";
import { keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { isFunctionLike, signaturesOf } from "../../../types/shape";
import { type CallHook, inferArgument, returning } from "../../calls/library-call";
import { type Context, report } from "../../context";
import { inferExpression } from "../../expressions/infer";
import { constantString } from "../../expressions/literal-values";

export interface ListedMember {
  readonly name: string;
  readonly value: ast.Expression | undefined;
}

const PARAMETERS: readonly string[] = ["value", "names", "module", "qualname", "type", "start", "boundary"];

function rejectCall(ctx: Context, call: ast.Call, reason: string): ListedMember[] {
  report(ctx, call, messages.badEnumCall, reason);
  return [];
}

function argumentFor({ args }: ast.Call, index: number): ast.Expression | undefined {
  return args[index]?.form === "positional" ? args[index].value : keywordValue(args, PARAMETERS[index]);
}

export function readMembersOfCall(ctx: Context, call: ast.Call): ListedMember[] {
  const { args } = call;
  if (args.some(({ form }) => form === "*" || form === "**"))
    return rejectCall(ctx, call, "its arguments cannot be unpacked");
  if (args.length < 2 || args.length > PARAMETERS.length - 1)
    return rejectCall(ctx, call, "it takes a name, the members and a few options");
  for (const { name } of args)
    if (name && !PARAMETERS.includes(name.id)) rejectCall(ctx, call, `it has no option "${name.id}"`);
  if (argumentFor(call, 0)?.kind !== "Str") return rejectCall(ctx, call, "its name must be a string literal");
  const listed = argumentFor(call, 1);
  const members = listed && listedMembers(ctx, listed);
  if (members === undefined)
    return rejectCall(
      ctx,
      call,
      "its members must be a string, a display of names or of (name, value) pairs, or a dict display",
    );
  return members.length > 0 ? members : rejectCall(ctx, call, "it needs at least one member");
}

function listedMembers(ctx: Context, node: ast.Expression): ListedMember[] | undefined {
  const text = constantString(ctx, node);
  if (text !== undefined) return (text.match(/[^\s,]+/g) ?? []).map((name) => ({ name, value: undefined }));
  let pairs: (readonly (ast.Expression | undefined)[])[];
  if (node.kind === "Dict") pairs = node.entries.map(({ key, value }) => [key, value]);
  else if (node.kind !== "List" && node.kind !== "Tuple") return undefined;
  else if (node.items.every(({ kind }) => kind === "Str")) pairs = node.items.map((item) => [item]);
  else
    pairs = node.items.map((item) =>
      (item.kind === "Tuple" || item.kind === "List") && item.items.length === 2 ? item.items : [],
    );
  const members = pairs.flatMap(([name, value]) => (name?.kind === "Str" ? [{ name: name.value, value }] : []));
  return members.length === pairs.length ? members : undefined;
}

export function checkEnumCall(ctx: Context, call: ast.Call, name: string): void {
  for (const { value } of call.args) inferExpression(ctx, value, undefined, { allowAny: true });
  const label = readMembersOfCall(ctx, call).length > 0 ? argumentFor(call, 0) : undefined;
  if (label?.kind === "Str" && label.value !== name && !name.includes("@"))
    rejectCall(ctx, call, `it is called "${label.value}", but assigned to "${name}"`);
}

/** `Enum(...)` makes a class. Where that is given no name, nothing is known of it. */
export const makeAnonymousEnum: CallHook = (ctx, call) => {
  if (call.args.length < 2 || !isFunctionLike(call.callee)) return undefined;
  for (const argument of call.args) inferArgument(ctx, argument);
  return returning(call, signaturesOf(call.callee)[0].returns);
};
