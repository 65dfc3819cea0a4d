// A change to source text, as plain data.

/** Replaces part of one line. Columns count UTF-16 units from 0, and the end is exclusive. */
export interface LineEdit {
  /** Counted from 1. */
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Nothing is left of the line, and its line end goes too. */
  readonly removesLine?: boolean;
}

export function editedLine(line: string, { start, end, text }: LineEdit): string {
  return line.slice(0, start) + text + line.slice(end);
}

export function editedText(text: string, edits: readonly LineEdit[]): string {
  const byLine = new Map(edits.map((edit) => [edit.line, edit]));
  const lines = text.split("\n").map((line, index, { length }) => {
    const edit = byLine.get(index + 1);
    return edit?.removesLine ? "" : (edit ? editedLine(line, edit) : line) + (index < length - 1 ? "\n" : "");
  });
  return lines.join("");
}
