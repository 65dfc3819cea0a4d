// Turns a source file's bytes into text as Python would: byte order mark, coding line, universal newlines.

import { isAscii, isUtf8 } from "node:buffer";

export interface DecodedSource {
  readonly text: string;
  /** Why the file cannot be read. The text is then empty. */
  readonly problem: string | undefined;
  /** The line to blame, where it is not the file as a whole. */
  readonly problemLine?: number;
  /** Why the text is empty although the file is sound. */
  readonly note?: string;
  /** For a notebook, the same lines as `text` with their magics, to be shown. */
  readonly written?: string;
}

export const MAX_SOURCE_BYTES = 32 * 1024 * 1024;

const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
/** The coding line is one of the first two, and no real pair of lines is longer than this. */
const CODING_SEARCH_BYTES = 4096;

/** Python's codec names that `TextDecoder` spells differently, or to which it gives another meaning. */
const CODEC_ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(?:utf-?8(?:-.*)?|u8|utf|cp65001)$/, "utf-8"],
  [/^(?:latin-?1?|l1|iso-?8859-1|iso-latin-1|8859|cp819)(?:-[a-z]+)?$/, "latin-1"],
  [/^(?:(?:us-)?ascii|us|646)$/, "ascii"],
  [/^(?:latin-?9|l9)$/, "iso-8859-15"],
  [/^latin-(\d)$/, "latin$1"],
  [/^iso-?8859-(\d+)$/, "iso-8859-$1"],
  [/^(?:cp|windows-?)(125\d|874)$/, "windows-$1"],
  [/^(?:cp932|ms932|shiftjis|s-jis)$/, "shift_jis"],
  [/^(?:cp936|ms936|euc-?cn)$/, "gbk"],
  [/^(?:cp949|ms949|uhc|euckr)$/, "euc-kr"],
  [/^(?:cp950|ms950|big5hkscs)$/, "big5"],
  [/^(?:eucjp|ujis)$/, "euc-jp"],
  [/^iso2022-?jp$/, "iso-2022-jp"],
  [/^mac-?roman$/, "macintosh"],
  [/^mac-?cyrillic$/, "x-mac-cyrillic"],
];

/** Bytes 0x80 to 0x9f of cp1252, with NUL for the unassigned. Some Node releases decode this codec as latin-1. */
const CP1252_HIGH = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

export function decodeSource(bytes: Uint8Array): DecodedSource {
  if (bytes.length > MAX_SOURCE_BYTES) return unreadable("the file is larger than the limit of 32 MB");
  let buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isWideUnicode(buffer)) return unreadable("the file is saved as UTF-16 or UTF-32; save it as UTF-8");
  if (buffer.includes(0)) return unreadable("the file holds NUL bytes, so it is not Python source text");
  const declared = declaredEncoding(buffer);
  if (hasMark(buffer)) buffer = buffer.subarray(3);
  const decode = decoderFor(declared ?? "utf-8");
  if (!decode) return unreadable(`the coding line names "${declared}", which is not a supported source encoding`);
  const text = decode(buffer);
  if (text !== undefined)
    return { text: text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text, problem: undefined };
  const rows = buffer.toString("latin1").split(/\r\n?|\n/);
  const problemLine = rows.findIndex((row) => decode(Buffer.from(row, "latin1")) === undefined) + 1 || 1;
  const problem =
    declared === undefined
      ? `line ${problemLine} is not valid UTF-8; save the file as UTF-8 or add a coding line`
      : `line ${problemLine} is not valid "${declared}", the encoding that the coding line names`;
  return { text: "", problem, problemLine };
}

/** An editor has decoded its text already, so a coding line says nothing about it. */
export function decodeBuffer(text: string): DecodedSource {
  if (text.length > MAX_SOURCE_BYTES) return unreadable("the file is larger than the limit of 32 MB");
  if (text.includes("\0")) return unreadable("the file holds NUL bytes, so it is not Python source text");
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return { text: unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked, problem: undefined };
}

/** Decodes any part of the file that has these bytes. Undefined where its encoding is not supported. */
export function decoderOf(file: Buffer): Decoder | undefined {
  return decoderFor(declaredEncoding(file) ?? "utf-8");
}

export function hasMark(file: Buffer): boolean {
  return file[0] === 0xef && file[1] === 0xbb && file[2] === 0xbf;
}

/** An editor that adds the mark has saved UTF-8, whatever an older coding line says. */
function declaredEncoding(file: Buffer): string | undefined {
  return hasMark(file) ? undefined : CODING_LINE.exec(file.toString("latin1", 0, CODING_SEARCH_BYTES))?.[1];
}

function unreadable(problem: string): DecodedSource {
  return { text: "", problem };
}

/** Starts with a UTF-16 mark, or with two ASCII characters stored as UTF-16. */
export function isWideUnicode(bytes: Uint8Array): boolean {
  const [first, second, third, fourth] = bytes.subarray(0, 4);
  if ((first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff)) return true;
  if (first > 0 && third > 0) return second === 0 && fourth === 0;
  return first === 0 && third === 0 && second > 0 && fourth > 0;
}

/** Gives undefined for bytes that the encoding does not allow. */
type Decoder = (buffer: Buffer) => string | undefined;

function decoderFor(declared: string): Decoder | undefined {
  const spelled = declared.toLowerCase().replaceAll("_", "-");
  const alias = CODEC_ALIASES.find(([pattern]) => pattern.test(spelled));
  const label = alias ? spelled.replace(alias[0], alias[1]) : spelled;
  switch (label) {
    case "utf-8":
      return (buffer) => (isUtf8(buffer) ? buffer.toString("utf8") : undefined);
    case "ascii":
      return (buffer) => (isAscii(buffer) ? buffer.toString("latin1") : undefined);
    case "latin-1":
      return (buffer) => buffer.toString("latin1");
    case "windows-1252":
      return decodeCp1252;
    default:
      return standardDecoder(label);
  }
}

function decodeCp1252(buffer: Buffer): string | undefined {
  const text = buffer.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => CP1252_HIGH[byte.charCodeAt(0) - 0x80]);
  return text.includes("\0") ? undefined : text;
}

function standardDecoder(label: string): Decoder | undefined {
  // `TextDecoder` can only tell of an unknown label or a bad byte by throwing.
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    if (decoder.encoding.startsWith("utf-16")) return undefined;
    return (buffer) => {
      try {
        return decoder.decode(buffer);
      } catch {
        return undefined;
      }
    };
  } catch {
    return undefined;
  }
}
