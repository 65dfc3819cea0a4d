// Checks the class statement of an enum.

import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/libraries";
import { headerSpan } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { findMember, memberType, writtenMember } from "../../classes/member-lookup";
import { type Context, isEnabled, report } from "../../context";
import { assignedNames } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { enumMembers, enumMemberType, memberNames } from "../../declarations/enum-members";
import { checkAssignable } from "../../expressions/assignable";
import { variableFacts } from "../../variables/declared-variables";
import { hasOwnNew, memberValue } from "./enums";

export function checkEnumClass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const { scope } = cls;
  if (scope === undefined || cls.module.isTypeshed) return;
  const at = headerSpan(node);
  checkBases(ctx, cls, at);
  if (cls.typeParameters.length > 0) report(ctx, at, messages.genericEnum, cls.name);
  const members = new Set(memberNames(cls));
  const assigned = assignedNames(scope);
  if (cls.module.isStub && members.size === 0) report(ctx, at, messages.stubEnumWithoutMembers, cls.name);
  for (const { symbol, statement } of assigned) {
    if (symbol.name === "__members__" && statement.value) report(ctx, statement, messages.membersAssigned);
    if (statement.value === undefined || !members.has(symbol.name)) continue;
    if (variableFacts(symbol).isAnnotated) report(ctx, statement, messages.annotatedMember, symbol.name);
    for (const later of symbol.declarations.slice(1))
      if (later.kind === "Variable") report(ctx, later.name, messages.repeatedMember, symbol.name);
    if (isEnabled(ctx, "spec-enum")) checkValue(ctx, cls, symbol.name, statement.value);
  }
}

function checkValue(ctx: Context, cls: ClassHandle, name: string, at: ast.Span): void {
  const declared = findMember(cls, "_value_");
  if (declared === undefined || declared.isInferred || declared.owner.module.isTypeshed) return;
  if (hasOwnNew(cls) || findMember(cls, "__init__")?.owner.module.isTypeshed === false) return;
  const value = memberValue(ctx.env, cls, name);
  if (value && enumMemberType(ctx.env, cls, name)?.knownValue?.value === name)
    checkAssignable(ctx, value, memberType(undefined, declared), at, messages.wrongMemberValue);
}

function checkBases(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  for (const base of cls.mro) {
    if (base === cls || !base.isEnum) continue;
    if (enumMembers(base).length > 0) report(ctx, at, messages.extendsEnumWithMembers, base.name);
    // mypy takes a nested class for a member.
    else if (base.scope?.names.some((name) => writtenMember(base, name)?.form === "definition"))
      report(ctx, at, tolerated("misc"));
  }
  const bases = cls.baseClasses;
  const firstEnum = bases.findIndex((base) => base.isEnum);
  const late = firstEnum < 0 ? undefined : bases.slice(firstEnum).find((base) => !base.isEnum);
  if (late) report(ctx, at, messages.mixinAfterEnum, late.name, bases[firstEnum].name);
  const dataTypes = bases.filter((base) =>
    base.isEnum ? base.mro.some((each) => !each.isEnum && makesValues(each)) : makesValues(base),
  );
  for (const second of dataTypes.slice(1)) report(ctx, at, messages.secondDataType, second.name);
}

function makesValues(cls: ClassHandle): boolean {
  return (findMember(cls, "__new__")?.owner.fullName ?? "builtins.object") !== "builtins.object";
}
