// V8 settings for the checker. Its time is spread over a thousand functions and a cold check lasts seconds,
// so optimised code that arrives early beats better code that arrives late. docs/performance.md has the measurements.
import { setFlagsFromString } from "node:v8";

const COMMON_FLAGS = [
  // Types made at one place live for very different times, and each change of V8's guess throws code away.
  "--no-allocation-site-pretenuring",
  // Nearly all that survives a first check is kept, so collections that let the heap grow step by step free nothing.
  "--min-semi-space-size=16",
  "--initial-old-space-size=256",
];

/** By V8's major version. It complains of a flag that it does not know, so a version that was not measured gets none. */
const FLAGS_BY_VERSION: Readonly<Record<string, readonly string[]>> = {
  // Node 20
  11: [
    // Each of these makes the optimiser quicker.
    "--no-turbo-inlining",
    "--no-turbo-escape",
    "--no-turbo-loop-peeling",
    "--no-turbo-loop-variable",
    "--interrupt-budget=100000",
    // The main thread's heap is already set up when these flags come, but it can still grow in one step.
    "--semi-space-growth-factor=32",
  ],
  // Node 24 has a quick optimiser too, whose code is good enough for all but the hottest functions.
  13: [
    "--invocation-count-for-turbofan=30000",
    "--max-inlined-bytecode-size=60",
    "--max-inlined-bytecode-size-cumulative=200",
  ],
};

/** Call it before the engine is loaded. */
export function tuneV8(): void {
  const own: readonly string[] | undefined = FLAGS_BY_VERSION[process.versions.v8.split(".")[0]];
  if (own !== undefined) setFlagsFromString([...COMMON_FLAGS, ...own].join(" "));
}
