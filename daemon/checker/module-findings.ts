// Gathers a module's findings from its syntax, its imports and its units, and gives them today's positions.

import type { Finding, ModuleFindings } from "../diagnostics/finding";
import { memoize } from "../graph/memoize";
import type { Module } from "../modules/module";
import type { Scope } from "../modules/scope";
import { LineMap } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import { lineStartsIn } from "./anchors";
import { withDefinitionLines } from "./declarations/local-classes";
import { type UnitResult, unitResult, unreachedUnitResult } from "./units";
import { importProblems } from "./unresolved-imports";

type Content = Pick<Finding, "severity" | "code" | "message" | "hints"> &
  Partial<Pick<Finding, "formerCode" | "isSilent" | "fault" | "className" | "functionName">>;

/** Most files have nothing to place, and never need their lines counted. */
function lazyLines(module: Module): () => LineMap {
  const { text } = module.outline.source.tree;
  let lines: LineMap | undefined;
  return () => (lines ??= new LineMap(text));
}

/** Without `ignorable`, no comment hides the finding. */
function place(lines: LineMap, content: Content, { start, end }: Span, ignorable?: Span): Finding {
  return {
    severity: content.severity,
    code: content.code,
    formerCode: content.formerCode,
    isSilent: content.isSilent,
    message: content.message,
    hints: content.hints,
    fault: content.fault,
    line: lines.lineOf(start),
    column: lines.byteColumnOf(start),
    endLine: lines.lineOf(end),
    endColumn: lines.byteColumnOf(end),
    ignorableLines: ignorable ? [lines.lineOf(ignorable.start), lines.lineOf(ignorable.end)] : [1, 0],
    className: content.className,
    functionName: content.functionName,
  };
}

export const syntaxFindings = memoize({
  name: "syntax findings",
  compute(module: Module): readonly Finding[] {
    const lines = lazyLines(module);
    const { problem, problemLine: line = 1 } = module.modules.host.source(module.location);
    if (problem !== undefined) {
      const content: Content = { severity: "error", code: "syntax", message: problem, hints: [] };
      return [{ ...place(lines(), content, { start: 0, end: 0 }), line, endLine: line }];
    }
    return module.outline.source.tree.problems.map((found) =>
      place(
        lines(),
        { severity: "error", code: "syntax", message: found.message, hints: [] },
        found,
        found.isInComment ? found : undefined,
      ),
    );
  },
});

function importFindings(module: Module, lines: () => LineMap): Finding[] {
  return importProblems(module).map(({ statement, message: { severity, code, isSilent }, text }) => {
    const [message, ...hints] = text.split("\n");
    const firstLine = { start: statement.start, end: statement.start };
    return place(lines(), { severity, code, isSilent, message, hints }, statement, firstLine);
  });
}

export const moduleFindings = memoize({
  name: "module findings",
  compute(module: Module): ModuleFindings {
    const { tree } = module.outline.source;
    const lines = lazyLines(module);
    const findings = [...syntaxFindings(module), ...importFindings(module, lines)];
    const skippedLines: [number, number][] = [];
    const addUnit = (unit: Scope, result: UnitResult): void => {
      if (result.findings.length + result.skipped.length === 0) return;
      const startOf = lineStartsIn(unit.code);
      for (const finding of result.findings) {
        const shift = ({ start, end }: Span): Span => ({
          start: startOf(finding.line) + start,
          end: startOf(finding.line) + end,
        });
        const content = { ...finding, message: withDefinitionLines(module, finding.message) };
        findings.push(place(lines(), content, shift(finding.span), finding.ignorable && shift(finding.ignorable)));
      }
      for (const [first, last] of result.skipped)
        skippedLines.push([lines().lineOf(startOf(first.line)), lines().lineOf(startOf(last.line) + last.length)]);
    };
    const topLevel = unitResult(module.scope);
    addUnit(module.scope, topLevel);
    for (const unit of topLevel.reached) addUnit(unit, unitResult(unit));
    for (const unit of topLevel.unreached) addUnit(unit, unreachedUnitResult(unit));
    return {
      findings: inOrder(findings),
      ignoreComments: tree.ignoreComments.map(({ start, codes }) => ({ line: lines().lineOf(start), codes })),
      isIgnoredWhole: module.isIgnoredWhole,
      skippedLines,
    };
  },
});

/** A line never shows the same message twice. */
function inOrder(findings: Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings
    .sort((left, right) => left.line - right.line || left.column - right.column)
    .filter(({ line, message }) => seen.size < seen.add(`${line} ${message}`).size);
}
