// `start`, `restart` and `daemon`. The client makes the process; its first request sets the daemon's flags here.
import { CommandError } from "../../protocol/errors";
import { success } from "../../protocol/messages";
import { withCheckRequest } from "./checking";
import type { Command } from "./command";
import { DAEMON_OPTIONS } from "./daemon-options";
import { parseCheckerArguments } from "./flags/parse";
import { lastingFlags } from "./lasting-flags";

export const start: Command = {
  name: "start",
  usage: "[-- FLAGS]",
  summary: "Start the daemon",
  options: DAEMON_OPTIONS,
  takesCheckerFlags: true,
  startsDaemon: "always",
  validate(args, request) {
    const { flags, paths } = parseCheckerArguments(args.rest);
    if (paths.length > 0 || flags.modules || flags.packages || flags.command) {
      throw new CommandError(`"${request.command}" takes no targets; give them to "check" or "run"`);
    }
  },
  run: (args, context) =>
    withCheckRequest(args, context, {}, (check) => {
      // A broken config file or interpreter is reported now, not at the first check.
      context.workspace.plan(check);
      context.service.flags = lastingFlags(check);
      return success("Daemon started\n");
    }),
};

export const restart: Command = { ...start, name: "restart", summary: "Stop the daemon if it runs, and start one" };

export const daemon: Command = { ...start, name: "daemon", summary: "Run the daemon in the foreground" };
