// What `len(x) == 2` and its kin tell about tuples.

import type * as ast from "../../syntax/tree";
import { intType, named, tupleOf } from "../../types/builtins";
import { literal, NEVER, tuple, union, unpack } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { equalLists, equalTypes } from "../../types/equality";
import type { Instance, ProperType, TupleType, Type, UnionType } from "../../types/model";
import { isInstanceOf, membersOf, proper, unpackIndex } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { defeatsNarrowing } from "../classes/custom-methods";
import type { Context } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { wantsPreciseTuples } from "../expressions/tuple-displays";
import { inSequence, type Outcomes } from "./narrowing";
import { findReference, referenceOf } from "./reads-and-writes";
import { FlowFact } from "./reference";
import { type Split, unite } from "./split";
import { literalValues, outcomesOfSplit } from "./subjects";

/** Longer tuples are not spelt out item by item. */
export const MAX_SPELT_LENGTH = 8;

interface Parts extends Split {
  readonly yes: Type;
  readonly no: Type;
}

/** The `x` of `len(x)`. */
export function subjectOfLen(ctx: Context, node: ast.Expression): ast.Expression | undefined {
  if (node.kind === "Walrus") return subjectOfLen(ctx, node.value);
  if (node.kind !== "Call" || node.args.length !== 1 || node.args[0].form !== "positional") return undefined;
  return fullNameOf(ctx, node.callee) === "builtins.len" ? node.args[0].value : undefined;
}

export function hasTellingLength(env: TypeEnvironment, type: Type): boolean {
  const whole = proper(type);
  if (whole.kind === "Union")
    return membersOf(whole).some((item) => hasTellingLength(env, item)) && !defeatsNarrowing(env, whole, "__len__");
  const isTuple = whole.kind === "Tuple" || (whole.kind === "Instance" && whole.class.derivesFrom("builtins.tuple"));
  return isTuple && !defeatsNarrowing(env, whole, "__len__");
}

/** A `*Ts` cannot be divided, so what a test proves of its length is kept as a fact about this path below the tuple. */
const LEAST_LENGTH = "<least length>";

export function knownMinimumLength(ctx: Context, node: ast.Expression): number {
  const fact = findReference(ctx, node)?.children?.get(LEAST_LENGTH)?.fact;
  return fact === undefined ? 0 : Math.min(...(literalValues(fact.type) ?? [0]).map(Number));
}

/** What `len(subject) <operator> size` makes known. `refine` narrows the two parts further. */
export function narrowByLengthTest(
  ctx: Context,
  subject: ast.Expression,
  type: Type,
  operator: ast.CompareOperator,
  size: number,
  refine = (parts: Parts): Split => parts,
): Outcomes {
  const outcomes = outcomesOfSplit(
    ctx,
    subject,
    refine(splitByLength(ctx.env, wantsPreciseTuples(ctx) ? asVariadic(type) : type, operator, size)),
  );
  const reference = membersOf(type).some(hasOpaqueItems) ? referenceOf(ctx, subject)?.child(LEAST_LENGTH) : undefined;
  if (reference === undefined) return outcomes;
  const least = Math.max(knownMinimumLength(ctx, subject), operator === ">" || operator === "<=" ? size + 1 : size);
  const proof = new Map([[reference, new FlowFact(literal(least, intType(ctx.env)), false, false)]]);
  const { whenTrue, whenFalse } = outcomes;
  const isProvenIfTrue = operator === ">" || operator === ">=" || operator === "==" || operator === "is";
  return isProvenIfTrue
    ? { whenTrue: inSequence(whenTrue, proof), whenFalse }
    : { whenTrue, whenFalse: inSequence(whenFalse, proof) };
}

function hasOpaqueItems(type: ProperType): boolean {
  return type.kind === "Tuple" && unpackIndex(type.items) >= 0 && variadicPart(type) === undefined;
}

/** Writes `tuple[X, ...]` as `tuple[*tuple[X, ...]]`, which a test for a least length can divide. */
function asVariadic(type: Type): Type {
  return union(
    membersOf(type).map((member) => (isInstanceOf(member, "builtins.tuple") ? tuple([unpack(member)]) : member)),
  );
}

function splitByLength(env: TypeEnvironment, type: Type, operator: ast.CompareOperator, size: number): Parts {
  const passing: Type[] = [];
  const failing: Type[] = [];
  const others: Type[] = [];
  for (const member of membersOf(type)) {
    if (!hasTellingLength(env, member)) others.push(member);
    else {
      const { yes, no } = splitTuple(env, member, operator, size);
      passing.push(yes);
      failing.push(no);
    }
  }
  return { yes: unite(env, [...passing, ...others]), no: unite(env, [...failing, ...others]) };
}

function splitTuple(env: TypeEnvironment, type: ProperType, operator: ast.CompareOperator, size: number): Parts {
  const isEquality = operator === "==" || operator === "is" || operator === "!=" || operator === "is not";
  const limit = operator === "<=" || operator === ">" ? size + 1 : size;
  const { yes, no } = isEquality ? withLength(env, type, size) : shorterThan(env, type, limit);
  const isNegated = operator === "!=" || operator === "is not" || operator === ">" || operator === ">=";
  return isNegated ? { yes: no, no: yes } : { yes, no };
}

function withLength(env: TypeEnvironment, type: ProperType, size: number): Parts {
  if (type.kind === "Instance") {
    const [item] = asAncestor(env, type, named(env, "builtins.tuple").class).args;
    return { yes: tuple(repeat(item, size), type.class.fullName === "builtins.tuple" ? undefined : type), no: type };
  }
  if (type.kind !== "Tuple") return { yes: type, no: type };
  if (unpackIndex(type.items) < 0)
    return type.items.length === size ? { yes: type, no: NEVER } : { yes: NEVER, no: type };
  const spare = size - (type.items.length - 1);
  return { yes: spare < 0 ? NEVER : (spell(type, spare, false) ?? type), no: type };
}

function shorterThan(env: TypeEnvironment, type: ProperType, limit: number): Parts {
  if (type.kind !== "Tuple") return { yes: type, no: type };
  if (unpackIndex(type.items) < 0)
    return type.items.length < limit ? { yes: type, no: NEVER } : { yes: NEVER, no: type };
  const spare = limit - (type.items.length - 1);
  if (spare <= 0) return { yes: NEVER, no: type };
  const shorter = Array.from({ length: spare }, (_, count) => spell(type, count, false) ?? type);
  return { yes: unite(env, shorter), no: spell(type, spare, true) ?? type };
}

/** Writes out `count` of the items that a tuple's `*tuple[X, ...]` stands for. None for a `*Ts`, which cannot be divided. */
function spell(type: TupleType, count: number, keepsRest: boolean): TupleType | undefined {
  const { items } = type;
  const position = unpackIndex(items);
  const rest = variadicPart(type);
  if (rest === undefined) return undefined;
  return tuple(
    [...items.slice(0, position), ...repeat(rest.args[0], count), ...items.slice(keepsRest ? position : position + 1)],
    type.subclass,
  );
}

function variadicPart({ items }: TupleType): Instance | undefined {
  const item: Type | undefined = items[unpackIndex(items)];
  const inner = item?.kind === "Unpack" ? proper(item.inner) : undefined;
  return inner?.kind === "Instance" ? inner : undefined;
}

function repeat(item: Type, count: number): Type[] {
  return Array.from({ length: count }, () => item);
}

/** Undoes a division by length: `tuple[()] | tuple[X, *tuple[X, ...]]` is `tuple[X, ...]` again. */
export function collapseVariadicUnion(env: TypeEnvironment, type: UnionType): Type {
  const tuples = type.items.filter((item) => item.kind === "Tuple");
  const open = tuples.length > 1 ? tuples.find((item) => variadicPart(item) !== undefined) : undefined;
  const rest = open && variadicPart(open);
  if (open === undefined || rest === undefined) return type;
  let { items } = open;
  const left = new Set<Type>(tuples.filter((item) => item !== open));
  for (let position = unpackIndex(items); position > 0 && equalTypes(items[position - 1], rest.args[0]); position--) {
    const fixed = items.filter((_, index) => index !== position && index !== position - 1);
    const shorter = tuples.find((item) => equalLists(item.items, fixed));
    if (shorter === undefined) break;
    left.delete(shorter);
    items = [...items.slice(0, position - 1), unpack(rest), ...items.slice(position + 1)];
  }
  if (items === open.items) return type;
  const collapsed = items.length === 1 ? tupleOf(env, rest.args[0]) : tuple(items, open.subclass);
  return union([collapsed, ...type.items.filter((item) => item.kind !== "Tuple" || left.has(item))]);
}
