// The small entry to the big engine bundle: for the client's own process, and as the checker thread's main file.

import { join } from "node:path";
import { errorLine, type Progress, type Reply, type Request } from "../../protocol/messages";
import type { DaemonSettings } from "../../protocol/status-file";
import { batchSize } from "./batch-size";
import { loadBundle } from "./compiled-code";
import type * as Engine from "./engine";

const loadEngine = (flags: "plain" | "tuned" = "plain") =>
  loadBundle<typeof Engine>(join(__dirname, "engine.js"), flags);

export function planDaemon(request: Request, statusFile: string): Promise<DaemonSettings | null> {
  return loadEngine().exports.planDaemon(request, statusFile);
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
  const { reply, checked } = await engine.exports.answerOnce(request, onProgress);
  if (checked) engine.saveCompiledCode();
  // The main thread's stack is small and cannot grow. The answer must not depend on that.
  const overflowed = `${reply.stdout}${reply.stderr}`.includes("Maximum call stack size exceeded");
  return overflowed ? answerInThread(request, onProgress) : reply;
}

if (require.main === module) {
  const engine = loadEngine("tuned");
  void engine.exports.serveInThread(engine.saveCompiledCode);
}
