// What an editor shows beyond a unit's findings: code that cannot run, deprecated names, and related places. They come
// from a second run of the unit, which only open files pay for. Like findings, they are stored against its own lines.

import { type Anchor, anchorsIn } from "../../checker/anchors";
import { startRun } from "../../checker/context";
import { isCheckedScope } from "../../checker/functions/function-state";
import type { Report } from "../../checker/reporter";
import { internalFault, renderReports } from "../../checker/unit-findings";
import { runUnit } from "../../checker/units";
import { unreachableStatement } from "../../diagnostics/messages/flow";
import { isUnwinding } from "../../graph/graph";
import { memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import { Observation } from "../observation";
import { type Relative, relativeOf } from "./related";

export type Remark = { readonly at: Anchor } & (
  | { readonly kind: "unreachable"; readonly isInCheckedCode: boolean }
  | { readonly kind: "skipped" }
  | { readonly kind: "deprecated"; readonly length: number; readonly message: string }
  | { readonly kind: "related"; readonly code: string; readonly relative: Relative }
  | { readonly kind: "fault"; readonly message: string }
);

export const remarksOn = memoize({
  name: "remarks",
  compute(unit: Scope): Remark[] {
    try {
      return gatherRemarks(unit);
    } catch (thrown) {
      if (isUnwinding(thrown)) throw thrown;
      return [{ kind: "fault", at: { line: 0, offset: 0, length: 0 }, message: internalFault(unit, thrown).message }];
    }
  },
});

function gatherRemarks(unit: Scope): Remark[] {
  const { options } = unit.module;
  const enabledCodes = new Set(options.enabledCodes).add("deprecated");
  const start = startRun(unit.parent ?? unit, true);
  const observation = new Observation();
  const ctx = runUnit(
    unit,
    observation,
    start.withOptions({ ...options, enabledCodes, warnUnreachable: true, checkUntypedDefs: true }),
  );
  const anchor = anchorsIn(unit.code);

  function remarkOn(report: Report): Remark | [] {
    const { message, scope } = report;
    const { start, end } = report.at;
    if (message === unreachableStatement)
      return { kind: "unreachable", at: anchor(start), isInCheckedCode: isCheckedScope(scope) };
    if (message.code === "deprecated") {
      const [{ message: text, span }] = renderReports(ctx, [report], anchor);
      return {
        kind: "deprecated",
        at: anchor(start),
        length: Math.min(end - start, span.end - span.start),
        message: text,
      };
    }
    const relative = message.severity === "error" ? relativeOf(report, unit, observation) : undefined;
    return relative ? { kind: "related", at: anchor(start), code: message.code!, relative } : [];
  }

  const skipped = ctx.run.skipped.map(({ start }): Remark => ({ kind: "skipped", at: anchor(start) }));
  return [...ctx.reporter.reports.flatMap(remarkOn), ...skipped];
}
