// GitHub Actions workflow commands, which become annotations on a pull request.

import type { Report } from "../../workspace/result/report";
import { placeFindingsInFiles } from "./places";
import { printable } from "./terminal";

export function githubLines(report: Report): string[] {
  return placeFindingsInFiles(report).map(({ finding, path, hasFile, text, columns }) => {
    const { line, endLine, code, severity } = finding;
    const properties = hasFile ? [`file=${escapeProperty(path)}`] : [];
    if (line > 0) properties.push(`line=${line}`, `endLine=${endLine}`);
    // GitHub takes columns only for an annotation on one line, and includes the end.
    if (columns && endLine === line) {
      properties.push(`col=${columns[0]}`, `endColumn=${Math.max(columns[1] - 1, columns[0])}`);
    }
    properties.push(`title=${code ? `simmer (${code})` : "simmer"}`);
    return `::${severity === "error" ? "error" : "notice"} ${properties.join(",")}::${escapeData(text)}`;
  });
}

function escapeData(text: string): string {
  return printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}
