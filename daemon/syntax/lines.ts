// Converts between text offsets and lines and columns.

export class LineMap {
  /** A final `\n` opens one last, empty line, so that every offset up to the text's length has a line. */
  readonly lineCount: number;
  private readonly text: string;
  private readonly starts: Int32Array;

  constructor(text: string) {
    const starts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.lineCount = starts.length;
    this.text = text;
    this.starts = new Int32Array(starts);
  }

  /** Counted from 1. */
  lineOf(offset: number): number {
    let low = 1;
    let high = this.lineCount;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Counted from 0, in UTF-16 units. */
  columnOf(offset: number): number {
    return offset - this.starts[this.lineOf(offset) - 1];
  }

  /** Counted from 0, in UTF-8 bytes, as Python and mypy count. */
  byteColumnOf(offset: number): number {
    return Buffer.byteLength(this.text.slice(this.starts[this.lineOf(offset) - 1], offset));
  }

  /** The inverse of `lineOf` and `columnOf`. A position outside the line or the text moves to its nearest end. */
  offsetOf(line: number, column: number): number {
    if (line < 1) return 0;
    if (line > this.lineCount) return this.text.length;
    return Math.min(this.starts[line - 1] + Math.max(column, 0), this.endOfLine(line));
  }

  /** Without its line end. Empty for a line that does not exist. */
  lineText(line: number): string {
    return line < 1 || line > this.lineCount ? "" : this.text.slice(this.starts[line - 1], this.endOfLine(line));
  }

  private endOfLine(line: number): number {
    return line < this.lineCount ? this.starts[line] - 1 : this.text.length;
  }
}
