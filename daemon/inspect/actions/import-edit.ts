// Where a new import goes, and how it is written there. It follows the order and style of the file's own imports.

import { absoluteModuleName } from "../../modules/import-names";
import { Module } from "../../modules/module";
import { LineMap } from "../../syntax/lines";
import { cellsOf } from "../../syntax/notebook/cells";
import { joinedNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { firstPlainLine } from "../magic-lines";
import { type Import, importStatement } from "./importable";

export interface Change extends ast.Span {
  readonly text: string;
}

type ImportStatement = ast.Import | ast.ImportFrom;

/** Comments that count only at the top of a file. */
const OPENING_COMMENTS = /^(?:(?:#.*\n)+(?=\n)|(?:#(?:!|.*coding[:=]|\s*(?:type|mypy):).*\n)*)/;

/** `tree` is the module's text, or a later version of it. The import comes to stand before the offset `use`. */
export function importEdit(module: Module, tree: ast.SourceTree, wanted: Import, use: number): Change {
  // A completion can edit no other cell of a notebook than its own.
  const cell = cellsOf(tree.text).findLast(({ start }) => start <= use);
  const body = cell ? tree.body.filter(({ start }) => start >= cell.start) : tree.body;
  const imports = leadingImports(body.filter(({ end }) => end <= use));
  const sourceOf = (statement: ImportStatement): string =>
    statement.kind === "Import"
      ? joinedNames(statement.items[0].path)
      : (absoluteModuleName(module.location, statement) ?? "");
  const existing = imports.find((one) => one.kind === "ImportFrom" && !one.isStar && sourceOf(one) === wanted.module);
  if (existing && !wanted.isWhole) return withItem(tree.text, existing, wanted.name);

  const line = importStatement(wanted, spelling(module, imports, wanted.module));
  if (imports.length === 0 && cell) {
    const indent = /^[ \t]*/.exec(tree.text.slice(startOfLine(tree.text, body[0]?.start ?? use)))![0];
    return insertion(new LineMap(tree.text).offsetOf(firstPlainLine(module, cell), 0), `${indent}${line}\n`);
  }
  if (imports.length === 0) return firstImport(tree, line, use);
  const group = groupOf(module, wanted.module);
  const precedes = (statement: ImportStatement): boolean => {
    const order =
      groupOf(module, sourceOf(statement)) - group || Number(wanted.isWhole) - Number(statement.kind === "Import");
    return order < 0 || (order === 0 && sourceOf(statement) <= wanted.module);
  };
  const index = imports.findLastIndex(precedes);
  const isInGroup = (at: number): boolean => at in imports && groupOf(module, sourceOf(imports[at])) === group;
  if (index < 0 || (!isInGroup(index) && isInGroup(index + 1)))
    return insertion(
      startOfLine(tree.text, imports[index + 1].start),
      isInGroup(index + 1) ? `${line}\n` : `${line}\n\n`,
    );
  return insertion(endOfLine(tree.text, imports[index].end), isInGroup(index) ? `\n${line}` : `\n\n${line}`);
}

/** An import that never runs, and so can close no cycle. The file must have a block for those, or import `TYPE_CHECKING` early on. */
export function typeOnlyImportEdit(module: Module, tree: ast.SourceTree, wanted: Import): Change {
  const { text, body } = tree;
  const imports = leadingImports(body);
  const line = importStatement(wanted, spelling(module, imports, wanted.module));
  const guarded = typeCheckingBlock(tree);
  if (guarded === undefined)
    return insertion(endOfLine(text, imports.at(-1)!.end), `\n\nif TYPE_CHECKING:\n    ${line}`);
  const indent = text.slice(startOfLine(text, guarded[0].start), guarded[0].start);
  return insertion(guarded[0].start, indent.trim() === "" ? `${line}\n${indent}` : `${line}; `);
}

export function typeCheckingBlock({ body, text }: ast.SourceTree): ast.Block | undefined {
  const branches = body.flatMap((statement) => (statement.kind === "If" ? [statement.branches[0]] : []));
  return branches.find(({ test }) => /^(?:\w+\.)?TYPE_CHECKING$/.test(text.slice(test.start, test.end)))?.body;
}

/** Those before the first definition. */
export function leadingImports(body: ast.Block): ImportStatement[] {
  const end = body.findIndex(({ kind }) => kind === "FunctionDef" || kind === "ClassDef");
  return body.slice(0, end < 0 ? undefined : end).filter((one) => one.kind === "Import" || one.kind === "ImportFrom");
}

/** By convention: `__future__`, the standard library, installed packages, the project. */
function groupOf(module: Module, name: string): number {
  if (name === "__future__") return 0;
  const found = module.import(name);
  const origin = found instanceof Module ? found.location.origin : "installed";
  return ["typeshed", "installed", "project"].indexOf(origin) + 1;
}

/** Relative, in a file that imports most of its own package that way. */
function spelling({ name, location }: Module, imports: readonly ImportStatement[], target: string): string {
  const home = name.split(".").slice(0, location.form === "module" ? -1 : undefined);
  const parts = target.split(".");
  const own = imports.filter((one) => one.kind === "ImportFrom" && (one.level > 0 || one.module[0].id === home[0]));
  const relative = own.filter((one) => one.kind === "ImportFrom" && one.level > 0);
  if (parts[0] !== home[0] || 2 * relative.length <= own.length) return target;
  let shared = 1;
  while (shared < home.length && home[shared] === parts[shared]) shared++;
  return ".".repeat(home.length - shared + 1) + parts.slice(shared).join(".");
}

function withItem(text: string, { items }: ImportStatement, name: string): Change {
  const rank = (id: string): string =>
    `${/^[A-Z\d_]{2,}$/.test(id) ? 0 : /^[A-Z]/.test(id) ? 1 : 2}${id.toLowerCase()}`;
  const next = items.find(({ path }) => rank(path[0].id) > rank(name));
  const neighbour = next ?? items.at(-1)!;
  const indent = text.slice(startOfLine(text, neighbour.start), neighbour.start);
  const hasOwnLine =
    indent.trim() === "" && /^,\s*(?:#.*)?$/.test(text.slice(neighbour.end, endOfLine(text, neighbour.end)));
  if (next) return insertion(next.start, hasOwnLine ? `${name},\n${indent}` : `${name}, `);
  return hasOwnLine
    ? insertion(endOfLine(text, neighbour.end), `\n${indent}${name},`)
    : insertion(neighbour.end, `, ${name}`);
}

function firstImport({ text, body: [first] }: ast.SourceTree, line: string, use: number): Change {
  if (first?.kind === "ExpressionStatement" && first.value.kind === "Str" && first.end < use)
    return insertion(endOfLine(text, first.end), `\n\n${line}`);
  const start = OPENING_COMMENTS.exec(text)![0].length;
  if (text[start] === "\n") return insertion(start, `\n${line}\n`);
  return insertion(
    start,
    /^(?:def |class |async |@)/.test(text.slice(start, start + 6)) ? `${line}\n\n\n` : `${line}\n\n`,
  );
}

export function insertion(offset: number, text: string): Change {
  return { start: offset, end: offset, text };
}

function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
