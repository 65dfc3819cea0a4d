// Checks each argument against the type of its parameter, once the signature is solved.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/calls";
import { sameData } from "../../graph/same-data";
import { tuple } from "../../types/create";
import { isTolerated } from "../../types/leniency";
import { type CallableType, type ClassInfo, Holds, type Type, type UnpackType } from "../../types/model";
import { classObjectOf, proper, unpackIndex } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { report } from "../context";
import { checkSpecAssignable, hasSpecChecks, isAssignable, mismatchNotes } from "../expressions/assignable";
import { operatorOfMethod } from "../operator-methods";
import { isStarred } from "./arguments";
import type { CallSite } from "./call-site";
import { isAbstractOrProtocol } from "./instantiation";
import { type Binding, groupByParameter } from "./mapping";
import { isIterable, isKeywordMapping, isMapping, singleItem } from "./starred";
import { tolerateFailures } from "./tolerance";
import { describeCallee, describeCapacity, describeParameter, describeSource, methodNameOf } from "./wording";

/** Joining the members of a recursive alias would lose it, so arguments for one are inferred with unions. */
export function argumentFor(site: CallSite, index: number, expected: Type, isPeek: boolean): Type {
  if ((expected.holds & Holds.Alias) === 0) return isPeek ? site.peek(index, expected) : site.infer(index, expected);
  const { env } = site.ctx;
  const { inferUnions } = env;
  env.inferUnions = true;
  const type = isPeek ? site.peek(index, expected) : site.infer(index, expected);
  env.inferUnions = inferUnions;
  return type;
}

export function checkArgumentTypes(site: CallSite, callee: CallableType, bindings: readonly Binding[]): void {
  const types = new Array<Type | undefined>(site.args.length);
  for (let index = 0; index < bindings.length; index++) {
    const binding = bindings[index];
    const expected = callee.parameters[binding.parameter].type;
    if (expected.kind === "Unpack" || (site.hasFailed && repeatsEarlierCheck(callee, bindings, index))) continue;
    const actual =
      binding.item === undefined
        ? (types[binding.argument] = argumentFor(site, binding.argument, expected, false))
        : singleItem(site.ctx.env, binding.item);
    checkArgument(site, callee, binding, actual, expected);
    if (site.hasFailed && site.isTrial) return;
  }
  for (let index = 0; index < callee.parameters.length; index++) {
    const { kind, type } = callee.parameters[index];
    if (type.kind !== "Unpack" || kind !== "*args") continue;
    checkVariadic(
      site,
      callee,
      type,
      bindings.filter(({ parameter }) => parameter === index),
      types,
    );
  }
  for (let index = 0; index < types.length; index++) {
    if (types[index] !== undefined) continue;
    types[index] = site.infer(index);
    if (isStarred(site.args[index])) checkStarredArgument(site, site.args[index].form === "*", types[index]!);
  }
  const { ctx, at } = site;
  if (!site.isTrial)
    ctx.run.observer?.call(ctx, at, callee, types as Type[], groupByParameter(bindings, callee.parameters.length));
}

/** A `**options` that fits none of twenty `bool` parameters is one mistake. */
function repeatsEarlierCheck({ parameters }: CallableType, bindings: readonly Binding[], index: number): boolean {
  const { argument, parameter, item } = bindings[index];
  const isSame = (other: Binding): boolean =>
    other.argument === argument &&
    sameData(other.item, item) &&
    sameData(parameters[other.parameter].type, parameters[parameter].type);
  return item !== undefined && bindings.findIndex(isSame) < index;
}

export function checkStarredArgument(site: CallSite, isSingleStar: boolean, type: Type): void {
  if (isSingleStar) {
    if (type.kind !== "ParamSpec" && !isIterable(site.ctx.env, type))
      site.fail(site.at, messages.starNeedsIterable, type);
  } else if (!isKeywordMapping(site.ctx.env, type)) {
    site.fail(
      site.at,
      isMapping(site.ctx.env, type) ? messages.doubleStarNeedsStrKeys : messages.doubleStarNeedsMapping,
      type,
    );
  }
}

/** The items that a variadic `*args` takes: fixed ones around at most one Unpack. */
export function variadicItems(type: UnpackType): readonly Type[] {
  const inner = proper(type.inner);
  return inner.kind === "Tuple" ? inner.items : [type];
}

function checkVariadic(
  site: CallSite,
  callee: CallableType,
  declared: UnpackType,
  bindings: readonly Binding[],
  types: (Type | undefined)[],
): void {
  const items = variadicItems(declared);
  const middle = unpackIndex(items);
  const variable = middle < 0 ? undefined : proper((items[middle] as UnpackType).inner);
  // An unsolved TypeVarTuple is matched by exactly one run of itself.
  const isElastic = variable !== undefined && variable.kind !== "TypeVarTuple";
  const surplus = bindings.length - items.length;
  if (isElastic ? surplus < -1 : surplus !== 0) {
    const name = describeCallee(callee, site.at);
    if (surplus > 0) site.fail(site.at, messages.tooManyArguments, name, describeCapacity(callee, site));
    else site.fail(site.at, messages.tooFewArguments, name);
    return;
  }
  bindings.forEach((binding, position) => {
    const item = items[middle < 0 || position < middle ? position : Math.max(middle, position - surplus)];
    if (item.kind === "Unpack" && !isElastic) {
      const actual = binding.item ?? (types[binding.argument] = site.infer(binding.argument));
      if (!isSubtype(site.ctx.env, tuple([actual]), tuple([item]))) reportMismatch(site, callee, binding, actual, item);
      return;
    }
    const expected = singleItem(site.ctx.env, item);
    const actual =
      binding.item === undefined
        ? (types[binding.argument] = site.infer(binding.argument, expected))
        : singleItem(site.ctx.env, binding.item);
    checkArgument(site, callee, binding, actual, expected);
  });
}

function checkArgument(site: CallSite, callee: CallableType, binding: Binding, actual: Type, expected: Type): void {
  if (actual === expected) return;
  const { env } = site.ctx;
  const { leniencies } = env;
  const abstract =
    expected.kind === "Type" || expected.kind === "Tuple" ? abstractClassGiven(actual, expected) : undefined;
  if (abstract !== undefined && !site.allowsAbstractClasses) {
    site.fail(site.args[binding.argument].at, messages.abstractClassArgument, abstract.name, expected);
  } else if (!isAssignable(site.ctx, actual, expected)) {
    reportMismatch(site, callee, binding, actual, expected);
  } else if (isTolerated(env, actual, expected, leniencies)) {
    if (site.isTrial) site.holdsReports = true;
    else tolerateMismatch(site, callee, binding, actual, expected);
  } else if (hasSpecChecks(site.ctx)) {
    if (site.isTrial) site.holdsReports = true;
    else checkSpecAssignable(site.ctx, actual, expected, site.args[binding.argument].at);
  }
}

/** Under the code that the mismatch would have. Among overloads, mypy may blame the argument or the whole call. */
function tolerateMismatch(site: CallSite, callee: CallableType, binding: Binding, actual: Type, expected: Type): void {
  const { ctx, hasFailed } = site;
  tolerateFailures(ctx, () => reportMismatch(site, callee, binding, actual, expected));
  site.hasFailed = hasFailed;
  if (site.isOverloaded) report(ctx, site.at, tolerated("call-overload"));
}

/** Whoever takes `type[Shape]` may instantiate it, so the abstract class itself will not do. */
export function abstractClassGiven(actualType: Type, expectedType: Type): ClassInfo | undefined {
  const actual = proper(actualType);
  const expected = proper(expectedType);
  if (actual.kind === "Tuple" && expected.kind === "Tuple") {
    const pairs = actual.items.slice(0, expected.items.length);
    // A recursive type is a declared one, which holds no class by name, and unfolding it might not end.
    return pairs
      .map((item, index) => (item.kind === "Alias" ? undefined : abstractClassGiven(item, expected.items[index])))
      .find((info) => info !== undefined);
  }
  if (expected.kind !== "Type" || expected.isTypeForm || (actual.kind !== "Callable" && actual.kind !== "Overloaded"))
    return undefined;
  const given = classObjectOf(actual);
  const wanted = proper(expected.item);
  return given && wanted.kind === "Instance" && isAbstractOrProtocol(given) && isAbstractOrProtocol(wanted.class)
    ? given
    : undefined;
}

/** The special methods behind operators and subscripts are described as the syntax that calls them. */
function reportMismatch(site: CallSite, callee: CallableType, binding: Binding, actual: Type, expected: Type): void {
  site.hasFailed = true;
  if (site.isTrial) return;
  const { at } = site.args[binding.argument];
  const method = methodNameOf(callee);
  const receiver = site.receiver ?? callee.name ?? "";
  const operator = method === undefined ? undefined : operatorOfMethod(method);
  const notes = (): string => mismatchNotes(site.ctx.env, actual, expected);
  if (operator !== undefined) {
    if (operator.isReflected) site.fail(at, messages.wrongOperand, operator.symbol, actual, receiver);
    else site.fail(at, messages.wrongOperand, operator.symbol, receiver, actual);
  } else if (method === "__getitem__" || (method === "__setitem__" && binding.argument === 0)) {
    site.fail(at, messages.wrongIndex, receiver, actual, expected);
  } else if (method === "__setitem__") {
    site.fail(at, messages.wrongStoredItem, receiver, actual, expected, notes);
  } else {
    const isTypedDict = site.receiver !== undefined && proper(site.receiver).kind === "TypedDict";
    const message = isTypedDict ? messages.wrongTypedDictArgument : messages.wrongArgument;
    site.fail(
      at,
      message,
      describeCallee(callee, site.at),
      describeParameter(callee, binding.parameter),
      actual,
      expected,
      () => describeSource(site, callee, binding),
      notes,
    );
  }
}
