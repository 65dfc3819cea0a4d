// Which members may be assigned or deleted, and from where.

import {
  assignsClassVarThroughInstance,
  assignsFinalAttribute,
  assignsMethod,
  assignsNestedClass,
  assignsReadOnly,
  deletesReadOnly,
} from "../../diagnostics/messages/attributes";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { selfVariable, typeType } from "../../types/create";
import { classObjectOf, membersOf, proper } from "../../types/inspect-type";
import type { Type } from "../../types/model";
import { type Context, report } from "../context";
import { asHandle, classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/signatures";
import { variableFacts } from "../variables/variable-types";
import type { Access } from "./access";
import { instanceBehind } from "./class-attributes";
import type { Member } from "./member";
import { findMember, ownMember } from "./members";

/** The method whose `self` or `cls` the access goes through, if it does. */
function methodOfReceiver({ ctx, node, isSuper }: Access): Scope | undefined {
  const name = node?.object.kind === "Name" ? node.object.id : undefined;
  if (ctx === undefined || (name === undefined && !isSuper)) return undefined;
  for (let scope: Scope | undefined = ctx.scope; scope?.kind === "function"; scope = scope.parent) {
    if (scope.parent?.kind !== "class") continue;
    const first = (scope.header as ast.FunctionDef).parameters[0];
    return first && (isSuper || first.name.id === name) && functionFlags(scope).binding !== "static"
      ? scope
      : undefined;
  }
  return undefined;
}

/** What `Self` means in a variable's type. Through a method's own `self` it stays open, even where that is not annotated. */
export function receiverSelf(access: Access): Type {
  const owner = methodOfReceiver(access)?.parent;
  if (owner === undefined) return access.self;
  const cls = classOfScope(owner);
  const self = proper(access.self);
  const object = self.kind === "Type" ? proper(self.item) : self;
  if (object.kind === "TypeVar" || instanceBehind(object)?.class !== cls || cls.isFinal) return self;
  return self.kind === "Type" ? typeType(selfVariable(cls)) : selfVariable(cls);
}

function isInOwnMethod(access: Access, { owner }: Member, names: readonly string[]): boolean {
  const scope = access.ctx?.scope;
  return scope?.kind === "function" && scope.parent === owner.scope && names.includes(scope.name);
}

function isDeclaredReadOnly({ symbol, form }: Member): boolean {
  return form === "variable" && symbol !== undefined && variableFacts(symbol).isReadOnly;
}

/** A `ReadOnly` attribute is set by its own class while an instance is being made. */
function initializesReadOnly(member: Member, access: Access): boolean {
  if (!isDeclaredReadOnly(member)) return false;
  if (isInOwnMethod(access, member, ["__init__"])) return methodOfReceiver(access) !== undefined;
  return isInOwnMethod(access, member, ["__new__"]);
}

function checkFinalWrite(member: Member, access: Access): void {
  const { name } = member;
  const { mro } = member.owner;
  const final = member.isFinal
    ? member
    : mro.map((base) => ownMember(base, name)).find((candidate) => candidate?.isFinal);
  if (final === undefined) return;
  const { node } = access;
  if (
    member.symbol?.declarations.some(
      (declaration) =>
        declaration.kind === "Attribute" &&
        declaration.target === node &&
        declaration === member.symbol?.declarations[0],
    )
  )
    return;
  const awaitsValue = final === member && !member.hasValue && member.form === "variable";
  if (awaitsValue && isInOwnMethod(access, member, ["__init__"]) && methodOfReceiver(access)) return;
  access.report(assignsFinalAttribute, name, final.owner.name);
}

export function checkInstanceWrite(member: Member, access: Access): void {
  if (access.ctx === undefined) return;
  checkFinalWrite(member, access);
  if (member.isReadOnly && !initializesReadOnly(member, access))
    access.report(assignsReadOnly, member.name, member.owner.name);
  if (member.isClassVar) access.report(assignsClassVarThroughInstance, member.name, member.owner.name);
}

export function checkClassWrite(member: Member, access: Access): void {
  if (access.ctx === undefined) return;
  if (member.form === "method" || member.form === "property") access.report(assignsMethod, member.name);
  else if (member.symbol?.declarations[0].kind === "Class") access.report(assignsNestedClass, member.name);
  else if (isDeclaredReadOnly(member) && !isInOwnMethod(access, member, ["__init_subclass__"]))
    access.report(assignsReadOnly, member.name, member.owner.name);
  checkFinalWrite(member, access);
}

/** For `del receiver.name`, after the attribute has been read. */
export function checkAttributeDeletion(ctx: Context, receiver: Type, node: ast.Attribute): void {
  for (const item of membersOf(receiver)) {
    const cls = classObjectOf(item) ?? instanceBehind(item.kind === "Type" ? item.item : item)?.class;
    const member = cls && findMember(asHandle(cls), node.name.id);
    if (member && isDeclaredReadOnly(member)) report(ctx, node, deletesReadOnly, member.name, member.owner.name);
  }
}
