// `batch`: mypy's command line, answered in the caller's own process.
import { replyTo, withCheckRequest } from "./checking";
import type { Command } from "./command";

export const batch: Command = {
  name: "batch",
  usage: "[FLAGS] [TARGETS]",
  summary: "Check once, as mypy does, with no daemon",
  options: {},
  takesCheckerFlags: true,
  run: (args, context) =>
    withCheckRequest(args, context, {}, (request) =>
      replyTo(args, context, () => context.workspace.check(request, context.onProgress)),
    ),
};
