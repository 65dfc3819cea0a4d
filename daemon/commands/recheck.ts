// `recheck`: the last check again.
import { REPORT_OPTIONS, replyTo } from "./checking";
import type { Command } from "./command";

export const recheck: Command = {
  name: "recheck",
  usage: "",
  summary: "Repeat the last check",
  options: {
    ...REPORT_OPTIONS,
    update: { type: "string", array: true, describe: "Add these files to the targets" },
    remove: { type: "string", array: true, describe: "Take these files from the targets" },
  },
  startsDaemon: "if-dormant",
  validate: (args) => args.expectNone(),
  run(args, context) {
    const changes = { update: args.list("update"), remove: args.list("remove") };
    return replyTo(args, context, () => context.workspace.recheck(changes, context.request, context.onProgress));
  },
};
