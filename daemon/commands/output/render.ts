// Turns a report into what a command prints.

import type { Finding } from "../../diagnostics/finding";
import { sameData } from "../../graph/same-data";
import { hasCells } from "../../syntax/notebook/cells";
import type { EnvironmentVariables } from "../../workspace/invocation";
import { SETTING_NAMES, SETTINGS } from "../../workspace/options/table";
import type { FileReport, Report } from "../../workspace/result/report";
import { githubLines } from "./github";
import { gitlabLines } from "./gitlab";
import { jsonLines } from "./json";
import { junitXml } from "./junit";
import { fromRepositoryRoot } from "./places";
import { sarifLines } from "./sarif";
import { coloured, plain, type Terminal } from "./terminal";
import { fileLines, summaryLine } from "./text";
import { writeRequestedFile } from "./write-file";

export interface Rendered {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

const MACHINE_FORMATS = { json: jsonLines, github: githubLines, gitlab: gitlabLines, sarif: sarifLines };
const DEFAULT_WIDTH = 120;

/** Also writes the file of `--junit-xml`, and throws `UsageError` where it cannot. */
export function renderReport(report: Report, terminal: Terminal, env: EnvironmentVariables): Rendered {
  const { output, junitXml: junitPath } = report.settings;
  if (junitPath) writeRequestedFile(junitPath, report.cwd, junitXml(report));
  const lines =
    output === "text"
      ? textLines(report, terminal, env)
      : MACHINE_FORMATS[output](output === "json" ? report : fromRepositoryRoot(report, env));
  return { stdout: joinLines(lines), stderr: "", status: report.status };
}

let lastJoined: { readonly lines: readonly string[]; readonly text: string } = { lines: [], text: "" };

/** An unchanged report stays one string, which lets the daemon send it again without copying it. */
function joinLines(lines: readonly string[]): string {
  if (!sameData(lines, lastJoined.lines)) lastJoined = { lines, text: [...lines, ""].join("\n") };
  return lastJoined.text;
}

const DISPLAY_SETTINGS = SETTING_NAMES.filter((name) => SETTINGS[name].scope === "display");

/** A file's findings stay one object while they are unchanged, and most of a long report is the same as the last. */
const renderedFiles = new WeakMap<readonly Finding[], { look: string; path: string | undefined; text: string }>();
const renderedReports = new WeakMap<readonly FileReport[], { look: string; lines: readonly string[] }>();

function textLines(report: Report, terminal: Terminal, env: EnvironmentVariables): readonly string[] {
  const paint = report.settings.colorOutput && wantsColour(terminal, env) ? coloured : plain;
  const style = { paint, width: terminal.columns || DEFAULT_WIDTH };
  const linkedCodes = new Set<string>();
  const { settings, cwd, outerTargets } = report;
  const look = JSON.stringify([
    DISPLAY_SETTINGS.map((name) => settings[name]),
    cwd,
    outerTargets,
    paint === plain,
    style.width,
  ]);
  const linesOf = (file: FileReport): string | string[] => {
    // These depend on more than the file's findings.
    if (settings.pretty || settings.showErrorCodeLinks || hasCells(file.text))
      return fileLines(file, report, style, linkedCodes);
    let known = renderedFiles.get(file.findings);
    if (known?.look !== look || known.path !== file.path) {
      known = { look, path: file.path, text: fileLines(file, report, style, linkedCodes).join("\n") };
      renderedFiles.set(file.findings, known);
    }
    return known.text || [];
  };
  let body = renderedReports.get(report.files);
  if (body?.look !== look) renderedReports.set(report.files, (body = { look, lines: report.files.flatMap(linesOf) }));
  return settings.errorSummary ? [...body.lines, summaryLine(report, paint)] : body.lines;
}

function wantsColour({ isTerminal }: Terminal, env: EnvironmentVariables): boolean {
  if (env.NO_COLOR) return false;
  const forced = env.MYPY_FORCE_COLOR || env.FORCE_COLOR;
  return forced ? forced !== "0" : isTerminal && env.TERM !== "dumb";
}
