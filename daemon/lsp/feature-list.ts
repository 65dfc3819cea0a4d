// Every feature that only asks and converts. Diagnostics have a life of their own, in diagnostics/.
import type { Feature } from "./feature";
import { codeActions } from "./features/code-actions";
import { completion } from "./features/completion";
import { inlayHints } from "./features/inlay-hints";
import { semanticTokens } from "./features/semantic-tokens";
import { signatureHelp } from "./features/signature-help";

export const FEATURES: readonly Feature[] = [
  // Hover, navigation and rename
  // Completion, signatures and actions
  completion,
  signatureHelp,
  codeActions,

  // Hints and tokens
  inlayHints,
  semanticTokens,
];
