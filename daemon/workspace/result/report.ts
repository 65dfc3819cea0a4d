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
  readonly sources: readonly { readonly path: string }[];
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

/** It keeps code from being checked, so no setting hides it, and it makes the exit status 2. */
export function isBlocking({ severity, code, ignorableLines: [first, last] }: Finding): boolean {
  return severity === "error" && (code === undefined || code === "internal" || (code === "syntax" && first > last));
}

export interface Tally {
  readonly errors: number;
  readonly filesWithErrors: number;
  readonly isBlocked: boolean;
}

/** Both kinds of list stay one object while they are unchanged, which spares a recheck a look at every finding. */
const tallies = new WeakMap<readonly FileReport[] | readonly Finding[], Tally>();

export function tallyOf(files: readonly FileReport[]): Tally {
  let tally = tallies.get(files);
  if (tally === undefined) {
    const parts = files.map(tallyOfFile);
    tally = {
      errors: parts.reduce((sum, { errors }) => sum + errors, 0),
      filesWithErrors: parts.reduce((sum, { filesWithErrors }) => sum + filesWithErrors, 0),
      isBlocked: parts.some(({ isBlocked }) => isBlocked),
    };
    tallies.set(files, tally);
  }
  return tally;
}

function tallyOfFile({ findings }: FileReport): Tally {
  let tally = tallies.get(findings);
  if (tally === undefined) {
    const errors = findings.filter(({ severity }) => severity === "error").length;
    tally = { errors, filesWithErrors: Math.min(errors, 1), isBlocked: findings.some(isBlocking) };
    tallies.set(findings, tally);
  }
  return tally;
}
