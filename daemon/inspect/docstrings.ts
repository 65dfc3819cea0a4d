// The docstring of a definition.

import { overriddenMembers } from "../checker/classes/member-lookup";
import { classOfScope } from "../checker/declarations/class-handle";
import { Module } from "../modules/module";
import type { Declaration } from "../modules/outline";
import { PySymbol } from "../modules/scope";
import type * as ast from "../syntax/tree";
import { forEachBlock } from "../syntax/walk";
import type { Referent } from "./referents";
import { sourceOf } from "./stub-sources";

/** Its own, that of the source behind its stub, or that of the member which it overrides. Plain text, dedented. */
export function docstringOf(referent: Referent): string | undefined {
  const own = writtenDocstring(referent);
  if (own !== undefined || !(referent instanceof PySymbol) || referent.scope.kind !== "class") return own;
  for (const { symbol, owner } of overriddenMembers(classOfScope(referent.scope), referent.name)) {
    const inherited = symbol && owner.fullName !== "builtins.object" ? writtenDocstring(symbol) : undefined;
    if (inherited !== undefined) return inherited;
  }
  return undefined;
}

function writtenDocstring(referent: Referent): string | undefined {
  const inFile = (found: Referent | undefined): string | undefined => {
    if (found instanceof Module) return textOf(found.outline.body[0]);
    return found instanceof PySymbol ? found.declarations.map(declarationDocstring).find(Boolean) : undefined;
  };
  return inFile(referent) ?? inFile(sourceOf(referent));
}

function declarationDocstring({ kind, statement, site }: Declaration): string | undefined {
  if (kind === "Function" || kind === "Class") return textOf(statement.body[0]);
  const isAssigned = statement.kind === "Assign" || kind === "TypeAlias";
  return isAssigned ? textOf(statementAfter(statement, site.body)) : undefined;
}

/** By convention, a string after an assignment documents the variable. */
function statementAfter(wanted: ast.Statement, block: ast.Block): ast.Statement | undefined {
  const index = block.findIndex(({ end }) => end >= wanted.end);
  if (index < 0 || block[index] === wanted) return index < 0 ? undefined : block[index + 1];
  let found: ast.Statement | undefined;
  if (block[index].start > wanted.start) return undefined;
  forEachBlock(block[index], (inner) => {
    found ??= statementAfter(wanted, inner);
  });
  return found;
}

function textOf(statement: ast.Statement | undefined): string | undefined {
  if (statement?.kind !== "ExpressionStatement" || statement.value.kind !== "Str") return undefined;
  return dedent(statement.value.value).trim();
}

/** Removes the indentation that all lines but the first share. */
export function dedent(text: string): string {
  const [first, ...rest] = text.split("\n");
  const margin = rest.reduce((least, row) => (/\S/.test(row) ? Math.min(least, row.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((row) => row.slice(margin).trimEnd())].join("\n");
}
