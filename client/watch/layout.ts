// Arranges a report into the lines of the watch screen.

import type { Progress, WatchFinding, WatchReport } from "../../protocol/messages";
import { widthOf } from "../../protocol/text-width";
import { describeProgress } from "../progress";
import type { Changes } from "./changes";
import { harmless, type Line, prefixWithin, type Span, wrap } from "./text";

const MAX_FIXED_SHOWN = 5;
const INDENT = "    ";

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

function verdict({ findings, files, plain }: WatchReport): Span {
  if (plain.stderr !== "") return ["✗ Cannot check", "red"];
  const errors = findings.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return [`✓ No errors in ${count(files, "file")}`, "green"];
  const failing = new Set(errors.map(({ path }) => path)).size;
  return [`✗ ${count(errors.length, "error")} in ${failing} of ${count(files, "file")}`, "red"];
}

/** `changes` is null for the first report. */
export function headerLines(report: WatchReport, changes: Changes | null, time: string, width: number): Line[] {
  const summary: Span[] = [verdict(report)];
  if (changes !== null && changes.added.size > 0) summary.push([`  ${changes.added.size} new`, "yellow"]);
  if (changes !== null && changes.fixed.length > 0) summary.push([`  ${changes.fixed.length} fixed`, "green"]);
  const work = `${changes === null ? "Checked" : "Rechecked"} ${count(report.unitsChecked, "function")}`;
  return [
    ...wrap(summary, width),
    ...wrap([[`${work} in ${duration(report.milliseconds)}, at ${time}`, "dim"]], width),
  ];
}

/** The last verdict loses its colour, as it may no longer hold. */
export function busyHeaderLines(report: WatchReport, progress: Progress, width: number): Line[] {
  return [
    ...wrap([[`Checking${describeProgress(progress)}…`, "yellow"]], width),
    ...wrap([[`Before: ${verdict(report)[0]}`, "dim"]], width),
  ];
}

/** The source line with a marker under the finding's span, shifted so that the span is in view. */
function sourceLines({ source, column, endColumn }: WatchFinding, width: number): Line[] {
  if (source.trim() === "") return [];
  const room = Math.max(width - INDENT.length - 2, 8);
  let before = harmless(source.slice(0, column)).trimStart();
  const marked = harmless(source.slice(column, endColumn));
  const after = harmless(source.slice(Math.max(column, endColumn))).trimEnd();
  const roomBefore = Math.max(room - widthOf(marked) - 1, Math.floor(room / 4));
  if (widthOf(before) > roomBefore) {
    const tail = prefixWithin([...before].reverse().join(""), roomBefore - 1);
    before = `…${[...tail].reverse().join("")}`;
  }
  const gutter: Span = [`${INDENT}│ `, "dim"];
  const markerWidth = Math.max(1, Math.min(widthOf(marked), room - widthOf(before)));
  return [
    [gutter, [before + marked + after, "plain"]],
    [gutter, [" ".repeat(widthOf(before)) + "^".repeat(markerWidth), "red"]],
  ];
}

/** In the form that terminals and editors turn into a link. */
const lineOf = ({ path, cell, line }: WatchFinding): string => `${path}${cell ? `:cell_${cell}` : ""}:${line}`;
const placeOf = (found: WatchFinding): string => (found.line > 0 ? `${lineOf(found)}:${found.column + 1}` : found.path);

function findingLines(finding: WatchFinding, isNew: boolean, width: number): Line[] {
  const isError = finding.severity === "error";
  const text: Span[] = [
    [harmless(placeOf(finding)), isNew ? "yellow" : "bold"],
    isError ? [` ${harmless(finding.message)}`, "plain"] : [` note: ${harmless(finding.message)}`, "blue"],
  ];
  if (isError && finding.code !== null) text.push([`  [${finding.code}]`, "dim"]);
  const indented = (line: Line): Line => [[INDENT, "plain"], ...line];
  const [first, ...rest] = wrap(text, width - INDENT.length);
  return [
    [isNew ? ["+ ", "yellow"] : ["  ", "plain"], ...first],
    ...rest.map(indented),
    ...(isError ? sourceLines(finding, width) : []),
    ...finding.hints.flatMap((hint) => wrap([[harmless(hint), "blue"]], width - INDENT.length)).map(indented),
  ];
}

function fixedLines(fixed: readonly WatchFinding[]): Line[] {
  if (fixed.length === 0) return [];
  const lines = fixed.slice(0, MAX_FIXED_SHOWN).map((finding): Line => {
    return [
      ["- ", "green"],
      [harmless(`${lineOf(finding)} ${finding.message}`), "dim"],
    ];
  });
  if (fixed.length > lines.length) lines.push([[`  and ${fixed.length - lines.length} more`, "dim"]]);
  return [[], [["Fixed", "green"]], ...lines];
}

export interface Body {
  readonly lines: readonly Line[];
  /** The lines of the first new error, which should be in view. */
  readonly focus: { readonly start: number; readonly end: number } | null;
}

export function bodyLines(report: WatchReport, changes: Changes, width: number): Body {
  const lines = fixedLines(changes.fixed);
  for (const complaint of report.plain.stderr.split("\n").filter(Boolean)) {
    lines.push([], ...wrap([[harmless(complaint), "plain"]], width));
  }
  const byFile = new Map<string, WatchFinding[]>();
  // Files with new errors come first.
  for (const { path } of changes.added) byFile.set(path, []);
  for (const finding of report.findings) {
    if (!byFile.has(finding.path)) byFile.set(finding.path, []);
    byFile.get(finding.path)?.push(finding);
  }
  let focus: Body["focus"] = null;
  for (const findings of byFile.values()) {
    lines.push([]);
    for (const finding of findings) {
      const start = lines.length;
      const isNew = changes.added.has(finding);
      lines.push(...findingLines(finding, isNew, width));
      if (isNew) focus ??= { start, end: lines.length };
    }
  }
  return { lines, focus };
}
