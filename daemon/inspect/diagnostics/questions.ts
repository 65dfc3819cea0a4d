// The diagnostics of one file, and those of all the files that are not open.

import { createHash } from "node:crypto";
import type { Finding } from "../../diagnostics/finding";
import type { FileReport } from "../../workspace/result/report";
import { atStartOfNotebook } from "../closed-notebooks";
import type { EditorFile } from "../places";
import { type Diagnostic, diagnosticsOf, type FileDiagnostics } from "./diagnostic";
import { withRemarks } from "./with-remarks";

export function fileDiagnostics(file: EditorFile, _: null): Diagnostic[] {
  const { view, path, session, module } = file;
  const report = view.fileReport(path);
  const found = diagnosticsOf(report);
  if (module.isNotebook && !view.buffers.has(path)) return atStartOfNotebook(report.text, found);
  const isChecked = view.isOwn(path) && !session.host.settingsFor(module.location).settings.ignoreErrors;
  return isChecked ? withRemarks(file, found) : found;
}

/** A file's findings stay one list while they are unchanged, so a keystroke converts only those that it touched. */
const converted = new WeakMap<readonly Finding[], { readonly text: string; readonly file: FileDiagnostics }>();

function convert(path: string, report: FileReport): FileDiagnostics {
  const known = converted.get(report.findings);
  if (known?.text === report.text && known.file.path === path) return known.file;
  const diagnostics = atStartOfNotebook(report.text, diagnosticsOf(report));
  const digest = createHash("sha1").update(JSON.stringify(diagnostics)).digest("base64");
  const file = { path, digest, isUnchanged: false, diagnostics };
  converted.set(report.findings, { text: report.text, file });
  return file;
}

/** Leaves out the files that have none. `known` holds the digests that the asker has, by path. */
export function closedDiagnostics({ view, onProgress }: EditorFile, known: Record<string, string>): FileDiagnostics[] {
  return view.closedReports(onProgress).flatMap((report) => {
    if (!report.path?.startsWith("/")) return [];
    const file = convert(report.path, report);
    return known[file.path] === file.digest ? { ...file, isUnchanged: true, diagnostics: [] } : file;
  });
}
