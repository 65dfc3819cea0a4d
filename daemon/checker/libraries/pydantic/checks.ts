// Faults in the statement of a pydantic model.

import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/pydantic";
import type { Scope } from "../../../modules/scope";
import type * as ast from "../../../syntax/tree";
import { inheritedMember } from "../../classes/member-lookup";
import { type Context, report } from "../../context";
import { assignedNames, startOf } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { fullNameOf } from "../../declarations/lookup";
import { configOf, ROOT_MODEL, SWITCHES, writtenSettings } from "./config";
import { mayNameField, modelFields } from "./fields";
import { hasUnknownKeyword } from "./members";

export function checkModel(outer: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const { scope } = cls;
  if (scope === undefined) return;
  const ctx = outer.inClass(scope);
  for (const [name, value] of writtenSettings(scope))
    if (name && value && SWITCHES.includes(name) && value.kind !== "Bool")
      report(ctx, value, messages.settingNeedsBool, name);
  checkAssignments(ctx, cls, scope);
  for (const { name, owner } of modelFields(cls)) {
    const first = owner === cls ? undefined : scope.lookup(name)?.declarations[0];
    if (first?.kind === "Function") report(ctx, startOf(first.statement), messages.methodHidesField, name, owner.name);
  }
  // The plugin objects to aliases that it cannot know, but only under its `warn_required_dynamic_aliases`.
  if (configOf(cls).generatesAliases && !configOf(cls).takesNames)
    for (const at of [node, ...node.body.slice(-1)]) report(ctx, at, tolerated("pydantic-alias"));
}

function checkAssignments(ctx: Context, cls: ClassHandle, scope: Scope): void {
  for (const { symbol, statement } of assignedNames(scope)) {
    const { name } = symbol;
    const field = modelFields(cls).find((each) => each.name === name && each.owner === cls);
    if (field === undefined) {
      const isExempt = (): boolean => inheritedMember(cls, name)?.isClassVar || isValidatorCall(ctx, statement.value);
      if (statement.annotation === undefined && mayNameField(name) && !isExempt())
        report(ctx, statement, messages.fieldNeedsAnnotation, name);
    } else if (name !== "root" && cls.derivesFrom(ROOT_MODEL)) report(ctx, statement, messages.fieldBesideRoot, name);
    else if (hasUnknownKeyword(cls, field)) report(ctx, statement, tolerated("pydantic-alias"));
  }
}

/** `check = field_validator("size")(function)`. */
function isValidatorCall(ctx: Context, value: ast.Expression | undefined): boolean {
  if (value?.kind !== "Call" || value.callee.kind !== "Call") return false;
  return /^pydantic\..*(validator|serializer)$/.test(fullNameOf(ctx, value.callee.callee) ?? "");
}
