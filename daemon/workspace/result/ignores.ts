// Applies a module's `# type: ignore` comments to its findings, and reports the comments that are at fault.

import { type CodeInfo, ERROR_CODES, type ErrorCode } from "../../diagnostics/codes";
import type { Finding, ModuleFindings } from "../../diagnostics/finding";
import { CommentPlaces, mayContinue } from "../../syntax/comment-places";
import { LineMap } from "../../syntax/lines";
import { findingOnLine } from "./report";

export type IgnoreComment = ModuleFindings["ignoreComments"][number];

export interface IgnoreUse {
  readonly comment: IgnoreComment;
  /** The codes of the findings that it hides, sorted. */
  readonly hidden: readonly ErrorCode[];
}

export interface IgnoreOutcome {
  readonly shown: readonly Finding[];
  /** Leaves out the comments in code that was not checked. */
  readonly uses: readonly IgnoreUse[];
}

/** Where mypy needs these depends on the order in which it happens to check code, or on running the project. */
const UNPREDICTABLE_CODES: readonly ErrorCode[] = ["has-type", "django-manager-missing"];

/** `text` is the module's source. */
export function applyIgnoreComments(
  module: ModuleFindings,
  text: string,
  enabledCodes: ReadonlySet<string>,
): Finding[] {
  if (module.ignoreComments.length === 0) return module.findings.filter(({ isSilent }) => !isSilent);
  const { shown, uses } = matchIgnoreComments(module, text, enabledCodes);
  return [...shown, ...uses.flatMap((use) => complaintAbout(use, enabledCodes) ?? [])].sort(
    (left, right) => left.line - right.line,
  );
}

export function matchIgnoreComments(
  module: ModuleFindings,
  text: string,
  enabledCodes: ReadonlySet<string>,
): IgnoreOutcome {
  const comments = new Map(module.ignoreComments.map((comment) => [comment.line, comment]));
  const hiddenCodes = new Map(module.ignoreComments.map(({ line }) => [line, new Set<ErrorCode>()]));
  let places: CommentPlaces | undefined;
  let lines: LineMap | undefined;
  const standsInFor = (place: number, line: number): boolean =>
    mayContinue((lines ??= new LineMap(text)), place) && (places ??= new CommentPlaces(text)).nextPlace(line) === place;
  const shown: Finding[] = [];
  for (const finding of module.findings) {
    const comment = coveringComment(finding, comments, standsInFor);
    if (comment) hiddenCodes.get(comment.line)!.add(finding.code ?? "misc");
    else if (!finding.isSilent) shown.push(withUncoveredHint(finding, comments.get(finding.line)));
  }
  for (const { line, codes } of module.ignoreComments) {
    for (const code of UNPREDICTABLE_CODES)
      if (codes.includes(code) && enabledCodes.has(code)) hiddenCodes.get(line)!.add(code);
  }
  const uses = module.ignoreComments
    .filter(({ line }) => !module.skippedLines.some(([first, last]) => first <= line && line <= last))
    .map((comment) => ({ comment, hidden: [...hiddenCodes.get(comment.line)!].sort() }));
  return { shown, uses };
}

export function complaintAbout(use: IgnoreUse, enabledCodes: ReadonlySet<string>): Finding | undefined {
  const { comment, hidden } = use;
  const unused = enabledCodes.has("unused-ignore") ? describeUnused(use) : undefined;
  if (unused !== undefined) return findingOnLine(comment.line, "error", "unused-ignore", unused);
  if (comment.codes.length > 0 || !enabledCodes.has("ignore-without-code")) return undefined;
  const fix = hidden.length > 0 ? `; write "type: ignore[${hidden.join(", ")}]"` : "";
  return findingOnLine(
    comment.line,
    "error",
    "ignore-without-code",
    `this "type: ignore" comment names no error code${fix}`,
  );
}

/** A comment before the first statement hides every code, whichever it names. */
export function codesOnWholeFile({ ignoreComments: [{ line, codes }] }: ModuleFindings): Finding[] {
  if (codes.length === 0 || codes.includes("syntax")) return [];
  const fix = `to hide only these codes, write: # mypy: disable-error-code="${codes.join(", ")}"`;
  return [findingOnLine(line, "error", "syntax", `"type: ignore" for a whole file cannot name codes\n${fix}`)];
}

export function isIgnorable({ code, ignorableLines: [first, last] }: Finding): boolean {
  return code !== "internal" && first <= last;
}

function coveringComment(
  finding: Finding,
  comments: ReadonlyMap<number, IgnoreComment>,
  standsInFor: (place: number, line: number) => boolean,
): IgnoreComment | undefined {
  if (!isIgnorable(finding)) return undefined;
  const code = finding.code ?? "misc";
  const covering = [code, parentOf(code), finding.formerCode];
  const covers = ({ codes }: IgnoreComment): boolean =>
    codes.length === 0 || codes.some((one) => covering.includes(one));
  const firstWithin = (first: number, last: number): IgnoreComment | undefined => {
    for (let line = first; line <= last; line++) {
      const comment = comments.get(line);
      if (comment && covers(comment)) return comment;
    }
    return undefined;
  };
  const [first, last] = finding.ignorableLines;
  // Its own lines come before that of the `def` around it, so that each parameter's comment hides that parameter's error.
  const found =
    firstWithin(Math.max(finding.line, first), Math.min(finding.endLine, last)) ?? firstWithin(first, first);
  if (found) return found;
  // Lines that end within a string or with a backslash can have no comment, so the next line that can stands in.
  for (const comment of comments.values()) {
    if (comment.line > last) return covers(comment) && standsInFor(comment.line, first) ? comment : undefined;
  }
  return undefined;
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
function describeUnused({ comment: { codes }, hidden }: IgnoreUse): string | undefined {
  if (codes.length === 0) return hidden.length === 0 ? 'this "type: ignore" comment hides nothing' : undefined;
  const unused = codes.filter((code) => !hidden.includes(code as ErrorCode));
  if (unused.length === 0 || codes.includes("unused-ignore")) return undefined;
  const narrower = hidden.filter((code) => unused.includes(parentOf(code) ?? ""));
  const subject = `"type: ignore[${unused.join(", ")}]"`;
  return narrower.length > 0
    ? `${subject} is broader than needed; name ${narrower.join(", ")}`
    : `${subject} hides nothing`;
}
