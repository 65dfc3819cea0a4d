// Gathers a module's findings from its syntax, its imports and its units, and gives them today's positions.

import type { Finding, ModuleFindings } from "../diagnostics/finding";
import type { Message } from "../diagnostics/message";
import * as messages from "../diagnostics/messages/imports";
import { memoize } from "../graph/memoize";
import type { MissingModule } from "../modules/host";
import { absoluteModuleName, type ImportStatement, possibleImports, withParents } from "../modules/import-names";
import { Module } from "../modules/module";
import type { Scope } from "../modules/scope";
import { LineMap } from "../syntax/lines";
import { joinedNames } from "../syntax/parts";
import type { Span, SyntaxProblem } from "../syntax/tree";
import { lineStartsIn } from "./anchors";
import { withDefinitionLines } from "./declarations/local-classes";
import { unitResult } from "./units";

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
    const { problem } = module.modules.host.source(module.location);
    const problems: readonly SyntaxProblem[] =
      problem === undefined ? module.outline.source.tree.problems : [{ message: problem, start: 0, end: 0 }];
    return problems.map((found) =>
      place(
        lines(),
        { severity: "error", code: "syntax", message: found.message, hints: [] },
        found,
        found.isInComment ? found : undefined,
      ),
    );
  },
});

function missingModuleMessage({ reason }: MissingModule): Message<[name: string, stubs: string]> | undefined {
  if (reason === "silent") return undefined;
  return {
    "not-found": messages.moduleNotFound,
    untyped: messages.moduleUntyped,
    "no-stubs": messages.stubsNotInstalled,
    "not-followed": messages.moduleNotFollowed,
  }[reason];
}

/** The modules that a statement needs, and the submodules that it names although they cannot be used. */
function neededModules(module: Module, statement: ImportStatement): string[] {
  if (statement.kind === "Import") return statement.items.map(({ path }) => joinedNames(path));
  const name = absoluteModuleName(module.location, statement);
  if (name === undefined) return [];
  const source = module.import(name);
  if (source instanceof Module && source.location.form === "module") return [];
  const submodules = statement.items
    .map(({ path }) => `${name}.${path[0].id}`)
    .filter((submodule) => {
      const found = module.import(submodule);
      return found instanceof Module || (found.exists && source instanceof Module);
    });
  return submodules.length > 0 && submodules.length === statement.items.length ? submodules : [name, ...submodules];
}

/** A stub package with a `__getattr__` stands for the submodules that it lacks. */
function isInPartialStubs(importer: Module, name: string): boolean {
  const parent = withParents(name)
    .map((ancestor) => importer.import(ancestor))
    .findLast((found) => found instanceof Module);
  return (
    parent?.isStub === true && parent.location.form === "package" && parent.scope.lookup("__getattr__") !== undefined
  );
}

function importFindings(module: Module, lines: () => LineMap): Finding[] {
  const findings: Finding[] = [];
  const reported = new Set<string>();
  for (const statement of possibleImports(module.outline.source)) {
    for (const name of neededModules(module, statement)) {
      const found = module.import(name);
      const message = found instanceof Module || reported.has(name) ? undefined : missingModuleMessage(found);
      if (found instanceof Module || message?.code === undefined || !module.options.enabledCodes.has(message.code))
        continue;
      if (isInPartialStubs(module, name)) continue;
      for (const ancestor of statement.kind === "Import" ? withParents(name) : [name])
        if (!(module.import(ancestor) instanceof Module)) reported.add(ancestor);
      const [text, ...hints] = message.text(name, found.stubPackage ?? "").split("\n");
      findings.push(
        place(lines(), { severity: "error", code: message.code, message: text, hints }, statement, {
          start: statement.start,
          end: statement.start,
        }),
      );
    }
  }
  return findings;
}

export const moduleFindings = memoize({
  name: "module findings",
  compute(module: Module): ModuleFindings {
    const { tree } = module.outline.source;
    const lines = lazyLines(module);
    const findings = [...syntaxFindings(module), ...importFindings(module, lines)];
    const skippedLines: [number, number][] = [];
    const addUnit = (unit: Scope): void => {
      const result = unitResult(unit);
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
    addUnit(module.scope);
    unitResult(module.scope).reached.forEach(addUnit);
    const firstStatement = tree.logicalLines[0] ?? Number.POSITIVE_INFINITY;
    return {
      findings: inOrder(findings),
      ignoreComments: tree.ignoreComments.map(({ start, codes }) => ({ line: lines().lineOf(start), codes })),
      isIgnoredWhole: tree.ignoreComments.some(({ start }) => start < firstStatement),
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
