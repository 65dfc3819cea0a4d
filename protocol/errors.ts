// Failures that are the user's to mend, and ways to read anything thrown.
import type { Environment } from "./messages";

/** Shown as one line, with exit status 2. */
export class CommandError extends Error {
  /** Each bundle has its own copy of this class, so `instanceof` misses an error that came from another. */
  readonly isCommandError = true;
}

// Errors from Node's own modules fail `instanceof Error` inside a vm context, so these look at the shape.
export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

export const isSystemError = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | null)?.syscall !== undefined;

export const errorMessage = (error: unknown): string => (error as Error | null)?.message ?? String(error);

/** The message of an unexpected failure; its stack only where the user asked for it. */
export function describeFault(error: unknown, args: readonly string[], env: Environment): string {
  if ((error as Partial<CommandError> | null)?.isCommandError || isSystemError(error)) return errorMessage(error);
  const detail =
    args.includes("--show-traceback") || env.SIMMER_TRACEBACK
      ? (error as Error | null)?.stack
      : `${errorMessage(error)} (--show-traceback tells where)`;
  return `internal error: ${detail}`;
}
