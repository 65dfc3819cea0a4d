// `"...".format(values)` and f-strings.

import * as messages from "../../diagnostics/messages/formats";
import type * as ast from "../../syntax/tree";
import { complexType, named, strType } from "../../types/builtins";
import { ERROR_ANY, SPECIAL_ANY, union } from "../../types/create";
import type { Type } from "../../types/model";
import { fallbackOf, literalOf, membersOf } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { attributeType } from "../classes/attributes";
import { hasCustomMethod } from "../classes/custom-methods";
import { type Context, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { indexedType } from "../expressions/subscripts";
import { isHeard } from "../run-modes";
import { enumAttributeType } from "../special-classes/enums/enums";
import { checkCharacter, checkFormatted, checkNotBytes, numericType } from "./format-values";

export function checkFString(ctx: Context, node: ast.FString): void {
  const check = ({ value, conversion, specFields }: ast.FormatField): void => {
    const type = inferExpression(ctx, value);
    if (isHeard(ctx) && !node.isTemplate && conversion === undefined) checkNotBytes(ctx, value, type);
    specFields.forEach(check);
  };
  node.fields.forEach(check);
}

interface Field {
  readonly text: string;
  /** A position, a name, or empty for the next position. */
  readonly key: string;
  readonly accessors: string;
  readonly conversion: string | undefined;
  readonly spec: string | undefined;
}

const FIELD = /^([^.[!:]*)([^:!]*)(?:!([^:]*))?(?::(.*))?$/s;
const STANDARD_SPEC = /^(?:.?[<>=^])?([-+ ]?z?#?0?)\d*[_,]?(?:\.\d+)?(.?)$/s;

/** The fields in the order in which they take values, or what is wrong with the format. */
function fieldsIn(format: string, isNested = false): Field[] | string {
  const fields: Field[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < format.length; at++) {
    const character = format[at];
    if (character !== "{" && character !== "}") continue;
    if (depth === 0 && format[at + 1] === character) at++;
    else if (character === "{") start = depth++ === 0 ? at : start;
    else if (depth === 0) return 'a "}" closes nothing';
    else if (--depth === 0) {
      const [, key, accessors, conversion, spec] = FIELD.exec(format.slice(start + 1, at)) ?? [];
      if (/[{}]/.test(key + accessors)) return "a field's name cannot hold braces";
      if (isNested && spec?.includes("{")) return "fields nest only two deep";
      const inner = spec === undefined ? [] : fieldsIn(spec, true);
      if (typeof inner === "string") return inner;
      fields.push({ text: format.slice(start, at + 1), key, accessors, conversion, spec }, ...inner);
    }
  }
  return depth > 0 ? 'a "{" is never closed' : fields;
}

function quietType(ctx: Context, node: ast.Expression): Type {
  return ctx.reporter.attempt(() => inferExpression(ctx, node)).result;
}

/** The text of a literal, a final name or a member of a string enum. */
function formatText(ctx: Context, node: ast.Expression): string | undefined {
  if (node.kind === "Str") return node.value;
  const known = literalOf(quietType(ctx, node));
  const text = known?.fallback.class.isEnum
    ? literalOf(enumAttributeType(ctx.env, known, "value") ?? SPECIAL_ANY)
    : known;
  return typeof text?.value === "string" ? text.value : undefined;
}

export function checkFormatCall(ctx: Context, call: ast.Call): void {
  const format = call.callee.kind === "Attribute" ? formatText(ctx, call.callee.object) : undefined;
  if (format === undefined) return;
  // The parser leaves `\N{NAME}` as written.
  const fields = fieldsIn(format.replace(/\\N\{[A-Za-z][\w -]*\}/g, "?"));
  if (
    typeof fields === "string" ||
    (fields.some(({ key }) => key === "") && fields.some(({ key }) => /^\d+$/.test(key)))
  ) {
    report(
      ctx,
      call,
      messages.badFormat,
      typeof fields === "string" ? fields : "numbered fields cannot be mixed with unnumbered ones",
    );
    return;
  }
  const unused = new Set(call.args.filter(({ form }) => form === "positional" || form === "keyword"));
  let position = 0;
  for (const field of fields) {
    const key = field.key === "" ? String(position++) : field.key;
    const argument = argumentFor(call, key);
    if (argument === undefined)
      report(ctx, call, messages.missingValue, field.text, field.key === "" ? position : undefined);
    else checkField(ctx, call, field, accessed(ctx, call, field, valueType(ctx, argument)));
    if (argument) unused.delete(argument);
  }
  if (unused.size > 0) report(ctx, call, messages.unusedValue);
}

function argumentFor({ args }: ast.Call, key: string): ast.Argument | undefined {
  if (/^\d+$/.test(key))
    return args.filter(({ form }) => form === "positional")[Number(key)] ?? args.find(({ form }) => form === "*");
  return args.find(({ name }) => name?.id === key) ?? args.find(({ form }) => form === "**");
}

function valueType(ctx: Context, { form, value }: ast.Argument): Type {
  const type = quietType(ctx, value);
  if (form !== "*" && form !== "**") return type;
  const container = named(ctx.env, form === "*" ? "typing.Iterable" : "typing.Mapping").class;
  const held = type.kind === "Instance" ? fallbackOf(ctx.env, type) : undefined;
  return held?.class.mro.includes(container)
    ? (asAncestor(ctx.env, held, container).args.at(-1) ?? SPECIAL_ANY)
    : SPECIAL_ANY;
}

/** Follows `.name` and `[key]` after a field's key. */
function accessed(ctx: Context, call: ast.Call, { text, accessors }: Field, value: Type): Type {
  const steps = [...accessors.matchAll(/\.([\p{ID_Start}_]\p{ID_Continue}*)|\[(\p{ID_Continue}+)\]/guy)];
  if (steps.map(([step]) => step).join("") !== accessors) {
    report(ctx, call, messages.badFormat, `only ".name" and "[key]" can follow the key in "${text}"`);
    return ERROR_ANY;
  }
  const { start, end } = call;
  return steps.reduce((type, [, name, key]) => {
    if (name !== undefined) return attributeType(ctx, type, name, call);
    const index: ast.Expression = /^\d+$/.test(key)
      ? { kind: "Int", start, end, value: Number(key) }
      : { kind: "Str", start, end, value: key };
    return indexedType(ctx, type, { kind: "Subscript", start, end, object: call, index });
  }, value);
}

function checkField(ctx: Context, call: ast.Call, { text, conversion, spec = "" }: Field, value: Type): void {
  if (conversion !== undefined && !/^[rsa]$/.test(conversion))
    report(ctx, call, messages.badFormat, `"!${conversion}" is none of "!r", "!s" and "!a"`);
  const type = conversion === undefined ? value : strType(ctx.env);
  const standard = STANDARD_SPEC.exec(spec);
  if (standard === null) {
    if (!spec.includes("{") && !hasCustomMethod(ctx.env, type, "__format__"))
      report(ctx, call, messages.badFormat, `"${spec}" is no format that this value knows`);
    return;
  }
  const [, flags, kind] = standard;
  const numeric = numericType(ctx.env, kind, "{}");
  for (const member of membersOf(type)) {
    if (hasCustomMethod(ctx.env, member, "__format__")) continue;
    if (numeric) checkFormatted(ctx, call, text, member, numeric);
    else if (kind === "c") checkCharacter(ctx, call, text, member, false);
    else if (kind !== "" && kind !== "s")
      report(ctx, call, messages.badFormat, `"${kind}" is no conversion that "format" knows`);
    else {
      checkNotBytes(ctx, call, member);
      if (
        flags !== "" &&
        (kind === "s" || !isSubtype(ctx.env, member, union([complexType(ctx.env), named(ctx.env, "numbers.Number")])))
      )
        report(ctx, call, messages.numericFlag, text);
    }
  }
}
