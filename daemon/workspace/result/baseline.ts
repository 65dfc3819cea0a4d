// Hides the errors that a baseline records, and keeps the baseline up to date.
//
// An error is known by its file, its code and the text of its line. Line numbers would not survive an edit above it,
// and messages would not survive a release that rewords them.

import { dirname, relative, resolve } from "node:path";
import type { Finding } from "../../diagnostics/finding";
import { isInside } from "../../modules/resolution/file-system";
import { LineMap } from "../../syntax/lines";
import { statOf } from "../disk/probe";
import type { CheckRequest } from "../invocation";
import type { Plan } from "../plan";
import { namesNoTarget } from "../sources/discovery";
import { UsageError } from "../usage-error";
import {
  type Baseline,
  type BaselineEntry,
  type LastBaseline,
  readBaseline,
  readBaselineToRewrite,
  writeBaseline,
} from "./baseline-file";
import type { Closure } from "./closure";
import { type FileReport, findingOnLine, isBlocking } from "./report";

export interface Baselined {
  /** With a note first, if the baseline has stale entries. */
  readonly files: FileReport[];
  readonly hidden: number;
}

/** A check speaks only for the files that it covered: the entries of all others stay, and are never stale. */
export function withBaseline(files: FileReport[], closure: Closure, request: CheckRequest, plan: Plan): Baselined {
  const { settings } = plan;
  if (!settings.baseline) {
    const flag = settings.writeBaseline ? "--write-baseline" : settings.pruneBaseline && "--prune-baseline";
    if (flag) throw new UsageError(`${flag} needs --baseline FILE to say where`);
    return { files, hidden: 0 };
  }
  const path = resolve(plan.cwd, settings.baseline);
  const baseline = settings.writeBaseline ? readBaselineToRewrite(path) : readBaseline(path);
  const matches = files.map((file) => {
    const name = nameOf(file.path, path);
    return { file, name, ...matchEntries(file, baseline.get(name) ?? []) };
  });
  const unmatched = new Map([...baseline, ...matches.map(({ name, unused }) => [name, unused] as const)]);
  const isCovered = coverageOf(files, closure, request, plan);
  const stale = new Set(
    [...unmatched].flatMap(([name, unused]) => (unused.length > 0 && isCovered(fileOf(name, path)) ? unused : [])),
  );

  if (settings.writeBaseline) {
    const kept = new Map(without(unmatched, stale));
    for (const { file, name } of matches) kept.set(name, [...(kept.get(name) ?? []), ...entriesOf(file).values()]);
    writeBaseline(path, kept);
  } else if (settings.pruneBaseline && stale.size > 0) writeBaseline(path, without(baseline, stale));

  let hidden = 0;
  const shown = matches.flatMap(({ file, known }) => {
    const findings = file.findings.filter(
      (finding) => !(settings.writeBaseline ? isRecordable(finding) : known.has(finding)),
    );
    hidden += file.findings.length - findings.length;
    if (findings.length === 0) return [];
    return findings.length === file.findings.length ? file : { ...file, findings };
  });
  const notes = stale.size === 0 || settings.writeBaseline ? [] : [staleNote(path, stale.size, settings.pruneBaseline)];
  return { files: [...notes, ...shown], hidden };
}

/** As `withBaseline`, for some files of a check. It writes nothing, and says nothing of stale entries. */
export function lessBaseline(
  files: readonly FileReport[],
  { settings, cwd }: Plan,
  last: LastBaseline,
): readonly FileReport[] {
  if (!settings.baseline) return files;
  const path = resolve(cwd, settings.baseline);
  const baseline = readBaseline(path, last);
  return files.map((file) => {
    const { known } = matchEntries(file, baseline.get(nameOf(file.path, path)) ?? []);
    return known.size === 0 ? file : { ...file, findings: file.findings.filter((finding) => !known.has(finding)) };
  });
}

function nameOf(file: string | undefined, baselinePath: string): string {
  return file?.startsWith("/") ? relative(dirname(baselinePath), file) : (file ?? "");
}

function fileOf(name: string, baselinePath: string): string {
  return name.startsWith("<") ? name : resolve(dirname(baselinePath), name);
}

/** Whether the check would have reported every error of a file. One that is gone from a target folder has none. */
function coverageOf(
  files: readonly FileReport[],
  { modules }: Closure,
  request: CheckRequest,
  { cwd, base }: Plan,
): (path: string) => boolean {
  const reported = new Set(modules.filter(({ isSilent }) => !isSilent).map(({ location }) => location.path));
  for (const { path, findings } of files) if (path !== undefined && findings.some(isBlocking)) reported.delete(path);
  const targets = namesNoTarget(request) ? [base] : request.paths.map((target) => resolve(cwd, target));
  return (path) => reported.has(path) || (targets.some((target) => isInside(path, target)) && !statOf(path));
}

function without(baseline: Baseline, gone: ReadonlySet<BaselineEntry>): Baseline {
  return new Map([...baseline].map(([name, entries]) => [name, entries.filter((entry) => !gone.has(entry))]));
}

function staleNote(path: string, count: number, arePruned: boolean): FileReport {
  const entries = `${count} stale ${count === 1 ? "entry" : "entries"}`;
  const text = arePruned
    ? `removed ${entries}`
    : `${entries} would hide a fixed error if it came back; --prune-baseline removes ${count === 1 ? "it" : "them"}`;
  return { path, findings: [findingOnLine(0, "note", undefined, text)], text: "" };
}

/** Each entry hides one error: in its own scope if it can, and otherwise where its line has moved to. */
function matchEntries(
  file: FileReport,
  entries: readonly BaselineEntry[],
): { known: ReadonlySet<Finding>; unused: readonly BaselineEntry[] } {
  const known = new Set<Finding>();
  if (entries.length === 0) return { known, unused: entries };
  const unused = new Map<string, BaselineEntry[]>();
  const keyOf = ({ code, source }: BaselineEntry): string => `${code} ${source}`;
  for (const entry of entries) unused.set(keyOf(entry), [...(unused.get(keyOf(entry)) ?? []), entry]);
  const errors = entriesOf(file);
  for (const needsSameScope of [true, false]) {
    for (const [finding, entry] of errors) {
      const alike = unused.get(keyOf(entry)) ?? [];
      const index = needsSameScope ? alike.findIndex(({ scope }) => scope === entry.scope) : alike.length - 1;
      if (index < 0 || known.has(finding)) continue;
      alike.splice(index, 1);
      known.add(finding);
    }
  }
  return { known, unused: [...unused.values()].flat() };
}

function isRecordable(finding: Finding): boolean {
  return finding.severity === "error" && !isBlocking(finding);
}

function entriesOf({ findings, text }: FileReport): Map<Finding, BaselineEntry> {
  const lines = new LineMap(text);
  return new Map(
    findings.filter(isRecordable).map((error) => {
      const scope = [error.className, error.functionName].filter((name) => name !== undefined).join(".");
      return [error, { code: error.code!, scope, source: lines.lineText(error.line).trim().replace(/\s+/g, " ") }];
    }),
  );
}
