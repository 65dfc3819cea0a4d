// Which members may be assigned or deleted, and from where.

import { tolerated } from "../../diagnostics/message";
import {
  assignsClass,
  assignsClassVarThroughInstance,
  assignsFinalAttribute,
  assignsMethod,
  assignsReadOnly,
  deletesReadOnly,
} from "../../diagnostics/messages/attributes";
import { protocolMemberThroughSelf } from "../../diagnostics/messages/variables";
import { memoizeByName } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { selfVariable, typeType } from "../../types/create";
import type { ClassInfo, Type } from "../../types/model";
import { isInstanceOf, membersOf, proper } from "../../types/shape";
import { type Context, report } from "../context";
import { asHandle, type ClassHandle, classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";
import { isHeard } from "../run-modes";
import { variableFacts } from "../variables/declared-variables";
import type { Access } from "./access";
import { classOfValue, instanceBehind } from "./class-attributes";
import type { Member } from "./member";
import { findMember, memberType, ownMember } from "./member-lookup";

/** The method whose `self` or `cls` the access goes through, if it does. */
function methodOfReceiver({ ctx, node, isSuper }: Access): Scope | undefined {
  const name = node?.object.kind === "Name" ? node.object.id : undefined;
  if (ctx === undefined || (name === undefined && !isSuper)) return undefined;
  for (let scope: Scope | undefined = ctx.scope; scope?.kind === "function"; scope = scope.parent) {
    if (scope.parent?.kind !== "class") continue;
    const first = scope.functionHeader.parameters[0];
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
  if (object.kind === "TypeVar" || instanceBehind(access.env, object)?.class !== cls || cls.isFinal) return self;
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

const finalMember = memoizeByName({
  name: "final member",
  compute: (cls: ClassHandle, name: string): Member | undefined =>
    cls.mro.map((base) => ownMember(base, name)).find((member) => member?.isFinal),
  onCycle: (): undefined => undefined,
});

/** Whether no assignment surely runs before this one. Those in other branches do not count. */
function isFirstAssignment({ symbol }: Member, { ctx, node }: Access): boolean {
  // Which blocks the assignments share is a fact about the method's code.
  const site = ctx?.scope.code;
  const assignments =
    symbol?.declarations.filter((declaration) => declaration.kind === "Attribute" && declaration.site === site) ?? [];
  const index = assignments.findIndex(({ name }) => name === node?.name);
  return !assignments
    .slice(0, Math.max(index, 0))
    .some(({ block }) => block === 0 || block === assignments[index].block);
}

function checkFinalWrite(cls: ClassHandle, member: Member, access: Access): void {
  const { name } = member;
  const final = finalMember(cls, name);
  if (final === undefined || final.form === "property") return;
  const awaitsValue = final.owner === member.owner && !member.hasValue && member.form === "variable";
  if (
    awaitsValue &&
    isInOwnMethod(access, member, ["__init__"]) &&
    methodOfReceiver(access) &&
    isFirstAssignment(member, access)
  ) {
    // mypy allows one assignment, and no other in a branch beside it.
    const assignments = member.symbol?.declarations.filter(({ kind }) => kind === "Attribute") ?? [];
    if (assignments.length > 1) access.report(tolerated("misc"));
  } else access.report(assignsFinalAttribute, name, final.owner.name);
}

export function checkWrite(cls: ClassInfo, member: Member, access: Access, isOnClass = false): void {
  if (!access.ctx || !isHeard(access.ctx)) return;
  checkFinalWrite(asHandle(cls), member, access);
  if (isOnClass) checkClassWrite(member, access);
  else checkInstanceWrite(member, access);
}

/** What an alias such as `Union[int, str]` is at run time does not limit the value that shadows it. */
export function isSpecialFormAlias(member: Member, { ctx, at }: Access): boolean {
  return member.form === "definition" && isInstanceOf(memberType(ctx, member, at), "typing._SpecialForm");
}

/** For an assignment to an attribute that is missing. Elsewhere, one through `self` would have defined it. */
export function checkMissingWrite(cls: ClassInfo, access: Access): void {
  if (cls.isProtocol && methodOfReceiver(access)?.parent === asHandle(cls).scope)
    access.report(protocolMemberThroughSelf, access.name);
}

function checkInstanceWrite(member: Member, access: Access): void {
  if (member.isReadOnly && !initializesReadOnly(member, access))
    access.report(assignsReadOnly, member.name, member.owner.name);
  if (member.symbol?.declarations[0].kind === "Class" && methodOfReceiver(access)?.parent === member.owner.scope)
    access.report(assignsClass, member.name);
  if (member.isClassVar) access.report(assignsClassVarThroughInstance, member.name, member.owner.name);
}

function checkClassWrite(member: Member, access: Access): void {
  if (member.form === "method" || member.form === "property") access.report(assignsMethod, member.name);
  else if (member.symbol?.declarations[0].kind === "Class") access.report(assignsClass, member.name);
  else if (isDeclaredReadOnly(member) && !isInOwnMethod(access, member, ["__init_subclass__"]))
    access.report(assignsReadOnly, member.name, member.owner.name);
}

/** For `del receiver.name`, after the attribute has been read. */
export function checkAttributeDeletion(ctx: Context, receiver: Type, node: ast.Attribute): void {
  for (const item of membersOf(receiver)) {
    const cls = classOfValue(ctx.env, item);
    const member = cls && findMember(cls, node.name.id);
    if (member && isDeclaredReadOnly(member)) report(ctx, node, deletesReadOnly, member.name, member.owner.name);
  }
}
