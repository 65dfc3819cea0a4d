// Reports from code that is checked more than once, as a loop's body and a `finally` block are.

import type { ErrorCode } from "../../diagnostics/codes";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Context } from "../context";
import type { Report } from "../reporter";

/** These say that something is so on every path, which no single pass can tell. */
const CLAIMS_ABOUT_ALL_PATHS: ReadonlySet<ErrorCode | undefined> = new Set([
  "unreachable",
  "redundant-expr",
  "redundant-cast",
  "comparison-overlap",
]);

export interface Pass {
  readonly reports: readonly Report[];
  readonly unreached: readonly ast.Span[];
}

/** Runs `work` and holds back what it reports. Its inferences stand. */
export function checkPass({ reporter, flow }: Context, work: () => void): Pass {
  const start = flow.unreached.length;
  const { reports } = reporter.hold(work);
  return { reports, unreached: flow.unreached.splice(start) };
}

/**
 * Keeps each fault that some pass showed, and each claim that all the passes that got to its place agree on.
 * The wording and the notes are those of the pass with the widest types.
 */
export function keepPasses({ reporter, flow }: Context, widest: Pass, narrower: readonly Pass[]): void {
  const passes = [widest, ...narrower];
  const agreesOn = ({ reports, unreached }: Pass, claim: Report): boolean =>
    reports.some((other) => isSameReport(other, claim)) || unreached.some((span) => encloses(span, claim.at));
  const holds = (report: Report): boolean =>
    !CLAIMS_ABOUT_ALL_PATHS.has(report.message.code) || passes.every((pass) => agreesOn(pass, report));
  const kept = widest.reports.filter(holds);
  for (const report of narrower.flatMap(({ reports }) => reports)) {
    const isShownNote = report.message.severity === "note" && report.message.isSilent !== true;
    if (!isShownNote && holds(report) && !kept.some((other) => isSameReport(other, report))) kept.push(report);
  }
  reporter.keep(kept);
  for (const span of widest.unreached)
    if (narrower.every(({ unreached }) => unreached.some((other) => encloses(other, span)))) flow.unreached.push(span);
}

function isSameReport(a: Report, b: Report): boolean {
  return a.at.start === b.at.start && a.message === b.message;
}
