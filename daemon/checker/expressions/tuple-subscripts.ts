// Items and slices of tuples whose items are known.

import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { tupleOf } from "../../types/builtins";
import { ERROR_ANY, tuple } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues } from "../../types/erase";
import type { TupleType, Type } from "../../types/model";
import { literalOf, membersOf, proper, unpackIndex } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import { callMethodAt } from "../calls/call";
import type { CallSite } from "../calls/call-site";
import { singleItem } from "../calls/starred";
import { findMember } from "../classes/member-lookup";
import type { Context } from "../context";
import { knownMinimumLength } from "../narrowing/length";
import { inferExpression } from "./infer";

type Bound = number | undefined;
type Side = "front" | "back";

/** The site's argument is the index. */
export function tupleItemType(site: CallSite, type: TupleType, node: ast.Subscript): Type {
  site.rememberArguments();
  const { index } = node;
  if (index.kind === "Slice") return sliceType(site, type, index);
  const positions = integersOf(site.peek(0));
  if (positions === undefined) {
    const { returns } = callMethodAt(site, type, "__getitem__");
    return overridesGetItem(type) ? returns : anyItem(site.ctx.env, type);
  }
  site.infer(0);
  const items: Type[] = [];
  for (const position of positions) {
    const item = itemAt(
      site.ctx.env,
      type.items,
      position,
      unpackIndex(type.items) < 0 ? 0 : knownMinimumLength(site.ctx, node.object),
    );
    if (item === undefined) {
      site.fail(node, messages.tupleIndexOutOfRange, position, type);
      return ERROR_ANY;
    }
    items.push(item);
  }
  return items.length === 1 ? proper(items[0]) : simplifiedUnion(site.ctx.env, items);
}

function overridesGetItem({ subclass }: TupleType): boolean {
  return subclass !== undefined && findMember(subclass.class, "__getitem__")?.owner.fullName !== "builtins.tuple";
}

function anyItem(env: TypeEnvironment, { items }: TupleType): Type {
  return simplifiedUnion(
    env,
    items.map((item) => singleItem(env, item)),
  );
}

/** The values that an index may have, if they are all known. */
function integersOf(type: Type): number[] | undefined {
  const values = membersOf(type)
    .map((member) => literalOf(member))
    .map((known) => (known?.fallback.class.fullName === "builtins.float" ? undefined : known?.value))
    .map((value) => (typeof value === "boolean" ? Number(value) : value));
  return values.every((value) => typeof value === "number") ? values : undefined;
}

function itemAt(
  env: TypeEnvironment,
  items: readonly Type[],
  position: number,
  provenLength: number,
): Type | undefined {
  const middle = unpackIndex(items);
  if (middle < 0) return items.at(position);
  if (position < 0) return itemAt(env, items.toReversed(), -position - 1, provenLength);
  if (position < middle) return items[position];
  // The run of unknown length may be empty, so the items after it may stand here too.
  const isOpenEnded = position >= Math.max(items.length - 1, provenLength);
  return isOpenEnded
    ? undefined
    : simplifiedUnion(
        env,
        items.slice(middle, position + 2).map((item) => singleItem(env, item)),
      );
}

function boundsOf(ctx: Context, node: ast.Expression | undefined): Bound[] | undefined {
  return node === undefined ? [undefined] : integersOf(ctx.reporter.attempt(() => inferExpression(ctx, node)).result);
}

function sliceType(site: CallSite, type: TupleType, slice: ast.Slice): Type {
  const [starts, stops, steps] = [slice.lower, slice.upper, slice.step].map((bound) => boundsOf(site.ctx, bound));
  if (starts === undefined || stops === undefined || steps === undefined) {
    const { returns } = callMethodAt(site, type, "__getitem__");
    return overridesGetItem(type) ? returns : tupleOf(site.ctx.env, dropKnownValues(anyItem(site.ctx.env, type)));
  }
  site.infer(0);
  const results: Type[] = [];
  for (const start of starts) {
    for (const stop of stops) {
      for (const step of steps) {
        const items =
          step === 0
            ? undefined
            : unpackIndex(type.items) < 0
              ? sliceItems(type.items, start, stop, step ?? 1)
              : sliceVariadic(type.items, start, stop, step ?? 1);
        if (items === undefined) {
          if (step === 0) site.fail(slice, messages.zeroSliceStep);
          else site.fail(slice, messages.ambiguousTupleSlice, type);
          return ERROR_ANY;
        }
        const [only] = items;
        results.push(
          items.length === 1 && only.kind === "Unpack" && only.inner.kind === "Instance" ? only.inner : tuple(items),
        );
      }
    }
  }
  return simplifiedUnion(site.ctx.env, results);
}

function sliceItems(items: readonly Type[], start: Bound, stop: Bound, step: number): Type[] {
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const clamp = (bound: number): number =>
    Math.min(highest, Math.max(lowest, bound < 0 ? bound + items.length : bound));
  const from = start === undefined ? (step > 0 ? lowest : highest) : clamp(start);
  const to = stop === undefined ? (step > 0 ? highest : lowest) : clamp(stop);
  const taken: Type[] = [];
  for (let index = from; step > 0 ? index < to : index > to; index += step) taken.push(items[index]);
  return taken;
}

/** None unless both bounds fall among the fixed items, counted from their own end. */
function sliceVariadic(items: readonly Type[], start: Bound, stop: Bound, step: number): Type[] | undefined {
  const middle = unpackIndex(items);
  const sideOf = (bound: Bound, whenOpen: Side): Side | undefined => {
    if (bound === undefined) return whenOpen;
    if (bound >= 0) return bound <= middle ? "front" : undefined;
    return items.length + bound > middle ? "back" : undefined;
  };
  const from = sideOf(start, step > 0 ? "front" : "back");
  const to = sideOf(stop, step > 0 ? "back" : "front");
  if (from === undefined || to === undefined) return undefined;
  // Only single steps can cross the run of unknown length.
  const isKnown = from === to || step === 1 || (step === -1 && from === "back");
  return isKnown && !(step < 0 && start === middle) ? sliceItems(items, start, stop, step) : undefined;
}
