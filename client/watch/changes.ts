// What a save added and mended. Findings are matched without their line numbers, which edits shift.
import type { WatchFinding } from "../../protocol/messages";

export interface Changes {
  readonly added: ReadonlySet<WatchFinding>;
  readonly fixed: readonly WatchFinding[];
}

export const NO_CHANGES: Changes = { added: new Set(), fixed: [] };

type Key = (finding: WatchFinding) => string;

const byMessage: Key = ({ path, code, message }) => `${path}\0${code}\0${message}`;
const byMessageAndSource: Key = (finding) => `${byMessage(finding)}\0${finding.source.trim()}`;

/** The findings that are left after each of `others` has cancelled one with the same key. */
function without(findings: readonly WatchFinding[], others: readonly WatchFinding[], key: Key): WatchFinding[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(key(other), (counts.get(key(other)) ?? 0) + 1);
  return findings.filter((finding) => {
    const count = counts.get(key(finding)) ?? 0;
    counts.set(key(finding), count - 1);
    return count <= 0;
  });
}

export function compareErrors(before: readonly WatchFinding[], after: readonly WatchFinding[]): Changes {
  const [old, current] = [before, after].map((findings) => findings.filter(({ severity }) => severity === "error"));
  // Matching on the source first tells which of two equal messages is the new one.
  const gone = without(old, current, byMessageAndSource);
  const come = without(current, old, byMessageAndSource);
  return { added: new Set(without(come, gone, byMessage)), fixed: without(gone, come, byMessage) };
}
