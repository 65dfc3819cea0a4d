// The outline of a file, and a search for definitions by name. Both read syntax alone.

import { cellsOf } from "../../syntax/notebook/cells";
import { boundNames, dottedName, encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { type OpenFile, type Place, placeOf, type Stretch, stretchOf } from "../places";
import { isOwnCode, textOf, withProjectModules } from "./project";

export type SymbolKind =
  | "module"
  | "class"
  | "enum"
  | "protocol"
  | "function"
  | "method"
  | "constructor"
  | "property"
  | "field"
  | "enum member"
  | "variable"
  | "constant"
  | "alias";

export interface DocumentSymbol extends Stretch {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly nameStretch: Stretch;
  readonly children: readonly DocumentSymbol[];
}

export interface WorkspaceSymbol extends Place {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The dotted name of its module or class. */
  readonly container: string;
}

interface Entry {
  readonly name: ast.Name;
  readonly kind: SymbolKind;
  readonly span: ast.Span;
  readonly children: readonly Entry[];
}

const MAX_WORKSPACE_SYMBOLS = 256;

export function documentSymbols({ module }: OpenFile, _: null): DocumentSymbol[] {
  const convert = ({ name, kind, span, children }: Entry): DocumentSymbol => ({
    ...stretchOf(module, span),
    name: name.id,
    kind,
    nameStretch: stretchOf(module, name),
    children: children.map(convert),
  });
  const { body, text } = module.outline.source.tree;
  // Each cell of a notebook has an outline of its own.
  const blocks = module.isNotebook ? cellsOf(text).map((cell) => body.filter((one) => encloses(cell, one))) : [body];
  return blocks.flatMap((block) => entriesIn(block, undefined)).map(convert);
}

/** Those whose names hold the query's characters in order, in any case. The closest matches come first. */
export function workspaceSymbols(file: OpenFile, { query }: { readonly query: string }): WorkspaceSymbol[] {
  const wanted = (query.toLowerCase().split(".").at(-1) ?? "").replace(/[^\p{ID_Continue}]/gu, "");
  const qualifier = query.toLowerCase().slice(0, Math.max(query.lastIndexOf("."), 0));
  const pattern = new RegExp(
    [...wanted].map((letter, index) => (index ? `[^${letter}\\s.(]*` : "") + letter).join(""),
    "i",
  );
  const rankOf = (name: string): number =>
    [name === wanted, name.startsWith(wanted), name.includes(wanted), true].indexOf(true);
  return withProjectModules(file, (modules) => {
    const found = modules.flatMap((module) => {
      if (!isOwnCode(module) || !pattern.test(textOf(module))) return [];
      const flatten = (entries: readonly Entry[], container: string): { entry: Entry; container: string }[] =>
        entries.flatMap((entry) => [
          ...(pattern.test(entry.name.id) && container.toLowerCase().includes(qualifier) ? [{ entry, container }] : []),
          ...flatten(entry.children, `${container}.${entry.name.id}`),
        ]);
      const matches = flatten(entriesIn(module.outline.body, undefined), module.name);
      return matches.map((match) => ({ ...match, module, rank: rankOf(match.entry.name.id.toLowerCase()) }));
    });
    found.sort((left, right) => left.rank - right.rank || left.entry.name.id.length - right.entry.name.id.length);
    return found.slice(0, MAX_WORKSPACE_SYMBOLS).map(({ entry: { name, kind }, container, module }) => ({
      ...placeOf(file, module, name),
      name: name.id,
      kind,
      container,
    }));
  });
}

/** A variable is listed once, and a function's own variables not at all. */
function entriesIn(body: ast.Block, owner: ast.FunctionDef | ast.ClassDef | undefined): Entry[] {
  const entries: Entry[] = [];
  const seen = new Set<string>();
  const add = (name: ast.Name, kind: SymbolKind, span: ast.Span, children: readonly Entry[] = []): void => {
    entries.push({ name, kind, span, children });
    seen.add(name.id);
  };
  const attributes: [ast.Name, ast.Span][] = [];
  forEachStatement(body, (statement) => {
    if (statement.kind === "FunctionDef" || statement.kind === "ClassDef") {
      const span = { start: statement.headerStart, end: statement.end };
      add(
        statement.name,
        kindOfDefinition(statement, owner?.kind === "ClassDef"),
        span,
        entriesIn(statement.body, statement),
      );
      if (statement.kind === "FunctionDef" && owner?.kind === "ClassDef")
        attributes.push(...attributesSetBy(statement));
    } else if (statement.kind === "TypeAlias") add(statement.name, "alias", statement);
    else if (statement.kind === "Assign" && owner?.kind !== "FunctionDef") {
      for (const name of statement.targets.flatMap(boundNames))
        if (!seen.has(name.id)) add(name, kindOfVariable(name, owner), statement);
    }
  });
  for (const [name, span] of attributes) if (!seen.has(name.id)) add(name, "field", span);
  return entries;
}

/** Those of one scope, at any depth. */
function forEachStatement(block: ast.Block, visit: (statement: ast.Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    if (statement.kind !== "FunctionDef" && statement.kind !== "ClassDef")
      forEachBlock(statement, (inner) => forEachStatement(inner, visit));
  }
}

function attributesSetBy({ parameters, body }: ast.FunctionDef): [ast.Name, ast.Span][] {
  const found: [ast.Name, ast.Span][] = [];
  forEachStatement(body, (statement) => {
    const targets = statement.kind === "Assign" ? statement.targets : [];
    for (const target of targets.flatMap((one) => (one.kind === "Tuple" ? one.items : one))) {
      if (target.kind === "Attribute" && target.object.kind === "Name" && target.object.id === parameters[0]?.name.id)
        found.push([target.name, statement]);
    }
  });
  return found;
}

export function kindOfDefinition(node: ast.FunctionDef | ast.ClassDef, isInClass: boolean): SymbolKind {
  const someIs = (nodes: readonly ast.Expression[], pattern: RegExp): boolean =>
    nodes.some((one) => pattern.test(dottedName(one.kind === "Subscript" ? one.object : one) ?? ""));
  if (node.kind === "ClassDef") {
    const bases = node.args.map(({ value }) => value);
    return someIs(bases, /(?:Enum|\b(?:Int)?Flag)$/)
      ? "enum"
      : someIs(bases, /(?:^|typing\w*\.)Protocol$/)
        ? "protocol"
        : "class";
  }
  if (!isInClass) return "function";
  if (someIs(node.decorators, /property$|\.(?:setter|getter|deleter)$/)) return "property";
  return node.name.id === "__init__" ? "constructor" : "method";
}

function kindOfVariable({ id }: ast.Name, owner: ast.ClassDef | undefined): SymbolKind {
  if (owner) return kindOfDefinition(owner, false) === "enum" ? "enum member" : "field";
  return /^_*[A-Z][A-Z\d_]+$/.test(id) ? "constant" : "variable";
}
