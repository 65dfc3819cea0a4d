// SARIF 2.1.0, as code scanning services read it.

import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import type { ErrorCode } from "../../diagnostics/codes";
import { explanationOf } from "../../diagnostics/explanations/lookup";
import { childPath } from "../../modules/resolution/file-system";
import type { Report } from "../../workspace/result/report";
import { type PlacedFinding, placeFindingsInFiles } from "./places";
import { printableJson } from "./terminal";

const SOURCE_ROOT = "%SRCROOT%";

export function sarifLines(report: Report): string[] {
  const all = placeFindingsInFiles(report);
  // GitHub refuses a log in which any result lacks a location, so notes on the whole check go with the invocation.
  const placed = all.filter(({ hasFile }) => hasFile);
  const general = all.filter(({ hasFile }) => !hasFile);
  const ruleOf = ({ finding }: PlacedFinding): ErrorCode => finding.code ?? "misc";
  const rules = [...new Set(placed.map(ruleOf))].sort();
  const contentOf = ({ finding, text }: PlacedFinding): object => ({
    level: finding.severity,
    message: { text: escapeMessage(text) },
  });
  const results = placed.map((one) => ({
    ruleId: ruleOf(one),
    ruleIndex: rules.indexOf(ruleOf(one)),
    ...contentOf(one),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(one.path), region: regionOf(one) } }],
  }));
  const run = {
    tool: { driver: { name: "simmer", version, rules: rules.map(describeRule) } },
    invocations: [{ executionSuccessful: true, toolConfigurationNotifications: general.map(contentOf) }],
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(childPath(report.cwd, "")).href } },
    columnKind: "utf16CodeUnits",
    results,
  };
  return [printableJson({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] })];
}

function describeRule(id: ErrorCode): object {
  const { summary, advice } = explanationOf(id);
  return {
    id,
    shortDescription: { text: escapeMessage(summary) },
    fullDescription: { text: escapeMessage(`${summary}. ${advice}`) },
    help: { text: escapeMessage(`${advice} "simmer explain ${id}" says more.`) },
  };
}

/** Braces would be read as a placeholder, and text such as `list[int](1)` as a link. */
function escapeMessage(text: string): string {
  return text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](");
}

function artifactOf(path: string): object {
  const uri = path.split("/").map(encodeURIComponent).join("/");
  return path.startsWith("/") ? { uri: `file://${uri}` } : { uri, uriBaseId: SOURCE_ROOT };
}

function regionOf({ finding: { line, endLine }, columns }: PlacedFinding): object {
  return line === 0
    ? { startLine: 1 }
    : { startLine: line, startColumn: columns?.[0], endLine, endColumn: columns?.[1] };
}
