// What every rule of the checker is given: where it is, and the state of the run that it belongs to.

import type { ErrorCode } from "../diagnostics/codes";
import type { Message } from "../diagnostics/message";
import type { Module } from "../modules/module";
import type { ModuleOptions, PythonVersion } from "../modules/options";
import type { Scope } from "../modules/scope";
import type * as ast from "../syntax/tree";
import { TypeEnvironment } from "../types/environment";
import type { CallableType, ClassInfo, Type } from "../types/model";
import type { CheckerProgram, Flow, FunctionState, InferenceState } from "./program-interface";
import { type Parts, Reporter } from "./reporter";
import { VariableState } from "./variables/variable-state";

/** A parameter of a lambda or a target of a comprehension. These live only as long as their expression is inferred. */
export class InlineVariable {
  constructor(
    readonly declaredAt: ast.Name,
    public type: Type | undefined,
  ) {}
}

export interface InlineScope {
  readonly kind: "lambda" | "comprehension";
  readonly variables: ReadonlyMap<string, InlineVariable>;
  readonly parent: InlineScope | undefined;
}

/** Watches a run for `inspect`, `suggest` and the rules for mypyc. A node may be seen several times: the last time counts. */
export interface Observer {
  /** Every expression, assignment targets included. */
  expression(ctx: Context, node: ast.Expression, type: Type): void;
  /** `argumentsOf[i]` lists the indexes in `argumentTypes` that go to parameter `i`. */
  call(
    ctx: Context,
    node: ast.Span,
    callee: CallableType,
    argumentTypes: readonly Type[],
    argumentsOf: readonly (readonly number[])[],
  ): void;
  /** The type of a value that is assigned to a target which is declared with another type. */
  store?(target: ast.Expression, value: Type): void;
  /** Spares the second look into functions without annotations. */
  readonly skipsUncheckedCode?: boolean;
}

/** The state of one run of one query. */
export class Run {
  readonly reporter = new Reporter();
  /** While it is set, `inferExpression` records here the type of every expression, for narrowing to look up. */
  expressionTypes: Map<ast.Expression, Type> | undefined = undefined;
  /** Set while one variable is inferred: only these statements are run. */
  slice: ReadonlySet<ast.Statement> | undefined = undefined;
  observer: Observer | undefined = undefined;

  /** Statements that were not checked because they cannot run. */
  readonly skipped: ast.Span[] = [];

  /** Whether an annotation has named a type variable. Most signatures do not, and need no search for them. */
  hasMetTypeVariable = false;
  /** Set while the call that makes a class is read: that class's type parameters are bound. */
  classBeingMade: ClassInfo | undefined = undefined;
  // Most runs only read an annotation, so what they do not need is made on demand.
  private inferenceState: InferenceState | undefined = undefined;
  private reached: Set<Scope> | undefined = undefined;
  private unreached: Set<Scope> | undefined = undefined;
  private ended: Set<ast.Span> | undefined = undefined;
  private variableState: VariableState | undefined = undefined;

  /** `isUnit`: its reports are shown. Other runs work out one fact, and may skip checks that only report. */
  constructor(
    readonly env: TypeEnvironment,
    readonly isUnit: boolean,
  ) {}

  /** The outermost functions whose `def` a module's top level reached. Each is checked as a unit of its own. */
  get reachedUnits(): Set<Scope> {
    this.reached ??= new Set();
    return this.reached;
  }

  /** Those whose `def` it found that types rule out. Only their names are checked. */
  get unreachedUnits(): Set<Scope> {
    this.unreached ??= new Set();
    return this.unreached;
  }

  /** Statements and branches that never complete. */
  get deadEnds(): Set<ast.Span> {
    this.ended ??= new Set();
    return this.ended;
  }

  get inference(): InferenceState {
    this.inferenceState ??= (this.env.program as CheckerProgram).newInferenceState();
    return this.inferenceState;
  }

  get variables(): VariableState {
    this.variableState ??= new VariableState();
    return this.variableState;
  }
}

export class Context {
  readonly module: Module;
  readonly reporter: Reporter;
  readonly env: TypeEnvironment;

  constructor(
    readonly run: Run,
    /** The scope whose code is being read. */
    readonly scope: Scope,
    readonly options: ModuleOptions,
    private ownFlow: Flow | undefined,
    /** The innermost `def` or lambda whose body is being checked. */
    readonly enclosingFunction: FunctionState | undefined,
    readonly inline: InlineScope | undefined,
    /** The definition whose header is being read, if any: its type parameters are in sight. */
    readonly headerOf: Scope | undefined,
  ) {
    this.module = scope.module;
    this.reporter = run.reporter;
    this.env = run.env;
  }

  get flow(): Flow {
    this.ownFlow ??= programOf(this.module).newFlow();
    return this.ownFlow;
  }

  get pythonVersion(): PythonVersion {
    return this.module.programOptions.pythonVersion;
  }

  /** For a class body. As in mypy, what the code around it has narrowed does not reach it. */
  inClass(scope: Scope): Context {
    return new Context(this.run, scope, this.options, undefined, undefined, undefined, undefined);
  }

  inFunction(scope: Scope, state: FunctionState, flow: Flow): Context {
    return new Context(this.run, scope, this.options, flow, state, undefined, undefined);
  }

  inInlineScope(inline: InlineScope, state: FunctionState | undefined = this.enclosingFunction): Context {
    return new Context(this.run, this.scope, this.options, this.flow, state, inline, this.headerOf);
  }

  /** For a run that has just started, and is to look into functions without annotations too. */
  checkingUntypedBodies(): Context {
    return this.withOptions({ ...this.options, checkUntypedDefs: true });
  }

  /** For a run that has just started. */
  withOptions(options: ModuleOptions): Context {
    return new Context(this.run, this.scope, options, undefined, undefined, undefined, undefined);
  }

  inHeaderOf(definition: Scope): Context {
    return new Context(this.run, this.scope, this.options, this.ownFlow, this.enclosingFunction, undefined, definition);
  }
}

export function programOf({ modules }: Module): CheckerProgram {
  return modules.owner as CheckerProgram;
}

/** For a query that works on types and reads no code. It treats `None` strictly, whatever the module's options. */
export function newEnvironment(module: Module): TypeEnvironment {
  return new TypeEnvironment(programOf(module));
}

/** Starts a run, which belongs to the query that calls this. */
export function startRun(scope: Scope, isUnit = false): Context {
  const { options } = scope.module;
  const env = new TypeEnvironment(programOf(scope.module), options.strictOptional);
  return new Context(new Run(env, isUnit), scope, options, undefined, undefined, undefined, undefined);
}

/** Starts a run that reads the header of a function, class or `type` statement. */
export function startHeaderRun(definition: Scope): Context {
  return startRun(definition.parent ?? definition).inHeaderOf(definition);
}

export function isEnabled(ctx: Context, code: ErrorCode): boolean {
  return ctx.options.enabledCodes.has(code);
}

/** Whether `await`, `async for` and `async with` may stand here. IPython runs a notebook's cells as coroutines. */
export function isInCoroutine({ enclosingFunction, module, scope }: Context): boolean {
  return enclosingFunction ? enclosingFunction.isAsync : module.isNotebook && scope.kind === "module";
}

export function isAtLeastPython(ctx: Context, minor: number): boolean {
  return ctx.pythonVersion[1] >= minor;
}

/** `at` must lie in the unit that is being checked. An ignore comment on any line of an expression covers it. */
export function report<Values extends readonly unknown[]>(
  ctx: Context,
  at: ast.Span,
  message: Message<Values>,
  ...parts: Parts<Values>
): void {
  reportWithin(ctx, at, undefined, message, ...parts);
}

/** As `report`, where an ignore comment on the first line of `within`, the `def` around a parameter, counts too. */
export function reportWithin<Values extends readonly unknown[]>(
  ctx: Context,
  at: ast.Span,
  within: ast.Span | undefined,
  message: Message<Values>,
  ...parts: Parts<Values>
): void {
  // Which codes are shown is settled when the reports are rendered.
  ctx.reporter.reports.push({ message: message as Message<never>, parts, at, within, scope: ctx.scope });
}
