// The small entry to the big engine bundle: for the client's own process, and as the checker thread's main file.

import { join, resolve } from "node:path";
import { errorLine, type Progress, type Reply, type Request } from "../../protocol/messages";
import type { DaemonSettings } from "../../protocol/status-file";
import { isFolder } from "../workspace/disk/probe";
import { loadBundle } from "./compiled-code";
import type * as Engine from "./engine";

const MAX_FILES_WITHOUT_THREAD = 10;

const loadEngine = (place: "main" | "thread" = "main") =>
  loadBundle<typeof Engine>(join(__dirname, "engine.js"), place);

export function planDaemon(request: Request, statusFile: string): Promise<DaemonSettings | null> {
  return loadEngine().exports.planDaemon(request, statusFile);
}

/** A thread costs as much as starting Node again. Its larger heap repays that only beyond a few files. */
function deservesThread({ command, args, cwd }: Request): boolean {
  if (command !== "batch" || args.some((argument) => /^(-c|-h|-V|--command|--help|--version)$/.test(argument))) {
    return false;
  }
  const files = args.filter((argument) => /\.pyi?$/.test(argument)).length;
  return files === 0 || files > MAX_FILES_WITHOUT_THREAD || args.some((argument) => isFolder(resolve(cwd, argument)));
}

async function answerInThread(request: Request, onProgress: (progress: Progress) => void): Promise<Reply> {
  const { CheckerThread } = await import("./checker-thread");
  const result = await new CheckerThread(null).run({ request, onProgress, isWanted: () => true });
  return result.died ? errorLine(request.program, `the checker died: ${result.cause}`) : result.outcome.reply;
}

/** Answers a command that needs no daemon. */
export async function answerOnce(request: Request, onProgress: (progress: Progress) => void): Promise<Reply> {
  if (deservesThread(request)) return answerInThread(request, onProgress);
  const engine = loadEngine();
  const { reply, checked } = await engine.exports.answerOnce(request, onProgress);
  if (checked) engine.saveCompiledCode();
  // The main thread's stack is small and cannot grow. The answer must not depend on that.
  const overflowed = `${reply.stdout}${reply.stderr}`.includes("Maximum call stack size exceeded");
  return overflowed ? answerInThread(request, onProgress) : reply;
}

if (require.main === module) {
  const engine = loadEngine("thread");
  void engine.exports.serveInThread(engine.saveCompiledCode);
}
