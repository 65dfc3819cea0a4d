// Where the lines of a source have comments, and which of them cannot have one.

import { LineMap } from "./lines";
import { findStringEnd, NOT_A_PREFIX, prefixFlags, UNTERMINATED } from "./string-extent";
import { Char, isWordCode } from "./tokens";

/** Whether a line may go on from a backslash or a string on the one before. It spares most files a scan. */
export function mayContinue(lines: LineMap, line: number): boolean {
  return lines.lineText(line - 1).endsWith("\\") || /"""|'''|\}.*["']/.test(lines.lineText(line));
}

export class CommentPlaces {
  readonly lines: LineMap;
  private readonly commentColumns = new Map<number, number>();
  /** The lines that end within a string or with a backslash. */
  private readonly continued = new Set<number>();

  constructor(text: string) {
    const lines = new LineMap(text);
    this.lines = lines;
    const codes = new Uint16Array(text.length + 1);
    for (let at = 0; at < text.length; at++) codes[at] = text.charCodeAt(at);
    const source = { text, codes, limit: text.length };
    for (let at = 0; at < text.length; at++) {
      const code = codes[at];
      if (code === Char.Backslash && codes[at + 1] === Char.Newline) this.continued.add(lines.lineOf(at));
      else if (code === Char.Hash) {
        this.commentColumns.set(lines.lineOf(at), lines.columnOf(at));
        at = lines.offsetOf(lines.lineOf(at), text.length);
      } else if (code === Char.Quote || code === Char.DoubleQuote) {
        let wordStart = at;
        while (wordStart > 0 && isWordCode(codes[wordStart - 1])) wordStart--;
        const flags = prefixFlags(text, wordStart, at);
        const end = findStringEnd(source, at, flags === NOT_A_PREFIX ? 0 : flags);
        if (end === UNTERMINATED) continue;
        for (let line = lines.lineOf(at), last = lines.lineOf(end); line < last; line++) this.continued.add(line);
        at = end - 1;
      }
    }
  }

  /** The column of the `#` that opens the line's comment, if it has one. */
  commentColumn(line: number): number | undefined {
    return this.commentColumns.get(line);
  }

  /** The first line from `line` on that can end in a comment. */
  nextPlace(line: number): number {
    let place = line;
    while (this.continued.has(place)) place++;
    return place;
  }
}
