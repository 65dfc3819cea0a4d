// Turns a unit's reports into text and anchored positions.

import { type Finding, faultOf } from "../diagnostics/finding";
import type { Scope } from "../modules/scope";
import type * as ast from "../syntax/tree";
import type { Type } from "../types/model";
import { describeTypes } from "../types/print";
import type { Anchor } from "./anchors";
import { type Context, isEnabled } from "./context";
import type { Report } from "./reporter";

/** Offsets count from the start of one logical line of the unit. */
export interface UnitFinding
  extends Pick<
    Finding,
    "severity" | "code" | "formerCode" | "isSilent" | "message" | "hints" | "fault" | "className" | "functionName"
  > {
  readonly line: number;
  readonly span: ast.Span;
  readonly ignorable: ast.Span | undefined;
}

export function renderReports(
  ctx: Context,
  reports: readonly Report[],
  anchor: (offset: number) => Anchor,
): UnitFinding[] {
  const { reportDeprecatedAsNote } = ctx.module.programOptions;
  const shown = reports.filter(({ message: { code } }) => code === undefined || isEnabled(ctx, code));
  return shown.map((report) => {
    const { at, within, scope } = report;
    const { severity, code, formerCode, isSilent, isBlocking } = report.message;
    const [message, ...hints] = textOf(report).split("\n");
    const { line, offset, length } = anchor(at.start);
    const relative = (position: number): number => Math.min(Math.max(position - at.start + offset, 0), length);
    const covered = [at, ...(within ? [within] : [])].map(ignorableSpan);
    return {
      severity: code === "deprecated" && reportDeprecatedAsNote ? "note" : severity,
      code,
      formerCode,
      isSilent,
      message,
      hints,
      className:
        (scope.kind === "function" ? scope.parent : scope)?.kind === "class"
          ? (scope.kind === "class" ? scope : scope.parent)?.name
          : undefined,
      functionName: scope.kind === "function" ? scope.name : undefined,
      line,
      span: { start: offset, end: relative(at.end) },
      ignorable: isBlocking
        ? undefined
        : {
            start: relative(Math.min(...covered.map(({ start }) => start))),
            end: relative(Math.max(...covered.map(({ end }) => end))),
          },
    };
  });
}

/** Statements are ignored on their first line. Anything else is ignored on any of its lines. */
const STATEMENTS = new Set<string>([
  "Assign",
  "AugmentedAssign",
  "TypeAlias",
  "Return",
  "Raise",
  "Assert",
  "Delete",
  "Import",
  "ImportFrom",
  "If",
  "While",
  "For",
  "With",
  "Try",
  "Match",
  "FunctionDef",
  "ClassDef",
] satisfies ast.Statement["kind"][]);

function ignorableSpan(span: ast.Span): ast.Span {
  return STATEMENTS.has((span as ast.AnyNode).kind) ? { start: span.start, end: span.start } : span;
}

function isType(part: unknown): part is Type {
  return typeof part === "object" && part !== null && "holds" in part;
}

function textOf({ message, parts, notes }: Report): string {
  const described = describeTypes(parts.filter(isType));
  const values = parts.map((part) => (isType(part) ? described.shift() : typeof part === "function" ? part() : part));
  return (message.text as (...values: unknown[]) => string)(...values) + (notes?.() ?? "");
}

/** A bug of ours costs one unit. */
export function internalFault(unit: Scope, thrown: unknown): UnitFinding {
  const cause = thrown instanceof Error ? thrown : new Error(String(thrown));
  const start = { start: 0, end: 0 };
  return {
    severity: "error",
    code: "internal",
    message: `simmer failed while checking ${unit.kind === "module" ? "the top level of " : ""}"${unit.fullName}": ${cause.message}`,
    hints: [],
    fault: faultOf(thrown),
    className: undefined,
    functionName: undefined,
    line: 0,
    span: start,
    ignorable: undefined,
  };
}
