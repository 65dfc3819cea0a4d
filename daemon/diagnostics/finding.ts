// What checking a module yields, before ignore comments, baselines and formats apply.

import type { ErrorCode } from "./codes";

/** What was thrown by a bug of ours. */
export interface Fault {
  /** The call stack, innermost first. */
  readonly frames: readonly string[];
  readonly isStackOverflow: boolean;
}

export function faultOf(thrown: unknown): Fault {
  const { name, message, stack } = (thrown ?? {}) as Partial<Error>;
  return {
    frames: stack?.match(/(?<=^ +)at .*/gm) ?? [],
    // V8 gives this error no code or class of its own.
    isStackOverflow: name === "RangeError" && message === "Maximum call stack size exceeded",
  };
}

export interface Finding {
  readonly severity: "error" | "note";
  /** A note that stands alone, such as a revealed type, may have none. */
  readonly code: ErrorCode | undefined;
  /** The code that older versions of mypy gave it. Ignore comments written for those still cover it. */
  readonly formerCode?: ErrorCode;
  /** It only makes an ignore comment count as used, and is dropped once those are applied. */
  readonly isSilent?: boolean;
  readonly message: string;
  /** Shown as notes after the message, and hidden with it. */
  readonly hints: readonly string[];
  /** Only for an `[internal]` error. */
  readonly fault?: Fault;
  /** Lines count from 1. Columns count UTF-8 bytes from 0, and the end is exclusive. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** An ignore comment covers the finding on `first`, or on its own lines up to `last`. */
  readonly ignorableLines: readonly [first: number, last: number];
  /** The enclosing definitions, for `--show-error-context`. */
  readonly className: string | undefined;
  readonly functionName: string | undefined;
}

export interface ModuleFindings {
  /** Ordered by position, without duplicates. Codes that are off are left out, and ignored findings are not. */
  readonly findings: readonly Finding[];
  readonly ignoreComments: readonly { readonly line: number; readonly codes: readonly string[] }[];
  /** A `# type: ignore` stands before the first statement. */
  readonly isIgnoredWhole: boolean;
  /** Inclusive line ranges that were not checked because they cannot run. An ignore comment there is never unused. */
  readonly skippedLines: readonly (readonly [first: number, last: number])[];
}
