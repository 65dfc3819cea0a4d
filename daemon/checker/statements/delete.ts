// `del`.

import { deletedTupleField } from "../../diagnostics/messages/statements";
import type * as ast from "../../syntax/tree";
import { union } from "../../types/create";
import { membersOf } from "../../types/shape";
import { expressionArgument } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { checkAttributeDeletion } from "../classes/attribute-writes";
import { attributeType } from "../classes/attributes";
import { findMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { asHandle } from "../declarations/class-handle";
import { inferExpression } from "../expressions/infer";
import { recordDeletion } from "../narrowing/reads-and-writes";
import { typeOf, withRecordedTypes } from "../narrowing/subjects";
import { checkTypedDictDeletion } from "../special-classes/typed-dicts/typed-dict-items";

export function checkDelete(ctx: Context, statement: ast.Delete): void {
  for (const target of statement.targets) deleteTarget(ctx, statement, target);
}

function deleteTarget(ctx: Context, statement: ast.Delete, target: ast.Expression): void {
  if (target.kind === "Tuple" || target.kind === "List")
    for (const item of target.items) deleteTarget(ctx, statement, item);
  else if (target.kind === "Subscript") deleteItem(ctx, statement, target);
  else if (target.kind === "Attribute") deleteAttribute(ctx, target);
  else {
    inferExpression(ctx, target, undefined, { allowAny: true });
    recordDeletion(ctx, target);
  }
}

function deleteItem(ctx: Context, statement: ast.Delete, target: ast.Subscript): void {
  const owner = inferExpression(ctx, target.object);
  const members = membersOf(owner);
  for (const member of members) if (member.kind === "TypedDict") checkTypedDictDeletion(ctx, member, target);
  if (members.every(({ kind }) => kind === "TypedDict")) return;
  const others = members.some(({ kind }) => kind === "TypedDict")
    ? union(members.filter(({ kind }) => kind !== "TypedDict"))
    : owner;
  const method = attributeType(ctx, others, "__delitem__", statement);
  const { returns } = checkCall(ctx, method, [expressionArgument(target.index)], statement);
  if (returns.kind === "Never" && !returns.isAmbiguous) ctx.flow.markUnreachable();
}

function deleteAttribute(ctx: Context, target: ast.Attribute): void {
  const owner = withRecordedTypes(ctx, () => {
    inferExpression(ctx, target);
    return typeOf(ctx, target.object);
  });
  if (owner !== undefined) checkAttributeDeletion(ctx, owner, target);
  if (owner?.kind !== "Tuple" || owner.subclass === undefined) return;
  const member = findMember(asHandle(owner.subclass.class), target.name.id);
  if (member?.isReadOnly && member.owner.declaresNamedTuple) report(ctx, target, deletedTupleField, target.name.id);
}
