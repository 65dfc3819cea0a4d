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
  return reports
    .filter(({ message: { code } }) => code === undefined || isEnabled(ctx, code))
    .map((report) => renderReport(ctx, report, anchor(report.at.start)));
}

function renderReport(ctx: Context, report: Report, anchor: Anchor): UnitFinding {
  const { at, scope } = report;
  const { severity, code, formerCode, isSilent, isBlocking } = report.message;
  const [message, ...hints] = textOf(report).split("\n");
  const isDemoted = code === "deprecated" && ctx.module.programOptions.reportDeprecatedAsNote;
  const lineStart = at.start - anchor.offset;
  const withinLine = ({ start, end }: ast.Span): ast.Span => ({
    start: clamp(start - lineStart, anchor.length),
    end: clamp(end - lineStart, anchor.length),
  });
  return {
    severity: isDemoted ? "note" : severity,
    code,
    formerCode,
    isSilent,
    message,
    hints,
    className: classNameAt(scope),
    functionName: scope.kind === "function" ? scope.name : undefined,
    line: anchor.line,
    span: withinLine(at),
    ignorable: isBlocking ? undefined : withinLine(ignorableSpan(report)),
  };
}

function clamp(offset: number, length: number): number {
  return Math.min(Math.max(offset, 0), length);
}

/** Of a class body or a method, but not of a function within a method. */
function classNameAt(scope: Scope): string | undefined {
  const owner = scope.kind === "function" ? scope.parent : scope;
  return owner?.kind === "class" ? owner.name : undefined;
}

/** Statements are ignored on their first line. Anything else is ignored on any of its lines. */
const STATEMENTS = new Set<string>([
  "ExpressionStatement",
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

/** See `Finding.ignorableLines`. */
function ignorableSpan({ at, within = at }: Report): ast.Span {
  return { start: Math.min(at.start, within.start), end: STATEMENTS.has((at as ast.AnyNode).kind) ? at.start : at.end };
}

function isType(part: unknown): part is Type {
  return typeof part === "object" && part !== null && "holds" in part;
}

/** Types are described together, so that two classes of one name get their full names. Costly parts come as functions. */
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
