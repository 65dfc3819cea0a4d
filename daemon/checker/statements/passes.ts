// Reports from code that is checked more than once, as a loop's body and a `finally` block are.

import type { ErrorCode } from "../../diagnostics/codes";
import type { Context } from "../context";
import type { Report } from "../reporter";

/** These say that something is so on every path, which only the pass with the widest types can tell. */
const CLAIMS_ABOUT_ALL_PATHS: ReadonlySet<ErrorCode | undefined> = new Set([
  "unreachable",
  "redundant-expr",
  "redundant-cast",
  "comparison-overlap",
]);

/** Runs `work` and hands back what it reports. Unlike an attempt's, its inferences stand. */
export function collectReports({ reporter }: Context, work: () => void): Report[] {
  const start = reporter.reports.length;
  work();
  return reporter.reports.splice(start);
}

/** Keeps all that the widest pass reported, and the other faults that only a narrower one showed. */
export function keepReports({ reporter }: Context, widest: readonly Report[], narrower: readonly Report[]): void {
  const kept = [...widest];
  for (const report of narrower) {
    const { message, at } = report;
    if (message.severity === "note" || CLAIMS_ABOUT_ALL_PATHS.has(message.code)) continue;
    if (!kept.some((other) => other.at.start === at.start && other.message === message)) kept.push(report);
  }
  reporter.keep(kept);
}
