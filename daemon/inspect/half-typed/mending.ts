// Makes a half-typed statement parse. Nothing up to the cursor moves, and as much as can be of what follows it stays.

import { parseModule } from "../../syntax/parser";
import { closerOf, endsOperand, indexBefore, isName, statementAround, type Token, tokenize } from "./tokens";

/** Stands for the word that is being typed. */
export const PLACEHOLDER = "_at_cursor_";

/** What must come before a clause for it to parse alone, by its first word. */
const LEADS: ReadonlyMap<string, string> = new Map([
  ["elif", "if _: pass\n"],
  ["else", "if _: pass\n"],
  ["except", "try: pass\n"],
  ["finally", "try: pass\n"],
]);
const DECORATED = "def _(): pass";
const ANY_SYNTAX = { pythonVersion: [3, 0], isStub: true } as const;
/** Each open bracket multiplies the endings to try, and code that people type has few. */
const MAX_CLOSED_ONE_BY_ONE = 8;

/** A new end for the statement. It replaces the text from `from` to `to`. */
interface Ending {
  readonly from: number;
  readonly text: string;
  readonly to: number;
}

/** Keeps `tokens[index]`, and all before it in its place. Undefined where nothing helps. */
export function mendStatement(text: string, tokens: readonly Token[], index: number): string | undefined {
  const mended = withEnding(text, tokens, index);
  if (mended !== undefined) return mended;
  // The fault lies before the cursor, so ever more of the statement's start is given up.
  const start = tokens[statementAround(tokens, index)[0]].start;
  for (const kept of innerStarts(tokens, index)) {
    if (kept === start) continue;
    const shorter = `${text.slice(0, start)}(${text.slice(start + 1, kept).replace(/[^\n]/g, " ")}${text.slice(kept)}`;
    const fewer = tokenize(shorter);
    const inner = withEnding(shorter, fewer, indexBefore(fewer, tokens[index].end));
    if (inner !== undefined) return inner;
  }
  return undefined;
}

function withEnding(text: string, tokens: readonly Token[], index: number): string | undefined {
  const [first, last] = statementAround(tokens, index);
  const { start } = tokens[first];
  for (const ending of endings(text, tokens, index)) {
    const statement = text.slice(start, ending.from) + ending.text;
    if (!parses(statement, tokens[first].text)) continue;
    const indent = text.slice(text.lastIndexOf("\n", start) + 1, start);
    const next = tokens[last + 1];
    const nextLine = next ? text.slice(text.lastIndexOf("\n", next.start) + 1, next.end) : "";
    const added = missingSequel(statement, indent, nextLine);
    return text.slice(0, start) + statement + added + text.slice(ending.to);
  }
  return undefined;
}

/** Those that keep the most come first. */
function* endings(text: string, tokens: readonly Token[], index: number): Generator<Ending> {
  const [first, last] = statementAround(tokens, index);
  const { end } = tokens[last];
  const lineBreak = text.indexOf("\n", tokens[index].end);
  const lastOnLine = Math.min(last, lineBreak < 0 ? last : indexBefore(tokens, lineBreak));
  const lineEnd = tokens[lastOnLine].end;
  yield { from: end, text: "", to: end };
  const cuts = [
    [index, tokens[index].end],
    [lastOnLine, lineEnd],
    [index, lineEnd],
  ];
  for (const [cut, resume] of index === lastOnLine ? cuts.slice(0, 1) : cuts) {
    const from = tokens[cut].end;
    const closings = closingsAfter(tokens, first, cut);
    const rest = text.slice(resume, end);
    for (const closing of rest === "" ? [] : closings.slice(0, MAX_CLOSED_ONE_BY_ONE)) {
      for (const gap of ["", ","]) yield { from, text: closing + gap + rest, to: end };
    }
    if (resume !== lineEnd) continue;
    // The later lines were not part of it after all, though they may be the block of a header.
    yield { from, text: closings.at(-1)!, to: end };
    yield { from, text: `${closings.at(-1)}:`, to: lineEnd };
  }
}

/** The texts that close no bracket, one bracket and so on, each with what the item that it ends in still lacks. */
function closingsAfter(tokens: readonly Token[], first: number, last: number): string[] {
  const head = tokens.slice(first, last + 1);
  const closings: string[] = [];
  let closing = "";
  for (let open = tokens[last].kind === "open" ? tokens[last] : tokens[last].within; ; open = open.within) {
    const words = head.filter(({ within }) => within === open).map(({ text }) => text);
    closing += restOfItem(words, open);
    closings.push(closing);
    if (open === undefined) return closings;
    closing += closerOf(open);
  }
}

/** `words` stand directly in the bracket, or else in the statement. */
function restOfItem(words: readonly string[], open: Token | undefined): string {
  const item = words.slice(words.lastIndexOf(",") + 1);
  const lastOf = (word: string): number => words.lastIndexOf(word);
  const isGuard = open ? words.includes("for") : lastOf("if") === 0 || words[0] === "case";
  let rest = "";
  if (lastOf("if") > lastOf("else") && !isGuard) rest += " else _";
  if (lastOf("for") > lastOf("in")) rest += " in _";
  if (lastOf("lambda") > lastOf(":")) rest += ": _";
  if (item.length === 0 || words.includes("for") || item[0] === "*" || item[0] === "**") return rest;
  if (open?.text === "{" && (words.includes(":") || words[0] === "**") && !item.includes(":")) return `${rest}: _`;
  const followsKeyword = words.some((word, at) => word === "=" || (word === "**" && (words[at - 1] ?? ",") === ","));
  return open?.text === "(" && followsKeyword && !item.includes("=") ? `${rest}=_` : rest;
}

function parses(statement: string, firstWord: string): boolean {
  const isHeader = statement.endsWith(":");
  let whole = (LEADS.get(firstWord) ?? "") + statement;
  if (isHeader) whole += firstWord === "match" ? "\n case _: pass" : " pass";
  if (firstWord === "try") whole += "\nfinally: pass";
  if (firstWord === "@") whole += `\n${DECORATED}`;
  const readings = firstWord === "case" ? [`match _:\n ${whole}`, whole] : [whole];
  return readings.some((reading) => parseModule(`${reading}\n`, ANY_SYNTAX).problems.length === 0);
}

/** The parser drops a decorator that has no definition, and a `match` that has no case. `nextLine` ends with its first token. */
function missingSequel(statement: string, indent: string, nextLine: string): string {
  const isDecorating = ["@", "def", "class", "async"].some((word) => nextLine === indent + word);
  if (statement[0] === "@" && !isDecorating) return `\n${indent}${DECORATED}`;
  return /^match\b.*:$/s.test(statement) && nextLine.trim() !== "case" ? `\n${indent} case _: pass` : "";
}

/** Where the calls and subscripts around a token start, outermost first, and then the operand that ends with it. */
function innerStarts(tokens: readonly Token[], index: number): number[] {
  const starts = [operandStart(tokens, index)];
  for (let open = tokens[index].within; open !== undefined; open = open.within)
    starts.unshift(operandStart(tokens, indexBefore(tokens, open.end)));
  return starts;
}

/** Goes back over attributes, calls and subscripts. */
function operandStart(tokens: readonly Token[], index: number): number {
  for (let at = index; ; at--) {
    const closed = tokens[at].kind === "close" ? tokens[at] : undefined;
    while (closed && !tokens[at].startsStatement && (tokens[at].kind !== "open" || tokens[at].within !== closed.within))
      at--;
    const [token, previous] = [tokens[at], tokens[at - 1]];
    const isTrailer = token.text === "." || token.text === "(" || token.text === "[";
    const continues = isTrailer ? endsOperand(previous) : isName(token) && previous?.text === ".";
    if (token.startsStatement || !continues) return token.start;
  }
}
