// The modules that a file's import statements name.

import { memoize } from "../graph/memoize";
import { joinedNames } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { forEachBlock } from "../syntax/walk";
import type { ModuleLocation } from "./host";
import type { Module } from "./module";
import type { OutlineSource } from "./outline";
import { endsModule, possibleBlocks } from "./static-conditions";

export type ImportStatement = ast.Import | ast.ImportFrom;

/** None for a relative import that climbs out of its package. */
export function absoluteModuleName(importer: ModuleLocation, { level, module }: ast.ImportFrom): string | undefined {
  const written = joinedNames(module);
  if (level === 0) return written;
  let base = importer.name;
  for (let climbs = importer.form === "module" ? level : level - 1; climbs > 0; climbs--) {
    if (base === "") return undefined;
    base = base.slice(0, Math.max(base.lastIndexOf("."), 0));
  }
  // As in mypy, `from .sibling import x` in a top-level module finds a top-level sibling.
  return base && written ? `${base}.${written}` : base || written || undefined;
}

/** The imports, at any depth, that static conditions leave possible. */
export function possibleImports({ tree, conditions }: OutlineSource): ImportStatement[] {
  const found: ImportStatement[] = [];
  let next = 0;
  const search = (block: ast.Block): void => {
    for (const statement of block) {
      if (block === tree.body && endsModule(statement, conditions)) return;
      while (next < tree.imports.length && tree.imports[next].start < statement.start) next++;
      if (next === tree.imports.length) return;
      if (tree.imports[next].start >= statement.end) continue;
      if (statement.kind === "Import" || statement.kind === "ImportFrom") found.push(statement);
      else if (statement.kind === "If") possibleBlocks(statement, conditions).forEach(search);
      else if (statement.kind === "Try") searchTry(statement);
      else forEachBlock(statement, search);
    }
  };
  // mypy lists the handlers first, and users' ignore comments stand where it reports a missing module.
  const searchTry = ({ body, handlers, orElse, finalBody }: ast.Try): void => {
    const start = found.length;
    search(body);
    const inBody = found.splice(start);
    for (const handler of handlers) search(handler.body);
    found.push(...inBody);
    search(orElse);
    search(finalBody);
  };
  search(tree.body);
  return found;
}

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
export function withParents(name: string): string[] {
  return name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."));
}

/** `a.b` is within `a` and `a.b`, but `ab` is not within `a`. */
export function isWithinName(fullName: string, outer: string): boolean {
  return fullName === outer || fullName.startsWith(`${outer}.`);
}

/** The modules that its imports name, with each name after `from package import`. */
export const namedImports = memoize({
  name: "named imports",
  shallow: true,
  compute(module: Module): ReadonlySet<string> {
    const names = new Set<string>();
    for (const statement of possibleImports(module.outline.source)) {
      if (statement.kind === "Import") {
        for (const { path } of statement.items) for (const name of withParents(joinedNames(path))) names.add(name);
        continue;
      }
      const source = absoluteModuleName(module.location, statement);
      if (source === undefined) continue;
      names.add(source);
      const found = module.import(source);
      if ("location" in found && found.location.form === "module") continue;
      for (const { path } of statement.items) names.add(`${source}.${path[0].id}`);
    }
    return names;
  },
});

/** Every module that its imports may load: parents too. */
export const importedNames = memoize({
  name: "imported names",
  compute: (module: Module): ReadonlySet<string> => new Set([...namedImports(module)].flatMap(withParents)),
});
