// Shows a rewrite in the form that `patch` and `git apply` read. The changed lines are known, so nothing is searched.

import type { Rewrite, Row } from "./source-file";

const CONTEXT_LINES = 3;

export function unifiedDiff({ rows, show }: Rewrite, shownPath: string): string {
  const hunks: [first: number, end: number][] = [];
  rows.forEach((row, index) => {
    if (!isChanged(row)) return;
    const end = Math.min(index + 1 + CONTEXT_LINES, rows.length);
    const last = hunks.at(-1);
    if (last && index - CONTEXT_LINES <= last[1]) last[1] = end;
    else hunks.push([Math.max(index - CONTEXT_LINES, 0), end]);
  });
  const lineOf = (sign: string, bytes: Buffer): string => {
    if (bytes.length === 0) return "";
    const text = show(bytes);
    return sign + (text.endsWith("\n") ? text : `${text}\n\\ No newline at end of file\n`);
  };
  let removed = 0;
  const body = hunks.map(([first, end]) => {
    const own = rows.slice(first, end);
    const remaining = own.filter(({ after }) => after.length > 0).length;
    const header = `@@ -${first + 1},${own.length} +${first + 1 - removed},${remaining} @@\n`;
    removed += own.length - remaining;
    const lines = own.map((row) =>
      isChanged(row) ? lineOf("-", row.before) + lineOf("+", row.after) : lineOf(" ", row.before),
    );
    return header + lines.join("");
  });
  // A tab ends a name that has spaces.
  const name = shownPath.replace(/^\//, "") + (shownPath.includes(" ") ? "\t" : "");
  return `--- a/${name}\n+++ b/${name}\n${body.join("")}`;
}

function isChanged({ before, after }: Row): boolean {
  return before !== after;
}
