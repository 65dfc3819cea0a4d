// The result of a check, ready to be shown in any format.

import type { Finding } from "../../diagnostics/finding";
import { childPath } from "../../modules/resolution/file-system";
import type { Settings } from "../options/table";

export interface FileReport {
  /** Absolute. Undefined for notes on the check as a whole. */
  readonly path: string | undefined;
  /** A finding with line 0 is about the whole file. */
  readonly findings: readonly Finding[];
  /** The source that the findings point into. */
  readonly text: string;
}

export interface Report {
  /** Those with findings: notes on the settings first, then sources by path. */
  readonly files: readonly FileReport[];
  /** The targets' paths. */
  readonly sources: readonly string[];
  /** How many errors the baseline hid. */
  readonly baselined: number;
  readonly status: 0 | 1 | 2;
  readonly cwd: string;
  /** The absolute paths of the targets that were written as `../x`. */
  readonly outerTargets: readonly string[];
  readonly settings: Settings;
}

/** Paths below the working directory are relative to it, and all others absolute. */
export function displayPath(path: string, cwd: string): string {
  const prefix = childPath(cwd, "");
  if (path === cwd) return ".";
  return path.startsWith(prefix) ? path.slice(prefix.length) : path;
}

/** A finding that the checker did not make, about a whole line or, with line 0, a whole file. */
export function findingOnLine(
  line: number,
  severity: Finding["severity"],
  code: Finding["code"],
  text: string,
): Finding {
  const [message, ...hints] = text.split("\n");
  return {
    severity,
    code,
    message,
    hints,
    line,
    column: -1,
    endLine: line,
    endColumn: -1,
    ignorableLines: [line, line],
    className: undefined,
    functionName: undefined,
  };
}
