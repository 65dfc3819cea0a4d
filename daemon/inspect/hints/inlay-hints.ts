// What an editor shows between the words: the types of inferred variables, and the names of parameters.

import type { Span } from "../../syntax/tree";
import { type Cursor, type OpenFile, offsetOfCursor, type Point, pointAt } from "../places";
import { linesOf } from "../positions";
import { sitesIn } from "../sites";
import { parameterHints } from "./parameter-names";
import { variableHint } from "./variable-types";

export interface Hint {
  readonly kind: "type" | "parameter";
  readonly offset: number;
  /** As it would be written there: `: int` or `name=`. */
  readonly text: string;
  /** Writing it there keeps the code's meaning, and needs no import. */
  readonly canBeWritten: boolean;
}

export interface InlayHint extends Omit<Hint, "offset"> {
  readonly at: Point;
}

export function inlayHints({ module }: OpenFile, range: { readonly start: Cursor; readonly end: Cursor }): InlayHint[] {
  const [start, end] = [offsetOfCursor(module, range.start), offsetOfCursor(module, range.end)];
  const overlaps = (span: Span): boolean => span.start <= end && start <= span.end;
  return sitesIn(module, overlaps)
    .filter(({ role }) => role === "value")
    .flatMap((site) => (site.node.kind === "Call" ? parameterHints(site, site.node) : (variableHint(site) ?? [])))
    .filter(({ offset }) => start <= offset && offset <= end)
    .sort((left, right) => left.offset - right.offset)
    .map(({ offset, ...hint }) => ({ ...hint, at: pointAt(linesOf(module), offset) }));
}
