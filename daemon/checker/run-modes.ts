// How a run differs by its purpose. Neither question may change what is inferred, or what a unit reports.

import type * as ast from "../syntax/tree";
import type { Type } from "../types/model";
import type { Context } from "./context";

/**
 * Whether a check that only reports is worth running. A run that works out one fact shows nothing, but must still see
 * the same attempts fail as the unit does.
 */
export function isHeard({ run, reporter }: Context): boolean {
  return run.isUnit || reporter.isHolding;
}

/** Whether `inspect` or `suggest` is watching. Work done for their sake must report nothing. */
export function isObserved({ run }: Context): boolean {
  return run.observer !== undefined;
}

export function observe(ctx: Context, node: ast.Expression, type: Type): void {
  ctx.run.observer?.expression(ctx, node, type);
}
