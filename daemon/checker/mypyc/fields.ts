// The declarations of a compiled class's attributes, and its `__deletable__`.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/mypyc";
import { memoize } from "../../graph/memoize";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { writtenMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { definingAssignment } from "../declarations/class-body";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { definingDeclaration, variableFacts } from "../variables/declared-variables";
import { receiverSymbol } from "../variables/first-assignment";
import { ancestorsOf, declaresField, isNative, nativeAttributeOwner } from "./native-classes";
import { describeRepresentation, sameRepresentation, variableRepresentation } from "./representation";

const DELETABLE = "__deletable__";

function itemsOf(value: ast.Expression | undefined): readonly ast.Expression[] | undefined {
  return value?.kind === "List" || value?.kind === "Tuple" ? value.items : undefined;
}

function textOf(item: ast.Expression): string | undefined {
  return item.kind === "Str" ? item.value : item.kind === "FString" ? item.text : undefined;
}

/** What the class's own `__deletable__` lists. */
export const deletableNames = memoize({
  name: "deletable attributes",
  compute({ scope }: ClassHandle): readonly string[] {
    const symbol = scope?.lookup(DELETABLE);
    return itemsOf(symbol && definingAssignment(symbol)?.value)?.flatMap((item) => textOf(item) ?? []) ?? [];
  },
});

/** For each target of an assignment, since any may declare an attribute. */
export function checkFieldDeclaration(ctx: Context, target: ast.Name | ast.Attribute): void {
  const name = target.kind === "Name" ? target : target.name;
  const inClassBody = ctx.scope.kind === "class" ? ctx.scope.lookup(name.id) : undefined;
  const symbol = target.kind === "Name" ? inClassBody : receiverSymbol(ctx.scope, target);
  if (symbol === undefined || definingDeclaration(symbol)?.name !== name) return;
  const cls = classOfScope(symbol.scope);
  if (variableFacts(symbol).isFinal && deletableNames(cls).includes(name.id))
    reportAsMypy(ctx, target, messages.finalDeletable, name.id);
  if (declaresField(cls, name.id)) checkRedeclaration(ctx, cls, symbol, target);
}

/** A subclass shares the field of its base, so it must hold the value in the same way. */
function checkRedeclaration(ctx: Context, cls: ClassHandle, symbol: PySymbol, at: ast.Span): void {
  for (const base of ancestorsOf(cls)) {
    const inherited = declaresField(base, symbol.name) ? base.scope?.lookup(symbol.name) : undefined;
    if (inherited === undefined) continue;
    const [own, original] = [variableRepresentation(symbol), variableRepresentation(inherited)];
    if (sameRepresentation(own, original)) continue;
    const [found, wanted] = [own, original].map(describeRepresentation);
    report(ctx, at, messages.fieldChangesType, symbol.name, found, base.name, wanted);
    return;
  }
}

/** For an assignment in a class body. */
export function checkDeletable(ctx: Context, statement: ast.Assign): void {
  const [target] = statement.targets;
  if (target.kind !== "Name" || target.id !== DELETABLE) return;
  const cls = classOfScope(ctx.scope);
  const items = itemsOf(statement.value);
  if (items === undefined) reportAsMypy(ctx, statement, messages.deletableNeedsStrings, DELETABLE);
  for (const item of items ?? []) {
    const name = textOf(item);
    if (name === undefined) reportAsMypy(ctx, item, messages.deletableNeedsStrings, DELETABLE);
    else if (isNative(cls) && !declaresField(cls, name)) {
      const owner = nativeAttributeOwner(cls, name);
      if (owner === undefined) report(ctx, statement, messages.unknownDeletable, name, cls.name);
      else if (writtenMember(owner, name)?.form === "property")
        report(ctx, statement, messages.deletableProperty, name);
      else report(ctx, statement, messages.inheritedDeletable, name, owner.name);
    }
  }
}

/** mypyc has mypy report these as `misc`, so an ignore comment for that code does let the build go on. */
function reportAsMypy(ctx: Context, at: ast.Span, message: typeof messages.finalDeletable, name: string): void {
  report(ctx, at, message, name);
  report(ctx, at, tolerated("misc"));
}
