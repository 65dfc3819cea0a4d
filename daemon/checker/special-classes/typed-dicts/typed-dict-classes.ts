// Checks the class statement of a TypedDict: its options, its body, and that it keeps what its bases promise.

import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/typed-dicts";
import { headerSpan } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import type { TypeEnvironment } from "../../../types/environment";
import type { TypedDictField, TypedDictType } from "../../../types/model";
import { describeType } from "../../../types/print";
import { isEquivalent, isSubtype } from "../../../types/subtype";
import { isClosed } from "../../../types/typed-dict";
import { type Context, report } from "../../context";
import { checkAnyUse } from "../../declarations/any-use";
import { baseHeadsOf } from "../../declarations/class-ancestry";
import { annotatedName, certainStatements, isFiller, startOf } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { readField, readOptions, TYPED_DICT_OPTIONS, typedDictBases } from "../../declarations/typed-dict-fields";

export function checkTypedDictField(ctx: Context, statement: ast.Assign): void {
  const name = annotatedName(statement);
  if (name === undefined || statement.annotation === undefined) return;
  checkAnyUse(ctx, statement, `the field "${name.id}"`, readField(ctx, statement.annotation, true).type);
  if (statement.value !== undefined) report(ctx, statement, messages.fieldWithValue, name.id);
}

export function checkTypedDictClass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const { scope, selfType } = cls;
  if (scope === undefined || selfType.kind !== "TypedDict") return;
  const at = headerSpan(node);
  for (const { name } of node.args) {
    if (name?.id === "metaclass") report(ctx, at, messages.metaclassOption);
    else if (name?.id === "extra_items") report(ctx, at, tolerated("call-arg"));
    else if (name && !TYPED_DICT_OPTIONS.includes(name.id)) report(ctx, at, messages.unknownOption, name.id);
  }
  const outer = ctx.run.classBeingMade;
  ctx.run.classBeingMade = cls;
  const { closed } = readOptions(ctx.inHeaderOf(scope), node.args, at);
  ctx.run.classBeingMade = outer;
  for (const head of baseHeadsOf(cls)) {
    if (head.kind === "class" && !head.class.isTypedDict) report(ctx, at, messages.foreignBase, head.class.name);
    else if (head.kind === "any" || head.kind === "invalid") report(ctx, at, messages.foreignBase, "Any");
  }
  const declarations = new Map<string, ast.Span>();
  for (const statement of certainStatements(scope)) {
    const name = annotatedName(statement)?.id;
    if (name === undefined) {
      if (!isFiller(statement)) report(ctx, startOf(statement), messages.notAField);
    } else if (declarations.has(name)) report(ctx, statement, messages.repeatedField, name);
    else declarations.set(name, statement);
  }
  const bases = typedDictBases(ctx.env, cls);
  for (const [key, { isRequired }] of bases.length > 1 ? selfType.fields : []) {
    const first = bases.find((base) => base.fields.has(key));
    const field = first?.fields.get(key);
    if (first && field?.isReadOnly && isRequired && !field.isRequired && !declarations.has(key))
      report(ctx, at, messages.requiredByLaterBase, key, first.fallback.class.name);
  }
  for (const base of bases) {
    if (closed === false && base.extraItems) report(ctx, at, messages.reopensBase, base.fallback.class.name);
    checkAgainstBase(ctx, selfType, base, (key) => declarations.get(key) ?? at, at);
  }
}

function checkAgainstBase(
  ctx: Context,
  type: TypedDictType,
  base: TypedDictType,
  placeOf: (key: string) => ast.Span,
  at: ast.Span,
): void {
  const { name } = base.fallback.class;
  for (const [key, field] of type.fields) {
    const declared = base.fields.get(key);
    const promised = declared ?? base.extraItems;
    if (promised === undefined) continue;
    const reason = declared === undefined && isClosed(base) ? "that is closed" : conflict(ctx.env, field, promised);
    if (reason) report(ctx, placeOf(key), messages.fieldConflictsWithBase, key, name, reason);
    else if (field.isReadOnly && !promised.isReadOnly)
      report(ctx, placeOf(key), messages.fieldBecomesReadOnly, key, name);
  }
  const reason = type.extraItems && base.extraItems && conflict(ctx.env, type.extraItems, base.extraItems);
  if (reason) report(ctx, at, messages.extraItemsConflictWithBase, name, reason);
  else if (type.extraItems?.isReadOnly && base.extraItems?.isReadOnly === false && !isClosed(base))
    report(ctx, at, messages.extraItemsConflictWithBase, name, "they can be changed there");
}

function conflict(env: TypeEnvironment, field: TypedDictField, promised: TypedDictField): string | undefined {
  if (field === promised) return undefined;
  if (promised.isRequired && !field.isRequired) return "it is required there";
  if (promised.isReadOnly)
    return isSubtype(env, field.type, promised.type) ? undefined : `its type is "${describeType(promised.type)}" there`;
  if (field.isRequired && !promised.isRequired) return "it can be deleted there";
  return isEquivalent(env, field.type, promised.type)
    ? undefined
    : `its type is exactly "${describeType(promised.type)}" there`;
}
