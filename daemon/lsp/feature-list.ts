// Every feature that only asks and converts. Diagnostics have a life of their own, in diagnostics/.
import type { Feature } from "./feature";

export const FEATURES: readonly Feature[] = [
  // Hover, navigation and rename
  // Completion, signatures and actions
  // Hints and tokens
];
