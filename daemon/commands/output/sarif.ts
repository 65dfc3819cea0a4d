// SARIF 2.1.0, as code scanning services read it.

import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import { childPath } from "../../modules/resolution/file-system";
import type { Report } from "../../workspace/result/report";
import { type PlacedFinding, placeFindings } from "./places";
import { printableJson } from "./terminal";

const SOURCE_ROOT = "%SRCROOT%";

export function sarifLines(report: Report): string[] {
  const placed = placeFindings(report);
  const ruleOf = ({ finding }: PlacedFinding): string => finding.code ?? "misc";
  const rules = [...new Set(placed.map(ruleOf))].sort();
  const results = placed.map((one) => ({
    ruleId: ruleOf(one),
    ruleIndex: rules.indexOf(ruleOf(one)),
    level: one.finding.severity,
    message: { text: escapeMessage(one.text) },
    locations: one.hasFile
      ? [{ physicalLocation: { artifactLocation: artifactOf(one.path), region: regionOf(one) } }]
      : [],
  }));
  const run = {
    tool: { driver: { name: "simmer", version, rules: rules.map((id) => ({ id })) } },
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(childPath(report.cwd, "")).href } },
    columnKind: "utf16CodeUnits",
    results,
  };
  return [printableJson({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] })];
}

/** Braces would be read as a placeholder, and text such as `list[int](1)` as a link. */
function escapeMessage(text: string): string {
  return text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](");
}

function artifactOf(path: string): object {
  const uri = path.split("/").map(encodeURIComponent).join("/");
  return path.startsWith("/") ? { uri: `file://${uri}` } : { uri, uriBaseId: SOURCE_ROOT };
}

function regionOf({ finding: { line, endLine }, columns }: PlacedFinding): object | undefined {
  return line === 0 ? undefined : { startLine: line, startColumn: columns?.[0], endLine, endColumn: columns?.[1] };
}
