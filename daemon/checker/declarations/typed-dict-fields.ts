// Reads a TypedDict from its class statement, from the call that makes it, or from an inline display.

import { nameDiffers } from "../../diagnostics/messages/libraries";
import * as messages from "../../diagnostics/messages/typed-dicts";
import { keywordValue } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { asOwnArgument, ERROR_ANY, instance, NEVER, typedDict } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, Type, TypedDictField, TypedDictType } from "../../types/model";
import { proper } from "../../types/shape";
import { applyClass } from "../../types/substitute";
import { anonymousFallback, isClosed } from "../../types/typed-dict";
import { type Context, report, startHeaderRun, startRun } from "../context";
import { evaluateType } from "./annotations";
import { checkAnyUse } from "./any-use";
import { assignedNames, evaluateField, isAnnotated } from "./class-body";
import type { ClassHandle } from "./class-handle";
import { callFormOf } from "./entity-resolution";
import type { Qualifier } from "./qualifiers";

type Fields = Map<string, TypedDictField>;

export const TYPED_DICT_OPTIONS: readonly string[] = ["total", "closed", "extra_items"];
const FIELD_QUALIFIERS: readonly Qualifier[] = ["Required", "NotRequired", "ReadOnly"];
const NO_MORE_ITEMS: TypedDictField = { type: NEVER, isRequired: false, isReadOnly: false };

export function readField(
  ctx: Context,
  annotation: ast.Expression,
  isTotal: boolean,
  allowed = FIELD_QUALIFIERS,
): TypedDictField {
  if (annotation.kind === "Call" && callFormOf(ctx, annotation) === "TypedDict") {
    rejectCall(ctx, annotation, "it must be assigned to a name before it can be a field's type");
    return { type: ERROR_ANY, isRequired: isTotal, isReadOnly: false };
  }
  const { type, qualifiers } = evaluateField(ctx, annotation, "TypedDict", allowed);
  const isRequired = qualifiers.includes("Required") || (isTotal && !qualifiers.includes("NotRequired"));
  return { type, isRequired, isReadOnly: qualifiers.includes("ReadOnly") };
}

export interface TypedDictOptions {
  readonly isTotal: boolean;
  readonly closed: boolean | undefined;
  readonly extraItems: TypedDictField | undefined;
}

export function readOptions(ctx: Context, args: readonly ast.Argument[], at: ast.Span): TypedDictOptions {
  const flag = (name: string): boolean | undefined => {
    const value = keywordValue(args, name);
    if (value !== undefined && value.kind !== "Bool") report(ctx, at, messages.optionNeedsBool, name);
    return value?.kind === "Bool" ? value.value : undefined;
  };
  const [isTotal, closed, extra] = [flag("total") ?? true, flag("closed"), keywordValue(args, "extra_items")];
  if (extra && closed !== undefined) report(ctx, at, messages.closedWithExtraItems);
  const extraItems = extra && readField(ctx, extra, false, ["ReadOnly"]);
  return { isTotal, closed, extraItems: closed || extraItems?.type.kind === "Never" ? NO_MORE_ITEMS : extraItems };
}

export function typedDictBases(env: TypeEnvironment, cls: ClassHandle): TypedDictType[] {
  return cls.bases.flatMap((base) => {
    const type = base.class.isTypedDict ? applyClass(env, base.class, base.args) : undefined;
    return type?.kind === "TypedDict" ? [type] : [];
  });
}

/** Of several bases that declare a field, the first one that lets it be changed decides. */
function inheritedFields(bases: readonly TypedDictType[]): Fields {
  const fields: Fields = new Map();
  for (const base of bases.toReversed()) {
    for (const [key, field] of base.fields) {
      const later = fields.get(key);
      if (!field.isReadOnly || later === undefined) fields.set(key, field);
      else if (later.isReadOnly) fields.set(key, { ...field, isRequired: field.isRequired || later.isRequired });
    }
  }
  return fields;
}

export function typedDictOf(cls: ClassHandle): TypedDictType {
  const fallback = instance(cls, cls.typeParameters.map(asOwnArgument));
  const { scope } = cls;
  if (scope === undefined) {
    const made = cls.definingCall();
    return (made && readCall(made.ctx, made.call, fallback)) ?? typedDict(new Map(), undefined, fallback);
  }
  const node = scope.classHeader;
  const header = startHeaderRun(scope);
  header.run.classBeingMade = cls;
  const { isTotal, extraItems } = readOptions(header, node.args, node);
  const bases = typedDictBases(header.env, cls);
  const fields = inheritedFields(bases);
  const ctx = startRun(scope);
  for (const { symbol, statement } of assignedNames(scope)) {
    if (statement.annotation && isAnnotated(statement))
      fields.set(symbol.name, readField(ctx, statement.annotation, isTotal));
    else fields.set(symbol.name, { type: ERROR_ANY, isRequired: isTotal, isReadOnly: false });
  }
  const inherited = bases.find(isClosed) ?? bases.find((base) => base.extraItems !== undefined);
  return typedDict(fields, extraItems ?? inherited?.extraItems, fallback);
}

function rejectCall(ctx: Context, at: ast.Span, reason: string): undefined {
  report(ctx, at, messages.badTypedDictCall, reason);
  return undefined;
}

function readCall(ctx: Context, call: ast.Call, fallback: Instance): TypedDictType | undefined {
  const [label, display, ...options] = call.args;
  if (display === undefined || label.form !== "positional" || display.form !== "positional")
    return rejectCall(ctx, call, "it takes a name and a dict of fields, by position");
  if (options.some(({ name }) => !TYPED_DICT_OPTIONS.includes(name?.id ?? "")))
    return rejectCall(ctx, call, 'after the fields it takes only the keywords "total", "closed" and "extra_items"');
  if (label.value.kind !== "Str") return rejectCall(ctx, call, "its name must be a string literal");
  if (display.value.kind !== "Dict") return rejectCall(ctx, call, "its fields must be a dict display");
  const { isTotal, extraItems } = readOptions(ctx, options, call);
  const fields: Fields = new Map();
  for (const { key, value } of display.value.entries) {
    if (key?.kind !== "Str") return rejectCall(ctx, key ?? value, "each field's name must be a string literal");
    if (fields.has(key.value)) report(ctx, key, messages.repeatedField, key.value);
    fields.set(key.value, readField(ctx, value, isTotal));
  }
  return typedDict(fields, extraItems, fallback);
}

/** `name` is that of the variable. A call among the bases of a class has none. */
export function checkTypedDictCall(ctx: Context, call: ast.Call, name: string | undefined): void {
  const type = readCall(ctx, call, anonymousFallback(ctx.env));
  if (type === undefined) return;
  const label = call.args[0].value;
  if (name !== undefined && label.kind === "Str" && label.value !== name)
    report(ctx, call, nameDiffers, label.value, name);
  for (const [key, field] of type.fields) checkAnyUse(ctx, call, `the field "${key}"`, field.type);
}

/** `{"name": str, **Base}` as a type. */
export function inlineTypedDict(ctx: Context, node: ast.Dict): Type {
  const fields: Fields = new Map();
  for (const { key, value } of node.entries) {
    const base = key === undefined ? proper(evaluateType(ctx, value)) : undefined;
    if (key?.kind === "Str") fields.set(key.value, readField(ctx, value, true));
    else if (base?.kind === "TypedDict") {
      for (const [name, field] of base.fields) {
        if (fields.has(name)) report(ctx, node, messages.repeatedField, name);
        fields.set(name, field);
      }
    } else {
      if (base?.kind !== "Any") report(ctx, node, messages.badInlineEntry);
      return ERROR_ANY;
    }
  }
  return typedDict(fields, undefined, anonymousFallback(ctx.env));
}
