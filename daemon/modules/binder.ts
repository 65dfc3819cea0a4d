// Collects the declarations of one scope, in written order.

import { DeferredFunction } from "../syntax/deferred";
import { capturedName } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { forEachChild } from "../syntax/walk";
import { type Declaration, type Definition, type ScopeKind, ScopeOutline } from "./outline";
import { lastIndexAtOrBefore } from "./sorted-offsets";
import { endsModule, possibleBlocks, staticTruth } from "./static-conditions";

export class Bindings {
  /** For a class, the attributes that its methods assign through `self` follow the names of its body. */
  readonly names = new Map<string, Declaration[]>();
  readonly children: ScopeOutline[] = [];
  readonly childStarts: number[] = [];
  readonly starImports: ast.ImportFrom[] = [];
  /** Names that `global` and `nonlocal` statements send elsewhere. */
  redirected: Map<string, "Global" | "Nonlocal"> | undefined = undefined;
  private childrenByKey: Map<string, ScopeOutline> | undefined = undefined;

  childNamed(localKey: string): ScopeOutline | undefined {
    this.childrenByKey ??= new Map(this.children.map((child) => [child.localKey, child]));
    return this.childrenByKey.get(localKey);
  }
}

export function bindScope(scope: ScopeOutline): Bindings {
  const bindings = new Bindings();
  const binder = new Binder(scope, bindings, undefined);
  const { node } = scope;
  if (node?.kind === "FunctionDef") {
    node.parameters.forEach(({ name }, index) => {
      binder.declare({ kind: "Parameter", name, statement: node, site: scope, block: 0, index });
    });
  }
  binder.bindBlock(scope.body);
  if (scope.kind === "class") {
    // An attribute is defined through an instance, so what class methods assign comes last.
    const methods = bindings.children.toSorted((a, b) => Number(isClassMethod(a)) - Number(isClassMethod(b)));
    for (const method of methods) {
      const receiver = receiverName(method);
      if (receiver !== undefined) new Binder(method, bindings, receiver).bindBlock(method.body);
    }
  }
  return bindings;
}

/** `try: X = X` at the top of a module probes for a name, and leaves defining it to the handler. */
export function isIdentity(declaration: Declaration): boolean {
  const value =
    declaration.kind === "Variable" && declaration.site.kind === "module" ? declaration.assignment?.value : undefined;
  return value?.kind === "Name" && value.id === declaration.name.id;
}

function isClassMethod({ node }: ScopeOutline): boolean {
  if (node instanceof DeferredFunction || node?.kind !== "FunctionDef") return false;
  return node.decorators.some((decorator) => decorator.kind === "Name" && decorator.id === "classmethod");
}

function receiverName({ node }: ScopeOutline): string | undefined {
  // It stands in typeshed, so it assigns nothing, and a look at its parameters would parse it.
  if (node instanceof DeferredFunction) return undefined;
  if (node?.kind !== "FunctionDef" || node.parameters.length === 0) return undefined;
  const isStatic = node.decorators.some((decorator) => decorator.kind === "Name" && decorator.id === "staticmethod");
  return isStatic ? undefined : node.parameters[0].name.id;
}

/** Binds a scope's names or, given a `receiver`, only the attributes that a method assigns through that parameter. */
class Binder {
  private block = -1;
  private blockCount = 0;
  private lastFunctionName: string | undefined = undefined;
  /** Nearly no method does, so the others are spared a walk through their expressions. */
  private readonly loopsOverAttribute: boolean;
  private readonly childCounts = new Map<string, number>();

  constructor(
    private readonly site: ScopeOutline,
    private readonly bindings: Bindings,
    private readonly receiver: string | undefined,
  ) {
    const { node, source } = site;
    this.loopsOverAttribute =
      receiver !== undefined && source.tree.text.slice(node?.start, node?.end).includes(`for ${receiver}.`);
  }

  declare(declaration: Declaration): void {
    const { names, redirected } = this.bindings;
    const { id } = declaration.name;
    if (redirected?.has(id) && declaration.kind !== "Attribute") return;
    const earlier = names.get(id);
    if (earlier?.length === 1 && isIdentity(earlier[0])) earlier.unshift(declaration);
    else if (earlier) earlier.push(declaration);
    else names.set(id, [declaration]);
  }

  bindBlock(block: ast.Block): void {
    const outer = this.block;
    this.block = this.blockCount++;
    for (const statement of block) {
      this.bindStatement(statement);
      if (this.block === 0 && this.site.kind === "module" && endsModule(statement, this.site.source.conditions)) break;
    }
    this.block = outer;
  }

  private bindStatement(statement: ast.Statement): void {
    if (statement.kind !== "FunctionDef" && statement.kind !== "If" && statement.kind !== "Pass")
      this.lastFunctionName = undefined;
    if (this.loopsOverAttribute) this.bindComprehensions(statement, statement);
    switch (statement.kind) {
      case "Assign":
        this.bindWalruses(statement, statement);
        for (const target of statement.targets) this.bindTarget(target, statement, statement);
        break;
      case "AugmentedAssign":
        this.bindWalruses(statement, statement);
        break;
      case "If":
        this.bindIf(statement);
        break;
      case "While":
        this.bindWalruses(statement.test, statement);
        this.bindBlock(statement.body);
        this.bindBlock(statement.orElse);
        break;
      case "For":
        this.bindWalruses(statement.iterable, statement);
        this.bindTarget(statement.target, statement, undefined);
        this.bindBlock(statement.body);
        this.bindBlock(statement.orElse);
        break;
      case "With":
        for (const { manager, target } of statement.items) {
          this.bindWalruses(manager, statement);
          if (target) this.bindTarget(target, statement, undefined);
        }
        this.bindBlock(statement.body);
        break;
      case "Try":
        this.bindBlock(statement.body);
        for (const { name, body } of statement.handlers) {
          if (name) this.bindTarget(name, statement, undefined);
          this.bindBlock(body);
        }
        this.bindBlock(statement.orElse);
        this.bindBlock(statement.finalBody);
        break;
      case "Match":
        this.bindWalruses(statement.subject, statement);
        for (const { pattern, guard, body } of statement.cases) {
          this.bindPattern(pattern, statement);
          if (guard) this.bindWalruses(guard, statement);
          if (!guard || staticTruth(guard, this.site.source.conditions) !== false) this.bindBlock(body);
        }
        break;
      case "ExpressionStatement":
      case "Return":
      case "Raise":
      case "Assert":
      case "Delete":
        this.bindWalruses(statement, statement);
        break;
      default:
        if (this.receiver === undefined) this.bindDefinition(statement);
        else if (statement.kind === "FunctionDef") this.bindClosure(statement, this.receiver);
    }
  }

  /** A function inside a method assigns through the method's receiver, unless it has a name of its own like that. */
  private bindClosure(node: ast.FunctionDef, receiver: string): void {
    const inner = this.site.childAt(node);
    if (inner && !inner.bindings.names.has(receiver)) new Binder(inner, this.bindings, receiver).bindBlock(node.body);
  }

  private bindIf(statement: ast.If): void {
    const blocks = possibleBlocks(statement, this.site.source.conditions);
    const bind = (block: ast.Block): void => {
      if (!blocks.includes(block)) return;
      // A branch that is certain counts as a part of the block around it.
      if (blocks.length === 1) for (const inner of block) this.bindStatement(inner);
      else this.bindBlock(block);
    };
    for (const { test, body } of statement.branches) {
      this.bindWalruses(test, statement);
      bind(body);
    }
    bind(statement.orElse);
  }

  private bindDefinition(statement: ast.Statement): void {
    const { site, block } = this;
    switch (statement.kind) {
      case "FunctionDef": {
        const { name } = statement;
        if (site.source.tree.walrusOffsets.length > 0)
          for (const part of [...statement.decorators, ...statement.parameters.map((each) => each.default)])
            if (part) this.bindWalruses(part, statement);
        const followsNamesake = this.lastFunctionName === name.id;
        this.declare({
          kind: "Function",
          name,
          statement,
          site,
          block,
          scope: this.addChild("function", statement),
          followsNamesake,
        });
        this.lastFunctionName = name.id;
        break;
      }
      case "ClassDef":
        if (site.source.tree.walrusOffsets.length > 0)
          for (const part of [...statement.decorators, ...statement.args]) this.bindWalruses(part, statement);
        this.declare({
          kind: "Class",
          name: statement.name,
          statement,
          site,
          block,
          scope: this.addChild("class", statement),
        });
        break;
      case "TypeAlias":
        this.declare({
          kind: "TypeAlias",
          name: statement.name,
          statement,
          site,
          block,
          scope: this.addChild("alias", statement),
        });
        break;
      case "Import":
        for (const item of statement.items)
          this.declare({ kind: "Import", name: item.alias ?? item.path[0], statement, site, block, item });
        break;
      case "ImportFrom":
        if (statement.isStar) this.bindings.starImports.push(statement);
        for (const item of statement.items)
          this.declare({ kind: "ImportFrom", name: item.alias ?? item.path[0], statement, site, block, item });
        break;
      case "Global":
      case "Nonlocal":
        if (site.kind === "module") break;
        this.bindings.redirected ??= new Map();
        for (const { id } of statement.names)
          if (!this.bindings.names.has(id)) this.bindings.redirected.set(id, statement.kind);
        break;
      case "InvalidStatement":
        for (const name of statement.binds) this.declare({ kind: "Invalid", name, statement, site, block });
        break;
      default:
    }
  }

  private addChild(kind: ScopeKind, node: Definition): ScopeOutline {
    // Counting by kind keeps a key from naming a class before an edit and a function after it.
    const base = kind === "function" ? node.name.id : `${node.name.id}:${kind}`;
    const count = this.childCounts.get(base) ?? 0;
    this.childCounts.set(base, count + 1);
    const child = new ScopeOutline(this.site.source, kind, node, this.site, count === 0 ? base : `${base}#${count}`);
    this.bindings.children.push(child);
    this.bindings.childStarts.push(node.start);
    return child;
  }

  private bindTarget(target: ast.Expression, statement: ast.Statement, assignment: ast.Assign | undefined): void {
    const { site, block, receiver } = this;
    if (target.kind === "Name") {
      if (receiver === undefined)
        this.declare({ kind: "Variable", name: target, statement, site, block, target, assignment });
    } else if (target.kind === "Attribute") {
      if (target.object.kind !== "Name" || target.object.id !== receiver) return;
      this.declare({ kind: "Attribute", name: target.name, statement, site, block, target, assignment });
    } else if (target.kind === "Tuple" || target.kind === "List") {
      for (const item of target.items) this.bindTarget(item, statement, undefined);
    } else if (target.kind === "Starred") this.bindTarget(target.value, statement, undefined);
  }

  /** `[... for self.item in items]` assigns an attribute. Only a simple statement is searched. */
  private bindComprehensions(node: ast.AnyNode, statement: ast.Statement): void {
    if (statement.kind !== "Assign" && statement.kind !== "ExpressionStatement" && statement.kind !== "Return") return;
    if (node.kind === "Comprehension")
      for (const { target } of node.clauses) this.bindTarget(target, statement, undefined);
    forEachChild(node, (child) => this.bindComprehensions(child, statement));
  }

  private bindPattern(pattern: ast.AnyNode, statement: ast.Match): void {
    forEachChild(pattern, (child) => this.bindPattern(child, statement));
    const captured = capturedName(pattern);
    if (captured) this.bindTarget(captured, statement, undefined);
  }

  private bindWalruses(node: ast.AnyNode, statement: ast.Statement): void {
    const { walrusOffsets } = this.site.source.tree;
    if (walrusOffsets.length === 0 || this.receiver !== undefined || node.kind === "Lambda") return;
    if (!(walrusOffsets[lastIndexAtOrBefore(walrusOffsets, node.end - 1)] >= node.start)) return;
    forEachChild(node, (child) => this.bindWalruses(child, statement));
    if (node.kind === "Walrus") this.bindTarget(node.target, statement, undefined);
  }
}
