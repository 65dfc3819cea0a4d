// Where a finding is, as the formats need it.

import { relative } from "node:path";
import type { Finding } from "../../diagnostics/finding";
import { isInside } from "../../modules/resolution/file-system";
import { LineMap } from "../../syntax/lines";
import { realPathOf } from "../../workspace/disk/probe";
import type { EnvironmentVariables } from "../../workspace/invocation";
import { repositoryRoot } from "../../workspace/project-folders";
import { displayPath, type FileReport, type Report } from "../../workspace/result/report";
import { jsonLineFinder, partsOf } from "./cells";

/** Stands where a path would, before a note on the check as a whole. */
const NO_FILE = "simmer";

export function shownPath({ path }: Pick<FileReport, "path">, { cwd, outerTargets, settings }: Report): string {
  if (path === undefined) return NO_FILE;
  if (settings.showAbsolutePath) return path;
  return outerTargets.some((target) => isInside(path, target)) ? relative(cwd, path) : displayPath(path, cwd);
}

/** CI services read paths from the repository's root, wherever the check ran. A job may have a checkout without `.git`. */
export function fromRepositoryRoot(report: Report, env: EnvironmentVariables): Report {
  const named = (folder: string | undefined): string | undefined => (folder ? realPathOf(folder) : undefined);
  const roots = [named(env.CI_PROJECT_DIR), repositoryRoot(report.cwd), named(env.GITHUB_WORKSPACE)];
  return { ...report, cwd: roots.find((root) => root !== undefined && isInside(report.cwd, root)) ?? report.cwd };
}

/** Findings count columns in UTF-8 bytes. This gives the text that lies before such a column. */
export function textBefore(line: string, byteColumn: number): string {
  return Buffer.from(line).toString("utf8", 0, Math.max(byteColumn, 0));
}

export interface PlacedFinding {
  readonly finding: Finding;
  readonly path: string;
  /** In a notebook, the cell whose lines the finding counts. */
  readonly cell: number | undefined;
  /** False for a note on the check as a whole. */
  readonly hasFile: boolean;
  /** The message and its hints, a line each. */
  readonly text: string;
  readonly sourceLine: string;
  /** Counted from 1 in UTF-16 units, with the end exclusive. Undefined for a finding about a whole line or file. */
  readonly columns: readonly [start: number, end: number] | undefined;
}

export function placeFindings(report: Report): PlacedFinding[] {
  return report.files.flatMap(partsOf).flatMap((file) => {
    const lines = new LineMap(file.text);
    const columnAt = (line: number, bytes: number): number => textBefore(lines.lineText(line), bytes).length + 1;
    return file.findings.map((finding) => ({
      finding,
      path: shownPath(file, report),
      cell: file.cell,
      hasFile: file.path !== undefined,
      text: [finding.message, ...finding.hints].join("\n"),
      sourceLine: lines.lineText(finding.line),
      columns:
        finding.column < 0
          ? undefined
          : ([columnAt(finding.line, finding.column), columnAt(finding.endLine, finding.endColumn)] as const),
    }));
  });
}

/** For services that know only a file's own lines. In a notebook they get that of the JSON, and the text names the cell. */
export function placeFindingsInFiles(report: Report): PlacedFinding[] {
  return report.files.flatMap((file) => {
    let jsonLine: ReturnType<typeof jsonLineFinder> | undefined;
    return placeFindings({ ...report, files: [file] }).map((placed) => {
      const { finding, cell, text } = placed;
      if (cell === undefined) return placed;
      jsonLine ??= jsonLineFinder(file.path!);
      const moved = { ...finding, line: jsonLine(cell, finding.line), endLine: jsonLine(cell, finding.endLine) };
      return {
        ...placed,
        finding: moved,
        cell: undefined,
        text: `cell_${cell}:${finding.line}: ${text}`,
        columns: undefined,
      };
    });
  });
}
