// What a notebook says where the checked text has had a magic blanked out.

import type { Module } from "../modules/module";
import { LineMap } from "../syntax/lines";
import type { Cell } from "../syntax/notebook/cells";
import type { Cursor } from "./places";

function linesOfBoth({ modules, location }: Module): { readonly checked: LineMap; readonly written: LineMap } {
  const { text, written = text } = modules.host.source(location);
  return { checked: new LineMap(text), written: new LineMap(written) };
}

/** Whether no Python stands on either side of the cursor, although something does. */
export function isInMagic(module: Module, { line, column }: Cursor): boolean {
  if (!module.isNotebook) return false;
  const both = linesOfBoth(module);
  const [checked, written] = [both.checked.lineText(line), both.written.lineText(line)];
  return checked !== written && ![column - 1, column].some((at) => checked[at] && checked[at] === written[at]);
}

/** The first line of a cell at which a statement can be added, since a cell magic must come first. */
export function firstPlainLine(module: Module, { firstLine, lineCount }: Cell): number {
  const { written } = linesOfBoth(module);
  const lines = Array.from({ length: lineCount }, (_, index) => written.lineText(firstLine + index));
  const first = lines.findIndex((line) => /^\s*[^\s#]/.test(line));
  return /^\s*%%/.test(lines[first] ?? "") ? firstLine + first + 1 : firstLine;
}

/** Text before a name that makes a magic evaluate it: a magic that takes code, an open `{`, or a `$`. */
const EVALUATES = /%(?:debug|lprun|memit|prun|time|timeit|R|octave)\s.*$|\{[^}]*$|\$[\w.]*$/;

/** The first line on which a magic may use the name, unseen by the checker. */
export function lineOfUseInMagic(module: Module, name: string): number | undefined {
  if (!module.isNotebook) return undefined;
  const { checked, written } = linesOfBoth(module);
  const word = new RegExp(`(?<!\\p{ID_Continue})${name}(?!\\p{ID_Continue})`, "gu");
  for (let line = 1; line <= written.lineCount; line++) {
    const text = written.lineText(line);
    const unseen = [...text.matchAll(word)].filter(({ index }) => !checked.lineText(line).startsWith(name, index));
    if (unseen.some(({ index }) => EVALUATES.test(text.slice(0, index)))) return line;
  }
  return undefined;
}
