// Mends `obj.` with nothing after the dot, which is what a buffer holds when an editor asks for completions.

import type { PythonVersion } from "../modules/options";
import { parseModule } from "../syntax/parser";

export interface Mended {
  readonly text: string;
  /** Nothing before it has moved. */
  readonly dot: number;
}

const PLACEHOLDER = "_";
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** What the line may still lack if it opens a block. */
const LINE_ENDINGS = ["", ":", ": pass"];

/** `offset` is on the dot, just past it, or in the dotted name before it. Undefined where no dot dangles there. */
export function mendDanglingDot(text: string, offset: number, pythonVersion: PythonVersion): Mended | undefined {
  const dot = danglingDotNear(text, offset);
  if (dot === undefined) return undefined;
  const lineEnd = `${text}\n`.indexOf("\n", dot);
  const head = text.slice(0, dot + 1) + PLACEHOLDER;
  const restOfLine = text.slice(dot + 1, lineEnd).replace(/#[^'"]*$/, "");
  const open = openBrackets(text.slice(text.lastIndexOf("\n", dot) + 1, dot) + restOfLine);
  const candidates = ["", open].flatMap((closers) =>
    LINE_ENDINGS.map((ending) => head + restOfLine + closers + ending + text.slice(lineEnd)),
  );
  let best = { text, problems: Infinity };
  for (const candidate of new Set(candidates)) {
    const problems = parseModule(candidate, { pythonVersion, isStub: false }).problems.length;
    if (problems < best.problems) best = { text: candidate, problems };
    if (problems === 0) break;
  }
  return { text: best.text, dot };
}

function danglingDotNear(text: string, offset: number): number | undefined {
  const from = text[offset - 1] === "." ? offset - 1 : offset;
  const stretch = /^[\p{ID_Continue}.]*/u.exec(text.slice(from, from + 1000))![0];
  const dot = from + stretch.length - 1;
  const before = text.slice(text.lastIndexOf("\n", dot) + 1, dot);
  const isNumberOrEllipsis = /(?:^|[^\p{ID_Continue}])\d[\d_]*$|\.$/u.test(before);
  return stretch.endsWith(".") && /[\p{ID_Continue})\]}'"]$/u.test(before) && !isNumberOrEllipsis ? dot : undefined;
}

/** The closers that a line lacks, innermost first. */
function openBrackets(line: string): string {
  const closers: string[] = [];
  for (const character of line.replace(/'[^']*'|"[^"]*"/g, "")) {
    if (character in CLOSERS) closers.push(CLOSERS[character]);
    else if (character === closers.at(-1)) closers.pop();
  }
  return closers.reverse().join("");
}
