// The paths that `order_by`, `distinct`, `only`, `defer` and `select_related` take.

import { closestName } from "../../../../diagnostics/closest-name";
import * as messages from "../../../../diagnostics/messages/django-queries";
import { report } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { fieldNamed, hasUnknownNames, type ModelField } from "../models/fields";
import { projectOf } from "../project";
import { knownNames } from "./arguments";
import {
  ACCEPTED,
  allFields,
  annotationAt,
  followPath,
  isKeyOfSubclass,
  reportNoField,
  reportUnknownStart,
  SEPARATOR,
  spellingsOf,
} from "./paths";
import { hasRecentStubs, type Query } from "./subject";
import { isTransformOf, mayBeTransform, transformsOf } from "./transforms";

/** A field or an annotation, and any transforms of it. */
function checkExpressionPath(query: Query, path: string): void {
  const { ctx, call, model, row } = query;
  const { steps, rest } = followPath(model, path);
  const [last, next] = [steps.at(-1)?.field, rest.at(0)];
  if (next === undefined || (last === undefined && row.kind === "TypedDict" && row.fields.has(next))) return;
  if (annotationAt(query, path)) {
    if (last) report(ctx, call.at, ACCEPTED);
  } else if (last === undefined) {
    // The name of a table and a column, as `extra` adds them.
    if (path.includes(".")) report(ctx, call.at, ACCEPTED);
    else if (!isKeyOfSubclass(model, next)) reportUnknownStart(query, next);
  } else if (!isTransformOf(last, next)) {
    const { related, kind } = last;
    const isUnknown = kind === "value" ? false : related === undefined || hasUnknownNames(related);
    const choices = related ? spellingsOf(allFields(related)) : transformsOf(last);
    if (isUnknown || query.hasUnknownAnnotations || mayBeTransform(projectOf(ctx.module), last, next))
      report(ctx, call.at, ACCEPTED);
    else report(ctx, call.at, messages.nothingAfterField, last.name, next, closestName(next, choices));
  }
}

export function checkOrdering(query: Query): void {
  if (!hasRecentStubs(query.ctx)) return;
  for (const written of knownNames(query.ctx, query.call)) {
    const path = written.replace(/^-/, "");
    if (path !== "?") checkExpressionPath(query, path);
  }
}

export function checkDistinct(query: Query): void {
  if (hasRecentStubs(query.ctx)) for (const path of knownNames(query.ctx, query.call)) checkExpressionPath(query, path);
}

/** `only` and `defer` take fields alone, and `only` takes `pk` too. */
export function checkLoadedFields(query: Query): void {
  const { ctx, call, model, method } = query;
  if (!hasRecentStubs(ctx)) return;
  for (const path of knownNames(ctx, call)) {
    const { steps, rest } = followPath(model, path, fieldNamed);
    const last = steps.at(-1)?.field;
    if (rest.length === 0 || (path === "pk" && method === "only")) continue;
    const owner = last ? last.related : model;
    if (last?.kind === "value") report(ctx, call.at, messages.notARelation, last.model.name, last.name, rest[0]);
    else if (owner === undefined || (rest.length > 1 && annotationAt(query, path))) report(ctx, call.at, ACCEPTED);
    else reportNoField(ctx, call.at, owner, rest[0]);
  }
}

function isSelectable({ kind }: ModelField): boolean {
  return kind === "foreign-key" || kind === "one-to-one" || kind === "reverse-one-to-one" || kind === "unknown";
}

export function selectableField(model: ClassHandle, name: string): ModelField | undefined {
  const field = fieldNamed(model, name);
  return field?.name === name && isSelectable(field) ? field : undefined;
}

export function checkSelectRelated(query: Query): void {
  const { ctx, call, model, annotations } = query;
  for (const path of knownNames(ctx, call)) {
    const { steps, rest } = followPath(model, path, selectableField);
    const owner = steps.length > 0 ? steps[steps.length - 1].field.related : model;
    if (rest.length === 0) continue;
    // A `FilteredRelation` is selected by the name of its annotation.
    const isAnnotation = annotations.has(path.split(SEPARATOR)[0]) || query.hasUnknownAnnotations;
    if (owner === undefined || isAnnotation || (hasUnknownNames(owner) && !fieldNamed(owner, rest[0]))) {
      report(ctx, call.at, ACCEPTED);
      continue;
    }
    const choices = allFields(owner).flatMap((field) => (isSelectable(field) ? field.name : []));
    report(ctx, call.at, messages.cannotSelect, owner.name, rest[0], closestName(rest[0], choices));
  }
}
