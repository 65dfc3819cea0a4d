// The value that a module's top level leaves under a name. Only the statements that bear on that name are followed.

import { memoizeByName } from "../../../../graph/memoize";
import { absoluteModuleName } from "../../../../modules/import-names";
import type { Module } from "../../../../modules/module";
import { staticTruth } from "../../../../modules/static-conditions";
import { boundNames, dottedName, joinedNames } from "../../../../syntax/parts";
import type * as ast from "../../../../syntax/tree";
import { forEachBlock, forEachChild } from "../../../../syntax/walk";
import { projectOf } from "../project";
import { added, asStrings, type Constant, either, holding, isStrings, joined, truthOf } from "./constant";
import { fold } from "./expressions";

/** Absent while the name is unbound. */
export type Binding = { readonly value: Constant } | undefined;

const UNKNOWN: Binding = { value: undefined };

/** Through these, code binds names that its text does not show. */
const OPAQUE_CALLS: ReadonlySet<string> = new Set(["exec", "globals", "locals", "vars", "setattr"]);

export const moduleBinding: (module: Module, name: string) => Binding = memoizeByName({
  name: "module constant",
  compute: (module: Module, name: string): Binding => new TopLevel(module).bindingAt(name, Number.POSITIVE_INFINITY),
  onCycle: (): Binding => UNKNOWN,
});

function merged(left: Binding, right: Binding): Binding {
  return left && right && left !== right ? { value: either(left.value, right.value) } : (left ?? right);
}

function isName(node: ast.Expression, name: string): boolean {
  return node.kind === "Name" && node.id === name;
}

function holdsOffset(block: ast.Block, offset: number): boolean {
  return block.length > 0 && block[0].start <= offset && offset < block[block.length - 1].end;
}

function isOpaque(node: ast.AnyNode): boolean {
  let found = node.kind === "Call" && OPAQUE_CALLS.has(dottedName(node.callee) ?? "");
  if (!found) forEachChild(node, (child) => (found ||= isOpaque(child)));
  return found;
}

class TopLevel {
  private readonly body: ast.Block;
  private readonly known = new Map<string, Binding>();

  constructor(
    private readonly module: Module,
    /** The files whose `include` has led here, and this one. */
    private readonly including: readonly Module[] = [module],
  ) {
    this.body = module.scope.code.body;
  }

  /** Just before the statement that holds the offset runs. */
  bindingAt(name: string, offset: number): Binding {
    const key = `${name} ${offset}`;
    if (!this.known.has(key)) this.known.set(key, this.after(this.body, name, undefined, offset));
    return this.known.get(key);
  }

  private valueOf(node: ast.Expression, { start }: ast.Span): Constant {
    return fold(node, (part) => {
      if (part.kind === "Name") return this.bindingAt(part.id, start)?.value;
      const owner = part.kind === "Attribute" ? this.moduleNamed(dottedName(part.object)) : undefined;
      return owner && part.kind === "Attribute" ? moduleBinding(owner, part.name.id)?.value : undefined;
    });
  }

  /** The module that a dotted name stands for by an import at the top level. */
  private moduleNamed(path: string | undefined): Module | undefined {
    const [head, ...rest] = path?.split(".") ?? [];
    const first = head === undefined ? undefined : this.module.scope.lookup(head)?.declarations[0];
    if (first?.kind !== "Import" && first?.kind !== "ImportFrom") return undefined;
    const { path: written, alias } = first.item;
    const parent = first.kind === "ImportFrom" ? [absoluteModuleName(this.module.location, first.statement)] : [];
    const own = first.kind === "Import" && !alias ? head : joinedNames(written);
    return projectOf(this.module).source([...parent, own, ...rest].join("."));
  }

  private sourceOf(statement: ast.ImportFrom): Module | undefined {
    const name = absoluteModuleName(this.module.location, statement);
    return name === undefined ? undefined : projectOf(this.module).source(name);
  }

  private after(block: ast.Block, name: string, before: Binding, stop: number): Binding {
    let binding = before;
    for (const statement of block) {
      if (statement.end <= stop) binding = this.afterStatement(statement, name, binding);
      else {
        if (statement.start < stop) {
          forEachBlock(statement, (inner) => {
            const start = statement.kind === "For" && this.binds(statement.target, name) ? UNKNOWN : binding;
            if (holdsOffset(inner, stop)) binding = this.after(inner, name, start, stop);
          });
        }
        break;
      }
    }
    return binding;
  }

  private afterBlock(block: ast.Block, name: string, before: Binding): Binding {
    return this.after(block, name, before, Number.POSITIVE_INFINITY);
  }

  private binds(target: ast.Expression, name: string): boolean {
    return boundNames(target).some(({ id }) => id === name);
  }

  private afterStatement(statement: ast.Statement, name: string, before: Binding): Binding {
    switch (statement.kind) {
      case "Assign":
        return this.afterAssignment(statement, name, before);
      case "AugmentedAssign":
        if (!isName(statement.target, name)) return before;
        if (statement.operator === "-" && isStrings(before?.value)) return before;
        return { value: added(before?.value, this.valueOf(statement.value, statement)) };
      case "ExpressionStatement":
        if (statement.value.kind !== "Call") return before;
        if (isName(statement.value.callee, "include")) return this.afterInclude(statement.value, name, before);
        return before ? this.afterCall(statement.value, name, before) : isOpaque(statement) ? UNKNOWN : undefined;
      case "ImportFrom":
        return this.afterImport(statement, name, before);
      case "If":
        return this.afterIf(statement, name, before);
      case "Try":
        return this.afterTry(statement, name, before);
      case "FunctionDef":
      case "ClassDef":
        return statement.name.id === name ? UNKNOWN : before;
      case "InvalidStatement":
        return statement.binds.some(({ id }) => id === name) ? UNKNOWN : before;
      default: {
        let binding = statement.kind === "For" && this.binds(statement.target, name) ? UNKNOWN : before;
        forEachBlock(statement, (block) => {
          const inner = this.afterBlock(block, name, binding);
          binding = statement.kind === "With" ? inner : merged(binding, inner);
        });
        return binding;
      }
    }
  }

  private afterAssignment(statement: ast.Assign, name: string, before: Binding): Binding {
    const { targets, value } = statement;
    if (value === undefined) return before;
    for (const target of targets) {
      if (isName(target, name)) return { value: this.valueOf(value, statement) };
      if (this.binds(target, name)) return UNKNOWN;
      if (target.kind !== "Subscript") continue;
      if (before === undefined && isOpaque(target)) return UNKNOWN;
      if (!isName(target.object, name)) continue;
      const given = this.valueOf(value, statement);
      return { value: joined([before?.value, target.index.kind === "Slice" ? given : holding(given)]) };
    }
    return before;
  }

  private afterCall(call: ast.Call, name: string, before: NonNullable<Binding>): Binding {
    const { callee, args } = call;
    if (callee.kind !== "Attribute" || !isName(callee.object, name)) {
      // A function may add to a list that it is given.
      const isGiven = isStrings(before.value) && args.some(({ value }) => isName(value, name));
      return isGiven && !isName(callee, "print") ? { value: joined([before.value, undefined]) } : before;
    }
    const last = args.at(-1);
    const given = last && this.valueOf(last.value, call);
    const { items, isComplete } = asStrings(before.value);
    switch (callee.name.id) {
      case "append":
      case "insert":
      case "add":
        return { value: joined([before.value, holding(given)]) };
      case "extend":
      case "update":
        return { value: joined([before.value, given]) };
      case "remove":
      case "discard":
        return { value: { items: items.filter((item) => item !== given), isComplete } };
      default:
        return before;
    }
  }

  /** django-split-settings runs the files that `include` names, as if their text stood in its place. */
  private afterInclude(call: ast.Call, name: string, before: Binding): Binding {
    const { name: own, form } = this.module.location;
    const folder = own.split(".").slice(0, form === "module" ? -1 : undefined);
    const paths = call.args.map(({ form, value }) => {
      const path = value.kind === "Call" && isName(value.callee, "optional") ? value.args[0]?.value : value;
      return form === "*" ? this.valueOf(value, call) : holding(path && this.valueOf(path, call));
    });
    const { items, isComplete } = joined(paths);
    let binding = before;
    for (const path of items) {
      const file = projectOf(this.module).source([...folder, ...path.replace(/\.py$/, "").split("/")].join("."));
      if (file && !this.including.includes(file)) {
        const included = new TopLevel(file, [...this.including, file]);
        binding = included.afterBlock(included.body, name, binding);
      }
    }
    const isWhole = isComplete && !items.some((path) => /[*?]|\.\./.test(path));
    if (isWhole || (binding && !isStrings(binding.value))) return binding;
    return binding ? { value: joined([binding.value, undefined]) } : UNKNOWN;
  }

  private afterImport(statement: ast.ImportFrom, name: string, before: Binding): Binding {
    const item = statement.items.find(({ path, alias }) => (alias ?? path[0]).id === name);
    if (item === undefined && (!statement.isStar || name.startsWith("_"))) return before;
    const source = this.sourceOf(statement);
    const imported = source && moduleBinding(source, item?.path[0].id ?? name);
    return imported ?? (item ? UNKNOWN : before);
  }

  private afterIf({ branches, orElse }: ast.If, name: string, before: Binding): Binding {
    const results = branches.map(({ body }) => this.afterBlock(body, name, before));
    const otherwise = this.afterBlock(orElse, name, before);
    if (results.every((result) => result === otherwise)) return otherwise;
    return branches.reduceRight((rest: Binding, branch, index) => {
      const { test } = branch;
      const truth = truthOf(this.valueOf(test, test)) ?? staticTruth(test, this.module.conditions);
      return truth === undefined ? merged(results[index], rest) : truth ? results[index] : rest;
    }, otherwise);
  }

  private afterTry({ body, handlers, orElse, finalBody }: ast.Try, name: string, before: Binding): Binding {
    const tried = this.afterBlock(body, name, before);
    let binding = this.afterBlock(orElse, name, tried);
    // `try: from .local import *` succeeds where the file is there.
    if (!body.every((statement) => statement.kind === "ImportFrom" && this.sourceOf(statement))) {
      for (const handler of handlers)
        binding = merged(binding, this.afterBlock(handler.body, name, merged(before, tried)));
    }
    return this.afterBlock(finalBody, name, binding);
  }
}
