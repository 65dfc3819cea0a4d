// Translates a Python regular expression, as `exclude` holds, into a JavaScript one.

const ESCAPES: Readonly<Record<string, string>> = {
  A: "(?<![^])",
  Z: "(?![^])",
  z: "(?![^])",
  W: "[^\\p{L}\\p{N}_]",
};

/** Tried in order at each position. Whatever none of them matches is copied. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/^\(\?#[^)]*\)/, ""],
  [/^\(\?P<(\w+)>/, "(?<$1>"],
  [/^\(\?P=(\w+)\)/, "\\k<$1>"],
  // Atomic groups and possessive repeats only prune the search, which no path pattern relies on.
  [/^\(\?>/, "(?:"],
  [/^([*+?]|\{\d+(?:,\d*)?\})\+/, "$1"],
  [/^\{,(\d+)\}\+?/, "{0,$1}"],
  [/^\{\d+(?:,\d*)?\}/, "$&"],
  [/^[{}\]]/, "\\$&"],
];

/** The flags that hold within one group. */
interface Mode {
  readonly isVerbose: boolean;
  /** Spelled out letter by letter, since Node 20 has no flags for a group. */
  readonly ignoresCase: boolean;
}

const ASCII_LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** Throws `SyntaxError`. The flags about line ends are dropped, as paths have none. */
export function compilePythonRegex(pattern: string): RegExp {
  const modes: Mode[] = [{ isVerbose: false, ignoresCase: false }];
  let source = "";
  for (let rest = pattern; rest !== ""; ) {
    const [length, translated] = translateNext(rest, modes);
    source += translated;
    rest = rest.slice(length);
  }
  return new RegExp(source, "u");
}

/** Why a pattern is not valid, if it is not. */
export function regexProblem(pattern: string): string | undefined {
  try {
    compilePythonRegex(pattern);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    return thrown.message.slice(thrown.message.lastIndexOf(": ") + 2).toLowerCase();
  }
}

/** `modes` has an item for each open group. */
function translateNext(rest: string, modes: Mode[]): [length: number, translated: string] {
  const mode = modes[modes.length - 1];
  const { isVerbose, ignoresCase } = mode;
  const skipped = isVerbose && /^(?:\s+|#.*)/.exec(rest);
  if (skipped) return [skipped[0].length, ""];
  const character = /^\\(?:x\p{AHex}{2}|u\p{AHex}{4})/u.exec(rest);
  if (character) return [character[0].length, ignoresCase ? caselessSet(character[0], false) : character[0]];
  if (rest[0] === "\\" && rest.length > 1) {
    return [2, rest[1] === "w" ? "[\\p{L}\\p{N}_]" : (ESCAPES[rest[1]] ?? translateEscape(rest[1]))];
  }
  const set = /^\[(\^?)(\]?(?:\\[\s\S]|[^\]\\])*)\]/.exec(rest);
  if (set) {
    const members = translateSet(set[2]);
    return [set[0].length, ignoresCase ? caselessSet(members, set[1] === "^") : `[${set[1]}${members}]`];
  }

  const flagGroup = /^\(\?([aiLmsux]*)(?:-([imsx]+))?([:)])/.exec(rest);
  if (flagGroup) {
    const [written, added, removed = "", end] = flagGroup;
    const holds = (flag: string, before: boolean): boolean =>
      added.includes(flag) || (before && !removed.includes(flag));
    if (end === ")") modes.pop();
    modes.push({ isVerbose: holds("x", isVerbose), ignoresCase: holds("i", ignoresCase) });
    return [written.length, end === ")" ? "" : "(?:"];
  }
  if (/^\((?!\?#|\?P=)/.test(rest)) modes.push(mode);
  else if (rest[0] === ")" && modes.length > 1) modes.pop();
  for (const [form, replacement] of REWRITES) {
    const written = form.exec(rest)?.[0];
    if (written !== undefined) return [written.length, written.replace(form, replacement)];
  }
  return [1, ignoresCase && bothCases(rest[0]) !== rest[0].repeat(2) ? `[${bothCases(rest[0])}]` : rest[0]];
}

function bothCases(text: string): string {
  return text.toLowerCase() + text.toUpperCase();
}

function caselessSet(members: string, isNegated: boolean): string {
  const caseless = new RegExp(`[${members}]`, "iu");
  const letters = [...bothCases(ASCII_LETTERS + members.replace(/\P{L}/gu, ""))].filter((one) => caseless.test(one));
  return isNegated ? `(?:(?![${letters.join("")}])[^${members}])` : `(?:[${members}]|[${letters.join("")}])`;
}

function translateSet(members: string): string {
  return members.replace(/\\w-|\\([\s\S])|[[\]]/g, (written, escaped?: string) => {
    if (written === "\\w-") return "\\p{L}\\p{N}_\\-";
    if (escaped === undefined) return `\\${written}`;
    return escaped === "w" ? "\\p{L}\\p{N}_" : translateEscape(escaped);
  });
}

/** Python lets any punctuation be escaped, and JavaScript's Unicode mode only some. */
function translateEscape(character: string): string {
  return /[a-zA-Z0-9]/.test(character) ? `\\${character}` : `\\u{${character.charCodeAt(0).toString(16)}}`;
}
