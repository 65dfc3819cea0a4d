// Infers the type of one variable, on its own, by running slices of the scopes that assign it.

import type { VariableDeclaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, NONE, UNANNOTATED_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues } from "../../types/erase";
import type { Type } from "../../types/model";
import { isFunctionLike } from "../../types/shape";
import { typeVariablesIn } from "../../types/traverse";
import { simplifiedUnion } from "../../types/union";
import { type Context, startRun } from "../context";
import { classOfEntity, resolveEntity } from "../declarations/lookup";
import { declaredReturnOf, signatureOf } from "../declarations/signatures";
import { FunctionState, isCheckedScope } from "../functions/function-state";
import { enterParameters } from "../functions/parameters";
import { Flow } from "../narrowing/flow";
import { checkBlock } from "../statements/block";
import { firstBlankUse, PLAIN_LITERALS } from "./checking-order";
import { isVariableDeclaration, siteOf, variableFacts } from "./declared-variables";
import { definedAttribute, isDefinedInSlices } from "./first-assignment";
import { outsideWriters, startOfUnit } from "./outside-assignments";
import { COMPLETABLE_CONTAINERS, mayStayUntyped } from "./partial-types";
import { type Slice, sliceOf, sliceOfOne } from "./slices";
import { areAlternatives, referenceKey, statementIndex } from "./statement-index";
import type { CycleCut, Variable } from "./variable-state";

/** A statement that may complete a partial type. Unchecked code has none to run: it assigns Any. */
interface Completion {
  readonly site: Scope;
  readonly statement: ast.Statement | undefined;
  readonly offset: number;
}

export class VariableInference {
  readonly cuts: CycleCut[] = [];
  /** After `infer`, the function that first gives a `None` variable of a module or class another value. */
  completedBy: Scope | undefined = undefined;
  private variable: Variable | undefined = undefined;
  private readonly site: Scope;
  private readonly env: TypeEnvironment;

  constructor(
    private readonly symbol: PySymbol,
    private readonly first: VariableDeclaration,
  ) {
    this.site = siteOf(symbol, first);
    this.env = startRun(this.site).env;
  }

  /** None where no definition gives it a type. */
  infer(): Type | undefined {
    if (!isCheckedScope(this.site)) return UNANNOTATED_ANY;
    this.define();
    this.complete();
    const { variable } = this;
    if (variable?.partial && variable.type === NONE && mayStayUntyped(this.site))
      return simplifiedUnion(this.env, [UNANNOTATED_ANY, NONE]);
    return variable && this.afterReassignments(variable.type);
  }

  /** After `infer`, the scope that makes it a container without saying what it holds, if any. */
  get leftEmptyIn(): Scope | undefined {
    const { variable } = this;
    if (variable?.partial?.container !== undefined) return variable.partial.scope;
    return variable?.wasReadEmpty ? this.site : undefined;
  }

  /** After `infer`, whether a function that makes it an empty container is where the annotation is asked for. */
  get isReportedByWriter(): boolean {
    const partial = this.variable?.partial;
    if (partial?.container === undefined || partial.scope === this.site) return false;
    const { scope, at } = partial;
    return !mayStayUntyped(scope) || statementIndex(scope.code).isReadAfter(this.keyIn(scope), at.start);
  }

  private laterDeclarations(): VariableDeclaration[] {
    return this.symbol.declarations.filter(isVariableDeclaration).slice(1);
  }

  private define(): void {
    const { first, site, symbol } = this;
    const later = this.laterDeclarations();
    const isRedefined = first.kind === "Variable" && later.some(({ kind }) => kind === "Variable");
    const value = first.assignment?.value;
    if (isRedefined && site.module.options.allowRedefinition) {
      const key = symbol.name;
      const index = statementIndex(site.code);
      const seeds = [...(index.writes.get(key) ?? []), ...index.fillers(key)];
      this.run(site, this.slice(site, seeds, true));
    } else if (isRedefined && first.block !== 0) this.run(site, this.slice(site, [first.statement], true));
    else if (PLAIN_LITERALS.has(value?.kind) || value?.kind === "None") this.run(site, sliceOfOne(first.statement));
    else this.run(site, this.slice(site, [first.statement], false));
    // Where the first assignment cannot run, the next one defines the variable.
    for (const declaration of later) {
      if (this.variable !== undefined) return;
      const laterSite = siteOf(symbol, declaration);
      if (isCheckedScope(laterSite)) this.run(laterSite, this.slice(laterSite, [declaration.statement], true));
    }
  }

  /** Tries one statement at a time, since those after the one that completes the type may depend on it. */
  private complete(): void {
    let partial = this.variable?.partial;
    while (partial !== undefined && this.variable !== undefined) {
      const { variable } = this;
      const completions = this.completionsIn(partial.scope).filter(
        ({ offset }) => partial !== undefined && offset > partial.at.start,
      );
      if (partial.container === undefined)
        completions.push(...this.otherWriters().flatMap((writer) => this.outsideCompletions(writer)));
      for (const { site, statement } of completions.sort((a, b) => a.offset - b.offset)) {
        if (statement !== undefined) this.run(site, this.slice(site, [statement], false));
        else {
          variable.type = simplifiedUnion(this.env, [UNANNOTATED_ANY, NONE]);
          variable.partial = undefined;
        }
        if (variable.partial === partial) continue;
        if (site.isLocal && !this.site.isLocal) this.completedBy ??= site;
        break;
      }
      // Only `None` can give way to another partial type.
      partial =
        partial.container === undefined && variable.partial?.container !== undefined ? variable.partial : undefined;
    }
  }

  /** The functions in the method that defines an attribute may complete it too. */
  private otherWriters(): readonly Scope[] {
    return this.first.kind === "Attribute" ? functionsWithin(this.site) : outsideWriters(this.symbol);
  }

  private keyIn(site: Scope): string {
    const { scope, name } = this.symbol;
    return scope.kind === "class" && site !== scope ? `${statementIndex(site.code).receiver}.${name}` : name;
  }

  private completionsIn(site: Scope): Completion[] {
    const index = statementIndex(site.code);
    const key = this.keyIn(site);
    const isContainer = this.variable?.partial?.container !== undefined;
    const writes =
      isContainer || this.first.kind !== "Attribute"
        ? index.writes.get(key)
        : index.attributeWrites.get(this.symbol.name);
    const statements = [...(writes ?? []), ...(isContainer ? index.fillers(key) : [])];
    return statements.map((statement) => ({ site, statement, offset: statement.start }));
  }

  private outsideCompletions(site: Scope): Completion[] {
    const { writes, attributeWrites } = statementIndex(site.code);
    const isMember = this.symbol.scope.kind === "class";
    // An unchecked method's receiver is Any, so what it assigns is not known to be this member.
    if (!isCheckedScope(site)) return isMember ? [] : [{ site, statement: undefined, offset: startOfUnit(site) }];
    const statements = (isMember ? attributeWrites : writes).get(this.symbol.name) ?? [];
    const end = (isMember ? firstBlankUse(site) : undefined) ?? Infinity;
    return statements
      .filter(({ start }) => start <= end)
      .map((statement) => ({ site, statement, offset: statement.start }));
  }

  private afterReassignments(type: Type): Type {
    const { first, site } = this;
    // The method is checked once for each value, and the attribute would have another type each time.
    if (
      first.kind === "Attribute" &&
      typeVariablesIn(type).some((part) => part.traits.values.length > 0) &&
      !isFunctionLike(type)
    )
      return ERROR_ANY;
    const later = this.laterDeclarations().filter(({ kind }) => kind === "Variable");
    if (later.length === 0 || this.variable?.isFinal) return type;
    const isMadeOptional = ({ assignment, target }: VariableDeclaration): boolean =>
      assignment?.value?.kind === "None" && site.isLocal && areAlternatives(site.code.body, first.target, target);
    if (type.kind !== "Any" && later.some(isMadeOptional))
      return simplifiedUnion(this.env, [dropKnownValues(type), NONE]);
    return first.statement.kind === "For" ? dropKnownValues(type) : type;
  }

  private slice(site: Scope, seeds: readonly ast.Statement[], needsReachability: boolean): Slice {
    const outline = site.code;
    const index = statementIndex(outline);
    const ownKey = this.keyIn(site);
    const sourcesOf = (key: string): readonly ast.Statement[] => {
      const writes = key === ownKey ? this.writesOfEarlierCells(site) : index.writes.get(key);
      if (writes === undefined) return [];
      const declarations = outline.bindings.names.get(key);
      if (declarations === undefined) return writes.filter((write) => !infersAttribute(site, write, key));
      const [first] = declarations;
      const definitions = site.module.isNotebook ? declarations : [first];
      if (definitions.some((definition) => isDefinedInSlices(definition, site.module.options)))
        return declarations.some(({ statement }) => statement.kind === "Assign" && mayBeEmpty(site, statement.value))
          ? [...writes, ...index.fillers(key)]
          : writes;
      return writes.filter((write) => write !== first.statement || (write.kind === "Try" && declarations.length > 1));
    };
    return sliceOf({ index, seeds: [...new Set(seeds)], needsReachability, sourcesOf });
  }

  /** In a notebook, `x = x + 1` reads the variable that an earlier cell has made, and perhaps narrowed. */
  private writesOfEarlierCells(site: Scope): ast.Statement[] | undefined {
    if (this.symbol.earlierBindings === 0 || site !== this.site) return undefined;
    const writes = statementIndex(site.code).writes.get(this.symbol.name);
    return writes?.filter(({ start }) => start < this.first.statement.start);
  }

  private run(site: Scope, { statements, roots }: Slice): void {
    const ctx = startIn(site);
    const state = ctx.run.variables;
    ctx.run.slice = statements;
    state.subject = this.symbol;
    state.cuts = this.cuts;
    if (this.variable !== undefined) state.known.set(this.symbol, this.variable);
    checkBlock(ctx, roots);
    this.variable = state.known.get(this.symbol);
  }
}

/** An annotated definition has to run, since its value narrows the attribute. */
function infersAttribute(site: Scope, write: ast.Statement, key: string): boolean {
  const target = write.kind === "Assign" ? write.targets.find((each) => referenceKey(each) === key) : undefined;
  const symbol = target?.kind === "Attribute" ? definedAttribute(site, target) : undefined;
  return symbol !== undefined && !variableFacts(symbol).isAnnotated;
}

function functionsWithin(scope: Scope): Scope[] {
  return scope.code.bindings.children.flatMap((child) => {
    const inner = scope.handleOf(child);
    return child.kind === "function" ? [inner, ...functionsWithin(inner)] : functionsWithin(inner);
  });
}

/** Whether the value may be a container that says nothing of its items. A tuple may be unpacked into several variables. */
function mayBeEmpty(site: Scope, value: ast.Expression | undefined): boolean {
  switch (value?.kind) {
    case "Tuple":
      return value.items.some((item) => mayBeEmpty(site, item));
    case "Conditional":
      return mayBeEmpty(site, value.whenTrue) && mayBeEmpty(site, value.whenFalse);
    case "List":
      return value.items.length === 0;
    case "Dict":
      return value.entries.length === 0;
    case "Call": {
      const callee = resolveEntity(startRun(site), value.callee);
      const first = callee?.kind === "Function" ? callee.symbol.declarations[0] : undefined;
      if (callee?.kind !== "Function" || first?.kind !== "Function")
        return COMPLETABLE_CONTAINERS.has(classOfEntity(callee)?.fullName ?? "");
      const { returns, variables } = signatureOf(callee.symbol.scope.handleOf(first.scope));
      return variables.length > 0 && returns.kind === "Instance" && COMPLETABLE_CONTAINERS.has(returns.class.fullName);
    }
    default:
      return false;
  }
}

function startIn(site: Scope): Context {
  const start = startRun(site);
  if (site.kind !== "function") return start;
  const ctx = start.inFunction(site, new FunctionState(site.functionHeader, declaredReturnOf(site)), new Flow());
  if (ctx.options.allowRedefinition) enterParameters(ctx);
  return ctx;
}
