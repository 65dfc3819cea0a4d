// V8 settings for the checker. Its time is spread over a thousand functions and a cold check lasts seconds,
// so optimised code that arrives early beats better code that arrives late. docs/performance.md has the measurements.
import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Each of these makes the optimiser quicker.
  "--no-turbo-inlining",
  "--no-turbo-escape",
  "--no-turbo-loop-peeling",
  "--no-turbo-loop-variable",
  "--interrupt-budget=100000",
  // Types made at one place live for very different times, and each change of V8's guess throws code away.
  "--no-allocation-site-pretenuring",
  // Nearly all that survives a first check is kept, so collections that let the heap grow step by step free nothing.
  "--min-semi-space-size=16",
  "--initial-old-space-size=256",
  // The main thread's heap is already set up when these flags come, but it can still grow in one step.
  "--semi-space-growth-factor=32",
];

/** Call it before the engine is loaded. Later versions of V8 have a quick optimiser of their own, and other flags. */
export function tuneV8(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS.join(" "));
}
