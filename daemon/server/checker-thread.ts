import type { Worker } from "node:worker_threads";
import { Urgency } from "../../protocol/editor-messages";
import { errorMessage } from "../../protocol/errors";
import { LONG_OUTPUT, type Progress } from "../../protocol/messages";
import type { Outcome } from "../commands/command";
import {
  isEditorJob,
  isInterruptible,
  type Job,
  type LogLevel,
  type ThreadData,
  type ThreadMessage,
  type ThreadState,
} from "./thread-messages";
import { startThread } from "./threads";
import { tuneV8 } from "./v8-tuning";

/** A job that nobody waits for, and that shows no progress this long, does not get to hold up others. */
const ABANDONED_JOB_MS = 60_000;

const BRIEF_JOB_MS = 100;

export interface Task {
  readonly request: Job;
  /** `Now` by default. */
  readonly urgency?: Urgency;
  readonly onProgress?: (progress: Progress) => void;
  /** Whether anybody still waits for the outcome. */
  isWanted(): boolean;
}

export type TaskResult =
  { readonly died: false; readonly outcome: Outcome } | { readonly died: true; readonly cause: string };

export interface DaemonListener {
  state(state: ThreadState): void;
  log(level: LogLevel, text: string): void;
}

interface Entry {
  readonly task: Task;
  readonly settle: (result: TaskResult) => void;
}

const urgencyOf = ({ task }: Entry): Urgency => task.urgency ?? Urgency.Now;

const sharedFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export class CheckerThread {
  private readonly queue: Entry[] = [];
  private running: Entry | null = null;
  private runningSince = 0;
  private lastLongOutput = "";
  private readonly stopJob = sharedFlag();
  private readonly stopIdleWork = sharedFlag();
  private worker: Worker | null;
  private readonly watchdog = setTimeout(() => this.dropAbandonedJob(), ABANDONED_JOB_MS).unref();

  constructor(
    private readonly daemon: DaemonListener | null,
    public remembered: ThreadData["remembered"] = null,
  ) {
    tuneV8();
    this.worker = this.spawn();
  }

  /** Jobs that run or wait. */
  get load(): number {
    return this.queue.length + (this.running === null ? 0 : 1);
  }

  /** Whether a client's request runs or waits, or a background recheck has turned out long. */
  get isBusy(): boolean {
    if (this.running === null) return false;
    const isForClient = [this.running, ...this.queue].some(({ task }) => typeof task.request !== "string");
    return isForClient || Date.now() - this.runningSince > BRIEF_JOB_MS;
  }

  run(task: Task): Promise<TaskResult> {
    return new Promise((settle) => {
      this.queue.push({ task, settle });
      this.startNext();
      this.reconsider();
    });
  }

  /** Interrupts the running job if it may be, and is no longer wanted or holds up a more urgent one. */
  reconsider(): void {
    const { running } = this;
    if (running === null || !isInterruptible(running.task.request)) return;
    const isForEditor = isEditorJob(running.task.request);
    // A terminal's check is mostly the very work that `refresh` does.
    const overtakes = (entry: Entry): boolean =>
      urgencyOf(entry) < urgencyOf(running) &&
      entry.task.isWanted() &&
      (isForEditor || isEditorJob(entry.task.request));
    if ((isForEditor && !running.task.isWanted()) || this.queue.some(overtakes)) Atomics.store(this.stopJob, 0, 1);
  }

  private spawn(): Worker {
    const workerData: ThreadData = {
      isDaemon: this.daemon !== null,
      remembered: this.remembered,
      stopJob: this.stopJob,
      stopIdleWork: this.stopIdleWork,
    };
    const worker = startThread(workerData);
    let cause = "the thread exited";
    worker.on("message", (message: ThreadMessage) => this.receive(message));
    worker.on("error", (error) => (cause = errorMessage(error)));
    worker.on("exit", () => {
      this.worker = null;
      if (this.running === null) this.daemon?.log("warn", `the checker died while idle: ${cause}`);
      this.finish({ died: true, cause });
    });
    return worker;
  }

  private receive(message: ThreadMessage): void {
    this.watchdog.refresh();
    if (message.kind === "progress") this.running?.task.onProgress?.(message.progress);
    else if (message.kind === "outcome")
      this.finish({ died: false, outcome: this.withOutput(message.outcome, message.repeatsOutput) });
    else if (message.kind === "log") this.daemon?.log(message.level, message.text);
    else {
      this.remembered = message.state.remembered;
      this.daemon?.state(message.state);
    }
  }

  private withOutput(outcome: Outcome, repeatsOutput: boolean): Outcome {
    if (repeatsOutput) return { ...outcome, reply: { ...outcome.reply, stdout: this.lastLongOutput } };
    if (outcome.reply.stdout.length >= LONG_OUTPUT) this.lastLongOutput = outcome.reply.stdout;
    return outcome;
  }

  private finish(result: TaskResult): void {
    if (this.running !== null && !result.died && result.outcome.wasInterrupted) this.queue.unshift(this.running);
    else this.running?.settle(result);
    this.running = null;
    this.startNext();
  }

  private startNext(): void {
    while (this.running === null && this.queue.length > 0) {
      const first = this.queue.reduce((best, entry) => (urgencyOf(entry) < urgencyOf(best) ? entry : best));
      const [next] = this.queue.splice(this.queue.indexOf(first), 1);
      // A request whose client has gone is dropped, and never settles.
      if (typeof next.task.request !== "string" && !next.task.isWanted()) continue;
      this.running = next;
      this.runningSince = Date.now();
      this.watchdog.refresh();
      Atomics.store(this.stopJob, 0, 0);
      if (next.task.request !== "look") Atomics.store(this.stopIdleWork, 0, 1);
      (this.worker ??= this.spawn()).postMessage(next.task.request);
    }
  }

  private dropAbandonedJob(): void {
    if (this.running === null) return;
    if (!this.running.task.isWanted() && this.queue.some(({ task }) => task.isWanted())) void this.worker?.terminate();
    else this.watchdog.refresh();
  }
}
