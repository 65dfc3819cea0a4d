// A slice is the part of a scope that has to run to infer one variable: its defining statement, and the statements
// that can change what that one infers.
//
//     class Shop:
//         def __init__(self, path: str | None) -> None:
//             self.log = open_log()          # left out
//             if path is None:               # in: it tests `path`
//                 raise ValueError           # in: it leaves that branch
//             folder = path.strip()          # in: it assigns `folder`
//             self.folder = folder           # the seed
//             self.stock = load(self)        # left out: it comes later
//
// Why not check the whole method, and look at what `self.folder` got? Because `load(self)` may need the type of
// `self.folder`. The attribute would wait for the method and the method for the attribute, in a cycle that the program
// does not have, and so would every module whose top level uses its own classes. Also, a reader of one attribute of an
// installed class would pay for all of its `__init__`. Why not run the seed alone? Because its type depends on what the
// code above it has assigned and narrowed: `path` is no longer `None` there.
//
// So a slice grows from its seeds by syntax alone, with no types, which is why picking it cannot start a cycle:
//
// 1. For each reference that a needed statement mentions (`a`, `a.b`, `a[]`), the earlier statements that test it or
//    give it a value are needed too. Within a loop, all of the loop counts as earlier. A definition that has a query of
//    its own, such as a global's, is not run again: the reference reads that query.
// 2. Then come the compound statements around the needed ones, and the last statement of each of their blocks where it
//    may leave the block, since that decides which narrowing reaches the seed.
//
// The ordinary statement checker runs the result silently, and skips what is not in it (`Run.slice`), so there is no
// second set of inference rules to keep in step. A statement too many costs time, or at worst a needless cycle. One too
// few leaves a type wider than mypy's. Neither can make an answer stale, as a slice depends on all of its scope's code.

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
