// Tuples written out item by item.

import type * as ast from "../../syntax/tree";
import { tupleOf } from "../../types/builtins";
import { tuple, unpack } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { ProperType, Type } from "../../types/model";
import { membersOf, proper, unpackIndex } from "../../types/shape";
import { singleItem, starredItemType } from "../calls/starred";
import type { Context } from "../context";
import { inferOpenTuple } from "./displays";
import { inferExpression } from "./infer";

/** The generic classes that a tuple is an instance of, with its items' type as their one argument. */
const TUPLE_SUPERTYPES: ReadonlySet<string> = new Set([
  "builtins.tuple",
  "typing.Iterable",
  "typing.Container",
  "typing.Sequence",
  "typing.Reversible",
  "typing.Collection",
]);

export function wantsPreciseTuples(ctx: Context): boolean {
  return ctx.module.programOptions.incompleteFeatures.includes("PreciseTupleTypes");
}

export function inferTuple(ctx: Context, node: ast.Tuple, expected: Type | undefined): Type {
  const contexts = expected && itemContexts(ctx.env, node, expected);
  if (!node.items.some(({ kind }) => kind === "Starred")) {
    return tuple(node.items.map((item, index) => inferExpression(ctx, item, contexts?.[index])));
  }
  const { result, reports } = ctx.reporter.attempt(() => inferWithStars(ctx, node, contexts));
  if (result === undefined) return inferOpenTuple(ctx, node, expected);
  ctx.reporter.keep(reports);
  return result;
}

/** None where a starred item leaves the tuple without a shape. */
function inferWithStars(ctx: Context, node: ast.Tuple, contexts: readonly Type[] | undefined): Type | undefined {
  const isAligned = contexts !== undefined && unpackIndex(contexts) >= 0;
  const items: Type[] = [];
  for (const [index, item] of node.items.entries()) {
    const context = contexts?.[isAligned ? index : items.length];
    if (item.kind !== "Starred") {
      items.push(inferExpression(ctx, item, context));
      continue;
    }
    const type = proper(inferExpression(ctx, item.value, context?.kind === "Unpack" ? context.inner : undefined));
    const each =
      type.kind === "Instance" && (isAligned || wantsPreciseTuples(ctx)) ? starredItemType(ctx.env, type) : undefined;
    const added = type.kind === "Tuple" ? type.items : each && [unpack(tupleOf(ctx.env, each))];
    if (added === undefined || (unpackIndex(added) >= 0 && unpackIndex(items) >= 0)) return undefined;
    items.push(...added);
  }
  const [only] = items;
  return items.length === 1 && only.kind === "Unpack" && only.inner.kind === "Instance" ? only.inner : tuple(items);
}

function itemContexts(env: TypeEnvironment, node: ast.Tuple, expected: Type): readonly Type[] | undefined {
  if (expected.kind !== "Union" && expected.kind !== "Alias") return contextsFrom(env, node, expected);
  const offers = membersOf(expected).flatMap((member) => {
    const contexts = contextsFrom(env, node, member);
    return contexts === undefined ? [] : [contexts];
  });
  return offers.length === 1 ? offers[0] : undefined;
}

function contextsFrom(env: TypeEnvironment, { items }: ast.Tuple, expected: ProperType): readonly Type[] | undefined {
  if (expected.kind === "Instance")
    return TUPLE_SUPERTYPES.has(expected.class.fullName) ? items.map(() => expected.args[0]) : undefined;
  if (expected.kind !== "Tuple") return undefined;
  const stars = items.filter(({ kind }) => kind === "Starred").length;
  const middle = unpackIndex(expected.items);
  if (middle < 0) return items.length - stars <= expected.items.length ? expected.items : undefined;
  if (stars > 0)
    return stars === 1 && items.length === expected.items.length && items[middle].kind === "Starred"
      ? expected.items
      : undefined;
  const surplus = items.length - expected.items.length;
  if (surplus < -1) return undefined;
  return items.map((_, index) =>
    singleItem(env, expected.items[index < middle ? index : Math.max(middle, index - surplus)]),
  );
}
