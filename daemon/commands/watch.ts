// One round of `watch`. The daemon runs it again after each save, and the client draws the result.
import type { Reply, Request, WatchFinding } from "../../protocol/messages";
import type { Report } from "../workspace/result/report";
import { measure, render, validateCheckerArguments, withCheckRequest } from "./checking";
import type { Command } from "./command";
import { flagsFrom } from "./lasting-flags";
import { jsonSummaryLine } from "./output/json";
import { placeFindings } from "./output/places";

function watchFindings(report: Report): WatchFinding[] {
  return placeFindings(report).map(({ finding, path, cell, sourceLine, columns }) => ({
    path,
    cell,
    line: finding.line,
    column: columns === undefined ? 0 : columns[0] - 1,
    endColumn: columns === undefined || finding.endLine > finding.line ? sourceLine.length : columns[1] - 1,
    severity: finding.severity,
    message: finding.message,
    hints: finding.hints,
    code: finding.code ?? null,
    source: sourceLine,
  }));
}

function plainReport(report: Report, request: Request): Reply {
  const reply = render(report, request);
  const { output, errorSummary } = report.settings;
  return output === "json" && errorSummary
    ? { ...reply, stdout: `${reply.stdout}${jsonSummaryLine(report)}\n` }
    : reply;
}

export const watch: Command = {
  name: "watch",
  usage: "[FLAGS] [TARGETS]",
  summary: "Show a fresh report after each save",
  options: {},
  takesCheckerFlags: true,
  startsDaemon: "if-absent",
  validate: validateCheckerArguments,
  run: (args, context) =>
    withCheckRequest(args, context, flagsFrom(context.request.cwd, context.service.flags), (request) => {
      const { workspace } = context;
      const { lastRequest } = workspace;
      const { report, units, milliseconds } = measure(context, () => workspace.check(request, context.onProgress));
      // What an editor's `recheck` repeats is not for a watch to change.
      if (lastRequest !== undefined) workspace.lastRequest = lastRequest;
      const plain = plainReport(report, context.request);
      const forPrograms = report.settings.output !== "text";
      const findings = forPrograms || context.request.columns === null ? [] : watchFindings(report);
      const { textRevision, totalUnitsChecked } = workspace.statistics();
      const shown = {
        plain,
        forPrograms,
        findings,
        files: report.sources.length,
        unitsChecked: units.length,
        milliseconds,
      };
      return { reply: plain, watched: { report: shown, textRevision, unitsEver: totalUnitsChecked } };
    }),
};
