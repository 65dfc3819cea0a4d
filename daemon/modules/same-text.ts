// Decides whether a piece of code is the same after an edit, wherever it has moved to. This is the early cut-off
// between a file and everything that reads it.

import { sameData } from "../graph/same-data";
import type * as ast from "../syntax/tree";
import { bodyShapeOf } from "./body-shape";
import { cellIndexAt } from "./cell-bindings";
import type { Declaration, ScopeOutline } from "./outline";
import { lastIndexAtOrBefore } from "./sorted-offsets";

function lineAt(tree: ast.SourceTree, offset: number): number {
  return lastIndexAtOrBefore(tree.logicalLines, offset, 2);
}

/** The indexes of a scope's logical lines. A function owns all of its lines; a module or class, all but function bodies. */
export function ownLines(scope: ScopeOutline): number[] {
  const { tree } = scope.source;
  const { node } = scope;
  const lines: number[] = [];
  let next = node === undefined ? 0 : lineAt(tree, node.kind === "TypeAlias" ? node.start : node.headerStart);
  const takeThrough = (last: number): void => {
    while (next <= last) lines.push(next++);
  };
  const skipFunctionBodies = (outer: ScopeOutline): void => {
    for (const child of outer.bindings.children) {
      if (child.node?.kind !== "FunctionDef") {
        skipFunctionBodies(child);
        continue;
      }
      takeThrough(lineAt(tree, child.node.start));
      next = Math.max(next, lineAt(tree, child.node.end - 1) + 1);
    }
  };
  if (scope.kind !== "function") skipFunctionBodies(scope);
  takeThrough(node === undefined ? tree.logicalLines.length / 2 - 1 : lineAt(tree, node.end - 1));
  return lines;
}

/** With its indentation, which carries the structure. */
function lineText({ text, logicalLines }: ast.SourceTree, line: number): string {
  const start = logicalLines[2 * line];
  return text.slice(start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1, logicalLines[2 * line + 1]);
}

/** How a broken statement is read may depend on the text around it. */
function holdsProblem(tree: ast.SourceTree, lines: readonly number[]): boolean {
  return tree.problems.some((problem) => lines.includes(lineAt(tree, problem.start)));
}

export function sameCode(left: ScopeOutline | undefined, right: ScopeOutline | undefined): boolean {
  if (left === undefined || right === undefined) return left === right;
  if (!sameData(left.source.conditions, right.source.conditions)) return false;
  const [leftTree, rightTree] = [left.source.tree, right.source.tree];
  if (
    left.kind === "function" &&
    leftTree.problems.length + rightTree.problems.length === 0 &&
    wholeText(left) === wholeText(right)
  )
    return true;
  const [leftLines, rightLines] = [ownLines(left), ownLines(right)];
  if (
    leftLines.length !== rightLines.length ||
    holdsProblem(leftTree, leftLines) ||
    holdsProblem(rightTree, rightLines)
  )
    return false;
  if (left.kind === "module" && !sameData(cellBreaks(leftTree, leftLines), cellBreaks(rightTree, rightLines)))
    return false;
  return leftLines.every((line, index) => lineText(leftTree, line) === lineText(rightTree, rightLines[index]));
}

/** Which of the lines are the first of a notebook's cell. */
function cellBreaks(tree: ast.SourceTree, lines: readonly number[]): boolean[] {
  if (tree.cellStarts.length === 0) return [];
  const cells = lines.map((line) => cellIndexAt(tree, tree.logicalLines[2 * line]));
  return cells.map((cell, index) => cell !== cells[index - 1]);
}

/** Through the end of the last logical line, which may hold a type comment. */
function wholeText({ node, source: { tree } }: ScopeOutline): string {
  if (node?.kind !== "FunctionDef") return tree.text;
  return tree.text.slice(node.headerStart, tree.logicalLines[2 * lineAt(tree, node.end - 1) + 1]);
}

export function sameHeader(left: ScopeOutline | undefined, right: ScopeOutline | undefined): boolean {
  if (left?.node === undefined || right?.node === undefined) return (left === undefined) === (right === undefined);
  if (statementText(left.node, left) !== statementText(right.node, right)) return false;
  if (left.node.kind !== "FunctionDef" || right.node.kind !== "FunctionDef") return true;
  return left.node.isGenerator === right.node.isGenerator && bodyShapeOf(left.node) === bodyShapeOf(right.node);
}

/** A simple statement's line, or the header of a compound one. */
function statementText(statement: ast.Statement, { source: { tree } }: ScopeOutline): string {
  if (statement.kind === "FunctionDef" || statement.kind === "ClassDef")
    return tree.text.slice(statement.headerStart, statement.headerEnd);
  return tree.text.slice(statement.start, tree.logicalLines[2 * lineAt(tree, statement.start) + 1]);
}

export function sameDeclarations(left: readonly Declaration[], right: readonly Declaration[]): boolean {
  return (
    left.length === right.length &&
    left.every((declaration, index) => sameDeclaration(declaration, right[index])) &&
    (left.every(({ block }, index) => block === right[index].block) ||
      sameData(blockPattern(left), blockPattern(right)))
  );
}

/** Which declarations share a block, and which are in block 0. The numbers themselves shift with unrelated edits. */
function blockPattern(declarations: readonly Declaration[]): number[] {
  const numbers = new Map([[0, 0]]);
  return declarations.map(({ block }) => numbers.get(block) ?? numbers.set(block, numbers.size).size - 1);
}

function sameDeclaration(left: Declaration, right: Declaration): boolean {
  if (left.kind !== right.kind || !samePlace(left.site, right.site)) return false;
  if (left.kind === "Function" && right.kind === "Function") {
    return (
      left.followsNamesake === right.followsNamesake &&
      left.scope.localKey === right.scope.localKey &&
      sameHeader(left.scope, right.scope)
    );
  }
  return statementText(left.statement, left.site) === statementText(right.statement, right.site);
}

function samePlace(left: ScopeOutline | undefined, right: ScopeOutline | undefined): boolean {
  return left?.localKey === right?.localKey && (left === undefined || samePlace(left.parent, right?.parent));
}
