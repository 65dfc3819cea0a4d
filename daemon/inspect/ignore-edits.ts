// The edits that hide a module's errors with ignore comments, or drop the comments and codes that hide nothing.

import type { Finding, ModuleFindings } from "../diagnostics/finding";
import { CommentPlaces } from "../syntax/comment-places";
import { complaintAbout, type IgnoreUse, isIgnorable, matchIgnoreComments } from "../workspace/result/ignores";
import { insertComment, mentionsIgnore, removeComment, rewriteCodes } from "./ignore-comments";
import type { LineEdit } from "./line-edit";

export interface CheckedSource {
  readonly text: string;
  readonly checked: ModuleFindings;
  readonly enabledCodes: ReadonlySet<string>;
}

export interface IgnoreGoal {
  /** The findings to hide, as a report shows them. Complaints about ignore comments may be among them. */
  readonly errors: readonly Finding[];
  readonly removesUnused: boolean;
}

/** The codes of each ignore comment, by line. A bare one has none. */
type Comments = Map<number, readonly string[]>;

/** It tells that a comment is needed elsewhere, as on another platform, so nothing is ever taken from that comment. */
const KEEP = "unused-ignore";

/** At most one for each line, in order. Only comments change. The source must have no syntax errors. */
export function ignoreEdits(source: CheckedSource, { errors, removesUnused }: IgnoreGoal): LineEdit[] {
  const { text, checked } = source;
  if (checked.isIgnoredWhole) return [];
  const places = new CommentPlaces(text);
  const before: Comments = new Map(checked.ignoreComments.map(({ line, codes }) => [line, codes]));
  const wanted = new Map(before);
  // A malformed ignore comment is for its author to mend. One put before it would be unused, or silence the whole file.
  const isMalformed = ({ code, line }: Finding): boolean =>
    code === "syntax" && !before.has(line) && mentionsIgnore(places, line);
  const toHide = errors.filter((error) => isIgnorable(error) && !isAboutComment(error) && !isMalformed(error));
  for (const error of toHide) {
    const line = placeFor(error, places);
    wanted.set(line, [...new Set([...(wanted.get(line) ?? []), error.code ?? "misc"])]);
  }

  // One comment can take over the error of another, so what each hides is known only now.
  const complaints = new Set(errors.filter(isAboutComment).map(({ line }) => line));
  const letStand = new Set(
    usesOf(source, before)
      .filter((use) => isAtFault(use, source) && !complaints.has(use.comment.line))
      .map(({ comment }) => comment.line),
  );
  for (const { comment, hidden } of usesOf(source, wanted)) {
    const { line } = comment;
    const written = before.get(line);
    let codes: readonly string[] | undefined = [
      ...(written ?? []),
      ...hidden.filter((code) => !written?.includes(code) && comment.codes.includes(code)),
    ];
    if (written === undefined && codes.length === 0) codes = undefined;
    else if (removesUnused) codes = usedCodes(codes, hidden);
    if (codes && errors.length > 0 && !letStand.has(line) && isAtFault({ comment: { line, codes }, hidden }, source)) {
      codes = codes.length === 0 && hidden.length > 0 ? hidden : [...codes, KEEP];
    }
    if (codes) wanted.set(line, codes);
    else wanted.delete(line);
  }

  const lines = [...new Set([...before.keys(), ...wanted.keys()])].sort((left, right) => left - right);
  return lines.flatMap((line) => editFor(places, line, before.get(line), wanted.get(line)) ?? []);
}

function isAboutComment({ code }: Finding): boolean {
  return code === "unused-ignore" || code === "ignore-without-code";
}

function isAtFault(use: IgnoreUse, { enabledCodes }: CheckedSource): boolean {
  return complaintAbout(use, enabledCodes) !== undefined;
}

/** The error's own line if it can have a comment, or else the nearest that covers it. */
function placeFor({ line, ignorableLines: [first, last] }: Finding, places: CommentPlaces): number {
  const own = places.nextPlace(Math.max(line, first));
  return own <= last ? own : places.nextPlace(first);
}

function usesOf({ checked, text, enabledCodes }: CheckedSource, comments: Comments): readonly IgnoreUse[] {
  const ignoreComments = [...comments]
    .map(([line, codes]) => ({ line, codes }))
    .sort((left, right) => left.line - right.line);
  return matchIgnoreComments({ ...checked, ignoreComments }, text, enabledCodes).uses;
}

/** Undefined for a comment that can go. A code that is broader than needed gives way to those that it hides. */
function usedCodes(codes: readonly string[], hidden: readonly string[]): readonly string[] | undefined {
  if (codes.includes(KEEP)) return codes;
  if (hidden.length === 0) return undefined;
  return codes.every((code) => hidden.includes(code))
    ? codes
    : [...new Set([...codes.filter((code) => hidden.includes(code)), ...hidden])];
}

function editFor(
  places: CommentPlaces,
  line: number,
  written: readonly string[] | undefined,
  wanted: readonly string[] | undefined,
): LineEdit | undefined {
  if (wanted === undefined) return removeComment(places, line);
  if (written === undefined) return insertComment(places, line, wanted);
  return written.join() === wanted.join() ? undefined : rewriteCodes(places, line, wanted);
}
