// A fault in what the user asked for, as opposed to a finding in their code or a bug of ours.

import { CommandError } from "../../protocol/errors";

/** Its message is one line, shown on standard error with exit status 2. */
export class UsageError extends CommandError {}

/** Turns a failed system call into a few words. Anything else is thrown on. */
export function describeSystemError(thrown: unknown): string {
  const { code, message } = thrown as NodeJS.ErrnoException;
  if (typeof code !== "string") throw thrown;
  return /^\w+: ([^,]+)/.exec(message)?.[1] ?? code;
}
