// Colour, and keeping source text from driving a terminal.

export interface Terminal {
  readonly isTerminal: boolean;
  readonly columns?: number | undefined;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34 } as const;

export type Paint = (text: string, ...styles: (keyof typeof STYLES)[]) => string;

export const plain: Paint = (text) => text;
export const coloured: Paint = (text, ...styles) =>
  `\x1b[${styles.map((name) => STYLES[name]).join(";")}m${text}\x1b[0m`;

/** Control characters, line separators, and the marks that reorder text. */
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Writes unsafe characters as Python would escape them. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
  });
}

/** JSON in which every unsafe character is escaped, and not only those that the format demands. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
