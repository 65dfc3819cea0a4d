// Mends `obj.` with nothing after the dot, which is what a buffer holds when an editor asks for its attributes.

import { mendStatement, PLACEHOLDER } from "./half-typed/mending";
import { endsOperand, indexBefore, tokenize } from "./half-typed/tokens";

export interface Mended {
  readonly text: string;
  /** Nothing before it has moved. */
  readonly dot: number;
}

/** `offset` is on the dot, just past it, or in the dotted name before it. Undefined where no dot dangles there. */
export function mendDanglingDot(text: string, offset: number): Mended | undefined {
  const from = text[offset - 1] === "." ? offset - 1 : offset;
  const dottedName = /[\p{ID_Continue}.]*/uy;
  dottedName.lastIndex = from;
  const dot = from + dottedName.exec(text)![0].length - 1;
  if (dot < from || text[dot] !== ".") return undefined;
  const filled = text.slice(0, dot + 1) + PLACEHOLDER + text.slice(dot + 1);
  const tokens = tokenize(filled);
  const index = indexBefore(tokens, dot + 2);
  if (tokens[index - 1]?.start !== dot || !endsOperand(tokens[index - 2])) return undefined;
  return { text: mendStatement(filled, tokens, index) ?? filled, dot };
}
