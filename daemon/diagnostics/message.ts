// How messages are declared. Each family of rules keeps its own in `messages/`.

import type { ErrorCode } from "./codes";

/** The first line of `text` is the message. Further lines become notes that go with it. */
export interface Message<Parts extends readonly unknown[]> {
  readonly severity: "error" | "note";
  readonly code: ErrorCode | undefined;
  readonly text: (...parts: Parts) => string;
  readonly formerCode?: ErrorCode;
  /** Python or mypyc refuses the code, so no ignore comment hides it. */
  readonly isBlocking?: boolean;
  /** See `tolerated`. */
  readonly isSilent?: boolean;
}

export function error<Parts extends readonly unknown[]>(
  code: ErrorCode,
  text: (...parts: Parts) => string,
): Message<Parts> {
  return { severity: "error", code, text };
}

export function note<Parts extends readonly unknown[]>(
  code: ErrorCode | undefined,
  text: (...parts: Parts) => string,
): Message<Parts> {
  return { severity: "note", code, text };
}

/**
 * For code that simmer accepts on purpose and mypy rejects with `code`. It is never shown and fails nothing, but an
 * ignore comment that mypy needs there counts as used.
 */
export function tolerated(code: ErrorCode): Message<[]> {
  return { severity: "note", code, text: () => code, isSilent: true };
}
