// mypy's line format, which editors and scripts parse.

import { widthOf } from "../../../protocol/text-width";
import type { Finding } from "../../diagnostics/finding";
import { LineMap } from "../../syntax/lines";
import type { Settings } from "../../workspace/options/table";
import { type FileReport, type Report, tallyOf } from "../../workspace/result/report";
import { type FilePart, partsOf, withCell } from "./cells";
import { shownPath, textBefore } from "./places";
import { type Paint, printable } from "./terminal";

/** Other notes belong to an error or stand for no rule, so they show no code. */
const NOTE_CODES_SHOWN = new Set(["annotation-unchecked", "deprecated"]);
const SOURCE_INDENT = "    ";
const TAB = "    ";

export interface TextStyle {
  readonly paint: Paint;
  /** The width to which `--pretty` cuts source lines. */
  readonly width: number;
}

/** `linkedCodes` collects the codes whose explanation has been pointed to, which happens once each. */
export function fileLines(file: FileReport, report: Report, style: TextStyle, linkedCodes: Set<string>): string[] {
  return partsOf(file).flatMap((part) => partLines(part, report, style, linkedCodes));
}

function partLines(file: FilePart, report: Report, style: TextStyle, linkedCodes: Set<string>): string[] {
  const { settings } = report;
  const { paint } = style;
  const path = printable(withCell(shownPath(file, report), file.cell));
  const source = settings.pretty ? new LineMap(file.text) : undefined;
  const lines: string[] = [];
  let context = AT_TOP_LEVEL;
  for (const finding of file.findings) {
    const { severity, code } = finding;
    if (settings.showErrorContext && finding.column >= 0 && context !== contextOf(finding)) {
      context = contextOf(finding);
      lines.push(`${path}: ${paint("note:", "blue")} ${printable(context)}`);
    }
    const place = path + position(finding, settings);
    const label = severity === "error" ? paint("error:", "bold", "red") : paint("note:", "blue");
    const showsCode = settings.showErrorCodes && code && (severity === "error" || NOTE_CODES_SHOWN.has(code));
    const message = printable(finding.message).replace(/"[^"]*"/g, (quoted) => paint(quoted, "bold"));
    lines.push(`${place}: ${label} ${message}${showsCode ? `  ${paint(`[${code}]`, "yellow")}` : ""}`);
    if (source && severity === "error") lines.push(...excerpt(finding, source.lineText(finding.line), style));
    for (const hint of finding.hints) lines.push(`${place}: ${paint("note:", "blue")} ${printable(hint)}`);
    if (showsCode && settings.showErrorCodeLinks && !linkedCodes.has(code)) {
      linkedCodes.add(code);
      lines.push(`${place}: ${paint("note:", "blue")} "simmer explain ${code}" says more`);
    }
  }
  return lines;
}

export function summaryLine({ files, sources, baselined }: Report, paint: Paint): string {
  const { errors, filesWithErrors } = tallyOf(files);
  const checked = counted(sources.length, "source file");
  const summary =
    errors === 0
      ? paint(`Success: no issues found in ${checked}`, "bold", "green")
      : paint(
          `Found ${counted(errors, "error")} in ${counted(filesWithErrors, "file")} (checked ${checked})`,
          "bold",
          "red",
        );
  return baselined === 0 ? summary : `${paint(`The baseline hides ${counted(baselined, "error")}`, "dim")}\n${summary}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Text counts columns from 1, and includes the end. */
function position({ line, column, endLine, endColumn }: Finding, settings: Settings): string {
  if (line === 0) return "";
  if (column < 0 || !(settings.showColumnNumbers || settings.showErrorEnd)) return `:${line}`;
  if (!settings.showErrorEnd) return `:${line}:${column + 1}`;
  return `:${line}:${column + 1}:${endLine}:${endLine === line ? Math.max(endColumn, column + 1) : endColumn}`;
}

const AT_TOP_LEVEL = "At top level:";

function contextOf({ className, functionName }: Finding): string {
  if (functionName === undefined) return className === undefined ? AT_TOP_LEVEL : `In class "${className}":`;
  return className === undefined
    ? `In function "${functionName}":`
    : `In member "${functionName}" of class "${className}":`;
}

/** The source line, cut to the width around the finding, and a marker under it. */
function excerpt(finding: Finding, line: string, { paint, width }: TextStyle): string[] {
  if (line.trim() === "") return [];
  const visible = (text: string): string[] => [...printable(text.replaceAll("\t", TAB))];
  const whole = visible(line.trimEnd());
  const isWholeLine = finding.column < 0;
  const start = isWholeLine ? whole.findIndex((one) => one !== " ") : visible(textBefore(line, finding.column)).length;
  const endsHere = !isWholeLine && finding.endLine === finding.line;
  const end = endsHere ? visible(textBefore(line, finding.endColumn)).length : whole.length;

  const room = Math.max(width - SOURCE_INDENT.length - "......".length, 20);
  const from = whole.length <= room ? 0 : Math.max(0, Math.min(start - (room >> 2), whole.length - room));
  const lead = from > 0 ? "..." : "";
  const shown = lead + whole.slice(from, from + room).join("") + (from + room < whole.length ? "..." : "");
  const offset = lead.length + widthOf(whole.slice(from, start));
  const marker = "^".padEnd(widthOf(whole.slice(start, Math.min(end, from + room))), "~");
  return [SOURCE_INDENT + paint(shown, "dim"), SOURCE_INDENT + " ".repeat(offset) + paint(marker, "red")];
}
