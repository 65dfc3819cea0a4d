// Applies edits of a notebook's text within the JSON strings of its cells. Every other byte stays.

import { editedText, type LineEdit } from "../../inspect/line-edit";
import { cellAtLine, cellsOf } from "../../syntax/notebook/cells";
import { decodeNotebook, readNotebook } from "../../syntax/notebook/decode-notebook";
import { byteInFile, offsetInSource } from "../../syntax/notebook/file-places";
import { CHANGED, type Refusal, type Rewrite, splitRows } from "./source-file";

const UNEDITABLE: Refusal = "the layout of its JSON does not allow the edit";

/** `text` is what was checked. */
export function planNotebookRewrite(
  path: string,
  bytes: Buffer,
  text: string,
  allEdits: readonly LineEdit[],
): Rewrite | Refusal {
  const [notebook, { text: current, written = "" }] = [readNotebook(bytes), decodeNotebook(bytes)];
  if ("problem" in notebook || current !== text) return CHANGED;
  // A comment on the line of a magic would be a part of its arguments.
  const [checkedLines, writtenLines] = [text.split("\n"), written.split("\n")];
  const edits = allEdits.filter(({ line }) => checkedLines[line - 1] === writtenLines[line - 1]);
  const cells = cellsOf(text);
  const parts: Buffer[] = [];
  let keptTo = 0;
  const applied = edits
    .toSorted((left, right) => left.line - right.line)
    .map((edit): LineEdit => {
      const { firstLine, lineCount } = cellAtLine(cells, edit.line)!;
      // A cell's last line has no line end to remove.
      const isLast = edit.line === firstLine + lineCount - 1;
      const whole = { line: edit.line, start: 0, end: checkedLines[edit.line - 1].length, text: "" };
      return edit.removesLine && isLast ? whole : edit;
    });
  for (const edit of applied) {
    const { number, firstLine } = cellAtLine(cells, edit.line)!;
    const [cell, line] = [notebook.cells[number - 1], edit.line - firstLine + 1];
    const from = offsetInSource(cell, line, edit.removesLine ? 0 : edit.start);
    const to = edit.removesLine ? offsetInSource(cell, line + 1, 0) : offsetInSource(cell, line, edit.end);
    const [start, end] = [
      byteInFile(bytes, cell, from, from === to ? "end" : "start"),
      byteInFile(bytes, cell, to, "end"),
    ];
    if (start === undefined || end === undefined) return UNEDITABLE;
    parts.push(bytes.subarray(keptTo, start), Buffer.from(JSON.stringify(edit.text).slice(1, -1)));
    keptTo = end;
  }
  const result = Buffer.concat([...parts, bytes.subarray(keptTo)]);
  const [before, after] = [splitRows(bytes), splitRows(result)];
  if (before.length !== after.length || decodeNotebook(result).written !== editedText(written, applied))
    return UNEDITABLE;
  const rows = before.map((row, index) => ({ before: row, after: row.equals(after[index]) ? row : after[index] }));
  return { path, rows, show: (row) => row.toString() };
}
