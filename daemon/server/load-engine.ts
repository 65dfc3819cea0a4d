// Loads the big bundle that holds the commands and the checker.
import { join } from "node:path";
import { type Bundle, loadBundle } from "../../protocol/compiled-code";
import type * as Engine from "./engine";

/** `tuned` is for a process in which `tuneV8` has run. */
export const loadEngine = (flags: "plain" | "tuned"): Bundle<typeof Engine> =>
  loadBundle(join(__dirname, "engine.js"), flags);
