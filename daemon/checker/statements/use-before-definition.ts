// Finds reads of names that have no value yet, or may have none. One walk over a unit, after its types are checked.

import { possiblyUndefined, usedBeforeDefinition } from "../../diagnostics/messages/flow";
import type { ScopeOutline } from "../../modules/outline";
import type { Scope } from "../../modules/scope";
import { endsModule, staticTruth } from "../../modules/static-conditions";
import { boundNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { type Context, isEnabled, report } from "../context";
import { implicitEntity } from "../declarations/lookup";
import { globalSymbol } from "../declarations/module-members";
import { isAnnotated } from "../declarations/signatures";
import { capturedNames } from "../narrowing/patterns/patterns";
import { DefinedNames, type Path } from "./bound-names";
import { isFalseConstant } from "./unreachable";

/** `ctx` is that of the unit's run, and `scope` the module or function that it checked. */
export function checkDefinedness(ctx: Context, scope: Scope): void {
  if (ctx.module.isStub || !(isEnabled(ctx, "used-before-def") || isEnabled(ctx, "possibly-undefined"))) return;
  const outline = scope.code;
  if (bindsOnlyParameters(outline)) return;
  const walk = new Walk(ctx, outline.kind, outline, undefined, new Set());
  if (outline.node?.kind === "FunctionDef") walk.functionBody(outline.node);
  else walk.moduleBody(outline.body);
}

/** As half of all functions do. Nothing in them can lack a value. */
function bindsOnlyParameters({ bindings: { names, redirected } }: ScopeOutline): boolean {
  for (const declarations of names.values()) if (declarations.at(-1)?.kind !== "Parameter") return false;
  return redirected === undefined;
}

interface Loop {
  readonly start: Path;
  /** What has a value at every `break`. Absent until there is one. */
  definedAtBreaks: Set<string> | undefined;
}

/** The walk over one scope. Scopes within it get their own. */
class Walk {
  private readonly names: DefinedNames;
  /** Reads of names that have no value so far. They are errors if this scope binds the name later. */
  private readonly early = new Map<string, ast.Name[]>();
  private readonly loops: Loop[] = [];
  private tryDepth = 0;
  /** Set for the extra walk over a `try` that finds what its `finally` block may lack. */
  private ignoresJumps = false;

  constructor(
    private readonly ctx: Context,
    private readonly kind: ScopeOutline["kind"] | "inline",
    private readonly outline: ScopeOutline,
    inherited: Path | undefined,
    private readonly reported: Set<ast.Name>,
  ) {
    this.names = new DefinedNames(inherited);
  }

  moduleBody(body: ast.Block): void {
    const last = body.findIndex((statement) => endsModule(statement, this.outline.source.conditions));
    this.all(last < 0 ? body : body.slice(0, last));
  }

  functionBody(node: ast.FunctionDef): void {
    if (!isAnnotated(node) && !this.ctx.options.checkUntypedDefs) return;
    for (const { name } of node.parameters) this.define(name.id);
    this.all(node.body);
  }

  private all(nodes: readonly ast.AnyNode[]): void {
    for (let index = 0; index < nodes.length; index++) this.visit(nodes[index]);
  }

  private readonly visit = (node: ast.AnyNode | undefined): void => {
    if (node === undefined) return;
    switch (node.kind) {
      case "Name":
        this.read(node);
        break;
      case "Attribute":
        this.visit(node.object);
        break;
      // The most common kinds come first, as each case is one more comparison.
      case "Str":
        break;
      case "Argument":
        this.visit(node.value);
        break;
      case "Call":
        this.visit(node.callee);
        this.all(node.args);
        break;
      case "Assign":
        // A value that mentions its own target is a recursive alias, or else a cycle that inference reports.
        for (const target of node.targets) this.assign(target);
        this.visit(node.value);
        break;
      case "Logical":
      case "Binary":
        this.operands(node);
        break;
      case "Conditional":
        this.all([node.test, node.whenTrue, node.whenFalse]);
        break;
      case "Walrus":
        this.visit(node.value);
        this.define(node.target.id);
        break;
      case "ExpressionStatement":
        this.visit(node.value);
        this.cutOffIf(this.isDeadEnd(node));
        break;
      case "Assert":
        forEachChild(node, this.visit);
        this.cutOffIf(isFalseConstant(node.test) || this.isDeadEnd(node));
        break;
      case "Return":
      case "Raise":
      case "Continue":
        forEachChild(node, this.visit);
        this.cutOffIf(true);
        break;
      case "Break":
        this.leaveLoop();
        break;
      case "If":
        this.branches(node);
        break;
      case "For":
        this.visit(node.iterable);
        this.assign(node.target);
        this.loop(node, false);
        break;
      case "While":
        this.visit(node.test);
        this.loop(node, (node.test.kind === "Bool" || node.test.kind === "Int") && !isFalseConstant(node.test));
        break;
      case "With":
        for (const { manager, target } of node.items) {
          this.visit(manager);
          if (target !== undefined) this.assign(target);
        }
        this.all(node.body);
        break;
      case "Try":
        this.guarded(node);
        break;
      case "Match":
        this.cases(node);
        break;
      case "Lambda":
      case "Comprehension":
        this.inline(node);
        break;
      case "FunctionDef":
      case "ClassDef":
        this.definition(node);
        break;
      case "TypeAlias":
        this.define(node.name.id);
        break;
      case "Import":
      case "ImportFrom":
        for (const { alias, path } of node.items) this.define((alias ?? path[0]).id);
        break;
      case "Global":
      case "Nonlocal":
        for (const { id } of node.names) this.define(id);
        break;
      case "InvalidStatement":
        for (const { id } of node.binds) this.define(id);
        break;
      default:
        forEachChild(node, this.visit);
    }
  };

  private read(name: ast.Name): void {
    const { id } = name;
    const { names } = this;
    const state = names.path.get(id);
    if (state === "yes" || this.ignoresJumps) return;
    if (state === "maybe") {
      this.report(name, false);
      // Once is enough for each variable.
      names.path.set(id, "yes");
    } else if (this.kind === "inline" || !this.bindsName(id)) return;
    else if (names.isDefinedOnAnotherPath(id)) this.report(name, this.loops.length === 0 && this.tryDepth === 0);
    else if (this.kind !== "class") this.early.set(id, [...(this.early.get(id) ?? []), name]);
  }

  private bindsName(id: string): boolean {
    const { names, redirected } = this.outline.bindings;
    return names.has(id) || redirected?.has(id) === true;
  }

  private report(name: ast.Name, isCertain: boolean): void {
    const { ctx, reported } = this;
    if (reported.has(name) || (this.kind === "module" && this.existsAlready(name.id))) return;
    reported.add(name);
    report(ctx, name, isCertain ? usedBeforeDefinition : possiblyUndefined, name.id);
  }

  /** A module has these names before it binds them itself. */
  private existsAlready(id: string): boolean {
    const { ctx } = this;
    if (ctx.module.modules.builtins.scope.lookup(id) !== undefined || implicitEntity(ctx, id) !== undefined)
      return true;
    return this.outline.bindings.starImports.length > 0 && globalSymbol(ctx.module, id)?.scope !== ctx.module.scope;
  }

  private define(id: string): void {
    const reads = this.early.size > 0 ? this.early.get(id) : undefined;
    if (reads !== undefined) {
      this.early.delete(id);
      for (const read of reads) this.report(read, this.loops.length === 0);
    }
    this.names.path.set(id, "yes");
  }

  private assign(target: ast.Expression): void {
    if (target.kind === "Name") this.define(target.id);
    else if (target.kind === "Tuple" || target.kind === "List") for (const item of target.items) this.assign(item);
    else if (target.kind === "Starred") this.assign(target.value);
    else this.visit(target);
  }

  private isDeadEnd(node: ast.Span): boolean {
    return this.ctx.run.deadEnds.has(node);
  }

  private cutOffIf(isCutOff: boolean): void {
    if (isCutOff && !this.ignoresJumps) this.names.path.isCutOff = true;
  }

  /** A block that types rule out is walked, but leads nowhere. */
  private block(body: ast.Block, owner: ast.Span): void {
    this.all(body);
    if (this.isDeadEnd(owner)) this.names.path.isCutOff = true;
  }

  private branches(statement: ast.If): void {
    const { names } = this;
    const walks: (() => void)[] = [];
    let last = (): void => this.block(statement.orElse, statement);
    // What a later test binds with `:=` holds only on the paths that get as far as that test.
    const boundByTests = new Set<string>();
    const afterTests = (): void => {
      for (const name of boundByTests) names.path.set(name, "yes");
    };
    this.visit(statement.branches[0].test);
    for (const branch of statement.branches) {
      const fixed = staticTruth(branch.test, this.outline.source.conditions);
      if (fixed === false) continue;
      if (fixed === true) {
        last = () => this.all(branch.body);
        break;
      }
      walks.push(() => {
        afterTests();
        if (branch !== statement.branches[0]) this.visit(branch.test);
        for (const name of names.path.own?.keys() ?? []) boundByTests.add(name);
        this.block(branch.body, branch);
      });
    }
    walks.push(() => {
      afterTests();
      last();
    });
    if (walks.length === 1) last();
    else names.fork(walks);
  }

  /** Chains of operators nest deeply, so they are followed in a loop. */
  private operands(chain: ast.Logical | ast.Binary): void {
    const later: ast.Expression[] = [chain];
    for (let node = later.pop(); node !== undefined; node = later.pop()) {
      if (node.kind === "Logical" || node.kind === "Binary") later.push(node.right, node.left);
      else this.visit(node);
    }
  }

  /** As in mypy, what is defined at each `break` counts only for a `for`. */
  private loop({ kind, body, orElse }: ast.For | ast.While, runsOnce: boolean): void {
    const loop: Loop = { start: this.names.path, definedAtBreaks: undefined };
    this.loops.push(loop);
    const round = (): void => this.all(body);
    this.names.fork(runsOnce ? [round] : [round, () => undefined]);
    const { definedAtBreaks } = loop;
    if (definedAtBreaks === undefined) this.all(orElse);
    else if (orElse.length > 0) {
      const afterBreak = (): void => {
        if (kind === "For") for (const name of definedAtBreaks) this.names.path.set(name, "yes");
      };
      this.names.fork([afterBreak, () => this.all(orElse)]);
    }
    this.loops.pop();
  }

  private leaveLoop(): void {
    const loop = this.loops.at(-1);
    if (loop !== undefined) {
      const defined = this.names.path.definedSince(loop.start);
      loop.definedAtBreaks = new Set([...(loop.definedAtBreaks ?? defined)].filter((name) => defined.has(name)));
    }
    this.cutOffIf(true);
  }

  private guarded(statement: ast.Try): void {
    this.tryDepth++;
    // A `finally` block also runs after the paths that jump away.
    if (statement.finalBody.length > 0 && !this.ignoresJumps && isEnabled(this.ctx, "possibly-undefined")) {
      this.names.tentatively(() => {
        this.ignoresJumps = true;
        this.clauses(statement);
        this.ignoresJumps = false;
        this.all(statement.finalBody);
      });
    }
    this.clauses(statement);
    this.all(statement.finalBody);
    this.tryDepth--;
  }

  private clauses({ body, orElse, handlers }: ast.Try): void {
    const handle = ({ type, name, body: handlerBody }: ast.ExceptHandler): void => {
      this.visit(type);
      if (name !== undefined) this.define(name.id);
      this.all(handlerBody);
      if (name !== undefined) this.names.path.set(name.id, "no");
    };
    this.names.fork([() => this.all([...body, ...orElse]), ...handlers.map((handler) => () => handle(handler))]);
  }

  private cases(statement: ast.Match): void {
    this.visit(statement.subject);
    const taken = statement.cases.filter(
      ({ guard }) => !guard || staticTruth(guard, this.outline.source.conditions) !== false,
    );
    const walkCase = (matchCase: ast.MatchCase): void => {
      this.visit(matchCase.pattern);
      for (const { id } of capturedNames(matchCase.pattern)) this.define(id);
      this.visit(matchCase.guard);
      this.block(matchCase.body, matchCase);
    };
    const walks = taken.map((matchCase) => () => walkCase(matchCase));
    // As in mypy, only a case that takes anything makes the statement exhaustive, whatever the types say.
    const isExhaustive = taken.some(({ pattern, guard }) => !guard && pattern.kind === "AsPattern" && !pattern.pattern);
    this.names.fork(isExhaustive ? walks : [...walks, () => undefined]);
  }

  private inline(node: ast.Lambda | ast.Comprehension): void {
    // A lambda's body runs later, when more may be defined.
    if (node.kind === "Lambda") {
      for (const parameter of node.parameters) this.visit(parameter.default);
      return;
    }
    const inner = new Walk(this.ctx, "inline", this.outline, this.names.path, this.reported);
    for (const { target } of node.clauses) inner.assign(target);
    forEachChild(node, inner.visit);
    // `:=` in a comprehension binds in the scope around it.
    const targets = new Set(node.clauses.flatMap(({ target }) => boundNames(target).map(({ id }) => id)));
    for (const id of inner.names.path.own?.keys() ?? []) if (!targets.has(id)) this.names.path.set(id, "yes");
  }

  private definition(node: ast.FunctionDef | ast.ClassDef): void {
    const outline = this.outline.childAt(node);
    // As in mypy, the header of a class may name what comes later.
    if (node.kind === "FunctionDef") {
      this.all(node.decorators);
      for (const parameter of node.parameters) this.visit(parameter.default);
    }
    this.define(node.name.id);
    if (outline === undefined) return;
    const inner = new Walk(this.ctx, outline.kind, outline, undefined, this.reported);
    if (node.kind === "ClassDef") inner.all(node.body);
    // An outermost function is a unit of its own.
    else if (isWithinFunction(this.outline)) inner.functionBody(node);
  }
}

function isWithinFunction(outline: ScopeOutline | undefined): boolean {
  return outline !== undefined && (outline.kind === "function" || isWithinFunction(outline.parent));
}
