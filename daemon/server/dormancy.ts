// Lets a daemon end when it is idle, and the next one go on as if it had not.
import { readDormant, writeDormant } from "../../protocol/dormant";
import type { DaemonSettings } from "../../protocol/status-file";
import type { Remembered } from "../commands/service";

const SELF_STARTED_TIMEOUT_SECONDS = 3600;

export interface Resumed {
  readonly settings: DaemonSettings & { readonly timeoutSeconds: number };
  readonly remembered: Remembered | null;
}

/** Completes a new daemon's settings. One that starts itself takes what its command leaves open from a dormant one. */
export function resume(given: DaemonSettings): Resumed {
  const dormant = given.isSelfStarted ? readDormant(given.statusFile) : null;
  const usualTimeout = given.isSelfStarted ? SELF_STARTED_TIMEOUT_SECONDS : 0;
  const settings = {
    ...given,
    logFile: given.logFile ?? dormant?.logFile ?? null,
    timeoutSeconds: given.timeoutSeconds ?? dormant?.timeoutSeconds ?? usualTimeout,
  };
  return {
    settings,
    remembered: withVariables((dormant?.remembered ?? null) as Remembered | null, { ...process.env }),
  };
}

/** Environment variables may hold secrets, and each request brings its own. */
export function fallDormant(
  { statusFile, logFile, timeoutSeconds }: Resumed["settings"],
  remembered: Remembered | null,
): void {
  writeDormant(statusFile, { logFile, timeoutSeconds, remembered: withVariables(remembered, {}) });
}

function withVariables(remembered: Remembered | null, env: NodeJS.ProcessEnv): Remembered | null {
  return remembered?.lastRequest ? { ...remembered, lastRequest: { ...remembered.lastRequest, env } } : remembered;
}
