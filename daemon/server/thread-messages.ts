// What the main thread and the checker thread say to each other.
import type { Progress, Request } from "../../protocol/messages";
import type { Outcome, Overview } from "../commands/command";
import type { EditorJob } from "../commands/lsp";
import type { Remembered } from "../commands/service";

/** `refresh` repeats the last check, `look` only compares the disk, and `save` writes the cache before the daemon ends. */
export type Job = Request | EditorJob | "refresh" | "look" | "save";

export const isEditorJob = (job: Job): job is EditorJob => typeof job !== "string" && "question" in job;

/** A terminal's request always runs to its end. */
export const isInterruptible = (job: Job): boolean => job === "refresh" || isEditorJob(job);

/** How long `save` may take. */
export const LAST_SAVE_MS = 1500;

export interface ThreadData {
  /** Else the thread serves one `batch`. */
  readonly isDaemon: boolean;
  /** Lets a new thread go on where a dead one stopped. */
  readonly remembered: Remembered | null;
  /** In shared memory. The main thread raises it to stop the running job, and lowers it before the next. */
  readonly stopJob: Int32Array;
  /** In shared memory. The main thread raises it as it sends a job, and the checker's lowers it on receipt. */
  readonly stopIdleWork: Int32Array;
}

export interface ThreadState {
  readonly remembered: Remembered;
  readonly overview: Overview;
  /** Rises whenever a job finds that the disk has changed. */
  readonly revision: number;
  /** Differs between two jobs if an editor's diagnostics may, with its buffers unchanged. */
  readonly editorsBasis: string;
  /** Null where they are the same as after the job before. */
  readonly folders: readonly string[] | null;
}

export type LogLevel = "info" | "warn";

export type ThreadMessage =
  | { readonly kind: "progress"; readonly progress: Progress }
  | {
      readonly kind: "outcome";
      readonly outcome: Outcome /** Its output is the last long one again, and is left out. */;
      readonly repeatsOutput: boolean;
    }
  | { readonly kind: "log"; readonly level: LogLevel; readonly text: string }
  | { readonly kind: "state"; readonly state: ThreadState };
