// Turns a narrower type for a tested expression into facts: about it, and about the tagged unions that it is read from.

import type * as ast from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues } from "../../types/erase";
import type { LiteralValue, ProperType, Type } from "../../types/model";
import { isOverlapping } from "../../types/overlap";
import { literalOf, membersOf, proper, unpackIndex } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import { attributeType } from "../classes/attributes";
import type { Context } from "../context";
import { type Narrowing, NOTHING_KNOWN, type Outcomes } from "./narrowing";
import { referenceOf } from "./reads-and-writes";
import { FlowFact, type Reference } from "./reference";
import type { Split } from "./split";

/** The type of a part of the condition that has just been inferred. None for a part that was never inferred as a value. */
export function typeOf(ctx: Context, node: ast.Expression): Type | undefined {
  return ctx.run.expressionTypes?.get(node);
}

/** Runs `work` so that `typeOf` knows every expression that it infers. */
export function withRecordedTypes<Result>({ run }: Context, work: () => Result): Result {
  if (run.expressionTypes !== undefined) return work();
  run.expressionTypes = new Map();
  try {
    return work();
  } finally {
    run.expressionTypes = undefined;
  }
}

export function outcomesOfSplit(ctx: Context, node: ast.Expression, { yes, no }: Split): Outcomes {
  return { whenTrue: narrowTo(ctx, node, yes), whenFalse: narrowTo(ctx, node, no) };
}

/** No `type` means that nothing was learnt. */
export function narrowTo(ctx: Context, node: ast.Expression, type: Type | undefined, overrides = false): Narrowing {
  if (type === undefined) return NOTHING_KNOWN;
  if (type.kind === "Never") return undefined;
  const reference = referenceOf(ctx, node);
  if (reference === undefined) return NOTHING_KNOWN;
  if (reference.fact === undefined && node.kind === "Name") reference.declared ??= typeOf(ctx, node);
  const facts = new Map<Reference, FlowFact>();
  facts.set(reference, new FlowFact(node.kind === "Walrus" ? dropKnownValues(type) : type, false, overrides));
  if (node.kind === "Attribute" || node.kind === "Subscript") narrowOwner(ctx, node, type, facts);
  return facts;
}

/** Keeps the members of the union that `node` is read from whose own item could have this type. */
function narrowOwner(
  ctx: Context,
  node: ast.Attribute | ast.Subscript,
  type: Type,
  facts: Map<Reference, FlowFact>,
): void {
  const { object } = node;
  const ownerType = typeOf(ctx, object);
  if (ownerType === undefined || proper(ownerType).kind !== "Union") return;
  const kept: Type[] = [];
  for (const owner of membersOf(ownerType)) {
    const item =
      node.kind === "Attribute" ? attributeOf(ctx, owner, node) : itemOf(ctx.env, owner, typeOf(ctx, node.index));
    if (item === undefined) return;
    if (isOverlapping(ctx.env, item, type)) kept.push(owner);
  }
  const reference = referenceOf(ctx, object);
  if (kept.length === 0 || reference === undefined) return;
  const narrowed = simplifiedUnion(ctx.env, kept);
  facts.set(reference, new FlowFact(narrowed, false, false));
  if (object.kind === "Attribute" || object.kind === "Subscript") narrowOwner(ctx, object, narrowed, facts);
}

function attributeOf(ctx: Context, owner: Type, { name }: ast.Attribute): Type | undefined {
  const { result, hasErrors } = ctx.reporter.attempt(() => attributeType(ctx, owner, name.id, name));
  return hasErrors ? undefined : result;
}

function itemOf(env: TypeEnvironment, owner: ProperType, index: Type | undefined): Type | undefined {
  if (owner.kind === "Instance") {
    const isUniform = owner.class.fullName === "builtins.list" || owner.class.fullName === "builtins.tuple";
    return isUniform ? owner.args[0] : undefined;
  }
  const keys = index && literalValues(index);
  if (keys === undefined) return undefined;
  const items: Type[] = [];
  for (const key of keys) {
    let item: Type | undefined;
    if (owner.kind === "TypedDict" && typeof key === "string") item = owner.fields.get(key)?.type;
    else if (owner.kind === "Tuple" && typeof key === "number") item = fixedItem(owner.items, key);
    if (item === undefined) return undefined;
    items.push(item);
  }
  return simplifiedUnion(env, items);
}

function fixedItem(items: readonly Type[], index: number): Type | undefined {
  const position = index < 0 ? items.length + index : index;
  const variadic = unpackIndex(items);
  return variadic < 0 || (index < 0 ? position > variadic : position < variadic) ? items[position] : undefined;
}

/** The values that a type stands for, if it is a literal or a union of them. */
export function literalValues(type: Type): LiteralValue[] | undefined {
  const values: LiteralValue[] = [];
  for (const member of membersOf(type)) {
    const literal = literalOf(member);
    if (literal === undefined) return undefined;
    values.push(literal.value);
  }
  return values;
}
