// Makes a TypedDict from a dict display or from a call of its class.

import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/typed-dicts";
import type * as ast from "../../../syntax/tree";
import { ERROR_ANY, union } from "../../../types/create";
import { explainMismatch } from "../../../types/explain-mismatch";
import type { CallableType, ProperType, Type, TypedDictType } from "../../../types/model";
import { membersOf, proper, relevantMembers } from "../../../types/shape";
import { isSubtype } from "../../../types/subtype";
import { fieldOf, isAnonymous, isClosed } from "../../../types/typed-dict";
import { type CallArgument, expressionArgument, typedArgument } from "../../calls/arguments";
import { checkCall } from "../../calls/call";
import { inferArgument, peekArgument } from "../../calls/library-call";
import { classObjectType } from "../../classes/constructors";
import { type Context, report } from "../../context";
import { asHandle } from "../../declarations/class-handle";
import { fullNameOf } from "../../declarations/lookup";
import { hasUnsolved } from "../../expressions/contexts";
import { inferExpression } from "../../expressions/infer";
import { possibleStrings } from "../../expressions/literal-values";

/** Each level of nested displays multiplies the TypedDicts to try. Below this depth only the first likely one is. */
const MAX_NESTED_CHOICES = 10;
const TAGS: ReadonlySet<ast.Expression["kind"]> = new Set(["Str", "Int", "Bool", "None", "Attribute"]);

type Display = ast.Dict | ast.Call;

interface Entries {
  /** An unpacked TypedDict that may lack a key adds a value without replacing the earlier ones. */
  readonly values: Map<string, CallArgument[]>;
  readonly certainKeys: Set<string>;
}

/** None where the display is to be a plain dict. */
export function inferTypedDictDisplay(ctx: Context, node: Display, expected: Type): Type | undefined {
  const whole = proper(expected);
  if (whole.kind === "TypedDict") return inferInContext(ctx, node, whole);
  if (whole.kind !== "Union") return undefined;
  const members = membersOf(whole);
  const candidates = members.filter(
    (member): member is TypedDictType => member.kind === "TypedDict" && hasKeysOf(ctx, node, member),
  );
  const isOnlyChoice = members.every(({ kind }) => kind === "TypedDict");
  if (candidates.length === 1 && isOnlyChoice) return inferInContext(ctx, node, candidates[0]);
  const viable = candidates.filter((candidate) => hasTagsOf(ctx, node, candidate));
  for (const candidate of ctx.reporter.attemptDepth < MAX_NESTED_CHOICES ? viable : viable.slice(0, 1)) {
    const { result, reports, hasErrors } = ctx.reporter.attempt(() => inferInContext(ctx, node, candidate));
    if (hasErrors) continue;
    ctx.reporter.keep(reports);
    return result;
  }
  if (candidates.length > 0 && isOnlyChoice) report(ctx, node, messages.ambiguousDisplay, union(candidates));
  return undefined;
}

export function keysOfDisplay(ctx: Context, node: Display, type: TypedDictType): string[] | undefined {
  const entries = ctx.reporter.attempt(() => readEntries(ctx, node, type)).result;
  return entries && [...entries.values.keys()];
}

function hasKeysOf(ctx: Context, node: Display, type: TypedDictType): boolean {
  const keys = keysOfDisplay(ctx, node, type);
  if (keys === undefined || !keys.every((key) => fieldOf(type, key))) return false;
  for (const [key, { isRequired }] of type.fields) if (isRequired && !keys.includes(key)) return false;
  return true;
}

/** Literal values tell most TypedDicts of a union apart, without a look at nested displays. */
function hasTagsOf(ctx: Context, node: Display, type: TypedDictType): boolean {
  const entries = ctx.reporter.attempt(() => readEntries(ctx, node, type)).result;
  for (const [key, [first]] of entries?.values ?? []) {
    const expected = first.value && TAGS.has(first.value.kind) ? fieldOf(type, key)?.type : undefined;
    if (expected && !isSubtype(ctx.env, peekArgument(ctx, first, expected), expected)) return false;
  }
  return true;
}

function inferInContext(ctx: Context, node: Display, type: TypedDictType): Type {
  const classObject = type.fallback.args.some(hasUnsolved) ? classObjectType(asHandle(type.fallback.class)) : undefined;
  return construct(ctx, node, node, type, classObject?.kind === "Callable" ? classObject : undefined, type) ?? type;
}

export function inferTypedDictConstruction(
  ctx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | undefined,
): Type | undefined {
  const type = callee.kind === "Callable" ? proper(callee.returns) : undefined;
  if (callee.kind !== "Callable" || type?.kind !== "TypedDict") return undefined;
  const only = node.args.length === 1 && node.args[0].form === "positional" ? node.args[0].value : undefined;
  const display = only ?? node;
  if (
    display.kind === "Dict" ||
    (display.kind === "Call" && hasOnlyKeywords(display) && (display === node || isDictCall(ctx, display)))
  )
    return construct(ctx, display, node, type, callee.variables.length > 0 ? callee : undefined, expected) ?? ERROR_ANY;
  report(ctx, node, messages.badConstruction);
  return ERROR_ANY;
}

function hasOnlyKeywords({ args }: ast.Call): boolean {
  return args.every(({ form }) => form === "keyword" || form === "**");
}

export function isDictCall(ctx: Context, call: ast.Call): boolean {
  return hasOnlyKeywords(call) && fullNameOf(ctx, call.callee) === "builtins.dict";
}

/** `generic` is the class's constructor, where its type arguments are to be inferred from the values. */
function construct(
  ctx: Context,
  display: Display,
  at: ast.Span,
  declared: TypedDictType,
  generic: CallableType | undefined,
  expected: Type | undefined,
): Type | undefined {
  const entries = readEntries(ctx, display, declared);
  if (entries === undefined || !checkKeys(ctx, at, declared, entries)) return undefined;
  const type = (generic && solveArguments(ctx, at, generic, entries, expected)) ?? declared;
  for (const [key, values] of entries.values) {
    const field = fieldOf(type, key);
    if (field !== undefined) for (const value of values) checkValue(ctx, key, value, field.type);
  }
  return type;
}

export function checkValue(ctx: Context, key: string, value: CallArgument, expected: Type): void {
  const actual = inferArgument(ctx, value, expected);
  if (!isSubtype(ctx.env, actual, expected))
    report(ctx, value.at, messages.wrongValue, key, actual, expected, () => explainMismatch(ctx.env, actual, expected));
}

function solveArguments(
  ctx: Context,
  at: ast.Span,
  generic: CallableType,
  { values }: Entries,
  expected: Type | undefined,
): TypedDictType | undefined {
  const args = [...values].map(
    ([name, [first]]): CallArgument => ({ form: "keyword", name, value: first.value, type: first.type, at: first.at }),
  );
  const solved = proper(ctx.reporter.attempt(() => checkCall(ctx, generic, args, at, { expected }).returns).result);
  return solved.kind === "TypedDict" ? solved : undefined;
}

/** Returns false where keys are lacking and nothing else is given. */
function checkKeys(ctx: Context, at: ast.Span, type: TypedDictType, { values, certainKeys }: Entries): boolean {
  const required = [...type.fields].flatMap(([key, { isRequired }]) => (isRequired ? [key] : []));
  const missing = required.filter((key) => !values.has(key));
  const unknown = [...values.keys()].filter((key) => fieldOf(type, key) === undefined);
  // mypy knows no extra items.
  if (type.extraItems && [...values.keys()].some((key) => !type.fields.has(key)))
    report(ctx, at, tolerated("typeddict-unknown-key"));
  if (unknown.length > 0 && isAnonymous(type)) {
    const expectsNone = required.length === 0 && unknown.length === values.size;
    report(ctx, at, expectsNone ? messages.onlyUnknownKeys : messages.unknownAnonymousKeys, type, unknown);
    return true;
  }
  if (missing.length > 0) report(ctx, at, messages.missingKeys, type, missing);
  if (unknown.length > 0) report(ctx, at, messages.unknownKeys, type, unknown);
  const uncertain = required.filter((key) => values.has(key) && !certainKeys.has(key));
  if (uncertain.length > 0) report(ctx, at, messages.uncertainKeys, type, uncertain);
  return missing.length === 0 || required.length - missing.length < values.size;
}

function readEntries(ctx: Context, node: Display, type: TypedDictType): Entries | undefined {
  const entries: Entries = { values: new Map(), certainKeys: new Set() };
  let lastOpen: ast.Expression | undefined;
  for (const entry of node.kind === "Dict" ? node.entries : node.args) {
    const written = entry.kind === "DictEntry" ? entry.key : entry.name;
    if (written === undefined) {
      const source = inferExpression(ctx, entry.value, type);
      if (!membersOf(source).every((member) => member.kind === "TypedDict" && isClosed(member))) lastOpen = entry.value;
      if (!addUnpacked(ctx, entry.value, source, type, entries)) return undefined;
      continue;
    }
    const key = entry.kind === "Argument" ? entry.name?.id : readKey(ctx, written);
    if (key === undefined) return undefined;
    entries.values.set(key, [expressionArgument(entry.value)]);
    entries.certainKeys.add(key);
  }
  if (lastOpen && ctx.options.extraChecks) {
    const absent = [...type.fields].flatMap(([key, { isRequired }]) =>
      isRequired || entries.values.has(key) ? [] : [key],
    );
    if (absent.length > 0) report(ctx, lastOpen, messages.unpackedKeysMayClash, type, absent);
  }
  return entries;
}

function readKey(ctx: Context, node: ast.Expression): string | undefined {
  const keys = possibleStrings(inferExpression(ctx, node));
  if (keys?.length === 1) return keys[0];
  if (node.kind === "Str") return node.value;
  report(ctx, node, messages.displayKeyNotLiteral);
  return undefined;
}

/** Nothing is known of the keys of Any or of `dict[Any, Any]`, so they are neither wrong nor of any help. */
function mayHoldAnyKeys(type: ProperType): boolean {
  if (type.kind === "Any") return true;
  if (type.kind !== "Instance" || !type.class.derivesFrom("typing.Mapping")) return false;
  return type.args.length > 0 && type.args.every((argument) => proper(argument).kind === "Any");
}

function addUnpacked(
  ctx: Context,
  node: ast.Expression,
  type: Type,
  target: TypedDictType,
  { values, certainKeys }: Entries,
): boolean {
  const members = relevantMembers(ctx.env, type);
  const invalid = members.find((member) => member.kind !== "TypedDict" && !mayHoldAnyKeys(member));
  if (invalid) {
    report(ctx, node, messages.cannotUnpack, invalid);
    return false;
  }
  const sources = members.filter((member) => member.kind === "TypedDict");
  for (const source of sources) {
    const { extraItems } = target;
    if (
      extraItems &&
      !isClosed(source) &&
      !(source.extraItems && isSubtype(ctx.env, source.extraItems.type, extraItems.type))
    )
      report(ctx, node, messages.unpackedMayHoldMore, source, target);
  }
  for (const key of new Set(sources.flatMap((source) => [...source.fields.keys()]))) {
    const value = typedArgument(union(sources.flatMap((source) => source.fields.get(key)?.type ?? [])), node);
    const isCertain = sources.every((source) => source.fields.get(key)?.isRequired);
    if (isCertain) certainKeys.add(key);
    // Written values stay, since they may hold faults of their own.
    const earlier = values.get(key) ?? [];
    values.set(key, [...(isCertain ? earlier.filter((each) => each.value !== undefined) : earlier), value]);
  }
  return true;
}
