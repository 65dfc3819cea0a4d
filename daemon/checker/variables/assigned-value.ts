// The right side of an assignment, which is inferred only once the target has said what it expects.

import { incompatibleCollectedItem } from "../../diagnostics/messages/variables";
import type * as ast from "../../syntax/tree";
import { listOf } from "../../types/builtins";
import { AMBIGUOUS_NEVER } from "../../types/create";
import { dropKnownValues } from "../../types/erase";
import { joinAll } from "../../types/join";
import type { Type } from "../../types/model";
import { membersOf } from "../../types/shape";
import type { Context } from "../context";
import { checkAssignable } from "../expressions/assignable";
import { inferExpression } from "../expressions/infer";

export class AssignedValue {
  /** What it was last inferred as. */
  inferred: Type | undefined = undefined;
  /** A declaration's own value does not narrow the declared type. */
  narrows = true;
  /** It is unpacked from a union, whose other members may say what this one leaves open. */
  mayBeUnsolved = false;
  /** False where `for`, `with` or `import` binds it. */
  isAssignment = true;

  constructor(
    readonly at: ast.Span,
    readonly node: ast.Expression | undefined,
    readonly type: Type | undefined,
    /** What a starred target collects into a list. */
    readonly items: readonly AssignedValue[] | undefined,
  ) {}
}

export const valueOfNode = (node: ast.Expression): AssignedValue => new AssignedValue(node, node, undefined, undefined);
export const valueOfType = (type: Type, at: ast.Span): AssignedValue =>
  new AssignedValue(at, undefined, type, undefined);
export const valueOfItems = (items: readonly AssignedValue[], at: ast.Span): AssignedValue =>
  new AssignedValue(at, undefined, undefined, items);

const ALLOW_ANY = { allowAny: true };

/** Storing Any under a precise type is no use of Any, so `isDeclared` exempts the value from `--disallow-any-expr`. */
export function typeOfValue(ctx: Context, value: AssignedValue, expected?: Type, isDeclared = false): Type {
  const { node, items } = value;
  const type = node
    ? inferExpression(ctx, node, expected, isDeclared ? ALLOW_ANY : undefined)
    : (value.type ?? collectedType(ctx, items ?? [], expected));
  value.inferred = type;
  return type;
}

const LIST_ANCESTORS = new Set([
  "builtins.list",
  ...["MutableSequence", "Sequence", "Collection", "Iterable"].map((name) => `typing.${name}`),
]);

function collectedType(ctx: Context, items: readonly AssignedValue[], expected: Type | undefined): Type {
  const list =
    expected &&
    membersOf(expected).find((member) => member.kind === "Instance" && LIST_ANCESTORS.has(member.class.fullName));
  const wanted = list?.kind === "Instance" ? list.args[0] : undefined;
  const types = items.map((item) => typeOfValue(ctx, item, wanted));
  if (wanted === undefined)
    return listOf(ctx.env, types.length === 0 ? AMBIGUOUS_NEVER : joinAll(ctx.env, types.map(dropKnownValues)));
  for (const [index, type] of types.entries())
    checkAssignable(ctx, type, wanted, items[index].at, incompatibleCollectedItem(index + 1));
  return listOf(ctx.env, wanted);
}

/** Tells `inspect` the type of a target, which no expression's inference has shown it. */
export function showTarget(ctx: Context, target: ast.Expression, type: Type): void {
  ctx.run.observer?.expression(ctx, target, type);
}
