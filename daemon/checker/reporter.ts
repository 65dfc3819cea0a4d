// Collects what one run of the checker reports. Text is built only for reports that survive to the end of a unit.

import { ERROR_CODES } from "../diagnostics/codes";
import type { Message } from "../diagnostics/message";
import type { Scope } from "../modules/scope";
import type { Span } from "../syntax/tree";
import type { Type } from "../types/model";

/** Where a message takes text, it may be given a type to print, or a function that makes the text. */
export type Part<Value> = Value extends string ? Value | Type | (() => Value) : Value;
export type Parts<Values extends readonly unknown[]> = { readonly [Index in keyof Values]: Part<Values[Index]> };

export interface Report {
  readonly message: Message<never>;
  readonly parts: readonly unknown[];
  readonly at: Span;
  /** An ignore comment on these lines covers the report too. */
  readonly within: Span | undefined;
  readonly scope: Scope;
}

export interface Attempt<Result> {
  readonly result: Result;
  readonly reports: readonly Report[];
  readonly hasErrors: boolean;
}

export class Reporter {
  reports: Report[] = [];
  /** How many attempts are open. While there is one, what is inferred may yet be thrown away. */
  attemptDepth = 0;

  /** Runs `work` and holds back what it reports. `keep` passes the reports on after all. */
  attempt<Result>(work: () => Result): Attempt<Result> {
    const outer = this.reports;
    const reports: Report[] = [];
    this.reports = reports;
    this.attemptDepth++;
    try {
      const result = work();
      return { result, reports, hasErrors: reports.length > 0 && reports.some(isError) };
    } finally {
      this.reports = outer;
      this.attemptDepth--;
    }
  }

  keep(reports: readonly Report[]): void {
    for (const report of reports) this.reports.push(report);
  }
}

/** Codes that are off by default warn about code that is valid, so they do not make an attempt fail. */
function isError({ message: { severity, code } }: Report): boolean {
  return severity === "error" && (code === undefined || ERROR_CODES[code].enabled === "default");
}
