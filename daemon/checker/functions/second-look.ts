// Looks into the unannotated functions of a unit, for `--warn-untyped-bodies` and for an observer. This is a run of its
// own, after the unit's, so that nothing which it infers can reach the code around them.

import type { Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { type Context, type Observer, startRun } from "../context";
import { checkDefinedness } from "../statements/use-before-definition";
import { checkFunctionUnit } from "./body";
import { isCheckedScope } from "./function-state";

/** `first` has checked the function `unit` in the usual way. */
export function lookIntoUntypedBodies(first: Context, unit: Scope): void {
  const observer = first.run.observer?.skipsUncheckedCode ? undefined : first.run.observer;
  const { checkUntypedDefs, warnUntypedBodies } = first.options;
  if (checkUntypedDefs || (!warnUntypedBodies && observer === undefined)) return;
  const untyped = uncheckedFunctions(unit);
  if (untyped.length === 0) return;
  const ctx = startRun(first.scope, true).checkingUntypedBodies();
  const { run } = ctx;
  run.observer = observer && withinUnchecked(observer);
  checkFunctionUnit(ctx, unit);
  if (!warnUntypedBodies) return;
  checkDefinedness(ctx, unit);
  // A note without a code reveals a type, which the first run has done.
  first.reporter.keep(
    run.reporter.reports.filter(({ message, at }) => message.code && untyped.some((span) => encloses(span, at))),
  );
}

function uncheckedFunctions(scope: Scope): ast.Span[] {
  const { node, bindings } = scope.code;
  if (node?.kind === "FunctionDef" && !isCheckedScope(scope)) return [{ start: node.headerStart, end: node.end }];
  return bindings.children.flatMap((child) => uncheckedFunctions(scope.handleOf(child)));
}

function withinUnchecked(observer: Observer): Observer {
  return {
    expression: (ctx, ...seen) => isCheckedScope(ctx.scope) || observer.expression(ctx, ...seen),
    call: (ctx, ...seen) => isCheckedScope(ctx.scope) || observer.call(ctx, ...seen),
  };
}
