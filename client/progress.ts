// One line on a terminal's standard error that shows a long check to be alive.
import type { Progress } from "../protocol/messages";
import { isTerminal, STDERR, write } from "./streams";

const QUIET_MS = 1000;
const TICK_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressLine {
  progress(progress: Progress): void;
  /** Erases the line for good. */
  close(): void;
}

/** What follows the word "Checking". */
export const describeProgress = ({ done, total }: Progress): string =>
  total === 0 ? "" : ` file ${Math.min(done + 1, total)} of ${total}`;

export function showProgress(): ProgressLine {
  if (!isTerminal(STDERR) || process.env.TERM === "dumb") return { progress() {}, close() {} };
  const started = Date.now();
  let nextDraw = started + QUIET_MS;
  let files = "";
  let drawn = false;

  function draw(): void {
    const now = Date.now();
    if (now < nextDraw) return;
    nextDraw = now + TICK_MS / 2;
    const text = `Checking${files}, ${((now - started) / 1000).toFixed(1)} s`;
    drawn = write(STDERR, CLEAR_LINE + text.slice(0, (process.stderr.columns || Number.POSITIVE_INFINITY) - 1));
  }

  const timer = setInterval(draw, TICK_MS);
  return {
    progress(progress) {
      files = describeProgress(progress);
      // No timer fires while a check runs on this thread.
      draw();
    },
    close() {
      clearInterval(timer);
      nextDraw = Number.POSITIVE_INFINITY;
      if (drawn) write(STDERR, CLEAR_LINE);
      drawn = false;
    },
  };
}
