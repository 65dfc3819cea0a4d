// Styled text that is measured in terminal cells, so that no line of the screen wraps by itself.

import { cellsOf, widthOf } from "../../protocol/text-width";

export type Style = "plain" | "bold" | "dim" | "red" | "green" | "yellow" | "blue";
export type Span = readonly [text: string, style: Style];
export type Line = readonly Span[];

const STYLE_CODES: Record<Style, string> = {
  plain: "",
  bold: "1",
  dim: "2",
  red: "1;31",
  green: "1;32",
  yellow: "1;33",
  blue: "34",
};

const TAB = "    ";
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Source text must not be able to steer the terminal. */
export const harmless = (text: string): string => text.replaceAll("\t", TAB).replace(CONTROLS, "\ufffd");

/** The longest start of `text` that fits. */
export function prefixWithin(text: string, width: number): string {
  let used = 0;
  let length = 0;
  for (const character of text) {
    used += cellsOf(character);
    if (used > width) break;
    length += character.length;
  }
  return text.slice(0, length);
}

/** Breaks at spaces, and inside a word only where that is wider than a line. */
export function wrap(spans: Line, width: number): Line[] {
  const lines: Span[][] = [[]];
  let used = 0;
  for (const [text, style] of spans) {
    for (let word of text.match(/ *[^ ]+/g) ?? []) {
      while (word !== "") {
        if (used > 0 && used + widthOf(word) > width) {
          lines.push([]);
          used = 0;
          word = word.trimStart();
        }
        const part = prefixWithin(word, Math.max(width, 2));
        lines.at(-1)?.push([part, style]);
        used += widthOf(part);
        word = word.slice(part.length);
      }
    }
  }
  return lines;
}

/** Cuts the line to `width`, with an ellipsis, and adds the escape codes. */
export function paint(line: Line, width: number, color: boolean): string {
  const fits = widthOf(line.map(([text]) => text).join("")) <= width;
  let room = fits ? width : width - 1;
  let painted = "";
  for (const [text, style] of line) {
    const part = prefixWithin(text, room);
    painted += color && style !== "plain" && part !== "" ? `\x1b[${STYLE_CODES[style]}m${part}\x1b[0m` : part;
    if (part !== text) break;
    room -= widthOf(part);
  }
  return fits ? painted : `${painted}…`;
}
