// Calls of a TypedDict's methods, whose signatures depend on its fields.

import * as messages from "../../../diagnostics/messages/typed-dicts";
import type * as ast from "../../../syntax/tree";
import { named, strType } from "../../../types/builtins";
import { changeCallable, NONE, overloaded, parameter, typedDict, union } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { CallableType, Type, TypedDictField, TypedDictType } from "../../../types/model";
import { isFunctionLike, mapSignatures, membersOf, proper, signaturesOf } from "../../../types/shape";
import { anonymousFallback, fieldOf, isClosed } from "../../../types/typed-dict";
import { mappingViewOf } from "../../../types/typed-dict-subtype";
import { simplifiedUnion } from "../../../types/union";
import type { CallArgument } from "../../calls/arguments";
import type { CallResult } from "../../calls/call";
import {
  arePositional,
  type CallHook,
  inferArgument,
  type LibraryCall,
  type Proceed,
  peekArgument,
  returning,
} from "../../calls/library-call";
import { type Context, report } from "../../context";
import { checkAssignable } from "../../expressions/assignable";
import { possibleStrings } from "../../expressions/literal-values";
import { checkWritable, selectFields, typeOfFields } from "./typed-dict-items";
import { checkValue, isDictCall, keysOfDisplay } from "./typed-dict-values";

type Method = (ctx: Context, type: TypedDictType, call: LibraryCall, proceed: Proceed) => CallResult | undefined;

function changeFields(
  type: TypedDictType,
  change: (key: string, field: TypedDictField) => TypedDictField | undefined,
): Map<string, TypedDictField> {
  const fields = new Map<string, TypedDictField>();
  for (const [key, field] of type.fields) {
    const changed = change(key, field);
    if (changed) fields.set(key, changed);
  }
  return fields;
}

function optionalFields(type: TypedDictType): Map<string, TypedDictField> {
  return changeFields(type, (_, field) => ({ ...field, isRequired: false }));
}

/** `get(key, {})` is the usual way to reach into a nested TypedDict that may be absent. */
function withEmptyDefault(value: Type, fallback: CallArgument | undefined): Type | undefined {
  const type = proper(value);
  if (type.kind !== "TypedDict" || fallback?.value?.kind !== "Dict" || fallback.value.entries.length > 0)
    return undefined;
  return typedDict(optionalFields(type), type.extraItems, type.fallback);
}

/** A default is read as a value of the field if it can be one, but may be anything. */
function inferDefault(ctx: Context, fallback: CallArgument, value: Type | undefined): Type {
  const { result, reports, hasErrors } = ctx.reporter.attempt(() => inferArgument(ctx, fallback, value));
  if (hasErrors) return inferArgument(ctx, fallback);
  ctx.reporter.keep(reports);
  return result;
}

/** As the default of `get`, mypy types such a display by its items alone. */
function hasItems(node: ast.Expression | undefined): boolean {
  if (node?.kind === "Dict") return node.entries.length > 0;
  return (node?.kind === "List" || node?.kind === "Set") && node.items.length > 0;
}

const get: Method = (ctx, type, call) => {
  if (!arePositional(call.args, 1, 2)) return undefined;
  const [key, fallback] = call.args;
  const keys = possibleStrings(peekArgument(ctx, key));
  if (keys === undefined || (type.extraItems === undefined && !keys.every((name) => type.fields.has(name))))
    return undefined;
  inferArgument(ctx, key);
  const fields = keys.map((name) => fieldOf(type, name));
  const values = fields.flatMap((field) =>
    field ? [(!field.isRequired && withEmptyDefault(field.type, fallback)) || field.type] : [],
  );
  const needsDefault = fields.some((field) => !field || !(field.isRequired || withEmptyDefault(field.type, fallback)));
  const absent = fallback ? inferDefault(ctx, fallback, hasItems(fallback.value) ? undefined : union(values)) : NONE;
  return returning(call, simplifiedUnion(ctx.env, needsDefault ? [...values, absent] : values));
};

/** The stubs give these methods a key of type Never. */
function withStringKey(env: TypeEnvironment, callee: Type): Type {
  if (!isFunctionLike(callee)) return callee;
  return mapSignatures(callee, (signature) => withFirstParameter(signature, strType(env)));
}

function withFirstParameter(signature: CallableType, type: Type): CallableType {
  const [{ kind, name, isOptional }, ...others] = signature.parameters;
  return changeCallable(signature, { parameters: [parameter(kind, name, type, isOptional), ...others] });
}

const pop: Method = (ctx, type, call, proceed) => {
  if (!arePositional(call.args, 1, 2)) return proceed(withStringKey(ctx.env, call.callee));
  const [key, fallback] = call.args;
  const fields = selectFields(ctx, type, key, "delete");

  const value = typeOfFields(ctx.env, fields);
  const absent = fallback && inferDefault(ctx, fallback, value);
  return returning(call, absent && fields ? simplifiedUnion(ctx.env, [value, absent]) : value);
};

const setDefault: Method = (ctx, type, call, proceed) => {
  if (!arePositional(call.args, 2)) return proceed(withStringKey(ctx.env, call.callee));
  const [key, value] = call.args;
  const fields = selectFields(ctx, type, key, "default");
  if (fields === undefined) inferArgument(ctx, value);
  else {
    checkWritable(ctx, fields, key.at);
    for (const [name, field] of fields) checkValue(ctx, name, value, field.type);
  }
  return returning(call, typeOfFields(ctx.env, fields));
};

/** Reached where the TypedDict is one member of a union. */
const setItem: Method = (ctx, type, call) => {
  if (!arePositional(call.args, 2)) return undefined;
  const [key, value] = call.args;
  const fields = selectFields(ctx, type, key, "write", { ...messages.keyNotString, code: "arg-type" });
  if (fields) checkWritable(ctx, fields, key.at);
  const expected = typeOfFields(ctx.env, fields);
  checkAssignable(ctx, inferArgument(ctx, value, expected), expected, value.at, messages.wrongValueInUnion);
  return returning(call, NONE);
};

const deleteItem: Method = (ctx, type, call) => {
  if (!arePositional(call.args, 1)) return undefined;
  selectFields(ctx, type, call.args[0], "delete");
  return returning(call, NONE);
};

/** The argument may hold any of the fields. Only those that it declares are compared, unless `--extra-checks` is on. */
function partialType(ctx: Context, type: TypedDictType, argument: CallArgument, mutates: boolean): Type {
  const partial = typedDict(optionalFields(type), type.extraItems, anonymousFallback(ctx.env));
  const { value } = argument;
  if (value?.kind === "Dict" || (value?.kind === "Call" && isDictCall(ctx, value))) {
    const keys = (mutates && keysOfDisplay(ctx, value, partial)) || [];
    const changed = keys.filter((key) => fieldOf(type, key)?.isReadOnly);
    if (changed.length > 0) report(ctx, value, messages.readOnlyKeys, changed);
    return partial;
  }
  const sources = membersOf(peekArgument(ctx, argument, partial)).filter((member) => member.kind === "TypedDict");
  const accepted = sources.map((source) => {
    const changed = [...source.fields].flatMap(([key, field]) =>
      fieldOf(type, key)?.isReadOnly && field.type.kind !== "Never" ? [key] : [],
    );
    if (mutates && changed.length > 0) report(ctx, argument.at, messages.mayUpdateReadOnlyKeys, changed);
    const fields = changeFields(type, (key, field) => {
      const given = source.fields.get(key);
      if (given === undefined) return ctx.options.extraChecks ? { ...field, isRequired: false } : undefined;
      const isReadOnly = field.isReadOnly || given.isReadOnly || given.type.kind === "Never";
      return { type: field.type, isRequired: given.isRequired, isReadOnly };
    });
    return typedDict(fields, type.extraItems, partial.fallback);
  });
  return accepted.length > 0 ? simplifiedUnion(ctx.env, accepted) : partial;
}

function merging(mutates: boolean): Method {
  return (ctx, type, { args, callee }, proceed) => {
    if (!arePositional(args, 1) || !isFunctionLike(callee)) return undefined;
    const [first, ...others] = signaturesOf(callee);
    const changed = withFirstParameter(first, partialType(ctx, type, args[0], mutates));
    return proceed(others.length === 0 ? changed : overloaded([changed, ...others]));
  };
}

/** Where every key is accounted for, so is every value. */
function viewing(view: string): Method {
  return ({ env }, type, call) => {
    if (type.extraItems === undefined || call.args.length > 0) return undefined;
    const isEmpty = isClosed(type) && type.fields.size === 0;
    return isEmpty ? undefined : returning(call, named(env, `_collections_abc.${view}`, mappingViewOf(env, type).args));
  };
}

const METHODS: readonly (readonly [string, Method])[] = [
  ["get", get],
  ["pop", pop],
  ["setdefault", setDefault],
  ["__setitem__", setItem],
  ["__delitem__", deleteItem],
  ["update", merging(true)],
  ["__ior__", merging(true)],
  ["__or__", merging(false)],
  ["__ror__", merging(false)],
  ["items", viewing("dict_items")],
  ["values", viewing("dict_values")],
];

export const TYPED_DICT_HOOKS: readonly (readonly [string, CallHook])[] = METHODS.map(([name, method]) => [
  `typing.TypedDict.${name}`,
  (ctx, call, proceed) => {
    const type = call.receiver && proper(call.receiver);
    return type?.kind === "TypedDict" ? method(ctx, type, call, proceed) : undefined;
  },
]);
