// Applies a module's `# type: ignore` comments to its findings, and reports the comments that are at fault.

import { type CodeInfo, ERROR_CODES, type ErrorCode } from "../../diagnostics/codes";
import type { Finding, ModuleFindings } from "../../diagnostics/finding";
import { findingOnLine } from "./report";

type IgnoreComment = ModuleFindings["ignoreComments"][number];

export function applyIgnoreComments(module: ModuleFindings, enabledCodes: ReadonlySet<string>): readonly Finding[] {
  if (module.ignoreComments.length === 0) return module.findings.filter(({ isSilent }) => !isSilent);
  const comments = new Map(module.ignoreComments.map((comment) => [comment.line, comment]));
  const hiddenCodes = new Map(module.ignoreComments.map(({ line }) => [line, new Set<ErrorCode>()]));
  const shown: Finding[] = [];
  for (const finding of module.findings) {
    const comment = coveringComment(finding, comments);
    if (comment) hiddenCodes.get(comment.line)!.add(finding.code ?? "misc");
    else if (!finding.isSilent) shown.push(withUncoveredHint(finding, comments.get(finding.line)));
  }
  for (const comment of module.ignoreComments) {
    if (module.skippedLines.some(([first, last]) => first <= comment.line && comment.line <= last)) continue;
    const hidden = [...hiddenCodes.get(comment.line)!].sort();
    const unused = enabledCodes.has("unused-ignore") ? describeUnused(comment, hidden) : undefined;
    if (unused !== undefined) shown.push(findingOnLine(comment.line, "error", "unused-ignore", unused));
    else if (comment.codes.length === 0 && enabledCodes.has("ignore-without-code")) {
      const fix = hidden.length > 0 ? `; write "type: ignore[${hidden.join(", ")}]"` : "";
      const text = `this "type: ignore" comment names no error code${fix}`;
      shown.push(findingOnLine(comment.line, "error", "ignore-without-code", text));
    }
  }
  return shown.sort((left, right) => left.line - right.line);
}

/** A comment before the first statement hides every code, whichever it names. */
export function codesOnWholeFile({ ignoreComments: [{ line, codes }] }: ModuleFindings): Finding[] {
  if (codes.length === 0 || codes.includes("syntax")) return [];
  const fix = `to hide only these codes, write: # mypy: disable-error-code="${codes.join(", ")}"`;
  return [findingOnLine(line, "error", "syntax", `"type: ignore" for a whole file cannot name codes\n${fix}`)];
}

function coveringComment(finding: Finding, comments: ReadonlyMap<number, IgnoreComment>): IgnoreComment | undefined {
  if (finding.code === "internal") return undefined;
  const code = finding.code ?? "misc";
  const covering = [code, parentOf(code), finding.formerCode];
  const firstWithin = (first: number, last: number): IgnoreComment | undefined => {
    for (let line = first; line <= last; line++) {
      const comment = comments.get(line);
      if (comment?.codes.length === 0 || comment?.codes.some((named) => covering.includes(named))) return comment;
    }
    return undefined;
  };
  const [first, last] = finding.ignorableLines;
  // Its own lines come before those of the call around it, so that each argument's comment hides that argument's error.
  return firstWithin(Math.max(finding.line, first), Math.min(finding.endLine, last)) ?? firstWithin(first, last);
}

function parentOf(code: ErrorCode): string | undefined {
  const info: CodeInfo = ERROR_CODES[code];
  return info.parent;
}

function withUncoveredHint(finding: Finding, comment: IgnoreComment | undefined): Finding {
  if (comment === undefined || comment.codes.length === 0 || finding.severity !== "error" || !finding.code)
    return finding;
  const hint = `"type: ignore[${comment.codes.join(", ")}]" on this line does not name the code "${finding.code}"`;
  return { ...finding, hints: [...finding.hints, hint] };
}

/** As in mypy, a code that hides only its narrower codes counts as unused. */
function describeUnused({ codes }: IgnoreComment, hidden: readonly ErrorCode[]): string | undefined {
  if (codes.length === 0) return hidden.length === 0 ? 'this "type: ignore" comment hides nothing' : undefined;
  const unused = codes.filter((code) => !hidden.includes(code as ErrorCode));
  if (unused.length === 0 || codes.includes("unused-ignore")) return undefined;
  const narrower = hidden.filter((code) => unused.includes(parentOf(code) ?? ""));
  const subject = `"type: ignore[${unused.join(", ")}]"`;
  return narrower.length > 0
    ? `${subject} is broader than needed; name ${narrower.join(", ")}`
    : `${subject} hides nothing`;
}
