import { compareErrors, NO_CHANGES } from "../../../client/watch/changes";
import { bodyLines } from "../../../client/watch/layout";
import { paint } from "../../../client/watch/text";
import { success, type WatchFinding } from "../../../protocol/messages";
import { widthOf } from "../../../protocol/text-width";

function error(line: number, source: string, column = 0, endColumn = 1): WatchFinding {
  return {
    path: "a.py",
    line,
    column,
    endColumn,
    severity: "error",
    message: "it is wrong",
    hints: [],
    code: "misc",
    source,
  };
}

function draw(findings: WatchFinding[], width: number): string[] {
  const report = { plain: success(""), forPrograms: false, findings, files: 1, unitsChecked: 1, milliseconds: 1 };
  return bodyLines(report, NO_CHANGES, width).lines.map((line) => paint(line, width, false));
}

test("an error that only moved, or whose line was retyped, is neither new nor fixed", () => {
  expect(compareErrors([error(1, "f()")], [error(9, "f()")])).toEqual(NO_CHANGES);
  expect(compareErrors([error(1, "f()")], [error(1, "g()")])).toEqual(NO_CHANGES);
});

test("of two equal messages, the one on the new line is new", () => {
  const added = error(1, "g()");
  expect([...compareErrors([error(1, "f()")], [added, error(2, "f()")]).added]).toEqual([added]);
});

test("the marker stands under its span after tabs and wide characters", () => {
  expect(draw([error(7, '\tf("日本", bad)', 9, 12)], 40).slice(1)).toEqual([
    "  a.py:7:10 it is wrong  [misc]",
    '    │ f("日本", bad)',
    "    │           ^^^",
  ]);
});

test("a narrow screen wraps the message and keeps the span in view", () => {
  const lines = draw([error(1, `${"x".repeat(100)} bad`, 101, 104)], 20);
  expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(20);
  expect(lines.at(-2)?.indexOf("bad")).toBe(lines.at(-1)?.indexOf("^^^"));
  expect(lines).toContain("    wrong  [misc]");
});

test("control characters of the source never reach the terminal", () => {
  expect(draw([error(1, "x = '\x1b[2J\x9b'")], 80).join("")).not.toMatch(/[\x1b\x9b]/);
});
