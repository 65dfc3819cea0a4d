// Reads the bytes of an `.ipynb` file as one Python text.

import { isUtf8 } from "node:buffer";
import { type DecodedSource, hasMark, isWideUnicode, MAX_SOURCE_BYTES } from "../decode";
import { placeOfJsonFault } from "../json-faults";
import type { Span } from "../tree";
import { joinCells } from "./cells";
import { jsonLayout } from "./json-layout";
import { maskCell } from "./magics";

export const MAX_NOTEBOOK_BYTES = 1024 * 1024 * 1024;

const CELL_TYPES: ReadonlySet<unknown> = new Set(["code", "markdown", "raw", "heading", "html", "plaintext"]);
/** A later one may have further types of cell. */
const NEWEST_MINOR_FORMAT = 5;

export interface CodeCell {
  /** As the file has it, line ends included. */
  readonly source: string;
  readonly isPython: boolean;
  /** The JSON strings that spell the source, as offsets into the file's bytes. None in format 3. */
  readonly literals: readonly Span[];
}

interface Notebook {
  readonly cells: readonly CodeCell[];
  /** Set where the kernel's is not Python. */
  readonly otherLanguage: string | undefined;
}

type Problem = Required<Pick<DecodedSource, "problem">> & Pick<DecodedSource, "problemLine">;

export function decodeNotebook(bytes: Buffer): DecodedSource {
  const notebook = readNotebook(bytes);
  if ("problem" in notebook) return { text: "", ...notebook };
  const { cells, otherLanguage } = notebook;
  if (otherLanguage !== undefined)
    return { text: "", problem: undefined, note: `not checked, because its language is ${otherLanguage}` };
  const written = cells.map(({ source }) => source.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd"));
  const code = written.map((source, index) =>
    cells[index].isPython ? maskCell(source, written) : source.replace(/[^\n]/g, ""),
  );
  return { text: joinCells(code), problem: undefined, written: joinCells(written) };
}

export function readNotebook(bytes: Buffer): Notebook | Problem {
  if (isWideUnicode(bytes)) return { problem: "the notebook is saved as UTF-16 or UTF-32; save it as UTF-8" };
  const { pruned, sources } = jsonLayout(bytes);
  if (pruned.length > MAX_SOURCE_BYTES) return { problem: "the notebook's cells are larger than the limit of 32 MB" };
  if (!isUtf8(pruned)) return { problem: "the notebook is not valid UTF-8; save it as UTF-8" };
  const data = parseJson(pruned);
  if (data instanceof SyntaxError) return describeFault(bytes);
  const worksheets = field(data, "worksheets");
  const cells = Array.isArray(worksheets) ? worksheets.flatMap((sheet) => field(sheet, "cells")) : field(data, "cells");
  if (!Array.isArray(cells)) return { problem: 'the file is JSON, but no notebook: it has no list of "cells"' };
  const isNewerFormat = Number(field(data, "nbformat_minor")) > NEWEST_MINOR_FORMAT;
  const code: CodeCell[] = [];
  for (const [index, cell] of cells.entries()) {
    const kind = field(cell, "cell_type");
    if (!CELL_TYPES.has(kind) && !isNewerFormat)
      return { problem: `entry ${index + 1} of the notebook's "cells" has no valid "cell_type"` };
    if (kind !== "code") continue;
    const parts = [field(cell, "source") ?? field(cell, "input") ?? ""].flat();
    if (!parts.every((part) => typeof part === "string"))
      return { problem: `the "source" of code cell ${code.length + 1} is neither a string nor a list of strings` };
    const isPython = isPythonName(field(cell, "metadata", "vscode", "languageId"));
    code.push({ source: parts.join(""), isPython, literals: sources[index] ?? [] });
  }
  const language =
    field(data, "metadata", "kernelspec", "language") ?? field(data, "metadata", "language_info", "name");
  return { cells: code, otherLanguage: isPythonName(language) ? undefined : JSON.stringify(language) };
}

function field(value: unknown, ...path: string[]): unknown {
  return path.reduce((outer, key) => (outer as Record<string, unknown> | null | undefined)?.[key], value);
}

/** A notebook that names no language is taken for Python. */
function isPythonName(language: unknown): boolean {
  return typeof language !== "string" || /^(?:i?python|pyspark|$)/i.test(language);
}

const textOf = (bytes: Buffer): string => bytes.toString("utf8", hasMark(bytes) ? 3 : 0);

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(textOf(bytes));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return thrown;
    throw thrown;
  }
}

/** Lines are counted in the whole file, so this parses the outputs too. */
function describeFault(bytes: Buffer): Problem {
  const problem = "the notebook is not valid JSON";
  if (bytes.length > MAX_SOURCE_BYTES) return { problem };
  const text = textOf(bytes);
  if (text.trim() === "") return { problem: "the file is empty, and a notebook is JSON" };
  if (text.startsWith("version https://git-lfs"))
    return { problem: 'the file is a Git LFS pointer; fetch the notebook with "git lfs pull"' };
  const fault = parseJson(bytes);
  if (!(fault instanceof SyntaxError)) return { problem };
  const { line, isConflict, isCutShort } = placeOfJsonFault(text, fault);
  if (isConflict) return { problem: "the notebook has a merge conflict", problemLine: line };
  return { problem: isCutShort ? `${problem}: it ends too early` : problem, problemLine: line };
}
