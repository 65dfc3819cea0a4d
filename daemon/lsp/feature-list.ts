// Every feature that only asks and converts. Diagnostics have a life of their own, in diagnostics.ts.
import type { Feature } from "./feature";
import { pullDiagnostics } from "./features/pull-diagnostics";

export const FEATURES: readonly Feature[] = [
  pullDiagnostics,

  // Hover, navigation and rename

  // Completion, signatures and actions

  // Hints and tokens
];
