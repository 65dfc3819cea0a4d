// Places in files as editors ask about them and are told of them. All of it is plain data, which crosses the socket.

import type { ModuleLocation } from "../modules/host";
import type { Module } from "../modules/module";
import type { LineMap } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import type { EditorView } from "../workspace/editor-view";
import type { ProgressListener } from "../workspace/result/assemble";
import type { Session } from "../workspace/session";
import { stretchInJson } from "./closed-notebooks";
import { linesOf } from "./positions";

export interface Cursor {
  /** Counted from 1. */
  readonly line: number;
  /** In UTF-16 units, from 0. */
  readonly column: number;
}

/** It has both kinds of column, so that its reader needs no text to convert it. */
export interface Point extends Cursor {
  /** In UTF-8 bytes, from 0. */
  readonly byteColumn: number;
}

/** The end is exclusive. */
export interface Stretch {
  readonly start: Point;
  readonly end: Point;
}

export interface Place extends Stretch {
  /** Absolute, and such that an editor can open it. */
  readonly path: string;
}

export interface TextEdit extends Place {
  readonly text: string;
}

/** The file that a question is about, in a program that sees the unsaved text of the editor that asks. */
export interface OpenFile {
  readonly session: Session;
  readonly module: Module;
  readonly pathOf: (location: ModuleLocation) => string;
}

/** What every question of an editor is given. Few need more than `OpenFile`. */
export interface EditorFile extends OpenFile {
  readonly view: EditorView;
  /** As the editor gave it. For a question about the whole project, its root. */
  readonly path: string;
  readonly onProgress: ProgressListener;
}

export function pointAt(lines: LineMap, offset: number): Point {
  const line = lines.lineOf(offset);
  return { line, column: offset - lines.offsetOf(line, 0), byteColumn: lines.byteColumnOf(offset) };
}

export function stretchOf(module: Module, { start, end }: Span): Stretch {
  const lines = linesOf(module);
  return { start: pointAt(lines, start), end: pointAt(lines, end) };
}

export function placeOf({ pathOf, session }: OpenFile, module: Module, span: Span): Place {
  const [path, stretch] = [pathOf(module.location), stretchOf(module, span)];
  const isJson = module.isNotebook && !session.host.files.overlays.has(path);
  return { path, ...(isJson ? stretchInJson(path, module.outline.source.tree.text, stretch) : stretch) };
}

/** A cursor beyond the end of its line or file stands at that end. */
export function offsetOfCursor(module: Module, { line, column }: Cursor): number {
  const lines = linesOf(module);
  if (line > lines.lineCount) return module.outline.source.tree.text.length;
  const row = Math.max(line, 1);
  return lines.offsetOf(row, 0) + Math.max(0, Math.min(column, lines.lineText(row).length));
}
