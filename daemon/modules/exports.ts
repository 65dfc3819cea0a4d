// What a module offers to others: its `__all__`, and the modules that it imports whole.

import { memoize } from "../graph/memoize";
import type * as ast from "../syntax/tree";
import { forEachBlock } from "../syntax/walk";
import { absoluteModuleName } from "./import-names";
import { Module } from "./module";
import { possibleBlocks } from "./static-conditions";

/** The names in `__all__`, as far as displays and list methods tell. As in mypy, a sum of lists tells nothing. */
export const declaredExports = memoize({
  name: "__all__",
  shallow: true,
  compute(module: Module): ReadonlySet<string> | undefined {
    const outline = module.outline;
    if (!outline.bindings.names.has("__all__")) return undefined;
    const names = new Set<string>();
    const read = (block: ast.Block): void => {
      for (const statement of block) {
        if (statement.kind === "If") possibleBlocks(statement, outline.source.conditions).forEach(read);
        else if (statement.kind !== "FunctionDef" && statement.kind !== "ClassDef") forEachBlock(statement, read);
        applyToExports(module, statement, names);
      }
    };
    read(outline.body);
    return names;
  },
  onCycle: (): ReadonlySet<string> | undefined => undefined,
});

function isAll(node: ast.Expression): boolean {
  return node.kind === "Name" && node.id === "__all__";
}

function applyToExports(module: Module, statement: ast.Statement, names: Set<string>): void {
  const add = (value: ast.Expression | undefined): void => {
    if (value?.kind === "Str") names.add(value.value);
    else if (value?.kind === "List" || value?.kind === "Tuple") value.items.forEach(add);
  };
  if (statement.kind === "Assign" && statement.targets.some(isAll)) add(statement.value);
  else if (statement.kind === "AugmentedAssign" && isAll(statement.target)) add(statement.value);
  else if (statement.kind === "ImportFrom" && statement.items.some(({ path, alias }) => isAll(alias ?? path[0]))) {
    const source = sourceOf(module, statement);
    for (const name of (source && declaredExports(source)) ?? []) names.add(name);
  } else if (statement.kind === "ExpressionStatement" && statement.value.kind === "Call") {
    const { callee, args } = statement.value;
    const argument: ast.Expression | undefined = args[0]?.value;
    if (callee.kind !== "Attribute" || !isAll(callee.object)) return;
    if (callee.name.id === "append" || callee.name.id === "extend") add(argument);
    else if (callee.name.id === "remove" && argument?.kind === "Str") names.delete(argument.value);
  }
}

function sourceOf(module: Module, statement: ast.ImportFrom): Module | undefined {
  const name = absoluteModuleName(module.location, statement);
  const source = name === undefined ? undefined : module.import(name);
  return source instanceof Module ? source : undefined;
}

export interface StarImport {
  readonly source: Module;
  /** The module's own names that are first declared after this import. */
  readonly precedes: ReadonlySet<string>;
}

export const starImportsOf = memoize({
  name: "star imports",
  shallow: true,
  compute(module: Module): readonly StarImport[] {
    const { starImports, names } = module.outline.bindings;
    return starImports.flatMap((statement) => {
      const source = sourceOf(module, statement);
      // A stub's own definitions refine what it imports, wherever they stand.
      const later = module.isStub ? [] : [...names].filter(([, [first]]) => first.statement.start > statement.start);
      return source ? [{ source, precedes: new Set(later.map(([name]) => name)) }] : [];
    });
  },
});
