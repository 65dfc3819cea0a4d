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
