// One pass over a notebook's bytes, which leaves out the outputs and notes where each cell's source is written.
// Outputs are most of a file, and may hold `NaN`, which Jupyter writes and `JSON.parse` refuses.

import { Char } from "../tokens";
import type { Span } from "../tree";

export interface JsonLayout {
  /** The file, with `null` for each value that no check reads. */
  readonly pruned: Buffer;
  /** For each cell of any kind, the string literals of its source, in bytes. */
  readonly sources: readonly (readonly Span[])[];
}

const UNREAD_KEYS = new Set(["outputs", "attachments", "widgets"]);
const LONGEST_KEY = '"attachments"'.length;
const NULL = Buffer.from("null");
/** Of the brackets around a cell's keys: the notebook, its list of cells, and the cell. */
const CELL_DEPTH = 3;

/** Any bytes will do: what is not JSON stays for `JSON.parse` to refuse. */
export function jsonLayout(bytes: Buffer): JsonLayout {
  const kept: Buffer[] = [];
  const sources: Span[][] = [];
  /** The last key at each depth. */
  const keys: string[] = [];
  let [keptTo, depth, lastString] = [0, 0, { start: 0, end: 0 }];
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (code === Char.DoubleQuote) {
      lastString = { start: at, end: endOfString(bytes, at) };
      at = lastString.end - 1;
      const isSource = keys[1] === "cells" && keys[CELL_DEPTH] === "source" && depth >= CELL_DEPTH;
      if (isSource) sources.at(-1)?.push(lastString);
    } else if (code === Char.Colon) {
      const { start, end } = lastString;
      keys[depth] = end - start <= LONGEST_KEY ? bytes.toString("latin1", start + 1, end - 1) : "";
    } else if (code === Char.Comma) keys[depth] = "";
    else if (isCloser(code)) keys[depth--] = "";
    else if (isOpener(code)) {
      const end = UNREAD_KEYS.has(keys[depth]) ? endOfBrackets(bytes, at) : undefined;
      if (end !== undefined) {
        kept.push(bytes.subarray(keptTo, at), NULL);
        keptTo = end;
        at = end - 1;
      } else if (++depth === CELL_DEPTH && keys[1] === "cells") sources.push([]);
    }
  }
  return { pruned: Buffer.concat([...kept, bytes.subarray(keptTo)]), sources };
}

const isOpener = (code: number): boolean => code === Char.OpenBrace || code === Char.OpenBracket;
const isCloser = (code: number): boolean => code === Char.CloseBrace || code === Char.CloseBracket;

/** An image is one long string, which `indexOf` crosses at native speed. */
function endOfString(bytes: Buffer, start: number): number {
  for (let at = bytes.indexOf(Char.DoubleQuote, start + 1); at >= 0; at = bytes.indexOf(Char.DoubleQuote, at + 1)) {
    let backslashes = 0;
    while (bytes[at - backslashes - 1] === Char.Backslash) backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return bytes.length;
}

/** The end of the file where they never close, or hold the mark of a merge conflict, so that parsing fails. */
function endOfBrackets(bytes: Buffer, start: number): number {
  let depth = 0;
  for (let at = start; at < bytes.length && bytes[at] !== Char.Less; at++) {
    const code = bytes[at];
    if (code === Char.DoubleQuote) at = endOfString(bytes, at) - 1;
    else if (isOpener(code)) depth++;
    else if (isCloser(code) && --depth === 0) return at + 1;
  }
  return bytes.length;
}
