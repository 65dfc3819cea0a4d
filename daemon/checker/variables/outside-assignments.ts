// The functions that assign a variable of a module or class. One of them may say what a `None` variable holds.

import { memoize } from "../../graph/memoize";
import type { Module } from "../../modules/module";
import type { ScopeOutline } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { unitOf } from "./checking-order";
import { statementIndex } from "./statement-index";

/** Its own cut-off keeps a module's top level from depending on the bodies of its functions. */
const globalWriters = memoize({
  name: "global writers",
  shallow: true,
  compute(module: Module): ReadonlyMap<string, readonly Scope[]> {
    const writers = new Map<string, Scope[]>();
    const { text } = module.outline.source.tree;
    const keywords = Array.from(text.matchAll(/\bglobal\b/g), ({ index }) => index);
    const visit = (outline: ScopeOutline): void => {
      for (const [name, kind] of outline.bindings.redirected ?? []) {
        if (kind !== "Global" || !statementIndex(outline).writes.has(name)) continue;
        writers.set(name, [...(writers.get(name) ?? []), module.scope.handleOf(outline)]);
      }
      for (const child of outline.bindings.children) {
        const { node } = child;
        if (node && keywords.some((offset) => offset > node.start && offset < node.end)) visit(child);
      }
    };
    if (keywords.length > 0) visit(module.outline);
    return writers;
  },
});

/** The functions in a class that assign an attribute of each name, on any object. */
const attributeWriters = memoize({
  name: "attribute writers",
  shallow: true,
  compute(cls: Scope): ReadonlyMap<string, readonly Scope[]> {
    const writers = new Map<string, Scope[]>();
    const visit = (outline: ScopeOutline | undefined): void => {
      for (const child of outline?.bindings.children ?? []) {
        if (child.kind !== "function") continue;
        for (const name of statementIndex(child).attributeWrites.keys())
          writers.set(name, [...(writers.get(name) ?? []), cls.handleOf(child)]);
        visit(child);
      }
    };
    visit(cls.outlineWithin(cls.module.outline));
    return writers;
  },
});

/** In written order. */
export function outsideWriters(symbol: PySymbol): readonly Scope[] {
  const { scope } = symbol;
  if (scope.kind === "module") return globalWriters(scope.module).get(symbol.name) ?? [];
  if (scope.kind !== "class" || scope.module.options.allowRedefinition) return [];
  if (symbol.declarations[0].kind === "Attribute") return [];
  return attributeWriters(scope).get(symbol.name) ?? [];
}

/** Where the outermost function around a scope starts, which is a fact about the code around that function. */
export function startOfUnit(scope: Scope): number {
  return unitOf(scope).header.start;
}
