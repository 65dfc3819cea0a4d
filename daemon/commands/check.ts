// `check`: the daemon's flags, and any that are given for this call.
import { REPORT_OPTIONS, replyTo, validateCheckerArguments, withCheckRequest } from "./checking";
import type { Command } from "./command";
import { flagsFrom } from "./lasting-flags";

export const check: Command = {
  name: "check",
  usage: "[FLAGS] [TARGETS]",
  summary: "Check a project in the daemon, which is started if need be",
  options: REPORT_OPTIONS,
  takesCheckerFlags: true,
  startsDaemon: "if-absent",
  validate: validateCheckerArguments,
  run: (args, context) =>
    withCheckRequest(args, context, flagsFrom(context.request.cwd, context.service.flags), (request) =>
      replyTo(args, context, () => context.workspace.check(request, context.onProgress)),
    ),
};
