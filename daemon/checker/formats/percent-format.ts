// `"..." % values`.

import * as messages from "../../diagnostics/messages/formats";
import type * as ast from "../../syntax/tree";
import { bytesType, intType, named, strType } from "../../types/builtins";
import { SPECIAL_ANY, union } from "../../types/create";
import type { ProperType, Type } from "../../types/model";
import { membersOf } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { iteratedType } from "../expressions/iteration";
import { checkCharacter, checkFormatted, checkNotBytes, numericType } from "./format-values";

interface Placeholder {
  readonly text: string;
  readonly key: string | undefined;
  /** `*` is a width or a precision that comes from the values. */
  readonly conversion: string;
}

const PLACEHOLDER = /%(?:\(([^()]*)\))?[#0\- +]*(\*|[1-9]\d*)?(?:\.(\*|\d+)?)?[hlL]?(.)?/gs;

/** One entry for each value that the format consumes. */
function placeholdersIn(format: string): Placeholder[] {
  return [...format.matchAll(PLACEHOLDER)].flatMap(([text, key, width, precision, conversion = ""]) => {
    const stars = [width, precision]
      .filter((part) => part === "*")
      .map(() => ({ text, key: undefined, conversion: "*" }));
    return conversion === "%" && key === undefined ? stars : [...stars, { text, key, conversion }];
  });
}

interface Formatting {
  readonly ctx: Context;
  readonly node: ast.Binary;
  readonly isBytes: boolean;
}

export function checkPercentFormat(ctx: Context, node: ast.Binary): Type {
  const format = node.left as ast.Str | ast.Bytes;
  const formatting = { ctx, node, isBytes: format.kind === "Bytes" };
  inferExpression(ctx, format);
  const placeholders = placeholdersIn(format.value);
  const keyed = placeholders.filter(({ key }) => key !== undefined).length;
  const unknown = placeholders.find(
    ({ conversion }) => conversion === "" || !`*%diouxXeEfFgGcrsa${formatting.isBytes ? "b" : ""}`.includes(conversion),
  );
  if (unknown) report(ctx, node.right, messages.badFormat, `"${unknown.text}" is no conversion that "%" knows`);
  else if (keyed > 0 && keyed < placeholders.length)
    report(ctx, node, messages.badFormat, 'named placeholders cannot be mixed with unnamed ones or with "*"');
  else if (keyed > 0) checkMapping(formatting, placeholders);
  else for (const values of membersOf(inferExpression(ctx, node.right))) checkValues(formatting, placeholders, values);
  if (unknown || (keyed > 0 && keyed < placeholders.length)) inferExpression(ctx, node.right);
  return formatting.isBytes ? bytesType(ctx.env) : strType(ctx.env);
}

function checkValues(formatting: Formatting, placeholders: readonly Placeholder[], values: ProperType): void {
  const { ctx, node } = formatting;
  const types = valueTypes(formatting, values, placeholders.length);
  if (types === undefined) return;
  if (types.length < placeholders.length) {
    // Any iterable may be a tuple of the right length.
    if (values.kind === "Tuple" || !isSubtype(ctx.env, values, named(ctx.env, "typing.Iterable")))
      report(ctx, node.right, messages.missingValue, placeholders[types.length].text, types.length + 1);
  } else if (types.length > placeholders.length) report(ctx, node.right, messages.unusedValue);
  else for (const [index, placeholder] of placeholders.entries()) checkValue(formatting, placeholder, types[index]);
}

/** None where their number is unknown. */
function valueTypes({ ctx, node }: Formatting, values: ProperType, wanted: number): readonly Type[] | undefined {
  if (values.kind === "Any") return undefined;
  if (values.kind === "Instance" && values.class.fullName === "builtins.tuple")
    return Array<Type>(wanted).fill(iteratedType(ctx, values, node));
  if (values.kind !== "Tuple") return [values];
  const open = values.items.findIndex(({ kind }) => kind === "Unpack");
  if (open < 0) return values.items;
  const part = values.items[open];
  const item =
    part.kind === "Unpack" && part.inner.kind === "Instance" ? part.inner.args[0] : named(ctx.env, "builtins.object");
  return values.items.toSpliced(open, 1, ...Array<Type>(Math.max(0, wanted - values.items.length + 1)).fill(item));
}

function checkValue({ ctx, node, isBytes }: Formatting, { text, key, conversion }: Placeholder, type: Type): void {
  const at = node.right;
  const expected = conversion === "*" ? intType(ctx.env) : numericType(ctx.env, conversion, "%");
  if (expected) checkFormatted(ctx, at, text, type, expected);
  else if (conversion === "c") checkCharacter(ctx, at, text, type, isBytes);
  else if (conversion !== "s" && conversion !== "b") return;
  else if (isBytes)
    checkFormatted(
      ctx,
      at,
      text,
      type,
      union([
        bytesType(ctx.env),
        named(ctx.env, "typing.SupportsBytes"),
        named(ctx.env, "_typeshed.SupportsLenAndGetItem", [intType(ctx.env)]),
      ]),
    );
  else checkNotBytes(ctx, key === undefined ? at : node, type);
}

function checkMapping(formatting: Formatting, placeholders: readonly Placeholder[]): void {
  const { ctx, node, isBytes } = formatting;
  const { right } = node;
  const keyType = isBytes ? bytesType(ctx.env) : strType(ctx.env);
  if (right.kind !== "Dict" || !right.entries.every(({ key }) => key?.kind === node.left.kind)) {
    const mapping = inferExpression(ctx, right);
    if (!isSubtype(ctx.env, mapping, named(ctx.env, "_typeshed.SupportsKeysAndGetItem", [keyType, SPECIAL_ANY])))
      report(ctx, right, messages.needsMapping, mapping, keyType);
    return;
  }
  const values = new Map(right.entries.map(({ key, value }) => [(key as ast.Str).value, inferExpression(ctx, value)]));
  for (const placeholder of placeholders) {
    const type = values.get(placeholder.key ?? "");
    if (type) checkValue(formatting, placeholder, type);
    else report(ctx, right, messages.missingValue, placeholder.text, undefined);
  }
}
