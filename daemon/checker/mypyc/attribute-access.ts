// Reading, assigning and deleting attributes, where a native class has fields in place of a dictionary.

import * as messages from "../../diagnostics/messages/mypyc";
import type * as ast from "../../syntax/tree";
import { proper } from "../../types/shape";
import { findMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { resolveEntity } from "../declarations/lookup";
import { deletableNames } from "./fields";
import { isNative, nativeAttributeOwner } from "./native-classes";
import { representationAt, type Site } from "./site";

/** Not through an alias, which mypyc treats as any other value. */
function namedClass(ctx: Context, node: ast.Expression): ClassHandle | undefined {
  const entity = resolveEntity(ctx, node);
  return entity?.kind === "Class" ? entity.class : undefined;
}

/** The class that a name or an attribute stands for, by its definition or by its type. */
export function referencedClass({ ctx, seen }: Site, node: ast.Expression): ClassHandle | undefined {
  if (node.kind !== "Name" && node.kind !== "Attribute") return undefined;
  const seenType = seen.expressions.get(node);
  const type = seenType && proper(seenType);
  const item = type?.kind === "Type" ? proper(type.item) : undefined;
  return item?.kind === "Instance" ? asHandle(item.class) : namedClass(ctx, node);
}

export function checkReadThroughClass(site: Site, node: ast.Attribute): void {
  const cls = referencedClass(site, node.object);
  const member = cls && isNative(cls) ? findMember(cls, node.name.id) : undefined;
  if (cls && member?.form === "variable" && !member.isClassVar && !member.isFinal)
    report(site.ctx, node, messages.fieldReadThroughClass, member.name, cls.name);
}

/** For the sole target of an assignment statement. It holds for every class, even one that is not compiled. */
export function checkWriteThroughClass({ ctx }: Site, target: ast.Attribute): void {
  const cls = namedClass(ctx, target.object);
  const member = cls && findMember(cls, target.name.id);
  if (cls && member?.form === "variable" && !member.isClassVar)
    report(ctx, target, messages.writeThroughClass, member.name, cls.name);
}

export function checkDeletion(site: Site, target: ast.Attribute, statement: ast.Delete): void {
  const receiver = representationAt(site, target.object);
  if (receiver.kind !== "instance") return;
  const { id } = target.name;
  const owner = nativeAttributeOwner(receiver.class, id);
  if (owner && !receiver.class.mro.some((cls) => isNative(cls) && deletableNames(cls).includes(id)))
    report(site.ctx, statement, messages.undeletableAttribute, id, owner.name);
}
