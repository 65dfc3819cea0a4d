// Literal values as Python writes them.

import type { LiteralType, TypedDictField } from "./model";
import { isSentinelClass } from "./shape";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A sentinel is written by its name alone. */
export function printLiteral(type: LiteralType, className: () => string): string {
  return isSentinelClass(type.fallback.class) ? String(type.value) : `Literal[${printLiteralValue(type, className)}]`;
}

/** `className` prints an enum's class. */
export function printLiteralValue({ value, fallback }: LiteralType, className: () => string): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (fallback.class.fullName === "builtins.float" && /^-?\d+$/.test(String(value))) return `${value}.0`;
  if (typeof value !== "string") return String(value);

  if (fallback.class.isEnum) return `${className()}.${value}`;
  return fallback.class.fullName === "builtins.bytes" ? `b${quote(value, /[^ -~]|[\\']/g)}` : quoteString(value);
}

/** A TypedDict's key, marked `?` where it may be absent and `=` where it is read-only. */
export function printKey(key: string, { isRequired, isReadOnly }: TypedDictField): string {
  return `${quoteString(key)}${isRequired ? "" : "?"}${isReadOnly ? "=" : ""}`;
}

/** As `repr` does. */
export function quoteString(text: string): string {
  return quote(text, /[\\'\p{C}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu);
}

function quote(text: string, special: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(special, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : character;
    const code = character.codePointAt(0) ?? 0;
    const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
    return ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(width, "0")}`;
  });
  return mark + escaped + mark;
}
