// Reads and writes a baseline. docs/configuration.md gives the format.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { makeFolders } from "../../../protocol/make-folders";
import { placeOfJsonFault } from "../../syntax/json-faults";
import { cleanText, textIfPresent } from "../disk/probe";
import { replaceFile } from "../replace-file";
import { describeSystemError, UsageError } from "../usage-error";

const FORMAT_VERSION = 1;

export interface BaselineEntry {
  readonly code: string;
  readonly scope: string;
  readonly source: string;
}

/** By path from the baseline's folder. */
export type Baseline = ReadonlyMap<string, readonly BaselineEntry[]>;

export function writeBaseline(path: string, baseline: Baseline): void {
  const blocks = [...baseline].flatMap(([name, entries]) => {
    const rows = entries.map((entry) => `      ${JSON.stringify(entry)}`).sort();
    return rows.length === 0 ? [] : [`    ${JSON.stringify(name)}: [\n${rows.join(",\n")}\n    ]`];
  });
  const body = blocks.length === 0 ? "{}" : `{\n${blocks.sort().join(",\n")}\n  }`;
  try {
    makeFolders(dirname(path));
    replaceFile(path, `{\n  "version": ${FORMAT_VERSION},\n  "files": ${body}\n}\n`);
  } catch (thrown) {
    throw new UsageError(`cannot write the baseline ${path}: ${describeSystemError(thrown)}`);
  }
}

/** An editor reads the baseline after each keystroke, and a large one takes long to parse. */
export interface LastBaseline {
  text?: string;
  baseline?: Baseline;
}

export function readBaseline(path: string, last: LastBaseline = {}): Baseline {
  let text: string;
  try {
    text = cleanText(readFileSync(path, "utf8"));
  } catch (thrown) {
    const advice = (thrown as NodeJS.ErrnoException).code === "ENOENT" ? "; --write-baseline makes one" : "";
    throw new UsageError(`cannot read the baseline ${path}: ${describeSystemError(thrown)}${advice}`);
  }
  if (text !== last.text) Object.assign(last, { baseline: parseBaseline(path, text), text });
  return last.baseline!;
}

function parseBaseline(path: string, text: string): Baseline {
  const data = parseJson(path, text);
  if (typeof data?.version === "number" && data.version > FORMAT_VERSION) {
    throw new UsageError(`the baseline ${path} has format version ${data.version}, which needs a newer simmer`);
  }
  const files = data?.version === FORMAT_VERSION && typeof data.files === "object" ? data.files : null;
  if (files === null || !Object.values(files).every((entries) => Array.isArray(entries) && entries.every(isEntry))) {
    throw new UsageError(`${path} is not a simmer baseline`);
  }
  return new Map(Object.entries(files));
}

/** A placeholder such as `{}` may be written over. Anything else must be readable, or its entries would be lost. */
export function readBaselineToRewrite(path: string): Baseline {
  return /\w/.test(textIfPresent(path) ?? "") ? readBaseline(path) : new Map();
}

function parseJson(path: string, text: string): { version?: unknown; files?: unknown } | null {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    const { line, isConflict } = placeOfJsonFault(text, thrown);
    const place = line === undefined ? path : `${path}:${line}`;
    const reason = isConflict
      ? "has a merge conflict; keep the entries of both sides, then run --prune-baseline"
      : "is not valid JSON; mend it, or restore it from version control";
    throw new UsageError(`${place}: the baseline ${reason}`);
  }
}

function isEntry(value: Partial<Record<keyof BaselineEntry, unknown>> | null): boolean {
  return typeof value?.code === "string" && typeof value.scope === "string" && typeof value.source === "string";
}
