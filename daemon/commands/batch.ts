// `batch`: mypy's command line, answered in the caller's own process.
import { cacheFolder } from "../workspace/saved/cache-file";
import { replyTo, withCheckRequest } from "./checking";
import type { Command } from "./command";

/** Saving takes a small part of a check, but for long chains of modules whose types all rest on each other. */
const SAVE_SHARE = 0.5;
const MIN_SAVE_MS = 1000;

export const batch: Command = {
  name: "batch",
  usage: "[FLAGS] [TARGETS]",
  summary: "Check once, as mypy does, with no daemon",
  options: {},
  takesCheckerFlags: true,
  run: (args, context) =>
    withCheckRequest(args, context, {}, (request) => {
      const started = Date.now();
      if (context.service.isOneShot) {
        const hasCache = cacheFolder(context.workspace.plan(request), request.env, true) !== undefined;
        context.workspace.tracking = hasCache ? "edits" : "nothing";
      }
      const reply = replyTo(args, context, () => context.workspace.check(request, context.onProgress));
      context.service.saveCache(Math.max(MIN_SAVE_MS, (Date.now() - started) * SAVE_SHARE));
      return reply;
    }),
};
