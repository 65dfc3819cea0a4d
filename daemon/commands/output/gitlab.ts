// GitLab's Code Quality report.

import { createHash } from "node:crypto";
import { isBlocking, type Report } from "../../workspace/result/report";
import { placeFindingsInFiles } from "./places";
import { printableJson } from "./terminal";

export function gitlabLines(report: Report): string[] {
  const occurrences = new Map<string, number>();
  // GitLab matches only paths from the repository's root to its files.
  const relative = { ...report, settings: { ...report.settings, showAbsolutePath: false } };
  const issues = placeFindingsInFiles(relative).map(({ finding, path, text, sourceLine }) => {
    // GitLab compares fingerprints between branches, so they leave out line numbers, and each must be unique.
    const identity = JSON.stringify([path, finding.code, finding.className, finding.functionName, sourceLine.trim()]);
    const occurrence = occurrences.get(identity) ?? 0;
    occurrences.set(identity, occurrence + 1);
    return {
      description: text,
      check_name: finding.code ?? "misc",
      fingerprint: createHash("sha256").update(`${identity}${occurrence}`).digest("hex").slice(0, 32),
      severity: finding.severity === "note" ? "info" : isBlocking(finding) ? "blocker" : "major",
      location: { path, lines: { begin: Math.max(finding.line, 1), end: Math.max(finding.endLine, 1) } },
    };
  });
  return [printableJson(issues)];
}
