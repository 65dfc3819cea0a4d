// The rows of `values` and `values_list`.

import * as messages from "../../../../diagnostics/messages/django-queries";
import { tupleOf } from "../../../../types/builtins";
import { ERROR_ANY, SPECIAL_ANY, tuple } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Type } from "../../../../types/model";
import { proper, withoutNone } from "../../../../types/shape";
import type { CallHook } from "../../../calls/library-call";
import { report } from "../../../context";
import { columnInstance, fieldInstance, typesOfInstance } from "../models/field-types";
import { fieldsOf, hasUnknownFields, type ModelField, primaryKeyOf } from "../models/fields";
import { expressionType } from "./annotate";
import { requiredKeys } from "./annotated-models";
import { argumentNamed, freeKeywords, positionalNames } from "./arguments";
import { type Columns, namedRow } from "./named-rows";
import { ACCEPTED, annotationAt, followPath, isKeyOfSubclass, reportUnknownStart } from "./paths";
import { hasRecentStubs, type Query, queryOf, querySetWith, subjectOf } from "./subject";

/** A relation gives its key. As in the plugin, one that may be null does not make the value optional. */
function storedType(env: TypeEnvironment, field: ModelField): Type {
  const column = field.kind === "value" ? fieldInstance(env, field) : columnInstance(env, field);
  const type = column ? typesOfInstance(env, column).get : SPECIAL_ANY;
  return field.kind === "value" ? type : withoutNone(type);
}

/** None where the path leads nowhere. */
function pathType(query: Query, path: string): Type | undefined {
  const { ctx, call, model, annotations } = query;
  const annotation = annotationAt(query, path);
  if (annotation) return annotation.rest.length === 0 ? annotation.type : SPECIAL_ANY;
  const { steps, rest } = followPath(model, path);
  const last = steps.at(-1);
  if (last?.field.kind === "generic-foreign-key") report(ctx, call.at, messages.genericKeyInQuery, last.name);
  else if (last) return rest.length === 0 ? storedType(ctx.env, last.field) : SPECIAL_ANY;
  else if (annotations.size > 0 || isKeyOfSubclass(model, rest[0])) return SPECIAL_ANY;
  else reportUnknownStart(query, rest[0]);
  return undefined;
}

/** Without names, every column and annotation. None where that is not known. */
function selectedColumns(query: Query, names: readonly string[]): Columns | undefined {
  const { ctx, call, model, annotations } = query;
  if (names.length > 0) {
    const columns = names.map((name) => [name, pathType(query, name)] as const);
    return columns.every((column): column is [string, Type] => column[1] !== undefined) ? columns : undefined;
  }
  const fields = fieldsOf(model);
  const hasGenericKey = fields.some(({ kind }) => kind === "generic-foreign-key");
  if (hasGenericKey) report(ctx, call.at, ACCEPTED);
  const isOpen = query.hasUnknownAnnotations || hasUnknownFields(model) || primaryKeyOf(model) === undefined;
  if (hasGenericKey || isOpen || fields.some(({ kind }) => kind === "unknown")) return undefined;
  const columns = fields.flatMap((field) =>
    field.attname ? [[field.attname, storedType(ctx.env, field)] as const] : [],
  );
  return [...columns, ...annotations];
}

/** `rowOf` gives nothing to keep the stubs' type. */
function selecting(rowOf: (query: Query, names: readonly string[]) => Type | undefined, whenDynamic?: Type): CallHook {
  return (ctx, call, proceed) => {
    const query = queryOf(ctx, call, subjectOf(ctx.env, call.receiver));
    if (query === undefined) return undefined;
    const result = proceed(call.callee);
    const querySet = proper(result.returns);
    if (querySet.kind !== "Instance") return result;
    const names = positionalNames(ctx, call);
    if (!names.every((name) => name !== undefined)) return { ...result, returns: whenDynamic ?? querySet };
    const row = rowOf(query, names);
    return row ? { ...result, returns: querySetWith(ctx.env, querySet, query.modelType, row) } : result;
  };
}

function dictionaryRow(query: Query, names: readonly string[]): Type | undefined {
  const { ctx, call, annotations } = query;
  if (annotations.size > 0 && !hasRecentStubs(ctx)) return undefined;
  const named = names.length > 0 || call.args.length === 0 ? selectedColumns(query, names) : [];
  if (named === undefined) return ERROR_ANY;
  if (call.args.some(({ form }) => form === "**")) return undefined;
  const computed = freeKeywords(call).map((keyword) => [keyword.name, expressionType(ctx, keyword)] as const);
  return requiredKeys(ctx.env, [...named, ...computed]);
}

function flatRow(query: Query, names: readonly string[]): Type {
  const { ctx, call, model } = query;
  if (names.length === 1) return pathType(query, names[0]) ?? ERROR_ANY;
  const first = names.length === 0 ? primaryKeyOf(model) : undefined;
  if (names.length > 1) report(ctx, call.at, messages.flatWithSeveral);
  return first ? storedType(ctx.env, first) : ERROR_ANY;
}

function tupleRow(query: Query, names: readonly string[]): Type {
  const { ctx, call, annotations } = query;
  const options = ["flat", "named"].map((name) => argumentNamed(call, name));
  if (options.some((value) => value !== undefined && value.kind !== "Bool")) return SPECIAL_ANY;
  const [isFlat, isNamed] = options.map((value) => value?.kind === "Bool" && value.value);
  if (isFlat && isNamed) {
    report(ctx, call.at, messages.flatAndNamed);
    return ERROR_ANY;
  }
  if (isFlat) return flatRow(query, names);
  if (names.length === 0 && annotations.size > 0 && !isNamed) return tupleOf(ctx.env, SPECIAL_ANY);
  const columns = selectedColumns(query, names);
  if (columns === undefined) return ERROR_ANY;
  return isNamed ? namedRow(ctx.module, columns) : tuple(columns.map(([, type]) => type));
}

export const callValues = selecting(dictionaryRow, SPECIAL_ANY);
export const callValuesList = selecting(tupleRow);
