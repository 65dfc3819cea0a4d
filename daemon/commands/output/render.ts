// Turns a report into what a command prints.

import type { EnvironmentVariables } from "../../workspace/invocation";
import type { Report } from "../../workspace/result/report";
import { githubLines } from "./github";
import { gitlabLines } from "./gitlab";
import { jsonLines } from "./json";
import { junitXml } from "./junit";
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
  const lines = output === "text" ? textLines(report, terminal, env) : MACHINE_FORMATS[output](report);
  return { stdout: lines.length === 0 ? "" : `${lines.join("\n")}\n`, stderr: "", status: report.status };
}

function textLines(report: Report, terminal: Terminal, env: EnvironmentVariables): string[] {
  const paint = report.settings.colorOutput && wantsColour(terminal, env) ? coloured : plain;
  const style = { paint, width: terminal.columns || DEFAULT_WIDTH };
  const linkedCodes = new Set<string>();
  const lines = report.files.flatMap((file) => fileLines(file, report, style, linkedCodes));
  if (report.settings.errorSummary) lines.push(summaryLine(report, paint));
  return lines;
}

function wantsColour({ isTerminal }: Terminal, env: EnvironmentVariables): boolean {
  if (env.NO_COLOR) return false;
  const forced = env.MYPY_FORCE_COLOR || env.FORCE_COLOR;
  return forced ? forced !== "0" : isTerminal && env.TERM !== "dumb";
}
