// Checks one unit: a module's top level with its class bodies, or an outermost function. What it finds is stored
// relative to the unit's own lines, so that moving the unit invalidates nothing.

import { isUnwinding } from "../graph/graph";
import { memoize } from "../graph/memoize";
import type { Scope } from "../modules/scope";
import { type Anchor, anchorsIn } from "./anchors";
import { type Context, type Observer, startRun } from "./context";
import { checkFunctionUnit } from "./functions/body";
import { lookIntoUntypedBodies } from "./functions/second-look";
import { checkForMypyc, mypycObserver } from "./mypyc/unit";
import { checkBlock } from "./statements/block";
import { checkJumps } from "./statements/jumps";
import { checkNamesInFunction } from "./statements/names-only";
import { checkDefinedness } from "./statements/use-before-definition";
import { internalFault, renderReports, type UnitFinding } from "./unit-findings";
import { closeVariableScope } from "./variables/partial-types";

export interface UnitResult {
  readonly findings: readonly UnitFinding[];
  /** For a top level, the functions whose `def` can run. */
  readonly reached: readonly Scope[];
  /** For a top level, the functions whose `def` types rule out. */
  readonly unreached: readonly Scope[];
  /** The first and last line of each stretch that cannot run. */
  readonly skipped: readonly (readonly [Anchor, Anchor])[];
}

const NOTHING: UnitResult = { findings: [], reached: [], unreached: [], skipped: [] };

/** Runs the checker over a unit. Call it at the start of a query. */
export function runUnit(unit: Scope, observer?: Observer, ctx: Context = startRun(unit.parent ?? unit, true)): Context {
  ctx.run.observer = observer;
  const { body } = unit.code;
  if (unit.kind === "function") checkFunctionUnit(ctx, unit);
  else {
    ctx.run.variables.runsTopLevel = true;
    checkBlock(ctx, body);
    closeVariableScope(ctx);
  }
  checkDefinedness(ctx, unit);
  checkJumps(ctx, unit);
  if (unit.kind === "function") lookIntoUntypedBodies(ctx, unit);
  return ctx;
}

export const unitResult = memoize({
  name: "unit",
  compute(unit: Scope): UnitResult {
    unit.module.modules.checkedUnits.add(unit);
    return resultOf(unit, runUnit);
  },
});

export const unreachedUnitResult = memoize({
  name: "unreached unit",
  compute: (unit: Scope): UnitResult => resultOf(unit, runUnreachedUnit),
});

function runUnreachedUnit(unit: Scope): Context {
  const ctx = startRun(unit.parent ?? unit, true);
  checkNamesInFunction(ctx, unit);
  checkJumps(ctx, unit);
  return ctx;
}

function resultOf(unit: Scope, run: (unit: Scope, observer?: Observer) => Context): UnitResult {
  try {
    const seen = mypycObserver(unit);
    const ctx = run(unit, seen);
    if (seen) checkForMypyc(ctx, unit, seen);
    const { reporter, reachedUnits, skipped } = ctx.run;
    const unreached = unit.kind === "function" ? [] : [...ctx.run.unreachedUnits];
    if (reporter.reports.length + reachedUnits.size + unreached.length + skipped.length === 0) return NOTHING;
    const anchor = anchorsIn(unit.code);
    return {
      findings: renderReports(ctx, reporter.reports, anchor),
      reached: [...reachedUnits],
      // One pass over a loop may reach what another did not.
      unreached: unreached.filter((scope) => !reachedUnits.has(scope)),
      skipped: skipped.map(({ start, end }) => [anchor(start), anchor(end - 1)]),
    };
  } catch (thrown) {
    if (isUnwinding(thrown)) throw thrown;
    const reached = unit.kind === "function" ? [] : outermostFunctions(unit);
    return { findings: [internalFault(unit, thrown)], reached, unreached: [], skipped: [] };
  }
}

export function outermostFunctions(scope: Scope): Scope[] {
  return scope.code.bindings.children.flatMap((child) => {
    const handle = scope.handleOf(child);
    return child.kind === "function" ? [handle] : outermostFunctions(handle);
  });
}
