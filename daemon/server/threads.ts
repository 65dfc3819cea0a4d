// Starts a thread that runs the checker.

import { join } from "node:path";
import type { Transferable, Worker } from "node:worker_threads";
import type { Assignment } from "../workspace/crew/crew-messages";
import { availableMemory } from "../workspace/crew/crew-size";
import type { ThreadData } from "./thread-messages";

/** Deep enough for a chain of thousands of modules. Untouched pages cost nothing. */
const STACK_MB = 128;
/** A larger one saves collections, but touching its pages for the first time costs more. */
const YOUNG_HEAP_MB = 48;
const HEAP_SHARE_OF_MEMORY = 0.75;

export function startThread(workerData: ThreadData | Assignment, transferList: Transferable[] = []): Worker {
  // Loading it takes milliseconds, which a check in the client's own thread need not pay.
  const threads = process.getBuiltinModule("node:worker_threads");
  return new threads.Worker(join(__dirname, "thread.js"), {
    workerData,
    transferList,
    resourceLimits: {
      stackSizeMb: STACK_MB,
      maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      maxOldGenerationSizeMb: Math.floor((availableMemory() * HEAP_SHARE_OF_MEMORY) / 2 ** 20),
    },
  });
}

/** The lead does whatever a failed worker leaves, and meets any fault of ours itself. */
export function startWorker(assignment: Assignment, warn?: (text: string) => void): () => void {
  const thread = startThread(assignment, [assignment.port]);
  thread.on("error", (error) => warn?.(`a worker failed: ${error.message}`)).unref();
  return () => void thread.terminate();
}
