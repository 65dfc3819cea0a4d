// What a request can ask to see of simmer's own workings: the stacks of its faults, and the queries that it computes.

import { errorMessage } from "../../protocol/errors";
import type { Finding } from "../diagnostics/finding";
import type { Tracer } from "../graph/graph";
import type { AnyQuery, Cell } from "../graph/query";
import type { EnvironmentVariables } from "./invocation";
import { type FileReport, tallyOf } from "./result/report";
import { UsageError } from "./usage-error";

/** Shows the stack of each `[internal]` error as its notes. */
export function withStacks(files: readonly FileReport[]): FileReport[] {
  const withStack = (finding: Finding): Finding =>
    finding.fault === undefined ? finding : { ...finding, hints: finding.fault.frames };
  return files.map((file) => ({ ...file, findings: file.findings.map(withStack) }));
}

export function hasStackOverflow(files: readonly FileReport[]): boolean {
  return tallyOf(files).isBlocked && files.some(({ findings }) => findings.some(({ fault }) => fault?.isStackOverflow));
}

/** Writes a line for each computed query whose kind and key match `SIMMER_TRACE`. Undefined where that is not set. */
export function tracerFor({ SIMMER_TRACE }: EnvironmentVariables, write: (line: string) => void): Tracer | undefined {
  if (!SIMMER_TRACE) return undefined;
  const pattern = compile(SIMMER_TRACE);
  return (query, depth) => {
    const name = nameOf(query);
    if (pattern.test(name)) write(`[${depth}] ${name}${whyAgain(query)}`);
  };
}

function compile(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (thrown) {
    throw new UsageError(`SIMMER_TRACE: ${errorMessage(thrown)}`);
  }
}

function nameOf(cell: Cell): string {
  const { kind, key } = cell.describe();
  return `${kind} ${key}`.trimEnd();
}

/** A tracer is called while `verifiedAt` is still that of the run before. */
function whyAgain({ verifiedAt, cause }: AnyQuery): string {
  if (verifiedAt < 0) return "";
  const isNews = cause !== undefined && cause.changedAt > verifiedAt;
  return ` <- ${isNews ? nameOf(cause) : "a cycle or a failure"}`;
}
