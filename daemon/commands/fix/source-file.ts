// Applies edits of decoded text to a file's bytes, so that all else stays: encoding, mark, line ends and mode.

import { readFileSync } from "node:fs";
import { editedText, type LineEdit } from "../../inspect/line-edit";
import { decoderOf, decodeSource } from "../../syntax/decode";
import { replaceFile } from "../../workspace/replace-file";
import { describeSystemError } from "../../workspace/usage-error";

/** One line as the file has it, and as it is to be. Both include the line end, and the first line any mark. */
export interface Row {
  readonly before: Buffer;
  readonly after: Buffer;
}

export interface Rewrite {
  readonly path: string;
  readonly rows: readonly Row[];
  /** Decodes a row. */
  show(bytes: Buffer): string;
}

/** Why a file is left alone. */
export type Refusal = string;

export const CHANGED: Refusal = "it has changed since it was checked";
const MARK = Buffer.from("\uFEFF");

export function readToRewrite(path: string): Buffer | Refusal {
  try {
    return readFileSync(path);
  } catch (thrown) {
    return describeSystemError(thrown);
  }
}

/** `text` is what was checked, and `edits` add nothing but ASCII. */
export function planRewrite(path: string, bytes: Buffer, text: string, edits: readonly LineEdit[]): Rewrite | Refusal {
  if (decodeSource(bytes).text !== text) return CHANGED;
  const decode = decoderOf(bytes)!;
  const lines = text.split("\n");
  const byLine = new Map(edits.map((edit) => [edit.line, edit]));
  const rows = splitRows(bytes).map((before, index): Row => {
    const edit = byLine.get(index + 1);
    if (edit === undefined) return { before, after: before };
    if (edit.removesLine) return { before, after: Buffer.alloc(0) };
    const skipped = index === 0 && before.subarray(0, MARK.length).equals(MARK) ? MARK.length : 0;
    // No encoder is at hand, so a column's offset is that of the longest run of bytes that decodes to the text before it.
    const offsetOf = (column: number): number => {
      const wanted = lines[index].slice(0, column);
      let offset = Math.min(before.length, skipped + Buffer.byteLength(wanted) * 4);
      const inUtf8 = skipped + Buffer.byteLength(wanted);
      if (before.toString("utf8", skipped, inUtf8) === wanted) return inUtf8;
      while (offset > skipped && decode(before.subarray(skipped, offset)) !== wanted) offset--;
      return offset;
    };
    const parts = [
      before.subarray(0, offsetOf(edit.start)),
      Buffer.from(edit.text),
      before.subarray(offsetOf(edit.end)),
    ];
    return { before, after: Buffer.concat(parts) };
  });
  if (decodeSource(joined(rows, "after")).text !== editedText(text, edits))
    return "its encoding does not allow the edit";
  return { path, rows, show: (row) => decode(row) ?? row.toString() };
}

export function writeRewrite({ path, rows }: Rewrite): Refusal | undefined {
  try {
    const isUnchanged = (): boolean => readFileSync(path).equals(joined(rows, "before"));
    return replaceFile(path, joined(rows, "after"), isUnchanged) ? undefined : CHANGED;
  } catch (thrown) {
    return describeSystemError(thrown);
  }
}

/** In every encoding that Python reads source in, the bytes of line ends mean nothing else. */
export function splitRows(bytes: Buffer): Buffer[] {
  const rows = bytes.toString("latin1").match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  return rows.map((row) => Buffer.from(row, "latin1"));
}

function joined(rows: readonly Row[], side: keyof Row): Buffer {
  return Buffer.concat(rows.map((row) => row[side]));
}
