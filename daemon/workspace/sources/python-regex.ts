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

/** Throws `SyntaxError`. */
export function compilePythonRegex(pattern: string): RegExp {
  const flags = new Set<string>();
  /** Whether each open group is verbose. */
  const verbose = [false];
  let source = "";
  for (let rest = pattern; rest !== ""; ) {
    const [length, translated] = translateNext(rest, flags, verbose);
    source += translated;
    rest = rest.slice(length);
  }
  return new RegExp(source, `u${[..."ims"].filter((flag) => flags.has(flag)).join("")}`);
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

function translateNext(rest: string, flags: Set<string>, verbose: boolean[]): [length: number, translated: string] {
  const isVerbose = verbose[verbose.length - 1];
  const skipped = isVerbose && /^(?:\s+|#.*)/.exec(rest);
  if (skipped) return [skipped[0].length, ""];
  if (rest[0] === "\\" && rest.length > 1) {
    return [2, rest[1] === "w" ? "[\\p{L}\\p{N}_]" : (ESCAPES[rest[1]] ?? translateEscape(rest[1]))];
  }
  const set = /^\[(\^?)(\]?(?:\\[\s\S]|[^\]\\])*)\]/.exec(rest);
  if (set) return [set[0].length, `[${set[1]}${translateSet(set[2])}]`];

  const flagGroup = /^\(\?([aiLmsux]*)(?:-([imsx]+))?([:)])/.exec(rest);
  if (flagGroup) {
    const [written, added, removed = "", end] = flagGroup;
    for (const flag of added) flags.add(flag);
    if (end === ")") verbose.pop();
    verbose.push(added.includes("x") || (isVerbose && !removed.includes("x")));
    return [written.length, end === ")" ? "" : "(?:"];
  }
  if (/^\((?!\?#|\?P=)/.test(rest)) verbose.push(isVerbose);
  else if (rest[0] === ")" && verbose.length > 1) verbose.pop();
  for (const [form, replacement] of REWRITES) {
    const written = form.exec(rest)?.[0];
    if (written !== undefined) return [written.length, written.replace(form, replacement)];
  }
  return [1, rest[0]];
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
