// What the thread that leads a check and its workers say to each other.

import { readFileSync } from "node:fs";
import type { MessagePort } from "node:worker_threads";
import { attempt } from "../disk/probe";
import type { CheckRequest } from "../invocation";
import type { CoveredModule } from "../result/closure";
import type { Question } from "../saved/saved-results";

export interface Assignment {
  readonly request: CheckRequest;
  /** A worker that finds other settings on the disk takes no module. */
  readonly programKey: string;
  readonly modules: readonly CoveredModule[];
  /** In shared memory: see `Claims`. */
  readonly taken: Int32Array;
  readonly firstModule: number;
  /** Else its results are taken on trust, as a check that ends with its answer and saves nothing can. */
  readonly statesPremises: boolean;
  readonly port: MessagePort;
  /** In shared memory. It counts the deliveries of all workers, so that the lead can sleep until the next. */
  readonly bell: Int32Array;
}

/** The results for one module, in the form in which the cache keeps them. */
export interface Delivery {
  readonly module: number;
  /** Premises go by their index among all that this worker has delivered. */
  readonly answers: readonly (readonly [Question, value: unknown, premises: readonly number[]])[];
  readonly newPremises: readonly (readonly [subject: string, digest: string])[];
  readonly units: readonly string[];
  /** The worker's processor time so far. */
  readonly milliseconds: number;
}

/** Starts a worker in a thread of its own, and returns the function that ends it. */
export type WorkerStarter = (assignment: Assignment) => () => void;

/** The processor time of the calling thread, or the time that has passed where the system does not tell. */
export function threadMilliseconds(): number {
  const statistics = attempt(() => readFileSync("/proc/thread-self/schedstat", "latin1"));
  return Math.round(statistics ? Number.parseInt(statistics, 10) / 1e6 : performance.now());
}
