// The entry of the big bundle: everything that needs the commands and the checker.

import { LONG_OUTPUT, type Progress, type Request, success } from "../../protocol/messages";
import type { Outcome } from "../commands/command";
import { Service, type ServiceOptions } from "../commands/service";
import { isInterruption } from "../graph/graph";
import { sameData } from "../graph/same-data";
import type { Assignment } from "../workspace/crew/crew-messages";
import { workOn } from "../workspace/crew/worker";
import { IdleWork } from "./idle-work";
import {
  isEditorJob,
  isInterruptible,
  type Job,
  LAST_SAVE_MS,
  type ThreadData,
  type ThreadMessage,
} from "./thread-messages";
import { startWorker } from "./threads";

export { planDaemon } from "../commands/daemon-plan";

/** More often would only cost the main thread time. */
const PROGRESS_INTERVAL_MS = 100;

export async function answerOnce(
  request: Request,
  onProgress: (progress: Progress) => void,
): Promise<Outcome & { unitsChecked: number }> {
  const service = new Service({ isOneShot: true, cachesByDefault: true, startWorker });
  const outcome = await service.execute(request, onProgress);
  return { ...outcome, unitsChecked: service.unitsChecked };
}

/** The checker thread's loop, or a worker's one task. The main thread sends one job at a time. */
export async function serveInThread(afterJob: (unitsChecked: number) => void): Promise<void> {
  const { parentPort, workerData } = await import("node:worker_threads");
  if ("bell" in workerData) return workOn(workerData as Assignment);
  const { isDaemon, remembered, stopJob, stopIdleWork } = workerData as ThreadData;
  const send = (message: ThreadMessage): void => parentPort?.postMessage(message);
  const warn = (text: string): void => send({ kind: "log", level: "warn", text });
  const daemonOptions: ServiceOptions = {
    watch: true,
    warn,
    trace: (line) => send({ kind: "log", level: "info", text: `trace: ${line}` }),
  };
  const service = new Service(
    {
      cachesByDefault: true,
      startWorker: (assignment) => startWorker(assignment, warn),
      ...(isDaemon ? daemonOptions : { isOneShot: true }),
    },
    remembered,
  );
  const idleWork = new IdleWork(() => {
    service.workspace.heed(stopIdleWork);
    return service.idleWork();
  });
  let lastProgress = 0;
  let lastLongOutput = "";
  let lastFolders: readonly string[] = [];

  function onProgress(progress: Progress): void {
    if (Date.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
    lastProgress = Date.now();
    send({ kind: "progress", progress });
  }

  async function work(job: Job): Promise<Outcome> {
    if (isEditorJob(job)) return service.answerEditor(job, onProgress);
    if (typeof job !== "string") return service.execute(job, onProgress);
    if (job === "refresh") await service.refresh(onProgress);
    else if (job === "look") await service.lookForChanges();
    else service.saveCache(LAST_SAVE_MS / 2);
    return { reply: success("") };
  }

  parentPort?.on("message", async (job: Job) => {
    // A look touches no program, and comes too often for the idle work to start over each time.
    if (job !== "look") {
      idleWork.pause();
      service.workspace.heed(isInterruptible(job) ? stopJob : undefined);
    }
    Atomics.store(stopIdleWork, 0, 0);
    lastProgress = Date.now();
    const outcome = await work(job).catch((thrown): Outcome => {
      if (isInterruption(thrown)) return { reply: success(""), wasInterrupted: true };
      throw thrown;
    });
    afterJob(service.unitsChecked);
    // The outcome goes first: the client need not wait for the bookkeeping.
    const { stdout } = outcome.reply;
    const repeatsOutput = stdout.length >= LONG_OUTPUT && stdout === lastLongOutput;
    if (stdout.length >= LONG_OUTPUT) lastLongOutput = stdout;
    send({
      kind: "outcome",
      outcome: repeatsOutput ? { ...outcome, reply: { ...outcome.reply, stdout: "" } } : outcome,
      repeatsOutput,
    });
    if (!isDaemon) return;
    const folders = service.watchedFolders();
    const changed = !sameData(folders, lastFolders);
    lastFolders = folders;
    const { revision } = service.workspace.statistics();
    const state = {
      remembered: service.remembered,
      overview: service.overview(),
      revision,
      editorsBasis: JSON.stringify([revision, service.flags, service.workspace.closuresMade]),
      folders: changed ? folders : null,
    };
    send({ kind: "state", state });
    if (job !== "look") idleWork.resumeWhenIdle();
  });
}
