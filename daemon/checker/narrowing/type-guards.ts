// Calls of functions that return `TypeGuard[...]` or `TypeIs[...]`.

import { guardWithoutArgument } from "../../diagnostics/messages/flow";
import type * as ast from "../../syntax/tree";
import type { CallableType } from "../../types/model";
import { membersOf } from "../../types/shape";
import { isProperSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { splitOrIntersect } from "./intersections";
import { either, NOTHING_KNOWN, type Outcomes, UNDECIDED } from "./narrowing";
import { referenceOf } from "./reads-and-writes";
import { exactly } from "./split";
import { narrowTo, outcomesOfSplit, typeOf } from "./subjects";

/** None where the callee is no type guard. */
export function narrowByGuard(ctx: Context, call: ast.Call): Outcomes | undefined {
  const callee = typeOf(ctx, call.callee);
  if (callee === undefined || call.args.length === 0) return undefined;
  let outcomes: Outcomes | undefined;
  for (const signature of membersOf(callee)) {
    if (signature.kind !== "Callable" || signature.guard === undefined) return undefined;
    const { whenTrue, whenFalse } = narrowBySignature(ctx, call, signature);
    outcomes = {
      whenTrue: either(ctx.env, outcomes?.whenTrue, whenTrue),
      whenFalse: either(ctx.env, outcomes?.whenFalse, whenFalse),
    };
  }
  return outcomes;
}

function narrowBySignature(ctx: Context, call: ast.Call, { guard, parameters }: CallableType): Outcomes {
  const [first] = call.args;
  const argument =
    first.form === "positional"
      ? first
      : call.args.find(({ name }) => name !== undefined && name.id === parameters[0]?.name);
  if (argument === undefined) {
    report(ctx, call, guardWithoutArgument);
    return UNDECIDED;
  }
  const subject = argument.value;
  const type = typeOf(ctx, subject);
  if (guard === undefined || type === undefined || referenceOf(ctx, subject) === undefined) return UNDECIDED;
  if (guard.form === "TypeIs")
    return outcomesOfSplit(ctx, subject, splitOrIntersect(ctx, type, exactly(guard.type), subject, "type"));
  // A guard that says less than is known already does not widen.
  if (isProperSubtype(ctx.env, type, guard.type, { ignorePromotions: true })) return UNDECIDED;
  return { whenTrue: narrowTo(ctx, subject, guard.type, true), whenFalse: NOTHING_KNOWN };
}
