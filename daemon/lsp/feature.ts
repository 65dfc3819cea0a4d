// What a feature is, and what it is given. Each has a file in features/ and a line in feature-list.ts.
import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  Location,
  Position,
  Range,
  ServerCapabilities,
  WorkspaceEdit,
} from "vscode-languageserver";
import type { Cursor, Place, Stretch, TextEdit } from "../inspect/places";
import type { AnswerTo, ArgumentOf, QuestionName } from "../inspect/questions";
import type { Settings } from "./settings";

/** Listens for its requests, and returns the capabilities that announce it. */
export type Feature = (editor: Editor) => ServerCapabilities;

/** Rejects with the protocol's error where the question is refused or cancelled, or fails. */
export type Ask = <Name extends QuestionName>(
  name: Name,
  argument: ArgumentOf<Name>,
  token: CancellationToken,
) => Promise<AnswerTo<Name>>;

/** A file, open or not. */
export interface Document {
  readonly path: string;
  /** For what the user waits for. It interrupts diagnostics. */
  readonly ask: Ask;
  /** For what editors request by themselves after each edit. It gives way to `ask`, and an edit of this file cancels it. */
  readonly askWhenFree: Ask;
  cursor(position: Position): Cursor;
  /** For a stretch of this document. */
  range(stretch: Stretch): Range;
  /** A cell of a notebook is only a part of the file that questions are about. */
  readonly holds: (stretch: Stretch) => boolean;
  /** That part. Null for a whole file. */
  readonly extent: { readonly start: Cursor; readonly end: Cursor } | null;
  settings(): Promise<Settings>;
}

export interface Editor {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  /** What the columns of positions count. */
  readonly encoding: "utf-8" | "utf-16";
  document(identifier: { readonly uri: string }): Document;
  /** One answer for each project. The question's module is `builtins`. */
  askProjects<Name extends QuestionName>(
    name: Name,
    argument: ArgumentOf<Name>,
    token: CancellationToken,
  ): Promise<AnswerTo<Name>[]>;
  location(place: Place): Location;
  workspaceEdit(edits: readonly TextEdit[]): WorkspaceEdit;
}
