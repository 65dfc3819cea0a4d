// Every feature that only asks and converts. Diagnostics have a life of their own, in diagnostics/.
import type { Feature } from "./feature";
import { callHierarchy } from "./features/call-hierarchy";
import { codeActions } from "./features/code-actions";
import { completion } from "./features/completion";
import { hover } from "./features/hover";
import { inlayHints } from "./features/inlay-hints";
import { navigation } from "./features/navigation";
import { rename } from "./features/rename";
import { semanticTokens } from "./features/semantic-tokens";
import { signatureHelp } from "./features/signature-help";
import { symbols } from "./features/symbols";

export const FEATURES: readonly Feature[] = [
  // Hover, navigation and rename
  hover,
  navigation,
  symbols,
  callHierarchy,
  rename,

  // Completion, signatures and actions
  completion,
  signatureHelp,
  codeActions,

  // Hints and tokens
  inlayHints,
  semanticTokens,
];
