// What the tokens alone say about the place where a completion is asked for.

import { PLACEHOLDER } from "../half-typed/mending";
import {
  endsOperand,
  indexBefore,
  isNameCode,
  quoteOf,
  statementAround,
  type Token,
  tokenize,
} from "../half-typed/tokens";

export interface Spot {
  /** `binding`: a new name is being made up. `operator`: an expression has just ended. */
  readonly form: "name" | "member" | "string" | "import" | "function name" | "binding" | "operator";
  /** The file, with a placeholder for the word at the cursor. */
  readonly text: string;
  readonly tokens: readonly Token[];
  /** Of the token that holds the placeholder, and of its statement's first. */
  readonly index: number;
  readonly first: number;
  /** Of the placeholder. */
  readonly offset: number;
  /** What a completion replaces: the word up to the cursor, or a string's content. */
  readonly typed: string;
  /** Whether a label is worth offering after what has been typed. */
  readonly matches: (label: string) => boolean;
}

/** None in a comment, a number or the text of an f-string, and where an operand has only just ended. */
export function spotAt(original: string, cursor: number): Spot | undefined {
  let [offset, end] = [cursor, cursor];
  while (isNameCode(original.charCodeAt(offset - 1))) offset--;
  while (isNameCode(original.charCodeAt(end))) end++;
  let text = original.slice(0, offset) + PLACEHOLDER + original.slice(end);
  let tokens = tokenize(text);
  const index = indexBefore(tokens, offset + 1);
  const token: Token | undefined = tokens[index];
  if (token === undefined || token.end <= offset || token.kind === "number") return undefined;
  const [first] = statementAround(tokens, index);
  if (token.kind !== "string") {
    const typed = original.slice(offset, cursor);
    // A quote that ends a string asks for completions just as one that starts it does.
    const touchesOperand = index > first && tokens[index - 1].end === offset && endsOperand(tokens[index - 1]);
    if (touchesOperand && typed === "") return undefined;
    return { form: formAt(tokens, first, index), text, tokens, index, first, offset, typed, matches: matcher(typed) };
  }
  const quote = quoteOf(token.text);
  if (quote.length > 1) return undefined;
  if (!token.text.endsWith(quote)) {
    text = `${original.slice(0, offset)}${PLACEHOLDER}${quote}${original.slice(end)}`;
    tokens = tokenize(text);
  }
  const typed = original.slice(token.start + token.text.indexOf(quote) + 1, cursor);
  return { form: "string", text, tokens, index, first, offset, typed, matches: matcher(typed) };
}

/** The same spot, where the string turns out to hold code. */
export function asCode(spot: Spot): Spot {
  const typed = /[\p{ID_Continue}]*$/u.exec(spot.typed)![0];
  return { ...spot, form: spot.text[spot.offset - 1] === "." ? "member" : "name", typed, matches: matcher(typed) };
}

function formAt(tokens: readonly Token[], first: number, index: number): Spot["form"] {
  if (index === first) return "name";
  const head = tokens.slice(first, index);
  const previous = head.at(-1)!;
  const words = head.filter(({ within }) => within === tokens[index].within).map(({ text }) => text);
  if (previous.text === "as" || previous.text === "class") return "binding";
  if (head[0].text === "import" || head[0].text === "from") return "import";
  if (previous.text === "def") return "function name";
  if (previous.text === ".") return "member";
  const isAfterSoftKeyword = head.length === 1 && /^(?:match|case|type)$/.test(previous.text);
  if (isAfterSoftKeyword) return previous.text === "type" ? "binding" : "name";
  if (endsOperand(previous) || previous.text === "async") return "operator";
  const isInItemHead =
    /^(?:[(,]|\*\*?)$/.test(previous.text) && !/[:=]/.test(words.slice(words.lastIndexOf(",") + 1).join());
  const opener = tokens[index].within;
  const isDefinition = head.slice(0, 2).some(({ text }) => text === "def");
  if (isInItemHead && isDefinition && opener?.text === "(" && opener.within === undefined) return "binding";
  const isTarget = words.lastIndexOf("for") > words.lastIndexOf("in");
  const isLambdaParameter = words.lastIndexOf("lambda") > words.lastIndexOf(":") && previous.text !== "=";
  return isTarget || isLambdaParameter ? "binding" : "name";
}

/** As editors do: the letters in order and in any case, the first of them at the start of one of the label's words. */
function matcher(typed: string): (label: string) => boolean {
  const wanted = typed.toLowerCase();
  return (label) => {
    const folded = label.toLowerCase();
    if (folded.startsWith(wanted)) return true;
    let at = folded.indexOf(wanted[0]);
    while (at > 0 && !startsWord(label, at)) at = folded.indexOf(wanted[0], at + 1);
    for (let next = 1; next < wanted.length && at >= 0; next++) at = folded.indexOf(wanted[next], at + 1);
    return at >= 0;
  };
}

function startsWord(label: string, at: number): boolean {
  return /^(?:[^A-Za-z].|[a-z][A-Z])$/.test(label.slice(at - 1, at + 1));
}
