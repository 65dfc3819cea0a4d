// Where something is defined, and what its definition says about it.

import { functionShape } from "../checker/declarations/function-groups";
import { Module } from "../modules/module";
import type { Declaration } from "../modules/outline";
import { PySymbol } from "../modules/scope";
import type * as ast from "../syntax/tree";
import { forEachBlock } from "../syntax/walk";
import { inspectType } from "../types/print";
import { type Mention, mentionAt } from "./positions";
import type { Referent, SiteView } from "./site-view";

export interface Documentation {
  /** A line or more for each overload. */
  readonly signature: string;
  readonly docstring: string | undefined;
}

/** As in dmypy, a function or class is at its keyword. `asker` holds the referent if it is a bare name. */
export function definitionOf(referent: Referent, asker: Module): Mention | undefined {
  if (referent instanceof Module) {
    return { location: referent.location, line: 1, column: 1, name: referent.name.split(".").at(-1)! };
  }
  if (!(referent instanceof PySymbol)) return mentionAt(asker, referent.start, referent.id);
  const first: Declaration | undefined = referent.declarations[0];
  return first && mentionAt(referent.scope.module, startOf(first), referent.name);
}

function startOf(declaration: Declaration): number {
  if (declaration.kind === "Function" || declaration.kind === "Class") return declaration.statement.start;
  return declaration.kind === "Attribute" ? declaration.target.start : declaration.name.start;
}

export function documentationOf(referent: Referent, view: SiteView, verbosity: number): Documentation {
  if (referent instanceof Module) {
    return { signature: `module ${referent.name}`, docstring: docstringOf(referent.outline.body[0]) };
  }
  if (!(referent instanceof PySymbol)) return { signature: typed(referent.id, view, verbosity), docstring: undefined };
  const { tree } = referent.scope.module.outline.source;
  const source = ({ start }: ast.Span, end: number): string => dedent(tree.text.slice(start, end));
  const headerOf = (node: ast.FunctionDef | ast.ClassDef): string => source(node, node.headerEnd).replace(/\s*:$/, "");
  const first: Declaration | undefined = referent.declarations[0];
  if (first?.kind === "Class") {
    return { signature: headerOf(first.statement), docstring: docstringOf(first.statement.body[0]) };
  }
  if (first?.kind === "Function") {
    const { form, scopes, implementation } = functionShape(referent);
    const nodes = [...scopes, implementation].flatMap((scope) => (scope ? [scope.code.node as ast.FunctionDef] : []));
    const shown = form === "overloaded" ? nodes.slice(0, scopes.length) : [first.statement];
    const docstring = nodes.map(({ body }) => docstringOf(body[0])).find((text) => text !== undefined);
    return { signature: shown.map(headerOf).join("\n"), docstring };
  }
  const signature =
    first?.kind === "TypeAlias" ? source(first.statement, first.statement.end) : typed(referent.name, view, verbosity);
  const isAssigned = first?.statement.kind === "Assign" || first?.kind === "TypeAlias";
  return {
    signature,
    docstring: isAssigned ? docstringOf(statementAfter(first.statement, first.site.body)) : undefined,
  };
}

function typed(name: string, view: SiteView, verbosity: number): string {
  const type = view.type();
  return type === undefined ? name : `${name}: ${inspectType(type, verbosity)}`;
}

/** By convention, a string after an assignment documents the variable. */
function statementAfter(wanted: ast.Statement, block: ast.Block): ast.Statement | undefined {
  const index = block.findIndex(({ end }) => end >= wanted.end);
  if (index < 0 || block[index] === wanted) return index < 0 ? undefined : block[index + 1];
  let found: ast.Statement | undefined;
  forEachBlock(block[index], (inner) => {
    found ??= statementAfter(wanted, inner);
  });
  return found;
}

function docstringOf(statement: ast.Statement | undefined): string | undefined {
  if (statement?.kind !== "ExpressionStatement" || statement.value.kind !== "Str") return undefined;
  return dedent(statement.value.value).trim();
}

/** Removes the indentation that all lines but the first share. */
function dedent(text: string): string {
  const [first, ...rest] = text.split("\n");
  const margin = rest.reduce((least, row) => (/\S/.test(row) ? Math.min(least, row.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((row) => row.slice(margin).trimEnd())].join("\n");
}
