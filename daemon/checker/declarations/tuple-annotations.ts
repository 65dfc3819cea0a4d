// `tuple[...]`, and unpacking wherever a list of types is written.

import * as messages from "../../diagnostics/messages/annotations";
import { parseStringAnnotation } from "../../syntax/parser";
import { typeArgumentsOf, unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { tupleOf } from "../../types/builtins";
import { ERROR_ANY, OMITTED_ANY, tuple, unpack } from "../../types/create";
import type { Type } from "../../types/model";
import { isInstanceOf, proper } from "../../types/shape";
import { type Context, report } from "../context";
import { readType, type TypeRules } from "./annotations";
import { fullNameOf, resolveEntity } from "./lookup";
import { requireVariable } from "./type-variable-uses";

export function unquoted(node: ast.Expression): ast.Expression {
  return (node.kind === "Str" && parseStringAnnotation(node)) || node;
}

/** The `X` of `*X` or `Unpack[X]`. */
export function unpackedOperand(ctx: Context, written: ast.Expression): ast.Expression | undefined {
  const node = unquoted(written);
  if (node.kind === "Starred") return node.value;
  return node.kind === "Subscript" && node.index.kind !== "Tuple" && fullNameOf(ctx, node.object) === "typing.Unpack"
    ? node.index
    : undefined;
}

/** For a node without an unpacked operand. Returns whether it is `Unpack` all the same. */
export function reportMalformedUnpack(ctx: Context, node: ast.Expression): boolean {
  const isUnpack = fullNameOf(ctx, unsubscripted(node)) === "typing.Unpack";
  if (isUnpack) report(ctx, node, messages.unpackTakesOne);
  return isUnpack;
}

/** A type that may be unpacked. */
export function evaluateItem(ctx: Context, node: ast.Expression, rules: TypeRules): Type {
  const operand = unpackedOperand(ctx, node);
  if (operand === undefined) {
    if (reportMalformedUnpack(ctx, node)) return unpack(tupleOf(ctx.env, ERROR_ANY));
    const type = readType(ctx, node, rules);
    const entity = type === ERROR_ANY ? resolveEntity(ctx, node) : undefined;
    // A TypeVarTuple that lacks its star still stands for any number of items.
    return entity?.kind === "TypeVariable" && entity.variable.kind === "TypeVarTuple"
      ? unpack(tupleOf(ctx.env, type))
      : type;
  }
  const entity = resolveEntity(ctx, unquoted(operand));
  if (entity?.kind === "TypeVariable" && entity.variable.kind === "TypeVarTuple") {
    return unpack(requireVariable(ctx, entity.variable, operand, rules) ?? tupleOf(ctx.env, ERROR_ANY));
  }
  const type = readType(ctx, operand, rules);
  // A recursive alias may not be expanded yet.
  if (type.kind === "Alias" && !(ctx.run.isUnit && proper(type).kind === "Union")) return unpack(type);
  if (type.kind === "Tuple" || isInstanceOf(type, "builtins.tuple")) return unpack(type);
  if (type.kind !== "Any") report(ctx, node, messages.notUnpackable, type);
  return unpack(tupleOf(ctx.env, type.kind === "Any" ? type : ERROR_ANY));
}

/** Splices in unpacked tuples, and keeps one part of unknown length at most. */
export function flattenItems(ctx: Context, at: ast.Span, written: readonly Type[]): readonly Type[] {
  if (!written.some(({ kind }) => kind === "Unpack")) return written;
  const { items } = tuple(written);
  const first = items.findIndex(({ kind }) => kind === "Unpack");
  const kept = items.filter(({ kind }, index) => kind !== "Unpack" || index === first);
  if (kept.length < items.length) report(ctx, at, messages.secondUnpack);
  return kept;
}

export function evaluateTuple(ctx: Context, subscript: ast.Subscript | undefined, rules: TypeRules): Type {
  if (subscript === undefined) return tupleOf(ctx.env, OMITTED_ANY);
  const args = typeArgumentsOf(subscript.index);
  if (args.length === 2 && args[1].kind === "Ellipsis") return tupleOf(ctx.env, readType(ctx, args[0], rules));
  const items = flattenItems(
    ctx,
    subscript,
    args.map((argument) => evaluateItem(ctx, argument, rules)),
  );
  const only = items.length === 1 && items[0].kind === "Unpack" ? items[0].inner : undefined;
  return only?.kind === "Instance" ? proper(only) : tuple(items);
}
