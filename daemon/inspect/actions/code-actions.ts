// The fixes that are on offer for a stretch of a file.

import type { Finding } from "../../diagnostics/finding";
import { Module } from "../../modules/module";
import type { LineMap } from "../../syntax/lines";
import type * as ast from "../../syntax/tree";
import { isBlocking } from "../../workspace/result/report";
import { type Token, tokenize } from "../half-typed/tokens";
import { ignoreEdits } from "../ignore-edits";
import type { LineEdit } from "../line-edit";
import { type Cursor, type EditorFile, offsetOfCursor, placeOf, type TextEdit } from "../places";
import { linesOf, offsetAt } from "../positions";
import { evaluateOnce } from "../scratch-query";
import { annotatableAt } from "./annotate";
import { type Change, importEdit } from "./import-edit";
import { type Import, importables, importStatement } from "./importable";

export interface CodeAction {
  readonly title: string;
  readonly kind: "fix" | "rewrite";
  /** It is very likely what is wanted. */
  readonly isPreferred: boolean;
  /** The error that it answers. */
  readonly fixes: { readonly line: number; readonly code: string | undefined } | undefined;
  /** None for the annotation of a function, which takes a search for its calls: `annotationEdits` gives those. */
  readonly edits: readonly TextEdit[] | undefined;
}

interface Fix {
  readonly title: string;
  readonly changes: readonly Change[];
  readonly finding: Finding | undefined;
  readonly isPreferred?: boolean;
}

const MAX_IMPORTS = 6;
/** The name at fault is the last that a message quotes before its guess. */
const MISSPELLING = /"([^"]+)"[^"]*; did you mean "([^"]+)"\?/;

/** For the errors on the lines from `start` to `end`, the comments there, and the header that `start` is in. */
export function codeActions(file: EditorFile, { start, end }: { start: Cursor; end: Cursor }): CodeAction[] {
  const { module } = file;
  if (module.location.origin !== "project") return [];
  const errors = file.view
    .fileReport(file.path)
    .findings.filter(
      ({ severity, line, endLine }) => severity === "error" && line <= end.line && start.line <= endLine,
    );
  const fixes = [
    ...errors.flatMap((error) => [...importFixes(file, error), ...spellingFixes(file, error)]),
    ...ignoreFixes(file, errors, start.line, end.line),
  ];
  const titles = new Set<string>();
  const actions = fixes
    .filter(({ title, changes }) => changes.length > 0 && titles.size < titles.add(`${title} ${changes[0].start}`).size)
    .map(
      ({ title, changes, finding, isPreferred = false }): CodeAction => ({
        title,
        kind: "fix",
        isPreferred,
        fixes: finding && { line: finding.line, code: finding.code },
        edits: changes.map((change) => ({ ...placeOf(file, module, change), text: change.text })),
      }),
    );
  const bare = annotatableAt(module, offsetOfCursor(module, start));
  if (bare === undefined) return actions;
  const title = `Annotate "${bare.name}" from its calls and body`;
  const demand = errors.find(({ code }) => code === "no-untyped-def");
  const kind = demand ? "fix" : "rewrite";
  const annotate = {
    title,
    kind,
    isPreferred: false,
    fixes: demand && { line: demand.line, code: demand.code },
    edits: undefined,
  } as const;
  return demand ? [annotate, ...actions] : [...actions, annotate];
}

function importFixes(file: EditorFile, finding: Finding): Fix[] {
  const { module } = file;
  const use = spanOf(linesOf(module), finding).start;
  const found = evaluateOnce(module.graph, () => importsAgainst(file, finding));
  return found.map((importable) => ({
    title: `Add "${importStatement(importable)}"`,
    changes: [importEdit(module, module.outline.source.tree, importable, use)],
    finding,
    isPreferred: found.length === 1,
  }));
}

function importsAgainst(file: EditorFile, { code, message }: Finding): Import[] {
  const [first, second] = Array.from(message.matchAll(/"([^"]+)"/g), ([, quoted]) => quoted);
  if (first === undefined || (code !== "name-defined" && code !== "attr-defined")) return [];
  // A submodule is an attribute of its package only once something has imported it.
  const dotted = code === "name-defined" ? first : `${first}.${second}`;
  if (dotted.includes("."))
    return file.module.import(dotted) instanceof Module ? [{ name: dotted, module: dotted, isWhole: true }] : [];
  return importables(file, (name) => name === first, MAX_IMPORTS);
}

function spellingFixes({ module }: EditorFile, finding: Finding): Fix[] {
  const [, written, meant] = MISSPELLING.exec(finding.message) ?? [];
  if (written === undefined) return [];
  const { start, end } = spanOf(linesOf(module), finding);
  const tokens = tokenize(module.outline.source.tree.text.slice(start, end));
  const columnIn = ({ kind, text }: Token): number =>
    kind === "string"
      ? text.search(new RegExp(`(?<!\\w)${written.replace(/\W/g, "\\$&")}(?!\\w)`))
      : text === written
        ? 0
        : -1;
  const isKeyword = (index: number): boolean => tokens[index + 1]?.text === "=";
  const token = tokens.findLast(
    (one, index) => columnIn(one) >= 0 && (finding.code !== "call-arg" || isKeyword(index)),
  );
  if (token === undefined) return [];
  const at = start + token.start + columnIn(token);
  const changes = [{ start: at, end: at + written.length, text: meant }];
  return [
    { title: `Change "${written}" to "${meant}"`, changes, finding, isPreferred: finding.code !== "name-defined" },
  ];
}

function ignoreFixes({ module, session }: EditorFile, errors: readonly Finding[], first: number, last: number): Fix[] {
  const { text, ignoreComments } = module.outline.source.tree;
  const lines = linesOf(module);
  const isInRange = (line: number): boolean => first <= line && line <= last;
  const hasComment = ignoreComments.some(({ start }) => isInRange(lines.lineOf(start)));
  if (errors.length === 0 && !hasComment) return [];
  const checked = session.program.findingsOf(module.location);
  if (checked.findings.some(isBlocking) || session.host.settingsFor(module.location).settings.ignoreErrors) return [];
  const source = { text, checked, enabledCodes: module.options.enabledCodes };
  const changesOf = (edits: readonly LineEdit[]): Change[] =>
    edits.map((edit) => ({
      start: lines.offsetOf(edit.line, edit.start),
      end: edit.removesLine ? lines.offsetOf(edit.line + 1, 0) : lines.offsetOf(edit.line, edit.end),
      text: edit.text,
    }));
  const additions = errors
    .filter(({ code }) => code !== "unused-ignore")
    .map((finding) => ({
      title:
        finding.code === "ignore-without-code"
          ? "Name the codes that this comment hides"
          : `Ignore [${finding.code}] on this line`,
      changes: changesOf(ignoreEdits(source, { errors: [finding], removesUnused: false })),
      finding,
    }));
  const unused = hasComment ? ignoreEdits(source, { errors: [], removesUnused: true }) : [];
  const here = unused.filter(({ line }) => isInRange(line));
  const finding = errors.find(({ code }) => code === "unused-ignore");
  const everywhere = here.length > 0 && unused.length > here.length ? unused : [];
  return [
    { title: 'Remove the unused "type: ignore"', changes: changesOf(here), finding, isPreferred: true },
    { title: 'Remove every unused "type: ignore" in this file', changes: changesOf(everywhere), finding },
    ...additions,
  ];
}

function spanOf(lines: LineMap, { line, column, endLine, endColumn }: Finding): ast.Span {
  const end = column < 0 ? undefined : offsetAt(lines, { line: endLine, column: endColumn + 1 });
  return {
    start: offsetAt(lines, { line, column: column + 1 }) ?? lines.offsetOf(line, 0),
    end: end ?? lines.offsetOf(endLine, Number.POSITIVE_INFINITY),
  };
}
