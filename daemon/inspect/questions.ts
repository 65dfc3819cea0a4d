// Every question that an editor can ask. Arguments and answers cross the socket, so they hold only objects, arrays,
// strings, numbers, booleans, null and undefined. A question refuses by throwing a `UsageError` with the reason.

import { annotationEdits } from "./actions/annotate";
import { codeActions } from "./actions/code-actions";
import { completionDetails, completions } from "./completion/completion";
import { closedDiagnostics, fileDiagnostics } from "./diagnostics/questions";
import { inlayHints } from "./hints/inlay-hints";
import { hover } from "./hover/hover";
import { callItems, incomingCalls, outgoingCalls } from "./navigation/calls";
import { declaration, definition, implementations, typeDefinition } from "./navigation/jumps";
import { documentSymbols, workspaceSymbols } from "./navigation/symbols";
import { highlights, references } from "./navigation/uses";
import type { EditorFile } from "./places";
import { prepareRename, rename } from "./rename/rename";
import { signatureHelp } from "./signatures/signature-help";
import { semanticTokens } from "./tokens/semantic-tokens";

export const QUESTIONS = {
  // Diagnostics
  fileDiagnostics,
  closedDiagnostics,

  // Hover, navigation and rename
  hover,
  definition,
  declaration,
  typeDefinition,
  implementations,
  references,
  highlights,
  documentSymbols,
  workspaceSymbols,
  callItems,
  incomingCalls,
  outgoingCalls,
  prepareRename,
  rename,

  // Completion, signatures and actions
  completions,
  completionDetails,
  signatureHelp,
  codeActions,
  annotationEdits,

  // Hints and tokens
  inlayHints,
  semanticTokens,
} satisfies Record<string, (file: EditorFile, argument: never) => unknown>;

export type QuestionName = keyof typeof QUESTIONS;
export type ArgumentOf<Name extends QuestionName> = Parameters<(typeof QUESTIONS)[Name]>[1];
export type AnswerTo<Name extends QuestionName> = ReturnType<(typeof QUESTIONS)[Name]>;
