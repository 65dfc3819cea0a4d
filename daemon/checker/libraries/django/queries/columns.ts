// The calls that name columns of the model's own table: `update`, `save`, `in_bulk` and the bulk methods.

import * as messages from "../../../../diagnostics/messages/django-queries";
import { keywordValue } from "../../../../syntax/parts";
import type * as ast from "../../../../syntax/tree";
import { EMPTY } from "../../../../types/create";
import { proper } from "../../../../types/shape";
import type { CallHook } from "../../../calls/library-call";
import { type Context, report, startRun } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { isHeard } from "../../../run-modes";
import { fieldNamed, type ModelField, primaryKeyOf } from "../models/fields";
import { modelAncestors } from "../models/meta";
import { COMPOSITE_KEY } from "../names";
import { assignedValue, classAttribute, nestedClass, sourceScope } from "../runtime";
import { argumentNamed, displayItems, freeKeywords, knownString, listedNames } from "./arguments";
import { ACCEPTED, reportNoField } from "./paths";
import { checkedModel, hasRecentStubs, type Query, queryOf } from "./subject";

/** Reports where there is none. */
function columnNamed({ ctx, call, model, method }: Query, name: string): ModelField | undefined {
  const field = fieldNamed(model, name);
  if (field === undefined) reportNoField(ctx, call.at, model, name);
  else if (field.attname !== undefined) return field;
  else if (field.kind !== "unknown") report(ctx, call.at, messages.needsColumn, method, model.name, name);
  return undefined;
}

function isInPrimaryKey(model: ClassHandle, field: ModelField): boolean {
  const key = primaryKeyOf(model);
  const made = key?.symbol && key.fieldClass?.derivesFrom(COMPOSITE_KEY) ? assignedValue(key.symbol) : undefined;
  const parts = made?.kind === "Call" ? made.args : EMPTY;
  return (
    field.isPrimaryKey ||
    parts.some(({ value }) => value.kind === "Str" && (value.value === field.name || value.value === field.attname))
  );
}

function checkUpdatedFields(query: Query, listed: ast.Expression | undefined): void {
  const { ctx, call, model, method } = query;
  for (const name of listedNames(ctx, listed)) {
    const field = columnNamed(query, name);
    if (field && isInPrimaryKey(model, field)) report(ctx, call.at, messages.updatesPrimaryKey, method, name);
  }
}

export function checkUpdate(query: Query): void {
  if (hasRecentStubs(query.ctx)) for (const { name } of freeKeywords(query.call)) columnNamed(query, name);
}

export function checkBulkUpdate(query: Query): void {
  const listed = argumentNamed(query.call, "fields");
  if (displayItems(listed)?.length === 0) report(query.ctx, query.call.at, messages.needsFields, query.method);
  checkUpdatedFields(query, listed);
}

export function checkBulkCreate(query: Query): void {
  const { ctx, call } = query;
  if (!hasRecentStubs(ctx)) return;
  checkUpdatedFields(query, argumentNamed(call, "update_fields"));
  for (const name of listedNames(ctx, argumentNamed(call, "unique_fields")))
    if (name !== "pk") columnNamed(query, name);
}

export const saveModel: CallHook = (ctx, call, proceed) => {
  const listed = isHeard(ctx) ? argumentNamed(call, "update_fields") : undefined;
  const saved = listed && call.receiver && hasRecentStubs(ctx) ? proper(call.receiver) : undefined;
  const model = saved && checkedModel(saved);
  const subject = model && {
    model,
    modelType: saved,
    row: saved,
    annotations: new Map(),
    hasUnknownAnnotations: false,
  };
  const query = queryOf(ctx, call, subject);
  if (query === undefined) return undefined;
  const result = proceed(call.callee);
  checkUpdatedFields(query, listed);
  return result;
};

function isUniqueConstraintOn(ctx: Context, constraint: ast.Expression, { name, attname }: ModelField): boolean {
  if (constraint.kind !== "Call") return true;
  const listed = keywordValue(constraint.args, "fields");
  if (listed === undefined || keywordValue(constraint.args, "condition")) return false;
  const items = displayItems(listed);
  return items === undefined || (items.length === 1 && [name, attname].includes(knownString(ctx, items[0]) ?? name));
}

/** A list of constraints that is not written out may hold any. */
function hasUniqueConstraint(model: ClassHandle, field: ModelField): boolean {
  return modelAncestors(model).some((ancestor) => {
    const meta = nestedClass(sourceScope(ancestor), "Meta");
    const symbol = meta && classAttribute(meta, "constraints");
    const items = symbol && displayItems(assignedValue(symbol));
    return symbol && (items?.some((item) => isUniqueConstraintOn(startRun(symbol.scope), item, field)) ?? true);
  });
}

export function checkInBulk(query: Query): void {
  const { ctx, call, model, method } = query;
  const name = hasRecentStubs(ctx) ? knownString(ctx, argumentNamed(call, "field_name")) : undefined;
  if (name === undefined || name === "pk") return;
  const field = fieldNamed(model, name);
  if (field === undefined) reportNoField(ctx, call.at, model, name);
  else if ((field.isUnique && field.attname !== undefined) || hasUniqueConstraint(model, field)) return;
  else if (field.kind === "unknown" || followsDistinct(call.at)) report(ctx, call.at, ACCEPTED);
  else report(ctx, call.at, messages.needsUniqueField, method, name);
}

/** `distinct("code").in_bulk(field_name="code")` makes the field unique. */
function followsDistinct(at: ast.Span): boolean {
  const node = at as ast.AnyNode;
  const receiver = node.kind === "Call" && node.callee.kind === "Attribute" ? node.callee.object : undefined;
  return receiver?.kind === "Call" && receiver.callee.kind === "Attribute" && receiver.callee.name.id === "distinct";
}
