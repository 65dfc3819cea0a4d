// Permanent handles for scopes and names, and the only route from a query to syntax.
//
// Each accessor returns nodes of the file's current tree, and records a dependency on just the text that it names. So
// read no further than that text, and never keep a node or an offset in a query's value.

import type { Graph } from "../graph/graph";
import { Handle, memoize } from "../graph/memoize";
import { Query, type QueryKind } from "../graph/query";
import { queriesAbout, releaseAll } from "../graph/release";
import type * as ast from "../syntax/tree";
import { declarationsByCell } from "./cell-bindings";
import type { Module } from "./module";
import type { Declaration, Definition, ScopeKind, ScopeOutline } from "./outline";
import { sameCode, sameDeclarations, sameHeader } from "./same-text";

const NO_DECLARATIONS: readonly Declaration[] = [];

export class Scope extends Handle {
  readonly name: string;
  /** Such as `shop.Cart.add`. Functions do not show in the names of what they hold. */
  readonly fullName: string;
  /** It is, or lies within, a function. */
  readonly isLocal: boolean;
  private readonly ownKey: string;
  // Every look-up of a name reads these, so they are kept at hand.
  private headerQuery: Query<Scope, ScopeOutline | undefined> | undefined = undefined;
  private codeQuery: Query<Scope, ScopeOutline | undefined> | undefined = undefined;
  /** Set where the module cannot change, which leaves no dependency to record and no use for those queries. */
  private fixed: ScopeOutline | undefined;
  private children: Map<string, Scope> | undefined = undefined;
  private symbols: Map<string, PySymbol> | undefined = undefined;

  constructor(
    readonly module: Module,
    readonly parent: Scope | undefined,
    readonly kind: ScopeKind,
    readonly localKey: string,
    name: string,
    fixed?: ScopeOutline,
  ) {
    super();
    this.name = name;
    this.fixed = fixed;
    this.fullName = parent === undefined ? name : `${parent.prefix}.${name}`;
    // A package's function often has the name of a submodule, and no two scopes of a program may share a key.
    const isInPackage = kind === "function" && parent?.kind === "module" && module.location.form === "package";
    this.ownKey = parent === undefined ? localKey : `${parent.key}${isInPackage ? ".__init__." : "."}${localKey}`;
    this.isLocal = kind === "function" || parent?.isLocal === true;
  }

  get key(): string {
    return this.ownKey;
  }

  get graph(): Graph {
    return this.module.graph;
  }

  /** Its names need no cut-off of their own: a function is rechecked as a whole, and fixed code never is. */
  get isReadWhole(): boolean {
    return this.kind === "function" || this.fixed !== undefined || this.module.isFixed;
  }

  /** What the full names of its definitions start with. */
  get prefix(): string {
    return this.kind === "function" ? this.module.name : this.fullName;
  }

  /** Depends on the decorators and the header, and on a function's `isGenerator` and `bodyShapeOf`. Not for a module. */
  get header(): Definition {
    const node = (this.fixed ?? (this.headerQuery ??= headerOf.query(this)).get())?.node;
    if (node === undefined) throw new Error(`${this.key} has no definition`);
    return node;
  }

  /** `header`, for a scope that is known to be a function. */
  get functionHeader(): ast.FunctionDef {
    return this.header as ast.FunctionDef;
  }

  /** `header`, for a scope that is known to be a class. */
  get classHeader(): ast.ClassDef {
    return this.header as ast.ClassDef;
  }

  /** Depends on all of a function, or on a module or class without the bodies of its functions. */
  get code(): ScopeOutline {
    if (this.fixed !== undefined) return this.fixed;
    const query = (this.codeQuery ??= codeOf.query(this));
    const outline = query.get();
    if (outline === undefined) throw new Error(`${this.key} is not defined`);
    if (query.isConstant) this.fixed = outline;
    return outline;
  }

  /** Its own names in the order of their first declarations, without star imports. */
  get names(): readonly string[] {
    return namesOf(this);
  }

  /** The scope of a definition among this scope's statements. None where static conditions rule it out. */
  childAt(node: Definition): Scope | undefined {
    const child = (this.fixed ?? this.outlineWithin(this.module.peekOutline()))?.childAt(node);
    return child && this.child(child);
  }

  /** The handle of an outline that a declaration names: its `scope`, or its `site`. */
  handleOf(outline: ScopeOutline): Scope {
    return outline.parent === undefined ? this.module.scope : this.handleOf(outline.parent).child(outline);
  }

  /** A name that this scope itself binds. Its absence is a dependency too. */
  lookup(name: string): PySymbol | undefined {
    if (this.fixed !== undefined) return this.fixed.bindings.names.has(name) ? this.symbol(name) : undefined;
    if (this.isReadWhole) return this.code.bindings.names.has(name) ? this.symbol(name) : undefined;
    const symbol = this.symbol(name);
    return symbol.declarations.length > 0 ? symbol : undefined;
  }

  /** A type parameter written in brackets in this scope's header. */
  typeParameter(name: string): PySymbol | undefined {
    const { typeParameters } = this.fixed?.node ?? this.header;
    if (typeParameters.length === 0) return undefined;
    return typeParameters.some((parameter) => parameter.name.id === name) ? this.symbol(`[${name}]`) : undefined;
  }

  /** The handle for a name, whether or not it is declared. */
  symbol(name: string): PySymbol {
    this.symbols ??= new Map();
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      symbol = new PySymbol(this, name);
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  /** In a notebook's top level, the variable that the name is after `count` earlier cells have bound it. */
  rebinding(name: string, count: number): PySymbol {
    if (count === 0) return this.symbol(name);
    const localKey = `${name}#${count}`;
    const symbol = this.symbols?.get(localKey) ?? new PySymbol(this, localKey, name, count);
    (this.symbols ??= new Map()).set(localKey, symbol);
    return symbol;
  }

  /** For a function whose body has been dropped. */
  forgetNodes(): void {
    for (const symbol of this.symbols?.values() ?? []) symbol.forgetNodes();
  }

  /** Forgets the names and inner scopes that edits have removed, once nothing rests on them. Call it between requests. */
  releaseRemoved(outline: ScopeOutline): void {
    if (this.children === undefined && this.symbols === undefined) return;
    const { bindings } = outline;
    for (const [key, child] of this.children ?? []) {
      const inner = bindings.childNamed(key);
      if (inner) child.releaseRemoved(inner);
      else if (releaseAll(child.queries())) this.children?.delete(key);
    }
    for (const [key, symbol] of this.symbols ?? []) {
      if (!symbol.isTypeParameter && !bindings.names.has(symbol.name) && releaseAll(symbol.queries()))
        this.symbols?.delete(key);
    }
  }

  queries(): Query<unknown, unknown>[] {
    const parts = [...(this.children?.values() ?? []), ...(this.symbols?.values() ?? [])];
    return [...queriesAbout(this), ...parts.flatMap((part) => part.queries())];
  }

  outlineWithin(root: ScopeOutline): ScopeOutline | undefined {
    if (this.fixed !== undefined) return this.fixed;
    return this.parent === undefined ? root : this.parent.outlineWithin(root)?.bindings.childNamed(this.localKey);
  }

  private child(outline: ScopeOutline): Scope {
    this.children ??= new Map();
    let child = this.children.get(outline.localKey);
    if (child === undefined) {
      child = new Scope(
        this.module,
        this,
        outline.kind,
        outline.localKey,
        outline.node?.name.id ?? "",
        this.module.isFixed ? outline : undefined,
      );
      this.children.set(outline.localKey, child);
    }
    return child;
  }
}

/** A name in a scope. */
export class PySymbol extends Handle {
  readonly name: string;
  readonly isTypeParameter: boolean;
  private readonly declared: Query<PySymbol, readonly Declaration[]> | undefined;
  private fixedDeclarations: readonly Declaration[] | undefined = undefined;

  constructor(
    readonly scope: Scope,
    private readonly localKey: string,
    name = localKey,
    /** See `Scope.rebinding`. */
    readonly earlierBindings = 0,
  ) {
    super();
    this.isTypeParameter = localKey[0] === "[";
    this.name = this.isTypeParameter ? localKey.slice(1, -1) : name;
    this.declared =
      this.isTypeParameter || scope.isReadWhole
        ? undefined
        : new Query<PySymbol, readonly Declaration[]>(scope.graph, DECLARATIONS, this);
  }

  get key(): string {
    return `${this.scope.key}:${this.localKey}`;
  }

  get graph(): Graph {
    return this.scope.module.graph;
  }

  forgetNodes(): void {
    this.fixedDeclarations = undefined;
  }

  get fullName(): string {
    return `${this.scope.prefix}.${this.name}`;
  }

  queries(): Query<unknown, unknown>[] {
    return [...queriesAbout(this), ...(this.declared ? [this.declared as Query<unknown, unknown>] : [])];
  }

  /**
   * In written order, a class body's before its methods'. The first one defines the name. Depends on each one's own
   * line or header, on whether its `block` is 0 and on which others share it. It does not depend on bodies.
   */
  get declarations(): readonly Declaration[] {
    if (this.fixedDeclarations !== undefined) return this.fixedDeclarations;
    if (this.declared !== undefined) return this.declared.get();
    if (this.isTypeParameter) return typeParameterDeclarations(this);
    const declarations = declarationsIn(this.scope.code, this);
    if (this.scope.module.isFixed) this.fixedDeclarations = declarations;
    return declarations;
  }
}

function declarationsIn(outline: ScopeOutline | undefined, symbol: PySymbol): readonly Declaration[] {
  const { scope, name, earlierBindings } = symbol;
  const isByCell = scope.module.isNotebook && outline?.kind === "module";
  return (
    (isByCell ? declarationsByCell(outline, name)[earlierBindings] : outline?.bindings.names.get(name)) ??
    NO_DECLARATIONS
  );
}

function typeParameterDeclarations({ scope, name }: PySymbol): Declaration[] {
  const site = headerOf(scope);
  const statement = scope.header;
  const node: ast.TypeParameter | undefined = statement.typeParameters.find((parameter) => parameter.name.id === name);
  return site && node ? [{ kind: "TypeParameter", name: node.name, statement, site, block: 0, node }] : [];
}

/** Each of these queries reads the module's outline directly, so that each holds nodes of the current tree. */
function trackedOutline(scope: Scope): ScopeOutline | undefined {
  return scope.outlineWithin(scope.module.outline);
}

const headerOf = memoize({ name: "header", shallow: true, compute: trackedOutline, equal: sameHeader });
const codeOf = memoize({ name: "code", shallow: true, compute: trackedOutline, equal: sameCode });

const namesOf = memoize({
  name: "names",
  shallow: true,
  compute: (scope: Scope): readonly string[] => [...(trackedOutline(scope)?.bindings.names.keys() ?? [])],
});

const DECLARATIONS: QueryKind<PySymbol, readonly Declaration[]> = {
  name: "declarations",
  rank: undefined,
  equal: sameDeclarations,
  shallow: true,
  key: (symbol) => symbol.key,
  compute: (symbol) => declarationsIn(trackedOutline(symbol.scope), symbol),
  onCycle: undefined,
};
