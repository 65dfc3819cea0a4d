// A file's findings, as an editor underlines them.

import type { Finding } from "../../diagnostics/finding";
import { LineMap } from "../../syntax/lines";
import type { FileReport } from "../../workspace/result/report";
import { type Place, pointAt, type Stretch } from "../places";
import { offsetAt } from "../positions";

export interface Diagnostic extends Stretch {
  /** A `mark` is no finding: it only carries a tag. */
  readonly severity: "error" | "note" | "mark";
  readonly code: string | undefined;
  /** Its hints are further lines. */
  readonly message: string;
  readonly tag?: "unreachable" | "deprecated";
  readonly related?: readonly RelatedPlace[];
}

export interface RelatedPlace extends Place {
  readonly message: string;
}

export interface FileDiagnostics {
  readonly path: string;
  readonly digest: string;
  /** The asker has them already, so they are left out. */
  readonly isUnchanged: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

function stretchOfFinding(lines: LineMap, { line, column, endLine, endColumn }: Finding): Stretch {
  const at = (row: number, byte: number): number =>
    offsetAt(lines, { line: row, column: byte + 1 }) ?? lines.offsetOf(row, Number.POSITIVE_INFINITY);
  const row = Math.max(line, 1);
  // A note on a config file comes without its text.
  if (row > lines.lineCount) {
    const point = { line, column: 0, byteColumn: 0 };
    return { start: point, end: point };
  }
  const isWholeLine = column < 0;
  const start = isWholeLine ? lines.offsetOf(row, lines.lineText(row).search(/\S|$/)) : at(line, column);
  const end = isWholeLine ? lines.offsetOf(row, Number.POSITIVE_INFINITY) : at(endLine, endColumn);
  return { start: pointAt(lines, start), end: pointAt(lines, end) };
}

export function diagnosticsOf({ findings, text }: FileReport): Diagnostic[] {
  if (findings.length === 0) return [];
  const lines = new LineMap(text);
  return findings.map((finding) => ({
    ...stretchOfFinding(lines, finding),
    severity: finding.severity,
    code: finding.code,
    message: [finding.message, ...finding.hints].join("\n"),
    tag: finding.code === "deprecated" || finding.code === "unreachable" ? finding.code : undefined,
  }));
}
