// Places the remarks on a module's units, and joins them to its diagnostics.

import { lineStartsIn } from "../../checker/anchors";
import { unitResult } from "../../checker/units";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { type OpenFile, placeOf, type Stretch, stretchOf } from "../places";
import type { Diagnostic } from "./diagnostic";
import { locate } from "./related";
import { type Remark, remarksOn } from "./remarks";

interface DeadCode extends ast.Span {
  /** The statement before it leaves the block, so no type has a say. */
  readonly followsJump: boolean;
}

const JUMPS = new Set<string>(["Return", "Raise", "Break", "Continue"] satisfies ast.Statement["kind"][]);

const startOf = (statement: ast.Statement): number =>
  "headerStart" in statement ? statement.headerStart : statement.start;

/** From the statement at an offset to the end of its block, or from an `elif` to the end of its statement. */
function deadCodeFrom(block: ast.Block, offset: number): DeadCode | undefined {
  const index = block.findIndex(({ end }) => end > offset);
  if (index < 0 || startOf(block[index]) > offset) return undefined;
  const statement = block[index];
  let inner: DeadCode | undefined;
  forEachBlock(statement, (nested) => {
    inner ??= deadCodeFrom(nested, offset);
  });
  if (inner) return inner;
  if (statement.kind === "If" && offset > statement.start)
    return { start: offset, end: statement.end, followsJump: false };
  const followsJump = block.slice(0, index).some(({ kind }) => JUMPS.has(kind));
  return { start: startOf(statement), end: block[block.length - 1].end, followsJump };
}

function placedRemarks({ module }: OpenFile): [Remark, number][] {
  return [module.scope, ...unitResult(module.scope).reached].flatMap((unit) => {
    const remarks = remarksOn(unit);
    if (remarks.length === 0) return [];
    const lineStart = lineStartsIn(unit.code);
    return remarks.map((remark): [Remark, number] => [remark, lineStart(remark.at.line) + remark.at.offset]);
  });
}

const startsAlike = (left: Stretch, right: Stretch): boolean =>
  left.start.line === right.start.line && left.start.column === right.start.column;

export function withRemarks(file: OpenFile, found: readonly Diagnostic[]): Diagnostic[] {
  const { module } = file;
  const diagnostics = [...found];
  const dimmed: ast.Span[] = [];
  const findingAt = (stretch: Stretch, code: string): number =>
    diagnostics.findIndex((other) => other.code === code && startsAlike(other, stretch));

  for (const [remark, start] of placedRemarks(file).sort(([, left], [, right]) => left - right)) {
    const stretch = stretchOf(module, { start, end: start + (remark.kind === "deprecated" ? remark.length : 0) });
    if (remark.kind === "related") {
      const index = findingAt(stretch, remark.code);
      const target = index < 0 ? undefined : locate(remark.relative);
      const place = target && { ...placeOf(file, target.module, target.span), message: target.message };
      // The error's own line needs no pointer.
      if (place && (target.module !== module || place.start.line !== stretch.start.line))
        diagnostics[index] = { ...diagnostics[index], related: [place] };
    } else if (remark.kind === "deprecated") {
      const { kind: tag, message } = remark;
      if (findingAt(stretch, tag) < 0) diagnostics.push({ ...stretch, severity: "mark", code: tag, message, tag });
    } else if (remark.kind === "fault") {
      if (!found.some(({ message }) => message === remark.message))
        diagnostics.push({ ...stretch, severity: "note", code: "internal", message: remark.message });
    } else {
      const dead = deadCodeFrom(module.outline.body, start);
      const isSkipped = remark.kind === "skipped";
      // What is inferred in an unannotated function is too unsure to dim code by.
      if (!dead || !(isSkipped || remark.isInCheckedCode || dead.followsJump)) continue;
      if (dimmed.some((span) => encloses(span, dead))) continue;
      dimmed.push(dead);
      const reason = isSkipped ? "a static condition rules this code out" : "the types say that this code cannot run";
      const message = dead.followsJump ? "this code never runs" : `${reason}, so it is not checked`;
      diagnostics.push({ ...stretchOf(module, dead), severity: "mark", code: undefined, message, tag: "unreachable" });
    }
  }
  return diagnostics;
}
