// Collects what one run of the checker reports. Text is built only for reports that survive to the end of a unit.

import { ERROR_CODES, type ErrorCode } from "../diagnostics/codes";
import type { Message } from "../diagnostics/message";
import type { Scope } from "../modules/scope";
import type { Span } from "../syntax/tree";
import { EMPTY } from "../types/create";
import type { Type } from "../types/model";

/** Where a message takes text, it may be given a type to print, or a function that makes the text. */
export type Part<Value> = Value extends string ? Value | Type | (() => Value) : Value;
export type Parts<Values extends readonly unknown[]> = { readonly [Index in keyof Values]: Part<Values[Index]> };

export interface Report {
  readonly message: Message<never>;
  readonly parts: readonly unknown[];
  readonly at: Span;
  /** An ignore comment on its first line covers the report too. */
  readonly within: Span | undefined;
  readonly scope: Scope;
  /** Further lines for the message, from a rule that knows more of the code around the fault. */
  readonly notes?: () => string;
}

export interface Attempt<Result> {
  readonly result: Result;
  readonly reports: readonly Report[];
  /** Some report is a failure. Inference may decide by this, and never by the reports themselves. */
  readonly hasErrors: boolean;
}

const CODES_THAT_FAIL_NOTHING: ReadonlySet<ErrorCode> = new Set<ErrorCode>([
  // Faults in names and in written types are the same however the code around them is inferred.
  "name-defined",
  "valid-type",
  "type-arg",
  "used-before-def",
  "await-not-async",
  "top-level-await",
  // It is opt-in through a flag, and an operand that never runs has no bearing on the type.
  "unreachable",
]);

/**
 * The one definition of what makes an attempt fail. Notes and opt-in codes never do, and a default code does even where
 * it is disabled, so that enabling or disabling a code never changes what is inferred.
 */
export function isFailure({ severity, code }: Pick<Message<never>, "severity" | "code">): boolean {
  if (severity !== "error" || code === undefined) return false;
  return ERROR_CODES[code].enabled === "default" && !CODES_THAT_FAIL_NOTHING.has(code);
}

export class Reporter {
  reports: Report[] = [];
  /** How many attempts are open. While there is one, what is inferred may yet be thrown away. */
  attemptDepth = 0;
  private holdDepth = 0;

  get isHolding(): boolean {
    return this.holdDepth > 0;
  }

  /** Runs `work` and holds back what it reports. `keep` passes the reports on after all. */
  hold<Result>(work: () => Result): Attempt<Result> {
    const start = this.reports.length;
    this.holdDepth++;
    const result = work();
    this.holdDepth--;
    if (this.reports.length === start) return { result, reports: EMPTY, hasErrors: false };
    const reports = this.reports.splice(start);
    return { result, reports, hasErrors: reports.some(({ message }) => isFailure(message)) };
  }

  /** As `hold`, for work that is a guess: one of several readings, or a look ahead. */
  attempt<Result>(work: () => Result): Attempt<Result> {
    this.attemptDepth++;
    const attempt = this.hold(work);
    this.attemptDepth--;
    return attempt;
  }

  keep(reports: readonly Report[]): void {
    for (const report of reports) this.reports.push(report);
  }

  /** Runs `work`, and adds `notes` to the first failure that it reports at one of `places`. */
  explain<Result>(work: () => Result, places: readonly Span[], notes: () => string): Result {
    const { result, reports, hasErrors } = this.hold(work);
    const index = hasErrors ? reports.findIndex(({ message, at }) => isFailure(message) && places.includes(at)) : -1;
    this.keep(index < 0 ? reports : reports.with(index, { ...reports[index], notes }));
    return result;
  }

  /** Passes on what was held back, and gives the result that went with it. */
  accept<Result>({ result, reports }: Attempt<Result>): Result {
    this.keep(reports);
    return result;
  }
}
