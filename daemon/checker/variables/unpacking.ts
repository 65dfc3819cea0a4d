// Assignment to several targets at once, as in `first, *rest = values`.

import * as messages from "../../diagnostics/messages/variables";
import type * as ast from "../../syntax/tree";
import { listOf, named, objectType, strType, tupleOf } from "../../types/builtins";
import { DERIVED_ANY, ERROR_ANY, tuple } from "../../types/create";
import type { ProperType, Type } from "../../types/model";
import {
  isInstanceOf,
  isTypeVariable,
  literalOf,
  proper,
  relevantMembers,
  unpackedItemType,
  unpackIndex,
} from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { isSameType, isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { isIterable } from "../calls/starred";
import { type Context, InlineVariable, report } from "../context";
import { entityOf } from "../declarations/entity-resolution";
import { memberOfInvalidType } from "../declarations/invalid-types";
import { lookupTarget } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { iteratedType } from "../expressions/iteration";
import { type AssignedValue, typeOfValue, valueOfItems, valueOfNode, valueOfType } from "./assigned-value";
import { definedAttribute, receiverSymbol } from "./first-assignment";
import { isValidInferredType } from "./inferred-type";
import { dependsOnContext } from "./stored-values";
import { assignValue, attributeToAssign, isDefinition } from "./targets";
import { declaredType } from "./variable-types";

type Targets = readonly ast.Expression[];

export function unpackInto(ctx: Context, targets: Targets, value: AssignedValue): void {
  const parts = splitValue(ctx, targets, value);
  if (parts === undefined) return;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    part.narrows = value.narrows;
    part.isAssignment = value.isAssignment;
    part.mayBeUnsolved ||= value.mayBeUnsolved;
    assignValue(ctx, targets[index], part);
  }
}

function splitValue(ctx: Context, targets: Targets, value: AssignedValue): readonly AssignedValue[] | undefined {
  const { node, items, at } = value;
  if (items !== undefined) return distribute(ctx, targets, items, at);
  // Each item of a display is inferred for its own target, so `a, b = [1, ""]` loses nothing to a join.
  if (node?.kind === "Tuple" || node?.kind === "List") return splitDisplay(ctx, targets, node);
  return splitType(ctx, targets, inferWhole(ctx, targets, value), at);
}

/** A call that gives a tuple is inferred again where the targets have types to offer as its context. */
function inferWhole(ctx: Context, targets: Targets, value: AssignedValue): Type {
  const plain = ctx.reporter.hold(() => typeOfValue(ctx, value));
  const type = plain.result;
  if (
    type.kind !== "Tuple" ||
    type.items.length !== targets.length ||
    unpackIndex(type.items) >= 0 ||
    !dependsOnContext(value.node)
  )
    return ctx.reporter.accept(plain);
  const expected = ctx.reporter.attempt(() => targets.map((target) => expectedFor(ctx, target))).result;
  if (
    expected.every(
      (item, index) =>
        item === undefined || (isSubtype(ctx.env, type.items[index], item) && isValidInferredType(type.items[index])),
    )
  )
    return ctx.reporter.accept(plain);
  const guided = typeOfValue(ctx, value, tuple(expected.map((item, index) => item ?? type.items[index])));
  // The context may pick another overload, which gives no tuple at all.
  return guided.kind === "Instance" ? type : guided;
}

function expectedFor(ctx: Context, target: ast.Expression): Type | undefined {
  const { known } = ctx.run.variables;
  if (target.kind === "Attribute") {
    const symbol = receiverSymbol(ctx.scope, target);
    if (
      symbol &&
      (known.get(symbol)?.partial || (definedAttribute(ctx.scope, target) && isDefinition(ctx, symbol, target.name)))
    )
      return undefined;
    return attributeToAssign(ctx, target, undefined).accepts;
  }
  if (target.kind !== "Name") return undefined;
  const symbol = lookupTarget(ctx, target);
  if (
    symbol === undefined ||
    symbol instanceof InlineVariable ||
    isDefinition(ctx, symbol, target) ||
    known.get(symbol)?.partial
  )
    return undefined;
  return known.has(symbol) || entityOf(symbol).kind === "Variable" ? declaredType(ctx, symbol, target) : undefined;
}

function starIndex(targets: Targets): number {
  return targets.findIndex(({ kind }) => kind === "Starred");
}

/** Gives each target its value, or reports that their numbers differ. */
function distribute(
  ctx: Context,
  targets: Targets,
  values: readonly AssignedValue[],
  at: ast.Span,
): readonly AssignedValue[] | undefined {
  const star = starIndex(targets);
  const needed = star < 0 ? targets.length : targets.length - 1;
  if (star < 0 ? values.length !== needed : values.length < needed) {
    report(ctx, at, messages.wrongUnpackCount, values.length, needed, star >= 0);
    return undefined;
  }
  if (star < 0) return values;
  const end = values.length - (needed - star);
  return [...values.slice(0, star), valueOfItems(values.slice(star, end), at), ...values.slice(end)];
}

function splitDisplay(
  ctx: Context,
  targets: Targets,
  display: ast.Tuple | ast.List,
): readonly AssignedValue[] | undefined {
  const values: AssignedValue[] = [];
  /** The one run of values whose length is unknown. */
  let run: { readonly index: number; readonly type: Type } | undefined;
  const addRun = (type: Type): void => {
    if (run === undefined) run = { index: values.length, type };
    else if (run.index !== values.length || !isSameType(ctx.env, run.type, type))
      report(ctx, display, messages.ambiguousStarredValues);
  };
  for (const item of display.items) {
    if (item.kind !== "Starred") {
      values.push(valueOfNode(item));
      continue;
    }
    const type = proper(inferExpression(ctx, item.value));
    if (type.kind !== "Tuple") {
      if (isIterable(ctx.env, type)) addRun(iteratedType(ctx, type, item));
      else report(ctx, display, messages.notUnpackable, type);
      continue;
    }
    for (const part of type.items) {
      if (part.kind === "Unpack") addRun(unpackedItemType(ctx.env, part));
      else values.push(valueOfType(part, item));
    }
  }
  if (run !== undefined) {
    const { index, type } = run;
    values.splice(
      index,
      0,
      ...Array.from({ length: Math.max(targets.length - values.length, 1) }, () => valueOfType(type, display)),
    );
  }
  return distribute(ctx, targets, values, display);
}

function splitType(ctx: Context, targets: Targets, type: Type, at: ast.Span): readonly AssignedValue[] | undefined {
  const members = relevantMembers(ctx.env, type);
  if (members.length > 1) return splitUnion(ctx, targets, members, at);
  const [whole] = members;
  if (whole.kind === "ParamSpec")
    return splitType(
      ctx,
      targets,
      tupleOf(ctx.env, whole.part === "kwargs" ? strType(ctx.env) : objectType(ctx.env)),
      at,
    );
  if (isTypeVariable(whole)) return splitType(ctx, targets, whole.traits.bound, at);
  if (whole.kind === "Any" && whole.notAType !== undefined) memberOfInvalidType(ctx, at, whole, "__iter__");
  if (whole.kind === "Any") return targets.map(() => valueOfType(DERIVED_ANY, at));
  if (whole.kind === "Tuple") return splitTuple(ctx, targets, whole.items, at);
  if (isInstanceOf(whole.kind === "Literal" ? whole.fallback : whole, "builtins.str")) {
    const text = literalOf(whole)?.value;
    if (typeof text !== "string" || [...text].length !== targets.length) report(ctx, at, messages.stringUnpacked);
  } else if (!isIterable(ctx.env, whole)) {
    report(ctx, at, messages.notUnpackable, whole);
    return undefined;
  }
  const item = itemTypeOf(ctx, whole, at);
  return targets.map(({ kind }) => valueOfType(kind === "Starred" ? listOf(ctx.env, item) : item, at));
}

/** An `Iterable` base says what the items are even where `__iter__` has no annotation. */
function itemTypeOf(ctx: Context, iterable: ProperType, at: ast.Span): Type {
  if (iterable.kind === "Never") return iterable;
  const item = iteratedType(ctx, iterable, at);
  if (item.kind !== "Any" || iterable.kind !== "Instance" || !iterable.class.derivesFrom("typing.Iterable"))
    return item;
  return asAncestor(ctx.env, iterable, named(ctx.env, "typing.Iterable").class).args[0];
}

function splitTuple(
  ctx: Context,
  targets: Targets,
  items: readonly Type[],
  at: ast.Span,
): readonly AssignedValue[] | undefined {
  const variadic = unpackIndex(items);
  if (variadic >= 0) {
    const star = starIndex(targets);
    const fits = star >= 0 && star <= variadic && targets.length - star <= items.length - variadic;
    if (!fits) report(ctx, at, star < 0 ? messages.variadicNeedsStar : messages.variadicMayBeShort);
    if (star < 0 || targets.length > items.length) return undefined;
  }
  return distribute(
    ctx,
    targets,
    items.map((item) => valueOfType(item.kind === "Unpack" ? unpackedItemType(ctx.env, item) : item, at)),
    at,
  );
}

function splitUnion(
  ctx: Context,
  targets: Targets,
  members: readonly ProperType[],
  at: ast.Span,
): readonly AssignedValue[] | undefined {
  const splits = members.map((member) => splitType(ctx, targets, member, at));
  return targets.map((_, index) => {
    const types = splits.map((split) => (split ? typeOfValue(ctx, split[index]) : ERROR_ANY));
    const value = valueOfType(simplifiedUnion(ctx.env, types), at);
    value.mayBeUnsolved = true;
    return value;
  });
}
