// Turns a cell as IPython reads it into Python. Every line stays a line, and the code that remains keeps its columns.

import { PADDING, Scanner } from "../scanner";
import { Token } from "../tokens";

/** Stands for a value that only running the magic would tell. The checker knows it as Any. */
export const MAGIC_RESULT = "__magic__";
/** A notebook binds this name where a magic, such as `%run`, defines names that it does not spell out. */
export const UNKNOWN_NAMES = "__magic_names__";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** The cell magics whose body is Python. */
const RUNS_BODY = words("capture debug memit prun px time timeit");
const DEFINES_UNKNOWN_NAMES = words("cython cython_pyximport fortran pybind11 pylab pythran run");
/** A cell of one line may call these without their `%`. */
const AUTOMAGICS = words(
  "alias autoreload cat cd clear conda config cp dirs env history less ll load load_ext ls lsmagic magic mamba man " +
    "matplotlib micromamba mkdir more mv pdb pinfo pip popd precision pushd pwd pylab reload_ext reset rm rmdir run " +
    "set_env store time timeit uv who who_ls whos xmode",
);

const NAME = String.raw`[\p{ID_Start}_]\p{ID_Continue}*`;
const after = (before: string, ahead = "(?!\\S)"): RegExp => new RegExp(`(?<=${before})${NAME}${ahead}`, "gu");
const SCRIPT_OUTPUTS = after(String.raw`\s--(?:out|err|proc)[\s=]+`);
const FIRST_ARGUMENT = after(String.raw`^\s*%+\w+\s+(?:--no-\w+\s+)*`);
const OUTPUT_OPTION = after(String.raw`\s(?:-o|--output)\s*(?:${NAME},)*`, String.raw`(?![^\s,])`);

/** Where a magic's line names the variables that it sets. */
const BOUND_NAMES: ReadonlyMap<string, RegExp> = new Map([
  ["capture", FIRST_ARGUMENT],
  ["bigquery", FIRST_ARGUMENT],
  ["R", OUTPUT_OPTION],
  ["octave", OUTPUT_OPTION],
  ["sql", after(String.raw`\s`, String.raw`(?=\s*<<)`)],
  ["store", after(String.raw`\s-r\s(?:.*\s)?`)],
  ["aimport", after(String.raw`[\s,]`, String.raw`(?![^\s,.])`)],
]);

const MAGIC = /^\s*%(%?)(\w*)/;
/** Shell lines, help, and the three forms of automatic calls. */
const ESCAPE = /^\s*[%!?,;/]/;
const TIMED = /^\s*%+(?:time|timeit(?:\s+-(?:[nrpv]\s*\w+|[tcqo]+))*)\s+(?:--no-raise-error\s+)?(?=[^\s%!#-])/;
/** Such a statement cannot follow a semicolon. */
const COMPOUND = /^(?:async|class|def|for|if|try|while|with)\b/;
const PROMPT = /^\s*(?:>>>|\.\.\.|In \[\d+\]:|\.{3,}:)(?: |$)/;

/** `source` is one of `allSources`, which have `\n` line ends. */
export function maskCell(source: string, allSources: readonly string[]): string {
  const lines = withoutPrompts(source.split("\n"));
  const filled = lines.flatMap((line, index) => (/^\s*[^\s#]/.test(line) ? index : []));
  const [first] = filled;
  if (filled.length === 1 && isAutomagic(lines[first], allSources))
    return lines.with(first, maskEscape(`%${lines[first].trim()}`, false)).join("\n");
  // A magic that runs the rest of its cell lets another follow.
  const last = filled.find((index) => !RUNS_BODY.has(cellMagicOf(lines[index]) ?? ""));
  if (last !== undefined && cellMagicOf(lines[last]) !== undefined)
    return maskLines(lines.map((line, index) => (index <= last ? line : ""))).join("\n");
  return (/[%!?]|^\s*[,;/]/m.test(source) ? maskLines(lines) : lines).join("\n");
}

function cellMagicOf(line: string): string | undefined {
  return /^\s*%%(\w*)/.exec(line)?.[1];
}

/** IPython drops the prompts of a pasted session. */
function withoutPrompts(lines: string[]): string[] {
  if (!/^\s*(?:>>>|In \[\d+\]:) /.test(lines[0])) return lines;
  return lines.map((line) => line.replace(PROMPT, (prompt) => " ".repeat(prompt.length)));
}

/** A variable hides the magic of its name. */
function isAutomagic(line: string, allSources: readonly string[]): boolean {
  const [, name] = /^\s*(\w+)(?:\s*$|\s+(?![\s=(,[:]|[-+*/%|&<>!]?=|[-+*/%] ))/.exec(line) ?? [];
  if (!AUTOMAGICS.has(name)) return false;
  const binding = new RegExp(
    `^[\\w \\t,(]*\\b${name}\\b(?: *,[\\w \\t,]*)?[ )]*[:=]|\\b(?:as|class|def|for|import) (?:.*, *)?${name}\\b`,
    "m",
  );
  return !allSources.some((source) => binding.test(source));
}

/** Only the start of a logical line can hold a magic, so the scanner finds the way past strings and brackets. */
function maskLines(lines: string[]): string[] {
  const text = lines.join("\n");
  const codes = new Uint16Array(text.length + PADDING);
  for (let at = 0; at < text.length; at++) codes[at] = text.charCodeAt(at);
  const scanner = new Scanner(text, codes, text.length);
  const masked = [...lines];
  let [index, offset, opensBlock] = [0, 0, false];
  const nextLine = (): void => {
    offset += lines[index++].length + 1;
  };
  while (index < lines.length) {
    const line = lines[index];
    const isEscape = ESCAPE.test(line);
    const timed = isEscape ? timedStatement(line) : undefined;
    const found = isEscape && timed === undefined ? undefined : scanLine(scanner, offset + (timed?.length ?? 0));
    if (found === undefined || found.isHelp) masked[index] = maskEscape(line, opensBlock);
    else if (found.magicAt !== undefined && found.magicAt < offset + line.length)
      masked[index] = maskValue((timed ?? "") + line.slice(timed?.length), found.magicAt - offset);
    else {
      if (timed !== undefined) masked[index] = timed + line.slice(timed.length);
      if (found.last !== undefined) opensBlock = found.last === ":";
      while (index < lines.length && offset <= found.end) nextLine();
      continue;
    }
    opensBlock = false;
    for (nextLine(); index < lines.length && lines[index - 1].endsWith("\\"); nextLine()) masked[index] = "";
  }
  return masked;
}

interface ScannedLine {
  readonly end: number;
  /** How its last token starts, if it has any. */
  readonly last: string | undefined;
  /** Such as `name?`. */
  readonly isHelp: boolean;
  /** Where the value of `x = !ls` or `x = %pwd` starts. */
  readonly magicAt: number | undefined;
}

function scanLine(scanner: Scanner, start: number): ScannedLine {
  const { text } = scanner;
  let [followsAssign, last] = [false, -1];
  for (scanner.seek(start, 0); scanner.token > Token.Newline; scanner.advance()) {
    if (followsAssign && "!%".includes(text[scanner.start]))
      return { end: scanner.end, last: undefined, isHelp: false, magicAt: scanner.start };
    followsAssign = scanner.token === Token.Assign && scanner.bracketDepth === 0;
    last = scanner.start;
  }
  return {
    end: scanner.start,
    last: text[last],
    isHelp: text[last] === "?" && last < scanner.endOfLine(start),
    magicAt: undefined,
  };
}

/** For `%time x = 1`, and the set-up on the line of `%%timeit`: what takes the place of the magic before the statement. */
function timedStatement(line: string): string | undefined {
  const prefix = TIMED.exec(line)?.[0];
  // What `%timeit` assigns stays within it.
  if (prefix === undefined || /^\s*%timeit/.test(prefix) || COMPOUND.test(line.slice(prefix.length))) return undefined;
  return `${indentOf(line)}0;`.padEnd(prefix.length);
}

function maskValue(line: string, at: number): string {
  const timed = /^%time\s+(?=[^\s%!#])/.exec(line.slice(at))?.[0];
  return line.slice(0, at) + (timed ? " ".repeat(timed.length) + line.slice(at + timed.length) : MAGIC_RESULT);
}

/** An assignment whose targets stand where the magic names them, or else as little as keeps a block from being empty. */
function maskEscape(line: string, opensBlock: boolean): string {
  const indent = indentOf(line);
  const [, isCellMagic, name = ""] = (line.endsWith("?") ? null : MAGIC.exec(line)) ?? [];
  if (DEFINES_UNKNOWN_NAMES.has(name) || /^\s*%store\s+-r\s*$/.test(line))
    return `${indent}${UNKNOWN_NAMES} = ${MAGIC_RESULT}`;
  const pattern = BOUND_NAMES.get(name) ?? (isCellMagic ? SCRIPT_OUTPUTS : undefined);
  const names = pattern ? [...line.matchAll(pattern)] : [];
  if (names.length === 0) return opensBlock ? `${indent}pass` : "";
  return names.reduce((start, found) => `${start.padEnd(found.index)}${found[0]}=`, `${indent}0;`) + MAGIC_RESULT;
}

function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}
