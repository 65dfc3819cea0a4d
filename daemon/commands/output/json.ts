// mypy's `--output json`: one object a line.

import type { Report } from "../../workspace/result/report";
import { partsOf } from "./cells";
import { shownPath } from "./places";
import { printableJson } from "./terminal";

/** Ends each of `watch`'s reports, of which a clean one would otherwise print nothing. */
export function jsonSummaryLine({ files, sources }: Report): string {
  const errors = files.flatMap(({ findings }) => findings).filter(({ severity }) => severity === "error").length;
  return `{"summary": {"errors": ${errors}, "source_files": ${sources.length}}}`;
}

export function jsonLines(report: Report): string[] {
  return report.files.flatMap(partsOf).flatMap((file) =>
    file.findings.map(({ line, column, endLine, endColumn, message, hints, code, severity }) => {
      const fields = {
        file: shownPath(file, report),
        ...(file.cell !== undefined && { cell: file.cell }),
        line: line || -1,
        column,
        end_line: endLine || -1,
        end_column: endColumn,
        message,
        hint: hints.length > 0 ? hints.join("\n") : null,
        code: code ?? (severity === "note" ? "misc" : null),
        severity,
      };
      // Spaced as Python's `json` module writes it, for tools that match text.
      return `{${Object.entries(fields)
        .map(([key, value]) => `"${key}": ${printableJson(value)}`)
        .join(", ")}}`;
    }),
  );
}
