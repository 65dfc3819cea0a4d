// `a if test else b`.

import type * as ast from "../../syntax/tree";
import { NEVER } from "../../types/create";
import { joinTypes } from "../../types/join";
import { Holds, type Type } from "../../types/model";
import { isObject, proper } from "../../types/shape";
import { hasAmbiguousNever } from "../../types/traverse";
import { simplifiedUnion } from "../../types/union";
import type { Context } from "../context";
import { inferExpression } from "../expressions/infer";
import { isFailure } from "../reporter";
import { checkCondition, reportConstantCondition, underNarrowing } from "./conditions";
import type { Narrowing } from "./narrowing";

export function inferConditional(
  ctx: Context,
  node: ast.Conditional,
  expected: Type | undefined,
  allowNoneCall = false,
): Type {
  const test = checkCondition(ctx, node.test);
  reportConstantCondition(ctx, node.test, test);
  const inferBranch = (branch: ast.Expression, narrowing: Narrowing, context: Type | undefined): Type => {
    const type = underNarrowing(ctx, narrowing, () => inferExpression(ctx, branch, context, { allowNoneCall }));
    return narrowing === undefined ? NEVER : type;
  };
  const inferBoth = (context: Type | undefined): [Type, Type] => [
    inferBranch(node.whenTrue, test.whenTrue, context),
    inferBranch(node.whenFalse, test.whenFalse, context),
  ];
  const [first, second] = expected === undefined ? inferWithOwnContext(ctx, inferBoth) : inferBoth(expected);
  const merged = simplifiedUnion(ctx.env, [first, second]);
  if (!holdsNever(merged) || (expected !== undefined && proper(expected).kind === "Union")) return merged;
  // With an empty display on one side, the join often recovers the item type.
  const joined = joinTypes(ctx.env, first, second);
  return isObject(joined) ? merged : joined;
}

/** Where nothing is expected, each branch is the context of the other, as in `[1] if test else []`. */
function inferWithOwnContext(ctx: Context, inferBoth: (context: Type | undefined) => [Type, Type]): [Type, Type] {
  const { result, reports, hasErrors } = ctx.reporter.attempt(() => inferBoth(undefined));
  const [first, second] = result;
  if (!result.some(mayDependOnContext)) {
    ctx.reporter.keep(reports);
    return result;
  }
  // As in mypy, a context that the branches give each other excuses nothing.
  if (hasErrors) ctx.reporter.keep(reports.filter(({ message }) => isFailure(message)));
  return inferBoth(
    hasAmbiguousNever(first) ? second : hasAmbiguousNever(second) ? first : simplifiedUnion(ctx.env, result),
  );
}

function mayDependOnContext(type: Type): boolean {
  return type.kind === "Instance"
    ? type.args.length > 0
    : type.kind !== "None" && type.kind !== "Any" && type.kind !== "Literal";
}

function holdsNever(type: Type): boolean {
  return (type.holds & Holds.Never) !== 0;
}
