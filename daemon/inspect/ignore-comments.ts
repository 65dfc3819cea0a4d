// The edit that gives a line the `# type: ignore` comment that is wanted there.
//
// Each way of adding has a way of removing that undoes it exactly, whatever spacing and remarks the line had.

import type { CommentPlaces } from "../syntax/comment-places";
import type { LineEdit } from "./line-edit";

const GAP = "  ";
const IGNORE = /#[ \t]*type:[ \t]*ignore(?![\p{L}\d])(?:\s*\[([^\]]*)\])?/du;
/** A comment that gives a type, up to its remark. mypy reads an ignore comment only straight after that. */
const TYPE_COMMENT = /^#[ \t]*type:(?![ \t]*ignore(?![\p{L}\d]))(?:"[^"]*"|'[^']*'|[^#])*/u;

/** Whether the line's comment says `type: ignore`, in good form or not. */
export function mentionsIgnore(places: CommentPlaces, line: number): boolean {
  const opening = places.commentColumn(line);
  return opening !== undefined && IGNORE.test(places.lines.lineText(line).slice(opening));
}

/** For a line that has none. It goes before any other remark, where alone it counts. */
export function insertComment(places: CommentPlaces, line: number, codes: readonly string[]): LineEdit {
  const text = places.lines.lineText(line);
  const opening = places.commentColumn(line) ?? text.length;
  const remark = opening + (TYPE_COMMENT.exec(text.slice(opening))?.[0].length ?? 0);
  const comment = `# type: ignore[${codes.join(", ")}]`;
  if (remark < text.length) return { line, start: remark, end: remark, text: comment + GAP };
  const end = text.replace(/[ \t\f]+$/, "").length;
  return { line, start: end, end, text: GAP + comment };
}

/** Codes that stay keep their order and spacing. */
export function rewriteCodes(places: CommentPlaces, line: number, codes: readonly string[]): LineEdit {
  const { end, list } = findComment(places, line);
  if (list === undefined) return { line, start: end, end, text: `[${codes.join(", ")}]` };
  const written = places.lines.lineText(line).slice(...list);
  const [, before, items, after] = /^([\s,]*)(.*?)([\s,]*)$/s.exec(written)!;
  const kept = items.split(/(?<=[^\s,])(?=\s*,)/).filter((item) => codes.includes(bareCode(item)));
  const added = codes.filter((code) => !kept.some((item) => bareCode(item) === code)).map((code) => `, ${code}`);
  return { line, start: list[0], end: list[1], text: before + bareCode([...kept, ...added].join("")) + after };
}

/** A remark stays. Undefined where that remark would then be read as a type. */
export function removeComment(places: CommentPlaces, line: number): LineEdit | undefined {
  const text = places.lines.lineText(line);
  const { start, end } = findComment(places, line);
  const remark = text.slice(end).trimStart();
  if (TYPE_COMMENT.test(remark)) return undefined;
  if (remark.startsWith("#")) return { line, start, end: text.length - remark.length, text: "" };
  const words = remark.replace(/^-+\s*/, "");
  if (words !== "")
    return words.startsWith("type:") ? undefined : { line, start, end: text.length - words.length, text: "# " };
  const codeEnd = text.slice(0, start).trimEnd().length;
  if (codeEnd > 0) return { line, start: codeEnd, end: remark === "" ? end : text.length, text: "" };
  // After a backslash the line must stay, empty, to end the statement.
  return { line, start: 0, end: text.length, text: "", removesLine: places.nextPlace(line - 1) === line - 1 };
}

function bareCode(item: string): string {
  return item.replace(/^[\s,]+/, "");
}

/** The columns of the line's ignore comment without its remark, and of the text between its brackets. */
function findComment(
  places: CommentPlaces,
  line: number,
): { start: number; end: number; list: [number, number] | undefined } {
  const opening = places.commentColumn(line)!;
  const match = IGNORE.exec(places.lines.lineText(line).slice(opening))!;
  const start = opening + match.index;
  const list = match.indices![1];
  return { start, end: start + match[0].length, list: list && [opening + list[0], opening + list[1]] };
}
