// Loads the big bundle that holds the commands and the checker.
import { join } from "node:path";
import { loadBundle } from "../../protocol/compiled-code";
import type * as Engine from "./engine";

/** A check of this many units runs most of the checker, so it adds to the bytecode that a smaller one has left. */
const PROJECT_UNITS = 1000;

interface LoadedEngine {
  readonly exports: typeof Engine;
  saveAfter(unitsChecked: number): void;
}

/** `tuned` is for a process in which `tuneV8` has run. */
export function loadEngine(flags: "plain" | "tuned"): LoadedEngine {
  const { exports, saveCompiledCode } = loadBundle<typeof Engine>(join(__dirname, "engine.js"), flags);
  return {
    exports,
    saveAfter(unitsChecked) {
      // The plain cache serves checks of a few files, which load it whole and so gain from its being small.
      if (unitsChecked > 0) saveCompiledCode(flags === "tuned" && unitsChecked >= PROJECT_UNITS ? "project" : "check");
    },
  };
}
