// The options of the commands that say how to start a daemon.
import type { Options } from "yargs";

export const DAEMON_OPTIONS: Record<string, Options> = {
  "log-file": { type: "string", describe: "Where a new daemon logs; .simmer/daemon.log by default" },
  timeout: { type: "number", describe: "End a new daemon after this many idle seconds; 0 for never" },
};
