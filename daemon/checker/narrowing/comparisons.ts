// Narrowing by a chain of comparisons, such as `a is not None`, `a == b == c` or `1 <= len(x) < 3`.

import { MIRRORED } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { refineType } from "../../types/refine";
import { classObjectOf, literalOf, proper } from "../../types/shape";
import type { Context } from "../context";
import { classOf, resolveEntity } from "../declarations/lookup";
import { isLiteralLike, splitByEquality, splitByIdentity } from "./equality";
import { narrowByExactClass, subjectOfClassQuery } from "./isinstance";
import { hasTellingLength, MAX_SPELT_LENGTH, narrowByLengthTest, subjectOfLen } from "./length";
import { splitContainer, splitItem } from "./membership";
import { either, type Narrowing, NOTHING_KNOWN, negate, type Outcomes, together, UNDECIDED } from "./narrowing";
import { findReference, referenceOf } from "./reads-and-writes";
import { literalValues, outcomesOfSplit, typeOf } from "./subjects";

interface Operand {
  readonly node: ast.Expression;
  type: Type;
}

export function narrowByComparison(ctx: Context, { operators, operands: nodes }: ast.Compare): Outcomes {
  const operands: Operand[] = [];
  for (const node of nodes) {
    const type = typeOf(ctx, node);
    if (type === undefined) return UNDECIDED;
    operands.push({ node, type });
  }
  let whenTrue: Narrowing = NOTHING_KNOWN;
  let whenFalse: Narrowing;
  for (let start = 0, end = 1; start < operators.length; start = end++) {
    const operator = operators[start];
    // In `a == b == c` each operand equals each other.
    while ((operator === "==" || operator === "is") && operators[end] === operator) end++;
    const link = narrowByLink(ctx, operator, operands.slice(start, end + 1));
    whenTrue = together(ctx.env, whenTrue, link.whenTrue);
    whenFalse = either(ctx.env, whenFalse, link.whenFalse);
    if (end < operators.length) carryForward(ctx, operands[end], whenTrue);
  }
  return { whenTrue, whenFalse };
}

/** A link of a chain is evaluated only if those before it held. */
function carryForward(ctx: Context, operand: Operand, known: Narrowing): void {
  const reference = findReference(ctx, operand.node);
  const fact = reference && known?.get(reference);
  if (fact !== undefined) operand.type = refineType(ctx.env, operand.type, fact.type);
}

function narrowByLink(ctx: Context, operator: ast.CompareOperator, operands: readonly Operand[]): Outcomes {
  if (operator === "in") return narrowByMembership(ctx, operands[0], operands[1]);
  if (operator === "not in") return negate(narrowByMembership(ctx, operands[0], operands[1]));
  const byLength = narrowByLength(ctx, operator, operands);
  if (byLength !== undefined) return byLength;
  if (operator === "==" || operator === "is") return narrowBySameness(ctx, operands, operator === "is");
  if (operator === "!=" || operator === "is not") return negate(narrowBySameness(ctx, operands, operator === "is not"));
  return UNDECIDED;
}

function narrowBySameness(ctx: Context, operands: readonly Operand[], isIdentity: boolean): Outcomes {
  const usesLiterals = isIdentity || operands.some(({ type }) => isLiteralLike(type));
  let whenTrue: Narrowing = NOTHING_KNOWN;
  const failures: Narrowing[] = [];
  const add = (pair: Outcomes): void => {
    whenTrue = together(ctx.env, whenTrue, pair.whenTrue);
    if (pair.whenFalse !== NOTHING_KNOWN) failures.push(pair.whenFalse);
  };
  for (const operand of operands) {
    const { node, type } = operand;
    const isSubject = isNarrowable(ctx, operand);
    const owner = subjectOfClassQuery(ctx, node);
    for (const other of operands) {
      if (other === operand) continue;
      if (isSubject)
        add(
          outcomesOfSplit(
            ctx,
            node,
            isIdentity ? splitByIdentity(ctx, type, other.type) : splitByEquality(ctx, type, other.type, usesLiterals),
          ),
        );
      if (owner !== undefined)
        add(narrowByExactClass(ctx, owner, other.type, classOf(ctx, other.node)?.isFinal === true));
    }
  }
  return {
    whenTrue,
    whenFalse: failures.length === 0 ? NOTHING_KNOWN : failures.reduce((all, next) => either(ctx.env, all, next)),
  };
}

/** Constants, classes and enum members are what others are compared with. */
function isNarrowable(ctx: Context, { node, type }: Operand): boolean {
  if (node.kind !== "Name" && node.kind !== "Attribute" && node.kind !== "Subscript" && node.kind !== "Walrus")
    return false;
  const whole = proper(type);
  if (classObjectOf(whole) !== undefined || (whole.kind === "Type" && whole.item.kind === "TypeVar")) return false;
  if (node.kind === "Name" && node.id === "NotImplemented") return false;
  if (whole.kind === "Instance" && whole.knownValue !== undefined && node.kind === "Name") return false;
  const isEnumValue = literalOf(whole)?.fallback.class.isEnum === true;
  if (isEnumValue && node.kind === "Attribute" && resolveEntity(ctx, node.object)?.kind === "Class") return false;
  return referenceOf(ctx, node) !== undefined;
}

function narrowByMembership(ctx: Context, item: Operand, container: Operand): Outcomes {
  const ofItem = isNarrowable(ctx, item)
    ? outcomesOfSplit(ctx, item.node, splitItem(ctx, item.type, container.node, container.type))
    : UNDECIDED;
  const byKey = splitContainer(ctx.env, container.type, item.type);
  if (byKey.yes === undefined || !isNarrowable(ctx, container)) return ofItem;
  const ofContainer = outcomesOfSplit(ctx, container.node, byKey);
  return {
    whenTrue: together(ctx.env, ofItem.whenTrue, ofContainer.whenTrue),
    whenFalse: together(ctx.env, ofItem.whenFalse, ofContainer.whenFalse),
  };
}

/** None where no operand is the length of a tuple. */
function narrowByLength(
  ctx: Context,
  operator: ast.CompareOperator,
  operands: readonly Operand[],
): Outcomes | undefined {
  let outcomes: Outcomes | undefined;
  for (const operand of operands) {
    const subject = subjectOfLen(ctx, operand.node);
    const type = subject && typeOf(ctx, subject);
    if (
      subject === undefined ||
      type === undefined ||
      !hasTellingLength(ctx.env, type) ||
      referenceOf(ctx, subject) === undefined
    )
      continue;
    const sizes = operands
      .map((other) => (other === operand ? undefined : literalValues(other.type)))
      .find((values) => values !== undefined);
    if (!sizes?.every((size) => typeof size === "number" && size >= 0 && size <= MAX_SPELT_LENGTH)) continue;
    const facing = operand === operands[0] ? operator : (MIRRORED[operator] ?? operator);
    let whenTrue: Narrowing;
    let whenFalse: Narrowing;
    for (const size of sizes) {
      const one = narrowByLengthTest(ctx, subject, type, facing, Number(size));
      whenTrue = either(ctx.env, whenTrue, one.whenTrue);
      whenFalse = either(ctx.env, whenFalse, one.whenFalse);
    }
    outcomes = {
      whenTrue: outcomes ? together(ctx.env, outcomes.whenTrue, whenTrue) : whenTrue,
      whenFalse: either(ctx.env, outcomes?.whenFalse, whenFalse),
    };
  }
  return outcomes;
}
