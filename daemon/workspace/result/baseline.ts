// Records known errors in a file, and hides them from later reports. docs/configuration.md gives the format.
//
// An error is known by its file, its code and the text of its line. Line numbers would not survive an edit above it,
// and messages would not survive a release that rewords them.

import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { makeFolders } from "../../../protocol/make-folders";
import type { Finding } from "../../diagnostics/finding";
import { LineMap } from "../../syntax/lines";
import { cleanText } from "../disk/probe";
import { describeSystemError, UsageError } from "../usage-error";
import { type FileReport, isBlocking } from "./report";

const FORMAT_VERSION = 1;

interface Entry {
  readonly code: string;
  readonly scope: string;
  readonly source: string;
}

/** By path from the baseline's folder. */
type Baseline = ReadonlyMap<string, readonly Entry[]>;

export function writeBaseline(path: string, files: readonly FileReport[]): void {
  const blocks = files.flatMap((file) => {
    const rows = [...entriesOf(file).values()].map((entry) => `      ${JSON.stringify(entry)}`).sort();
    return rows.length === 0 ? [] : [`    ${JSON.stringify(nameOf(file, path))}: [\n${rows.join(",\n")}\n    ]`];
  });
  const body = blocks.length === 0 ? "{}" : `{\n${blocks.sort().join(",\n")}\n  }`;
  try {
    makeFolders(dirname(path));
    writeFileSync(`${path}.${process.pid}`, `{\n  "version": ${FORMAT_VERSION},\n  "files": ${body}\n}\n`);
    renameSync(`${path}.${process.pid}`, path);
  } catch (thrown) {
    throw new UsageError(`cannot write the baseline ${path}: ${describeSystemError(thrown)}`);
  }
}

export function applyBaseline(path: string, files: readonly FileReport[]): { files: FileReport[]; hidden: number } {
  const baseline = readBaseline(path);
  let hidden = 0;
  const kept = files.map((file) => {
    const findings = unknownFindings(file, baseline.get(nameOf(file, path)) ?? []);
    hidden += file.findings.length - findings.length;
    return { ...file, findings };
  });
  return { files: kept.filter(({ findings }) => findings.length > 0), hidden };
}

/** Each entry hides one error: in its own scope if it can, and otherwise where its line has moved to. */
function unknownFindings(file: FileReport, known: readonly Entry[]): readonly Finding[] {
  if (known.length === 0) return file.findings;
  const unused = new Map<string, string[]>();
  const keyOf = ({ code, source }: Entry): string => `${code} ${source}`;
  for (const entry of known) unused.set(keyOf(entry), [...(unused.get(keyOf(entry)) ?? []), entry.scope]);
  const hidden = new Set<Finding>();
  const entries = entriesOf(file);
  for (const needsSameScope of [true, false]) {
    for (const [finding, entry] of entries) {
      const scopes = unused.get(keyOf(entry)) ?? [];
      const index = needsSameScope ? scopes.indexOf(entry.scope) : scopes.length - 1;
      if (index < 0 || hidden.has(finding)) continue;
      scopes.splice(index, 1);
      hidden.add(finding);
    }
  }
  return file.findings.filter((finding) => !hidden.has(finding));
}

function entriesOf({ findings, text }: FileReport): Map<Finding, Entry> {
  const lines = new LineMap(text);
  const errors = findings.filter((finding) => finding.severity === "error" && !isBlocking(finding));
  return new Map(
    errors.map((error) => {
      const scope = [error.className, error.functionName].filter((name) => name !== undefined).join(".");
      return [error, { code: error.code!, scope, source: lines.lineText(error.line).trim().replace(/\s+/g, " ") }];
    }),
  );
}

function nameOf(file: FileReport, baselinePath: string): string {
  return file.path?.startsWith("/") ? relative(dirname(baselinePath), file.path) : (file.path ?? "");
}

function readBaseline(path: string): Baseline {
  let data: { version?: unknown; files?: unknown } | null;
  try {
    data = JSON.parse(cleanText(readFileSync(path, "utf8")));
  } catch (thrown) {
    const reason = thrown instanceof SyntaxError ? "it is not valid JSON" : describeSystemError(thrown);
    throw new UsageError(`cannot read the baseline ${path}: ${reason}; --write-baseline makes one`);
  }
  if (typeof data?.version === "number" && data.version > FORMAT_VERSION) {
    throw new UsageError(`the baseline ${path} has format version ${data.version}, which needs a newer simmer`);
  }
  const files = data?.version === FORMAT_VERSION && typeof data.files === "object" ? data.files : null;
  if (files === null || !Object.values(files).every((entries) => Array.isArray(entries) && entries.every(isEntry))) {
    throw new UsageError(`${path} is not a simmer baseline; --write-baseline makes one`);
  }
  return new Map(Object.entries(files));
}

function isEntry(value: Partial<Record<keyof Entry, unknown>> | null): boolean {
  return typeof value?.code === "string" && typeof value.scope === "string" && typeof value.source === "string";
}
