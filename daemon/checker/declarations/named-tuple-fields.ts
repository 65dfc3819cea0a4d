// Reads the fields of a named tuple from its class body, or from the call that makes it.

import * as messages from "../../diagnostics/messages/libraries";
import { memoize } from "../../graph/memoize";
import { isIdentifier } from "../../syntax/identifiers";
import { keywordValue } from "../../syntax/parts";
import { KEYWORDS } from "../../syntax/tokens";
import type * as ast from "../../syntax/tree";
import { EMPTY, UNANNOTATED_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, programOf, report, startRun } from "../context";
import { assignedNames, evaluateField, isAnnotated } from "./class-body";
import type { ClassHandle } from "./class-handle";
import { callFormOf } from "./entity-resolution";

export interface NamedTupleField {
  readonly name: string;
  readonly hasDefault: boolean;
}

interface WrittenField extends NamedTupleField {
  readonly annotation: ast.Expression | undefined;
}

export function fieldNameFault(name: string, earlier: readonly string[]): string | undefined {
  if (earlier.includes(name)) return "an earlier field has that name";
  if (!isIdentifier(name)) return "it is not an identifier";
  if (name.startsWith("_")) return "it starts with an underscore";
  return KEYWORDS.has(name) ? "it is a keyword" : undefined;
}

function rejectCall(ctx: Context, at: ast.Span, reason: string): undefined {
  report(ctx, at, messages.badNamedTupleCall, reason);
  return undefined;
}

/** None where the call is too broken to tell. */
export function readFieldsOfCall(ctx: Context, call: ast.Call): WrittenField[] | undefined {
  const { args } = call;
  const isTyped = callFormOf(ctx, call) === "NamedTuple";
  if (args.length < 2 || args[0].form !== "positional" || args[1].form !== "positional" || (isTyped && args.length > 2))
    return rejectCall(ctx, call, "it takes a name and the fields, by position");
  if (args[0].value.kind !== "Str") return rejectCall(ctx, call, "its name must be a string literal");
  const listed = isTyped ? typedFields(ctx, call, args[1].value) : untypedFields(ctx, call, args[1].value);
  if (listed === undefined) return undefined;
  const rename = keywordValue(args, "rename");
  if (rename && rename.kind !== "Bool") report(ctx, rename, messages.namedTupleOptionNeedsBool);
  const defaults = countDefaults(ctx, keywordValue(args, "defaults"));
  if (defaults > listed.length) rejectCall(ctx, call, "it has more defaults than fields");
  const names: string[] = [];
  return listed.map(({ name, annotation }, index) => {
    const fault = fieldNameFault(name, names);
    const isRenamed = fault !== undefined && rename?.kind === "Bool" && rename.value;
    if (fault !== undefined && !isRenamed) report(ctx, call, messages.badFieldName, name, fault);
    names.push(isRenamed ? `_${index}` : name);
    return { name: names[index], annotation, hasDefault: index >= listed.length - defaults };
  });
}

function countDefaults(ctx: Context, node: ast.Expression | undefined): number {
  if (node?.kind === "List" || node?.kind === "Tuple") return node.items.length;
  if (node !== undefined && node.kind !== "None") rejectCall(ctx, node, '"defaults" must be a list or tuple display');
  return 0;
}

type ListedField = Omit<WrittenField, "hasDefault">;

function untypedFields(ctx: Context, call: ast.Call, node: ast.Expression): ListedField[] | undefined {
  const text = programOf(ctx.module).constantString(ctx, node);
  if (text !== undefined) return (text.match(/[^\s,]+/g) ?? []).map((name) => ({ name, annotation: undefined }));
  if (node.kind !== "List" && node.kind !== "Tuple")
    return rejectCall(ctx, call, "its fields must be a string, or a list or tuple display");
  const fields: ListedField[] = [];
  for (const item of node.items) {
    const name = programOf(ctx.module).constantString(ctx, item);
    if (name === undefined) return rejectCall(ctx, call, "each field's name must be a literal string");
    fields.push({ name, annotation: undefined });
  }
  return fields;
}

function typedFields(ctx: Context, call: ast.Call, node: ast.Expression): ListedField[] | undefined {
  if (node.kind !== "List" && node.kind !== "Tuple")
    return rejectCall(ctx, call, "its fields must be a list or tuple display");
  const fields: ListedField[] = [];
  for (const item of node.items) {
    if (item.kind !== "Tuple" || item.items.length !== 2)
      return rejectCall(ctx, item, "each field must be a pair (name, type)");
    const name = programOf(ctx.module).constantString(ctx, item.items[0]);
    if (name === undefined) return rejectCall(ctx, item, "each field's name must be a literal string");
    fields.push({ name, annotation: item.items[1] });
  }
  return fields;
}

function writtenFields(cls: ClassHandle): { ctx: Context; fields: readonly WrittenField[] } | undefined {
  const { scope } = cls;
  if (scope === undefined) {
    const made = cls.definingCall();
    return made && { ctx: made.ctx, fields: readFieldsOfCall(made.ctx, made.call) ?? EMPTY };
  }
  const fields = assignedNames(scope)
    .filter(({ statement }) => isAnnotated(statement))
    .map(({ symbol, statement }) => ({
      name: symbol.name,
      hasDefault: statement.value !== undefined,
      annotation: statement.annotation,
    }));
  return { ctx: startRun(scope), fields };
}

/** Works out no type. */
export const namedTupleFields = memoize({
  name: "named tuple fields",
  compute: (cls: ClassHandle): readonly NamedTupleField[] =>
    writtenFields(cls)?.fields.map(({ name, hasDefault }) => ({ name, hasDefault })) ?? EMPTY,
  onCycle: (): readonly NamedTupleField[] => EMPTY,
});

export function evaluateItem(ctx: Context, annotation: ast.Expression | undefined): Type {
  return annotation ? evaluateField(ctx, annotation, "named tuple", EMPTY).type : UNANNOTATED_ANY;
}

export const namedTupleItems = memoize({
  name: "named tuple items",
  compute(cls: ClassHandle): readonly Type[] {
    const written = writtenFields(cls);
    return written ? written.fields.map(({ annotation }) => evaluateItem(written.ctx, annotation)) : EMPTY;
  },
  onCycle: (cls: ClassHandle): readonly Type[] => namedTupleFields(cls).map(() => UNANNOTATED_ANY),
});
