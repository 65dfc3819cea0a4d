// Reads, assigns and deletes the items of a TypedDict by key.

import { closestIndexed, closestName, indexNames, type NameIndex } from "../../../diagnostics/closest-name";
import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/typed-dicts";
import { memoize } from "../../../graph/memoize";
import type * as ast from "../../../syntax/tree";
import { strType } from "../../../types/builtins";
import { ERROR_ANY } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Type, TypedDictField, TypedDictType } from "../../../types/model";
import { isSubtype } from "../../../types/subtype";
import { fieldOf, isAnonymous, isClosed } from "../../../types/typed-dict";
import { mappingViewOf } from "../../../types/typed-dict-subtype";
import { simplifiedUnion } from "../../../types/union";
import { type CallArgument, expressionArgument } from "../../calls/arguments";
import { inferArgument } from "../../calls/library-call";
import { type Context, report } from "../../context";
import { asHandle, type ClassHandle } from "../../declarations/class-handle";
import { possibleStrings } from "../../expressions/literal-values";
import { checkValue } from "./typed-dict-values";

export type KeyUse = "read" | "write" | "delete" | "default";
export type KeyedFields = readonly (readonly [key: string, field: TypedDictField])[];

/** The fields that a key may select. None, once reported, where it may select something else. */
export function selectFields(
  ctx: Context,
  type: TypedDictType,
  key: CallArgument,
  use: KeyUse,
  notString = messages.keyNotString,
): KeyedFields | undefined {
  const keyType = inferArgument(ctx, key);
  const keys = key.value?.kind === "Str" ? [key.value.value] : possibleStrings(keyType);
  if (keys === undefined) {
    const isString = isSubtype(ctx.env, keyType, strType(ctx.env));
    const field = isString ? fieldForAnyKey(ctx.env, type, use) : undefined;
    if (field) {
      report(ctx, key.at, tolerated("literal-required"));
      return [["...", field]];
    }
    if (use === "delete" || use === "default") report(ctx, key.at, messages.displayKeyNotLiteral);
    else report(ctx, key.at, messages.keyNotLiteral, [...type.fields.keys()]);
    if (use !== "read" && !isString) report(ctx, key.at, notString, keyType);
    return undefined;
  }
  const selected: [string, TypedDictField][] = [];
  for (const name of keys) {
    const field = fieldOf(type, name);
    const message = isAnonymous(type)
      ? messages.noSuchAnonymousKey
      : use === "write"
        ? messages.noSuchKeyToSet
        : messages.noSuchKey;
    if (field === undefined) {
      report(ctx, key.at, message, type, name, () => closestKey(type, name) ?? "");
      return undefined;
    }
    // mypy knows no extra items.
    if (!type.fields.has(name))
      report(ctx, key.at, tolerated(use === "write" ? "typeddict-unknown-key" : "typeddict-item"));
    if (use === "delete" && (field.isRequired || field.isReadOnly))
      report(ctx, key.at, messages.undeletableKey, type, name, field.isRequired ? "required" : "read-only");
    selected.push([name, field]);
  }
  return selected;
}

const keyIndex = memoize({
  name: "key index",
  compute: ({ selfType }: ClassHandle): NameIndex =>
    indexNames(selfType.kind === "TypedDict" ? selfType.fields.keys() : []),
});

function closestKey(type: TypedDictType, name: string): string | undefined {
  if (isAnonymous(type)) return closestName(name, type.fields.keys());
  return closestIndexed(name, [keyIndex(asHandle(type.fallback.class))]);
}

/** With extra items any string can be read. It can be written only where the TypedDict is as good as a `dict`. */
function fieldForAnyKey(env: TypeEnvironment, type: TypedDictType, use: KeyUse): TypedDictField | undefined {
  if (type.extraItems === undefined || isClosed(type)) return undefined;
  const view = mappingViewOf(env, type);
  if (use !== "read" && view.class.fullName !== "builtins.dict") return undefined;
  return { type: view.args[1], isRequired: false, isReadOnly: false };
}

export function typeOfFields(env: TypeEnvironment, fields: KeyedFields | undefined): Type {
  if (fields === undefined) return ERROR_ANY;
  return fields.length === 1
    ? fields[0][1].type
    : simplifiedUnion(
        env,
        fields.map(([, field]) => field.type),
      );
}

export function typedDictItemType(ctx: Context, type: TypedDictType, index: ast.Expression): Type {
  return typeOfFields(ctx.env, selectFields(ctx, type, expressionArgument(index), "read"));
}

export function checkWritable(ctx: Context, fields: KeyedFields, at: ast.Span): void {
  const keys = fields.flatMap(([key, { isReadOnly }]) => (isReadOnly ? [key] : []));
  if (keys.length > 0) report(ctx, at, messages.readOnlyKeys, keys);
}

export function checkTypedDictItemAssignment(
  ctx: Context,
  type: TypedDictType,
  target: ast.Subscript,
  value: CallArgument,
): void {
  const fields = selectFields(ctx, type, expressionArgument(target.index), "write");
  if (fields) checkWritable(ctx, fields, target);
  checkValue(ctx, fields?.[0][0] ?? "", value, typeOfFields(ctx.env, fields));
}

export function checkTypedDictDeletion(ctx: Context, type: TypedDictType, { index }: ast.Subscript): void {
  selectFields(ctx, type, expressionArgument(index), "delete");
}
