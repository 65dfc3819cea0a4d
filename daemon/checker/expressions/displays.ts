// Lists, sets and dicts written out item by item. They are solved like a call of a generic constructor.

import { type Message, tolerated } from "../../diagnostics/message";
import * as callMessages from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import { sameData } from "../../graph/same-data";
import type * as ast from "../../syntax/tree";
import { named, strType } from "../../types/builtins";
import { type Constraint, inferConstraints } from "../../types/constraints";
import {
  AMBIGUOUS_NEVER,
  ERROR_ANY,
  instance,
  NONE,
  SPECIAL_ANY,
  typeVariable,
  withKnownValue,
} from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues } from "../../types/erase";
import { joinTypes } from "../../types/join";
import { isTolerated } from "../../types/leniency";
import { type ClassInfo, Holds, type Instance, type Type, type TypeVariable } from "../../types/model";
import { proper } from "../../types/shape";
import { solve } from "../../types/solve";
import { isSubtype, paramSpecBound } from "../../types/subtype";
import { abstractClassGiven, argumentFor } from "../calls/argument-types";
import { type CallArgument, expressionArgument, isStarred, typedArgument } from "../calls/arguments";
import { CallSite } from "../calls/call-site";
import { solveFromContext } from "../calls/generic-calls";
import { isIterable, KEYS_AND_GET_ITEM, singleItem, starredItemType } from "../calls/starred";
import { type Context, report } from "../context";
import { inferTypedDictDisplay } from "../special-classes/typed-dicts/typed-dict-values";
import { checkSpecAssignable, mismatchNotes } from "./assignable";

/** What is built, and how a part that does not fit is reported. */
export interface DisplayForm {
  readonly className: string;
  /** 1 for items, 2 for alternating keys and values. The class's other type arguments are None. */
  readonly width: 1 | 2;
  readonly noun: string;
  readonly message: Message<[part: string, actual: string, expected: string, notes: string]>;
}

const LIST: DisplayForm = { className: "builtins.list", width: 1, noun: "list", message: messages.wrongListItem };
const SET: DisplayForm = { className: "builtins.set", width: 1, noun: "set", message: messages.wrongSetOrTupleItem };
const TUPLE: DisplayForm = {
  className: "builtins.tuple",
  width: 1,
  noun: "tuple",
  message: messages.wrongSetOrTupleItem,
};
const DICT: DisplayForm = { className: "builtins.dict", width: 2, noun: "dict", message: messages.wrongDictEntry };

export function inferListOrSet(ctx: Context, node: ast.List | ast.SetDisplay, expected: Type | undefined): Type {
  return solveDisplay(ctx, node.kind === "List" ? LIST : SET, node.items.map(itemArgument), node, expected);
}

/** A tuple display whose length is not known. */
export function inferOpenTuple(ctx: Context, node: ast.Tuple, expected: Type | undefined): Type {
  return solveDisplay(ctx, TUPLE, node.items.map(itemArgument), node, expected);
}

function itemArgument(item: ast.Expression): CallArgument {
  return item.kind === "Starred" ? expressionArgument(item.value, "*") : expressionArgument(item);
}

export function inferDict(ctx: Context, node: ast.Dict, expected: Type | undefined): Type {
  const typedDict = expected && inferTypedDictDisplay(ctx, node, expected);
  if (typedDict !== undefined) return typedDict;
  const parts: CallArgument[] = [];
  for (const { key, value } of node.entries) {
    if (key === undefined) parts.push(expressionArgument(value, "**"));
    else parts.push(expressionArgument(key), expressionArgument(value));
  }
  return solveDisplay(ctx, DICT, parts, node, expected);
}

/** `dict(a=1, **rest)` is a display in another spelling. */
export function inferDictCall(ctx: Context, node: ast.Call, expected: Type | undefined): Type {
  const typedDict = expected && inferTypedDictDisplay(ctx, node, expected);
  if (typedDict !== undefined) return typedDict;
  const parts: CallArgument[] = [];
  for (const { name, value } of node.args) {
    if (name === undefined) parts.push(expressionArgument(value, "**"));
    else parts.push(typedArgument(withKnownValue(strType(ctx.env), name.id), value), expressionArgument(value));
  }
  return solveDisplay(ctx, DICT, parts, node, expected);
}

export function solveDisplay(
  ctx: Context,
  form: DisplayForm,
  parts: readonly CallArgument[],
  at: ast.Expression,
  expected: Type | undefined,
): Instance {
  const info = ctx.env.program.classNamed(form.className);
  const site = new CallSite(ctx, parts, at, expected);
  const joined = expected === undefined && at.kind !== "Comprehension" ? joinParts(site, form) : undefined;
  if (joined !== undefined) return instanceOf(info, joined);
  const known = expected === undefined ? undefined : argumentsFromContext(ctx.env, info, form, expected);
  let solved = known as readonly Type[];
  if (known === undefined || known.includes(undefined)) {
    site.rememberArguments();
    solved =
      (known === undefined ? uniformArguments(site, form) : undefined) ?? solveFromParts(site, info, form, known);
  }
  checkParts(site, form, solved);
  return instanceOf(info, solved);
}

function instanceOf(info: ClassInfo, args: readonly Type[]): Instance {
  return instance(
    info,
    args.length === info.typeParameters.length ? args : info.typeParameters.map((_, index) => args[index] ?? NONE),
  );
}

function freshVariables(env: TypeEnvironment, info: ClassInfo, { width }: DisplayForm): TypeVariable[] {
  return info.typeParameters
    .slice(0, width)
    .map(({ name, owner, traits }) => typeVariable("TypeVar", name, owner, traits, env.freshCopyNumber()));
}

/** None where the context says nothing. */
function argumentsFromContext(
  env: TypeEnvironment,
  info: ClassInfo,
  form: DisplayForm,
  expected: Type,
): readonly (Type | undefined)[] | undefined {
  const isExact =
    expected.kind === "Instance" &&
    expected.class === info &&
    (expected.holds & (Holds.TypeVariable | Holds.Erased | Holds.Never)) === 0;
  if (isExact) return expected.args.slice(0, form.width);
  if (expected.kind === "TypeVar") return undefined;
  const variables = freshVariables(env, info, form);
  const known = solveFromContext(env, variables, instanceOf(info, variables), expected);
  return known.some((type) => type !== undefined) ? known : undefined;
}

/** Without a context, the parts are joined in written order. None where that gives anything but plain instances. */
function joinParts(site: CallSite, { width }: DisplayForm): Type[] | undefined {
  const { args } = site;
  if (args.length === 0 || args.some(isStarred)) return undefined;
  const joined: Type[] = [];
  for (let slot = 0; slot < width; slot++) {
    const first = site.peek(slot);
    // `Literal[1]? | Literal[2]?` joins as the union that it is, not as `int`.
    let type = first.kind === "Union" ? first : dropKnownValues(first);
    let isUniform = true;
    for (let index = slot + width; index < args.length; index += width) {
      const next = site.peek(index);
      if (isSameClass(type, next) || sameData(type, next)) continue;
      type = joinTypes(site.ctx.env, type, next);
      isUniform = false;
    }
    if (!isUniform && !isPlain(type)) return undefined;
    joined.push(dropKnownValues(type));
  }
  for (let index = 0; index < args.length; index++) site.infer(index);
  return joined;
}

function isSameClass(a: Type, b: Type): boolean {
  return (
    a.kind === "Instance" && b.kind === "Instance" && a.class === b.class && a.args.length === 0 && a.extra === b.extra
  );
}

function isPlain(type: Type): boolean {
  return type.kind === "Instance" || (type.kind === "Tuple" && type.items.every(isPlain));
}

/** The usual display, whose items are all instances of one plain class, needs no solving. */
function uniformArguments(site: CallSite, { width }: DisplayForm): Type[] | undefined {
  const found = new Array<Type>(width).fill(AMBIGUOUS_NEVER);
  for (let index = 0; index < site.args.length; index++) {
    if (site.args[index].form !== "positional") return undefined;
    const type = site.peek(index);
    if (type.kind !== "Instance" || type.args.length > 0 || type.extra !== undefined) return undefined;
    const seen = found[index % width];
    if (seen.kind !== "Instance") found[index % width] = dropKnownValues(type);
    else if (seen.class !== type.class) return undefined;
  }
  return found;
}

/** Calls `visit` with each value that the parts give, and the type that is wanted of it. */
function forEachValue(
  site: CallSite,
  wanted: readonly Type[],
  isPeek: boolean,
  visit: (actual: Type, expected: Type, index: number, slot: number) => void,
): void {
  let slot = 0;
  for (let index = 0; index < site.args.length; index++) {
    const { form } = site.args[index];
    if (form === "positional") {
      visit(argumentFor(site, index, wanted[slot], isPeek), wanted[slot], index, slot);
      slot = (slot + 1) % wanted.length;
    } else if (form === "**") {
      const mapping = named(site.ctx.env, KEYS_AND_GET_ITEM, wanted);
      const actual = argumentFor(site, index, mapping, isPeek);
      visit(actual.kind === "ParamSpec" ? paramSpecBound(site.ctx.env, actual) : actual, mapping, index, 0);
    } else {
      const iterable = proper(isPeek ? site.peek(index) : site.infer(index));
      if (!isPeek && iterable.kind !== "ParamSpec" && !isIterable(site.ctx.env, iterable))
        site.fail(site.at, callMessages.starNeedsIterable, iterable);
      const items =
        iterable.kind === "Tuple" ? iterable.items : [starredItemType(site.ctx.env, iterable) ?? SPECIAL_ANY];
      for (const item of items) visit(singleItem(site.ctx.env, item), wanted[0], index, 0);
    }
  }
}

function solveFromParts(
  site: CallSite,
  info: ClassInfo,
  form: DisplayForm,
  known: readonly (Type | undefined)[] | undefined,
): Type[] {
  const variables = freshVariables(site.ctx.env, info, form);
  const templates = variables.map((variable, index) => known?.[index] ?? variable);
  const constraints: Constraint[] = [];
  forEachValue(site, templates, true, (actual, template) => {
    if (template.holds & Holds.TypeVariable)
      for (const constraint of inferConstraints(site.ctx.env, template, actual, "supertype"))
        constraints.push(constraint);
  });
  const { solutions } = solve(site.ctx.env, variables, constraints);
  // Dicts and comprehensions keep the values within a union or a tuple, until a variable is inferred from them.
  const keepsKnownValues = form !== LIST && form !== SET && form !== TUPLE;
  const solved = solutions.map(
    (solution, index) =>
      known?.[index] ??
      (solution && (keepsKnownValues && solution.kind !== "Instance" ? solution : dropKnownValues(solution))),
  );
  if (solved.every((type) => type !== undefined)) return solved;
  site.fail(site.at, messages.unsolvedDisplay, form.noun);
  return variables.map(() => ERROR_ANY);
}

function checkParts(site: CallSite, form: DisplayForm, wanted: readonly Type[]): void {
  let lastReported = -1;
  forEachValue(site, wanted, false, (actual, expected, index, slot) => {
    const abstract = expected.kind === "Type" ? abstractClassGiven(actual, expected) : undefined;
    if (abstract !== undefined) {
      site.fail(site.args[index].at, callMessages.abstractClassArgument, abstract.name, expected);
      return;
    }
    // A dict's entry is reported where it starts, and once.
    const start = form === DICT ? index - slot : index;
    const at = (): ast.Span => (form === DICT ? entrySpan(site, start) : site.args[start].at);
    const { ctx } = site;
    const { leniencies } = ctx.env;
    if (actual === expected || isSubtype(ctx.env, actual, expected)) {
      if (isTolerated(ctx.env, actual, expected, leniencies)) report(ctx, at(), tolerated(form.message.code!));
      checkSpecAssignable(ctx, actual, expected, site.args[index].at);
      return;
    }
    if (start === lastReported) return;
    lastReported = start;
    const part = (): string => describePart(site, form, index, slot);
    site.fail(at(), form.message, part, actual, expected, () => mismatchNotes(site.ctx.env, actual, expected));
  });
}

/** From the key to the value, since an ignore comment may stand beside either. */
function entrySpan({ args }: CallSite, start: number): ast.Span {
  const key = args[start];
  return isStarred(key) ? key.at : { start: key.at.start, end: args[start + 1].at.end };
}

/** Items and entries count from 1. */
function describePart({ args, at }: CallSite, { noun, width }: DisplayForm, index: number, slot: number): string {
  const role = width === 1 ? "item" : slot === 0 ? "key" : "value";
  if ((at as ast.Expression).kind === "Comprehension") return `each ${role} of this ${noun}`;
  const { form } = args[index];
  if (width === 1) return `${form === "*" ? "what is unpacked as " : ""}item ${index + 1} of this ${noun}`;
  const unpackedBefore = args.slice(0, index).filter(isStarred).length;
  const entry = (index - slot + unpackedBefore) / 2 + 1;
  return `the ${form === "**" ? "unpacked mapping" : role} in entry ${entry} of this ${noun}`;
}
