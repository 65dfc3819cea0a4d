// Picks the statements of a scope that decide what some of its statements infer. To infer a variable from just these,
// and not from its whole unit, keeps inference cheap and free of cycles that the code does not really have.

import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { forEachOwnNode, referenceKey, type StatementIndex } from "./statement-index";

export interface Slice {
  readonly statements: ReadonlySet<ast.Statement>;
  /** Where to start: the outermost of the statements, in order. */
  readonly roots: ast.Block;
}

export interface SliceRequest {
  readonly index: StatementIndex;
  readonly seeds: readonly ast.Statement[];
  /** Whether the conditions around the seeds must run even where they narrow nothing that the seeds mention. */
  readonly needsReachability: boolean;
  /** The statements that give a reference its value and that have to run, unlike a definition that has its own query. */
  readonly sourcesOf: (key: string) => readonly ast.Statement[];
}

export function sliceOfOne(statement: ast.Statement): Slice {
  return { statements: new Set([statement]), roots: [statement] };
}

export function sliceOf({ index, seeds, needsReachability, sourcesOf }: SliceRequest): Slice {
  const limit = Math.max(...seeds.map((seed) => lastOffsetBefore(index, seed)));
  const needed = new Set(seeds);
  const keys = new Set<string>();
  const add = (candidates: readonly ast.Statement[]): void => {
    const earlier = candidates.filter(({ start }) => start <= limit);
    for (const statement of seeds.length === 1 ? mostTelling(earlier, seeds[0]) : earlier) needed.add(statement);
  };
  for (const statement of needed) {
    forEachOwnNode(statement, (node) => {
      const key = referenceKey(node);
      if (key === undefined || keys.has(key)) return;
      keys.add(key);
      add(index.tests.get(key) ?? []);
      add(sourcesOf(key));
    });
  }
  if (needed.size === 1 && !needsReachability) return sliceOfOne(seeds[0]);
  const statements = withStructure(index, needed, limit);
  const roots = [...statements].filter((statement) => index.parents.get(statement) === undefined);
  return { statements, roots: roots.sort((a, b) => a.start - b.start) };
}

/**
 * Where hundreds of variables each read a name that is assigned or tested hundreds of times, whole slices would take
 * quadratic time. So a slice runs this many of a reference's first statements, which define it or guard the scope, of
 * those just above the seed, and of the last, which a loop brings round. The rest could only narrow it in between.
 */
const STATEMENTS_PER_WINDOW = 16;

function mostTelling(statements: ast.Statement[], seed: ast.Statement): ast.Statement[] {
  const size = STATEMENTS_PER_WINDOW;
  if (statements.length <= 4 * size) return statements;
  statements.sort((a, b) => a.start - b.start);
  const end = statements.findLastIndex(({ start }) => start <= seed.start) + 1;
  return [...statements.slice(0, size), ...statements.slice(Math.max(end - size, 0), end), ...statements.slice(-size)];
}

/** In a loop, later statements come before a statement too. */
function lastOffsetBefore(index: StatementIndex, statement: ast.Statement): number {
  let offset = statement.start;
  for (let outer = index.parents.get(statement); outer !== undefined; outer = index.parents.get(outer)) {
    if (outer.kind === "While" || outer.kind === "For") offset = outer.end;
  }
  return offset;
}

const MAY_LEAVE = new Set<ast.Statement["kind"]>([
  "Return",
  "Raise",
  "Continue",
  "Break",
  "Assert",
  "If",
  "While",
  "With",
  "Try",
  "Match",
]);

/** Adds the compound statements around the needed ones, and whatever leaves their blocks. */
function withStructure(index: StatementIndex, needed: ReadonlySet<ast.Statement>, limit: number): Set<ast.Statement> {
  const statements = new Set(needed);
  const addExit = (block: ast.Block): void => {
    const last: ast.Statement | undefined = block[block.length - 1];
    if (last === undefined || last.end > limit) return;
    if (
      MAY_LEAVE.has(last.kind) ||
      (last.kind === "ExpressionStatement" && (last.value.kind === "Call" || last.value.kind === "Await"))
    )
      statements.add(last);
  };
  for (const statement of statements) {
    const parent = index.parents.get(statement);
    if (parent !== undefined) statements.add(parent);
    if (statement.kind === "FunctionDef" || statement.kind === "ClassDef") continue;
    forEachBlock(statement, addExit);
    if (statement.kind !== "While" && statement.kind !== "For") continue;
    for (const exit of index.breaks)
      if (exit.start > statement.start && exit.end <= statement.end) statements.add(exit);
  }
  return statements;
}
