// The names that each scope of a file binds. An outline is a pure function of a tree and the static conditions, holds
// no types, and is rebuilt when the file changes. Inner scopes are worked out when first asked for.

import type * as ast from "../syntax/tree";
import { type Bindings, bindScope } from "./binder";
import { lastIndexAtOrBefore } from "./sorted-offsets";
import type { StaticConditions } from "./static-conditions";

interface Declared<Kind extends string, Statement> {
  readonly kind: Kind;
  /** The name as written. */
  readonly name: ast.Name;
  readonly statement: Statement;
  /** The scope whose code holds the statement: for `self.x = ...`, the method. */
  readonly site: ScopeOutline;
  /** Numbers the block that holds the statement within its scope. The scope's own body is 0. */
  readonly block: number;
}

export interface FunctionDeclaration extends Declared<"Function", ast.FunctionDef> {
  readonly scope: ScopeOutline;
  /** No other statement runs between it and the previous `def` of its name, as overloads and accessors require. */
  readonly followsNamesake: boolean;
}
export interface ClassDeclaration extends Declared<"Class", ast.ClassDef> {
  readonly scope: ScopeOutline;
}
export interface TypeAliasDeclaration extends Declared<"TypeAlias", ast.TypeAlias> {
  readonly scope: ScopeOutline;
}
export interface ImportDeclaration extends Declared<"Import", ast.Import> {
  readonly item: ast.ImportItem;
}
export interface ImportFromDeclaration extends Declared<"ImportFrom", ast.ImportFrom> {
  readonly item: ast.ImportItem;
}
export interface ParameterDeclaration extends Declared<"Parameter", ast.FunctionDef> {
  readonly index: number;
}
export interface TypeParameterDeclaration extends Declared<"TypeParameter", Definition> {
  readonly node: ast.TypeParameter;
}
/**
 * Any other binding: by assignment, `for`, `with`, `except`, `:=`, a pattern or `del`. `statement` is the innermost one.
 * `Attribute` is `self.name` as such a target, and is declared in the class.
 */
export interface VariableDeclaration extends Declared<"Variable" | "Attribute", ast.Statement> {
  readonly target: ast.Name | ast.Attribute;
  /** Set where the target is a whole target of an assignment statement, and not a part of one. */
  readonly assignment: ast.Assign | undefined;
}
export type InvalidDeclaration = Declared<"Invalid", ast.InvalidStatement>;

export type Declaration =
  | FunctionDeclaration
  | ClassDeclaration
  | TypeAliasDeclaration
  | ImportDeclaration
  | ImportFromDeclaration
  | ParameterDeclaration
  | TypeParameterDeclaration
  | VariableDeclaration
  | InvalidDeclaration;

export type Definition = ast.FunctionDef | ast.ClassDef | ast.TypeAlias;

/** A `type` statement has a scope for its parameters. Those of a function or class are in its scope's `typeParameters`. */
export type ScopeKind = "module" | "class" | "function" | "alias";

export interface OutlineSource {
  readonly tree: ast.SourceTree;
  readonly conditions: StaticConditions;
}

export class ScopeOutline {
  private bound: Bindings | undefined = undefined;

  constructor(
    readonly source: OutlineSource,
    readonly kind: ScopeKind,
    readonly node: Definition | undefined,
    readonly parent: ScopeOutline | undefined,
    /** Unique in the parent: the name, and for a later namesake `name#1`. */
    readonly localKey: string,
  ) {}

  get body(): ast.Block {
    if (this.node === undefined) return this.source.tree.body;
    return this.node.kind === "TypeAlias" ? [] : this.node.body;
  }

  get bindings(): Bindings {
    this.bound ??= bindScope(this);
    return this.bound;
  }

  /** For a function whose body has been dropped. */
  forgetBindings(): void {
    this.bound = undefined;
  }

  /** The scope of a definition that stands directly in this one. None where static conditions rule it out. */
  childAt(node: Definition): ScopeOutline | undefined {
    const { children, childStarts } = this.bindings;
    const child = children[lastIndexAtOrBefore(childStarts, node.start)];
    return child?.node === node ? child : undefined;
  }
}
