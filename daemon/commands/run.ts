// `run`: a check with just the given flags, which become the daemon's.
import { REPORT_OPTIONS, replyTo, validateCheckerArguments, withCheckRequest } from "./checking";
import type { Command } from "./command";
import { DAEMON_OPTIONS } from "./daemon-options";
import { lastingFlags } from "./lasting-flags";

export const run: Command = {
  name: "run",
  usage: "[--] [FLAGS] [TARGETS]",
  summary: "Check with just these flags, and make them the daemon's",
  options: { ...DAEMON_OPTIONS, ...REPORT_OPTIONS },
  takesCheckerFlags: true,
  startsDaemon: "if-absent",
  validate: validateCheckerArguments,
  run: (args, context) =>
    withCheckRequest(args, context, {}, (request) => {
      const reply = replyTo(args, context, () => context.workspace.check(request, context.onProgress));
      context.service.flags = lastingFlags(request);
      return reply;
    }),
};
