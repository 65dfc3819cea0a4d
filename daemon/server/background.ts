// Rechecks after a save, before anybody asks, and sends the result to each `watch` client.
import type { Logger } from "pino";
import { Urgency } from "../../protocol/editor-messages";
import type { Progress, Request, WatchReport } from "../../protocol/messages";
import type { Watched } from "../commands/command";
import type { CheckerThread, TaskResult } from "./checker-thread";

/** A recheck starts once saves have paused this long. A screen waits longer, so that a burst gives one report. */
const QUIET_MS = 8;
const QUIET_WITH_SUBSCRIBERS_MS = 100;
/** Saves that never pause still get rechecked this often. */
const LONGEST_DELAY_MS = 2000;
/** The watcher misses some changes: behind links, on network disks, in folders that were missing or held no Python. */
const LOOK_INTERVAL_MS = 1000;
/** A quicker recheck would only make the screen flicker. */
const BUSY_AFTER_MS = 250;

export interface Subscriber {
  readonly request: Request;
  send(report: WatchReport): void;
  progress(progress: Progress): void;
  /** The checker died while it worked for this subscriber. */
  crashed(): void;
}

export class Background {
  /** Each subscriber with what it was last sent. */
  private readonly subscribers = new Map<Subscriber, Watched>();
  private timer: NodeJS.Timeout | undefined;
  private firstChange: number | null = null;
  private busy = false;
  private revision = 0;

  constructor(
    private readonly checker: CheckerThread,
    private readonly logger: Logger,
  ) {
    setInterval(() => this.look(), LOOK_INTERVAL_MS).unref();
  }

  /** Returns the function that unsubscribes. */
  subscribe(subscriber: Subscriber, first: Watched): () => void {
    this.subscribers.set(subscriber, first);
    subscriber.send(first.report);
    return () => this.subscribers.delete(subscriber);
  }

  /** Whichever job finds a change, the subscribers get to hear of it. */
  noteRevision(revision: number): void {
    if (revision !== this.revision && this.subscribers.size > 0) this.filesChanged();
    this.revision = revision;
  }

  filesChanged(): void {
    this.firstChange ??= Date.now();
    if (this.busy) return;
    const quiet = this.subscribers.size > 0 ? QUIET_WITH_SUBSCRIBERS_MS : QUIET_MS;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.recheck(),
      Math.min(quiet, Math.max(0, this.firstChange + LONGEST_DELAY_MS - Date.now())),
    );
  }

  private look(): void {
    if (this.subscribers.size > 0 && this.checker.load === 0)
      void this.checker.run({ request: "look", isWanted: () => false });
  }

  private async recheck(): Promise<void> {
    this.busy = true;
    this.firstChange = null;
    for (const subscriber of [...this.subscribers.keys()]) await this.update(subscriber);
    const result = await this.checker.run({ request: "refresh", urgency: Urgency.Background, isWanted: () => false });
    if (result.died) this.logger.error({ cause: result.cause }, "the checker died in a background recheck");
    this.busy = false;
    if (this.firstChange !== null) this.filesChanged();
  }

  private async update(subscriber: Subscriber): Promise<void> {
    let isShownBusy = false;
    const timer = setTimeout(() => {
      isShownBusy = true;
      subscriber.progress({ done: 0, total: 0 });
    }, BUSY_AFTER_MS);
    const onProgress = (progress: Progress): void => {
      if (isShownBusy) subscriber.progress(progress);
    };
    const result = await this.checker.run({ request: subscriber.request, onProgress, isWanted: () => true });
    clearTimeout(timer);
    this.deliver(subscriber, result);
    onProgress({ done: 0, total: 0, isOver: true });
  }

  private deliver(subscriber: Subscriber, result: TaskResult): void {
    const last = this.subscribers.get(subscriber);
    if (last === undefined) return;
    if (result.died) {
      this.logger.error({ cause: result.cause }, "the checker died in a recheck for a watch");
      subscriber.crashed();
      return;
    }
    // A broken config or a deleted target is shown like any other result, as the next save may mend it.
    const { reply, watched } = result.outcome;
    const now = watched ?? { ...last, report: { ...last.report, plain: reply, findings: [], files: 0 } };
    const { plain, files } = last.report;
    const saysTheSame = plain.stdout === reply.stdout && plain.stderr === reply.stderr && files === now.report.files;
    if (saysTheSame && now.textRevision === last.textRevision) return;
    this.subscribers.set(subscriber, now);
    // An editor's request may have done this save's work first. The count restarts with a new checker thread.
    const unitsChecked = Math.max(now.unitsEver - last.unitsEver, watched?.report.unitsChecked ?? 0);
    subscriber.send({ ...now.report, unitsChecked });
  }
}
