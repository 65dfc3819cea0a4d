// What `simmer lsp` and the daemon say to each other on their lasting connection. Both are of one build.
import { isRecord } from "./messages";

/** The request that opens such a connection. Its arguments are checker flags. */
export const EDITOR_COMMAND = "lsp";

/** Work gives way to any that is more urgent, and is resumed afterwards. */
export enum Urgency {
  /** Somebody waits for it. */
  Now,
  /** It follows a keystroke unasked, as the diagnostics of an open file do. */
  Soon,
  Background,
}

export interface EditorQuestion {
  /** A key of the table in `daemon/inspect/questions.ts`. */
  readonly name: string;
  /** Absolute. Null for a question about the whole project. */
  readonly path: string | null;
  readonly argument: unknown;
}

/** A question is about the buffers as they are when it arrives. A `text` of null closes a buffer. */
export type FromEditor =
  | { readonly kind: "buffer"; readonly path: string; readonly text: string | null }
  | { readonly kind: "flags"; readonly args: readonly string[] }
  | { readonly kind: "question"; readonly id: number; readonly urgency: Urgency; readonly question: EditorQuestion }
  | { readonly kind: "cancel"; readonly id: number };

export type EditorAnswer =
  | { readonly kind: "answer"; readonly id: number; readonly value: unknown }
  /** `isFault` tells a bug of ours from something that the user can mend. */
  | { readonly kind: "refusal"; readonly id: number; readonly message: string; readonly isFault: boolean };

/** A cancelled question may get no answer. `changed` says that the disk or the daemon's flags may have. */
export type ToEditor =
  | EditorAnswer
  | { readonly kind: "working"; readonly id: number; readonly done: number; readonly total: number }
  | { readonly kind: "changed" };

const isAbsolute = (path: unknown): boolean => typeof path === "string" && path.startsWith("/");

export function isFromEditor(message: unknown): message is FromEditor {
  if (!isRecord(message)) return false;
  const { kind, path, text, args, id, urgency, question } = message;
  if (kind === "buffer") return isAbsolute(path) && (text === null || typeof text === "string");
  if (kind === "flags") return Array.isArray(args) && args.every((argument) => typeof argument === "string");
  if (kind === "cancel") return typeof id === "number";
  return (
    kind === "question" &&
    typeof id === "number" &&
    typeof urgency === "number" &&
    isRecord(question) &&
    typeof question.name === "string" &&
    (question.path === null || isAbsolute(question.path))
  );
}
