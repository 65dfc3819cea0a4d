// Sequence patterns, such as `case [first, *others]`.

import type * as ast from "../../../syntax/tree";
import { named, objectType } from "../../../types/builtins";
import { DERIVED_ANY, instance, NEVER, tuple } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import { joinAll } from "../../../types/join";
import type { Instance, ProperType, TupleType, Type } from "../../../types/model";
import { isObject, membersOf, proper, unpackedItemType, unpackIndex } from "../../../types/shape";
import { asAncestor } from "../../../types/substitute";
import { isSameType, isSubtype } from "../../../types/subtype";
import type { Context } from "../../context";
import { narrowedBy } from "../narrowed-by";
import { unite } from "../split";
import { addCaptures, type Capture, matchPattern, mergeResults, noMatch, type PatternResult } from "./patterns";

/** Python never matches these against a sequence pattern. */
const TEXT_CLASSES = ["builtins.str", "builtins.bytes", "builtins.bytearray"];

interface ItemResults {
  readonly results: readonly PatternResult[];
  readonly captures: readonly Capture[];
}

export function matchSequence(ctx: Context, pattern: ast.SequencePattern, subject: Type): PatternResult {
  const whole = proper(subject);
  switch (whole.kind) {
    case "Union":
      return mergeResults(
        ctx.env,
        membersOf(whole).map((member) => matchSequence(ctx, pattern, member)),
      );
    case "Any":
      return { matched: whole, rest: whole, captures: matchItems(ctx, pattern, () => DERIVED_ANY).captures };
    case "TypeVar": {
      // As in mypy, only a bound can make it a sequence.
      if (isObject(whole.traits.bound)) return noMatch(whole);
      const { matched, captures } = matchSequence(ctx, pattern, whole.traits.bound);
      return { matched: matched.kind === "Never" ? NEVER : whole, rest: whole, captures };
    }
    case "Tuple":
      return unpackIndex(whole.items) < 0
        ? matchFixedTuple(ctx, pattern, whole)
        : matchVariadicTuple(ctx, pattern, whole);
    case "Instance":
      return matchUniform(ctx, pattern, whole);
    default:
      return noMatch(whole);
  }
}

function matchItems(ctx: Context, { items }: ast.SequencePattern, typeAt: (index: number) => Type): ItemResults {
  const captures: Capture[] = [];
  const results = items.map((item, index) => matchPattern(ctx, item, typeAt(index)));
  for (const result of results) addCaptures(ctx, captures, result.captures);
  return { results, captures };
}

function starIndex({ items }: ast.SequencePattern): number {
  return items.findIndex(({ kind }) => kind === "StarPattern");
}

const isNever = ({ kind }: Type): boolean => kind === "Never";

function matchFixedTuple(ctx: Context, pattern: ast.SequencePattern, subject: TupleType): PatternResult {
  const { items } = subject;
  const star = starIndex(pattern);
  const starred = items.length - pattern.items.length + 1;
  if (star < 0 ? starred !== 1 : starred < 0) return noMatch(subject);
  const positionOf = (index: number): number => (star >= 0 && index > star ? index + starred - 1 : index);
  const { results, captures } = matchItems(ctx, pattern, (index) =>
    index === star ? unite(ctx.env, items.slice(star, star + starred)) : items[positionOf(index)],
  );
  const matched = [...items];
  const rest = [...items];
  let uncertain = 0;
  results.forEach((result, index) => {
    if (index === star) return;
    const position = positionOf(index);
    matched[position] = isNever(result.matched) ? NEVER : narrowedBy(ctx.env, items[position], result.matched);
    if (isNever(result.rest)) return;
    rest[position] = result.rest;
    uncertain++;
  });
  if (matched.some(isNever)) return noMatch(subject);
  // With one item that may fail, a failure must be that item's.
  const left = uncertain === 0 ? NEVER : uncertain === 1 ? tuple(rest, subject.subclass) : subject;
  return { matched: tuple(matched, subject.subclass), rest: left, captures };
}

function matchVariadicTuple(ctx: Context, pattern: ast.SequencePattern, subject: TupleType): PatternResult {
  const variadic = unpackIndex(subject.items);
  const items = subject.items.map((item) => (item.kind === "Unpack" ? unpackedItemType(ctx.env, item) : item));
  const star = starIndex(pattern);
  const count = pattern.items.length;
  if (star < 0 && count < items.length - 1) return noMatch(subject);
  const fromStart = (index: number): number => Math.min(index, variadic);
  const fromEnd = (index: number): number => Math.max(items.length - (count - index), variadic);
  const typeAt = (index: number): Type => {
    if (star < 0) return items[index < variadic ? index : fromEnd(index)];
    if (index === star) return unite(ctx.env, items.slice(fromStart(index), fromEnd(index) + 1));
    return items[index < star ? fromStart(index) : fromEnd(index)];
  };
  const { results, captures } = matchItems(ctx, pattern, typeAt);
  if (results.some(({ matched }) => isNever(matched))) return noMatch(subject);
  if (star < 0)
    return {
      matched: tuple(
        results.map(({ matched }) => matched),
        subject.subclass,
      ),
      rest: subject,
      captures,
    };
  const matchesAll = star >= 0 && count <= items.length && results.every(({ rest }) => isNever(rest));
  return { matched: subject, rest: matchesAll ? NEVER : subject, captures };
}

function matchUniform(ctx: Context, pattern: ast.SequencePattern, subject: Instance): PatternResult {
  const sequence = named(ctx.env, "typing.Sequence");
  const isSequence = subject.class.derivesFrom("typing.Sequence");
  if (TEXT_CLASSES.some((name) => subject.class.derivesFrom(name))) return noMatch(subject);
  if (!isSequence && !subject.class.hasAnyBase && !isSubtype(ctx.env, sequence, subject)) return noMatch(subject);
  const item = itemTypeOf(ctx.env, subject);
  const { results, captures } = matchItems(ctx, pattern, () => item);
  const matchesAll = isSequence && pattern.items.length === 1 && starIndex(pattern) === 0;
  const common = joinAll(
    ctx.env,
    results.map(({ matched }) => matched),
  );
  const narrower = results.length === 0 ? NEVER : isNever(common) ? item : common;
  const matched = isSequence
    ? withItemType(ctx.env, subject, item, narrower)
    : named(ctx.env, "typing.Sequence", [narrower]);
  return { matched, rest: matchesAll ? NEVER : subject, captures };
}

function itemTypeOf(env: TypeEnvironment, subject: Instance): Type {
  if (subject.class.derivesFrom("typing.Iterable"))
    return asAncestor(env, subject, named(env, "typing.Iterable").class).args[0];
  return subject.class.hasAnyBase ? DERIVED_ANY : objectType(env);
}

/** Only a class that is covariant in its items can be narrowed by them. */
function withItemType(env: TypeEnvironment, subject: Instance, item: Type, narrower: Type): ProperType {
  if (subject.class.fullName === "builtins.tuple") return subject;
  if (subject.args.length !== 1 || !isSameType(env, subject.args[0], item) || isSameType(env, item, narrower))
    return subject;
  const narrowed = instance(subject.class, [narrower]);
  return subject.class.varianceOf(0) === "covariant" && isSubtype(env, narrowed, subject) ? narrowed : subject;
}
