// Runs the engine in the client's own process, for commands that no daemon serves.

import { errorLine, type Progress, type Reply, type Request } from "../../protocol/messages";
import type { DaemonSettings } from "../../protocol/status-file";
import { batchSize } from "./batch-size";
import { loadEngine } from "./load-engine";

export function planDaemon(request: Request, statusFile: string): Promise<DaemonSettings | null> {
  return loadEngine("plain").exports.planDaemon(request, statusFile);
}

async function answerInThread(request: Request, onProgress: (progress: Progress) => void): Promise<Reply> {
  const { CheckerThread } = await import("./checker-thread");
  const result = await new CheckerThread(null).run({ request, onProgress, isWanted: () => true });
  return result.died ? errorLine(request.program, `the checker died: ${result.cause}`) : result.outcome.reply;
}

/** Answers a command that needs no daemon. */
export async function answerOnce(request: Request, onProgress: (progress: Progress) => void): Promise<Reply> {
  const size = batchSize(request);
  if (size === "large") return answerInThread(request, onProgress);
  if (size === "medium") (await import("./v8-tuning")).tuneV8();
  const engine = loadEngine(size === "medium" ? "tuned" : "plain");
  const { reply, ranOutOfStack, unitsChecked } = await engine.exports.answerOnce(request, onProgress);
  engine.saveAfter(unitsChecked);
  // The main thread's stack is small and cannot grow. The answer must not depend on that.
  return ranOutOfStack ? answerInThread(request, onProgress) : reply;
}
