// The values that make a model: the arguments of its constructor and of `create`, and the `defaults` of `get_or_create`.

import { closestName } from "../../../../diagnostics/closest-name";
import * as messages from "../../../../diagnostics/messages/django-queries";
import type * as ast from "../../../../syntax/tree";
import { SPECIAL_ANY, union } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Type } from "../../../../types/model";
import { classObjectOf, isFunctionLike, membersOf, proper, withoutNone } from "../../../../types/shape";
import { isSubtype } from "../../../../types/subtype";
import { type CallArgument, expressionArgument } from "../../../calls/arguments";
import type { CallHook } from "../../../calls/library-call";
import { findMember } from "../../../classes/member-lookup";
import { type Context, report } from "../../../context";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { isHeard } from "../../../run-modes";
import { columnTypes, fieldTypes, modelType, optional } from "../models/field-types";
import { fieldsOf, forwardField, hasUnknownFields, type ModelField, primaryKeyOf } from "../models/fields";
import { reverseAccessor } from "../models/relations";
import { AUTO_FIELD_MIXIN, COMBINABLE } from "../names";
import { hasFieldDefaults, stubInstance } from "../stubs";
import { freeKeywords, keywordsOf, knownString, ownParameters, valueType } from "./arguments";
import { checkLookups } from "./lookups";
import { ACCEPTED, isKeyOfSubclass, spellingsOf } from "./paths";
import { checkedModel, hasRecentStubs, isDjangosOwn, type Query } from "./subject";

interface Making {
  readonly ctx: Context;
  readonly at: ast.Span;
  readonly model: ClassHandle;
  /** A constructor's object may get its keys later, before it is saved. `defaults` may hold functions. */
  readonly form: "constructor" | "create" | "defaults";
  /** An override may take keywords of its own out of `**kwargs`. */
  readonly isOverridden: boolean;
}

function isKey({ kind }: ModelField): boolean {
  return kind === "foreign-key" || kind === "one-to-one";
}

function typeOfPrimaryKey(env: TypeEnvironment, key: ModelField, isUnsaved: boolean): Type {
  const { set } = columnTypes(env, key);
  const isFilledIn = key.hasDefault || key.fieldClass?.derivesFrom(AUTO_FIELD_MIXIN);
  return isUnsaved || isFilledIn ? optional(set) : set;
}

/** None where the model has no such field. */
function acceptedType({ ctx: { env, module }, model, form }: Making, name: string): Type | undefined {
  const isUnsaved = form === "constructor";
  const field = name === "pk" ? primaryKeyOf(model) : forwardField(model, name);
  if (field === undefined) return undefined;
  if (name === "pk") return typeOfPrimaryKey(env, field, isUnsaved);
  // Which of the fields without a column or a declaration are checked changed with django-stubs 6.1.3.
  const isLatest = hasFieldDefaults(module);
  if (field.kind === "value") return field.declared || isLatest ? fieldTypes(env, field).set : SPECIAL_ANY;
  if (!isKey(field)) return isLatest || field.kind === "unknown" ? SPECIAL_ANY : modelType(env, field.related);
  if (name === field.attname) return columnTypes(env, field).set;
  const { set } = fieldTypes(env, field);
  return isUnsaved || field.isNull ? optional(set) : withoutNone(set);
}

/** Django passes a keyword on to a property or a reverse one-to-one relation. */
function takesWithoutField(model: ClassHandle, name: string): boolean {
  const member = findMember(model, name);
  return (
    (member?.form === "property" && !member.isReadOnly) || reverseAccessor(model, name)?.kind === "reverse-one-to-one"
  );
}

function checkFieldValue(making: Making, name: string, argument: CallArgument): void {
  const { ctx, at, model } = making;
  const expected = acceptedType(making, name);
  if (expected === undefined) {
    const mayExist = making.isOverridden || hasUnknownFields(model) || isKeyOfSubclass(model, name);
    if (mayExist || takesWithoutField(model, name)) report(ctx, at, ACCEPTED);
    else report(ctx, at, messages.noField, model.name, name, closestName(name, spellingsOf(fieldsOf(model))));
    return;
  }
  if (membersOf(expected).some(({ kind }) => kind === "Any")) return;
  const actual = valueType(ctx, argument);
  const expression = hasFieldDefaults(ctx.module) ? [stubInstance(ctx.module, COMBINABLE, [])] : [];
  if (isSubtype(ctx.env, actual, union([expected, ...expression]))) return;
  if (making.form === "defaults" && isFunctionLike(proper(actual))) report(ctx, at, ACCEPTED);
  else report(ctx, at, messages.wrongFieldValue, model.name, name, expected, actual);
}

function checkPositionalValues(making: Making, args: readonly CallArgument[]): void {
  const { ctx, at, model } = making;
  const starred = args.findIndex(({ form }) => form !== "positional");
  const given = starred < 0 ? args : args.slice(0, starred);
  if (given.length === 0 || making.isOverridden || hasUnknownFields(model)) return;
  const fields = fieldsOf(model);
  if (fields.some(({ kind }) => kind === "unknown")) return;
  const columns = fields.flatMap(({ attname }) => attname ?? []);
  if (given.length > columns.length) report(ctx, at, messages.tooManyFieldValues, model.name, given.length);
  for (const [index, column] of columns.slice(0, given.length).entries()) checkFieldValue(making, column, given[index]);
}

export const constructModel: CallHook = (ctx, call, proceed) => {
  const cls = isHeard(ctx) && call.args.length > 0 ? classObjectOf(proper(call.callee)) : undefined;
  if (cls === undefined) return undefined;
  const result = proceed(call.callee);
  const model = checkedModel(result.returns);
  if (model === undefined) return result;
  const isOverridden = !isDjangosOwn(model, "__init__");
  const making: Making = { ctx, at: call.at, model, form: "constructor", isOverridden };
  // A constructor with parameters of its own may do anything with the rest.
  if (ownParameters(call).length > 0) {
    report(ctx, call.at, ACCEPTED);
    return result;
  }
  checkPositionalValues(making, call.args);
  for (const keyword of keywordsOf(call)) checkFieldValue(making, keyword.name, keyword);
  return result;
};

function makingOf({ ctx, call, model, method }: Query, form: Making["form"]): Making {
  const holder = call.receiver && proper(call.receiver);
  const isWrapped = holder?.kind === "Instance" && !isDjangosOwn(asHandle(holder.class), method);
  return { ctx, at: call.at, model, form, isOverridden: isWrapped || !isDjangosOwn(model, "__init__") };
}

export function checkCreate(query: Query): void {
  const { ctx, call } = query;
  const making = makingOf(query, "create");
  for (const keyword of freeKeywords(call)) checkFieldValue(making, keyword.name, keyword);
  if (freeKeywords(call).length < keywordsOf(call).length) report(ctx, call.at, ACCEPTED);
}

export function checkGetOrCreate(query: Query): void {
  if (!hasRecentStubs(query.ctx)) return;
  checkLookups(query);
  const making = makingOf(query, "defaults");
  for (const { name, value } of keywordsOf(query.call)) {
    if ((name !== "defaults" && name !== "create_defaults") || value?.kind !== "Dict") continue;
    for (const entry of value.entries) {
      const key = knownString(query.ctx, entry.key);
      if (key !== undefined) checkFieldValue(making, key, expressionArgument(entry.value));
    }
  }
}
