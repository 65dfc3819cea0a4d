// Runs the checker thread's idle work in slices, so that a request never waits for more than one step of it.
import { isInterruption } from "../graph/graph";

const IDLE_MS = 500;
const SLICE_MS = 10;
/** The cache is one file, so it is not rewritten after every save. */
const WRITE_INTERVAL_MS = 30_000;

export class IdleWork {
  private timer: NodeJS.Timeout | undefined;
  private nextStart = 0;

  /** The steps that `begin` gives must skip what is done already, and return whether they wrote. */
  constructor(private readonly begin: () => Generator<void, boolean>) {}

  pause(): void {
    clearTimeout(this.timer);
  }

  resumeWhenIdle(): void {
    this.timer = setTimeout(() => this.runSlice(this.begin()), Math.max(IDLE_MS, this.nextStart - Date.now()));
  }

  private runSlice(steps: Generator<void, boolean>): void {
    try {
      this.runSteps(steps);
    } catch (thrown) {
      // The job that interrupts is on its way, and the idle work starts over after it.
      if (!isInterruption(thrown)) throw thrown;
    }
  }

  private runSteps(steps: Generator<void, boolean>): void {
    for (const deadline = Date.now() + SLICE_MS; Date.now() < deadline; ) {
      const step = steps.next();
      if (!step.done) continue;
      if (step.value) this.nextStart = Date.now() + WRITE_INTERVAL_MS;
      return;
    }
    this.timer = setTimeout(() => this.runSlice(steps));
  }
}
