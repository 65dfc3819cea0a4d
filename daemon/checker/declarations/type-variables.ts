// Definitions of type variables, by call or in brackets, and the scopes that bind them.

import { needsType } from "../../diagnostics/messages/type-definitions";
import type { Graph } from "../../graph/graph";
import { Handle, memoize } from "../../graph/memoize";
import type { PySymbol, Scope } from "../../modules/scope";
import { keywordValue } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { objectType } from "../../types/builtins";
import { ERROR_ANY, typeVariable } from "../../types/create";
import type { Type, TypeVariable, VariableTraits } from "../../types/model";
import { unknownArgument } from "../../types/substitute";
import { type Context, newEnvironment, report, startHeaderRun, startRun } from "../context";
import { evaluateType, isPlainValue, type TypeRules } from "./annotations";
import { classOfScope } from "./class-handle";
import { classOfEntity, fullNameOf } from "./lookup";
import { forEachMention, type NamedVariables, namedVariables } from "./mentions";
import { functionVariables } from "./signatures";
import { evaluateDefault } from "./type-arguments";

export const TYPE_VARIABLE_CONSTRUCTORS: ReadonlyMap<string, ast.TypeParameterKind> = new Map<
  string,
  ast.TypeParameterKind
>([
  ["typing.TypeVar", "TypeVar"],
  ["typing.ParamSpec", "ParamSpec"],
  ["typing.TypeVarTuple", "TypeVarTuple"],
]);

/** The parts of a definition, whichever way it is written. */
export interface VariableSyntax {
  readonly kind: ast.TypeParameterKind;
  readonly bound: ast.Expression | undefined;
  readonly values: readonly ast.Expression[];
  readonly default: ast.Expression | undefined;
  readonly variance: VariableTraits["variance"];
}

export function syntaxOfParameter({ parameterKind, bound, default: fallback }: ast.TypeParameter): VariableSyntax {
  const values = bound?.kind === "Tuple" ? bound.items : undefined;
  return {
    kind: parameterKind,
    bound: values ? undefined : bound,
    values: values ?? [],
    default: fallback,
    variance: "inferred",
  };
}

export function syntaxOfCall(ctx: Context, { callee, args }: ast.Call): VariableSyntax {
  const isSet = (name: string): boolean => {
    const value = keywordValue(args, name);
    return value?.kind === "Bool" && value.value;
  };
  const kind = TYPE_VARIABLE_CONSTRUCTORS.get(fullNameOf(ctx, callee) ?? "") ?? "TypeVar";
  const bound = keywordValue(args, "bound");
  return {
    kind,
    bound: bound?.kind === "None" ? undefined : bound,
    values: args.slice(1).flatMap(({ form, value }) => (form === "positional" && kind === "TypeVar" ? [value] : [])),
    default: keywordValue(args, "default"),
    variance: isSet("infer_variance")
      ? "inferred"
      : isSet("covariant")
        ? "covariant"
        : isSet("contravariant")
          ? "contravariant"
          : "invariant",
  };
}

export class TypeVariableHandle extends Handle implements VariableTraits {
  constructor(readonly symbol: PySymbol) {
    super();
  }

  get key(): string {
    return this.symbol.key;
  }

  get graph(): Graph {
    return this.symbol.graph;
  }

  get kind(): ast.TypeParameterKind {
    return shapeOf(this).kind;
  }

  get variance(): VariableTraits["variance"] {
    return shapeOf(this).variance;
  }

  get hasDefault(): boolean {
    return shapeOf(this).hasDefault;
  }

  get bound(): Type {
    return limitsOf(this).bound;
  }

  get values(): readonly Type[] {
    return limitsOf(this).values;
  }

  get default(): Type | undefined {
    return this.hasDefault ? defaultTypeOf(this) : undefined;
  }

  ownedBy(owner: string, name = this.symbol.name): TypeVariable {
    return typeVariable(this.kind, name, owner, this);
  }

  definition(): { ctx: Context; syntax: VariableSyntax } {
    const { scope, declarations } = this.symbol;
    const [first] = declarations;
    if (first.kind === "TypeParameter") return { ctx: startHeaderRun(scope), syntax: syntaxOfParameter(first.node) };
    const call = first.kind === "Variable" ? first.assignment?.value : undefined;
    if (call?.kind !== "Call") throw new Error(`${this.key} is no type variable`);
    const ctx = startRun(scope);
    return { ctx, syntax: syntaxOfCall(ctx, call) };
  }
}

/** Stands in for a variable in a list of parameters where its default, or its lack of one, is an error. */
class MisplacedVariable extends TypeVariableHandle {
  override get hasDefault(): boolean {
    return true;
  }

  override get default(): Type {
    return unknownArgument(newEnvironment(this.symbol.scope.module), this.ownedBy(""), ERROR_ANY);
  }
}

const misplacedVariable = memoize({
  name: "misplaced variable handle",
  compute: (symbol: PySymbol): TypeVariableHandle => new MisplacedVariable(symbol),
});

/** The variable as it was defined, whatever its place in a list did to it. */
export function definitionOf({ traits }: TypeVariable): TypeVariableHandle | undefined {
  return traits instanceof TypeVariableHandle ? typeVariableOfSymbol(traits.symbol) : undefined;
}

/** Makes the parameters of a class or an alias. Where the order of defaults is wrong, Any is the default. */
export function ownParameters(
  written: readonly (readonly [TypeVariableHandle, string])[],
  owner: string,
): TypeVariable[] {
  const handles = written.map(([handle]) => handle);
  return written.map(([handle, name], index) => {
    const earlier = handles.slice(0, index);
    const isMisplaced = handle.hasDefault
      ? defaultMentions(handle).some((used) => !earlier.includes(used))
      : earlier.some(({ hasDefault }) => hasDefault);
    // A default finds its siblings by name.
    const inDefault = handles.map((other) => other.hasDefault && defaultVariables(other).get(handle)).find(Boolean);
    return (isMisplaced ? misplacedVariable(handle.symbol) : handle).ownedBy(owner, inDefault || name);
  });
}

/** Leaves out what no argument could reach: a second TypeVarTuple, or a TypeVar with a default right after one. */
export function reachableParameters(written: readonly TypeVariable[]): readonly TypeVariable[] {
  const star = written.findIndex(({ kind }) => kind === "TypeVarTuple");
  if (star < 0) return written;
  const isAmbiguous = (variable: TypeVariable, index: number): boolean =>
    variable.kind === "TypeVar" && index === star + 1 && definitionOf(variable)?.hasDefault === true;
  return written.filter(
    (variable, index) => index <= star || !(variable.kind === "TypeVarTuple" || isAmbiguous(variable, index)),
  );
}

/** The variables whose defaults fill the arguments that this one's default leaves out. */
const defaultsNeeded = memoize({
  name: "defaults that a default needs",
  compute(handle: TypeVariableHandle): readonly TypeVariableHandle[] {
    const { ctx, syntax } = handle.definition();
    const needed: TypeVariableHandle[] = [];
    if (syntax.default === undefined) return needed;
    forEachMention(ctx, syntax.default, (entity, _, argumentCount) => {
      const generic = classOfEntity(entity) ?? (entity.kind === "Alias" ? entity.alias : undefined);
      for (const variable of generic?.typeParameters.slice(argumentCount) ?? []) {
        const definition = definitionOf(variable);
        if (definition?.hasDefault) needed.push(definition);
      }
    });
    return needed;
  },
  onCycle: (): readonly TypeVariableHandle[] => [],
});

/** Whether spelling out the default of `variable` would need that of `target`. */
export function defaultLeadsTo(variable: TypeVariable, target: TypeVariableHandle): boolean {
  const start = definitionOf(variable);
  const reached = new Set(start ? [start] : []);
  for (const next of reached) for (const needed of defaultsNeeded(next)) reached.add(needed);
  return reached.has(target);
}

const defaultVariables = memoize({
  name: "variables in a default",
  compute(handle: TypeVariableHandle): NamedVariables {
    const { ctx, syntax } = handle.definition();
    return namedVariables(ctx, syntax.default ? [syntax.default] : []);
  },
  onCycle: (): NamedVariables => new Map(),
});

export function defaultMentions(handle: TypeVariableHandle): TypeVariableHandle[] {
  return [...defaultVariables(handle).keys()];
}

export const typeVariableOfSymbol = memoize({
  name: "type variable handle",
  compute: (symbol: PySymbol): TypeVariableHandle => new TypeVariableHandle(symbol),
});

const shapeOf = memoize({
  name: "type variable shape",
  compute(handle: TypeVariableHandle): Pick<VariableSyntax, "kind" | "variance"> & { hasDefault: boolean } {
    const { syntax } = handle.definition();
    return { kind: syntax.kind, variance: syntax.variance, hasDefault: syntax.default !== undefined };
  },
});

type Limits = Pick<VariableTraits, "bound" | "values">;

const WITHOUT_VARIABLES: TypeRules = { place: "bound", variables: [], isClosed: true };

export function evaluateLimits(ctx: Context, { kind, bound, values }: VariableSyntax): Limits {
  const evaluate = (node: ast.Expression): Type => {
    if (!isPlainValue(node) || ctx.headerOf) return evaluateType(ctx, node, WITHOUT_VARIABLES);
    report(ctx, node, needsType, "a type variable's bound, and each of its values,");
    return ERROR_ANY;
  };
  const evaluated = values.map((node) => (node.kind === "Int" ? evaluateType(ctx, node) : evaluate(node)));
  return {
    bound: bound && kind === "TypeVar" && values.length === 0 ? evaluate(bound) : objectType(ctx.env),
    values: evaluated.length > 1 ? evaluated : [],
  };
}

const limitsOf = memoize({
  name: "type variable limits",
  compute(handle: TypeVariableHandle): Limits {
    const { ctx, syntax } = handle.definition();
    return evaluateLimits(ctx, syntax);
  },
  onCycle: (): Limits => ({ bound: ERROR_ANY, values: [] }),
});

export function evaluateVariableDefault(
  ctx: Context,
  own: TypeVariableHandle,
  syntax: VariableSyntax,
): Type | undefined {
  if (syntax.default === undefined) return undefined;
  const variables = [...namedVariables(ctx, [syntax.default])].map(([handle, name]) => handle.ownedBy("", name));
  return evaluateDefault(ctx, syntax.kind, syntax.default, { variables, isClosed: true, defaultOf: own });
}

const defaultTypeOf = memoize({
  name: "type variable default",
  compute(handle: TypeVariableHandle): Type | undefined {
    const { ctx, syntax } = handle.definition();
    return evaluateVariableDefault(ctx, typeVariableOfSymbol(handle.symbol), syntax);
  },
  onCycle: (): Type | undefined => undefined,
});

/** The variables in a definition's brackets. */
export function bracketedVariables(definition: Scope, owner: string): TypeVariable[] {
  const names = new Set(definition.header.typeParameters.map(({ name }) => name.id));
  return [...names].map((name) => typeVariableOfSymbol(definition.symbol(`[${name}]`)).ownedBy(owner));
}

export function findVariable(variables: readonly TypeVariable[], handle: TypeVariableHandle): TypeVariable | undefined {
  return variables.find(({ traits }) => traits instanceof TypeVariableHandle && traits.symbol === handle.symbol);
}

/** The variable as a function or class around `scope` binds it. A class hides the old-style variables of the classes right around it. */
export function variableInScope(
  scope: Scope,
  handle: TypeVariableHandle,
  seeOuterClasses = false,
): TypeVariable | undefined {
  let isInClass = false;
  for (let outer = scope; outer.parent !== undefined; outer = outer.parent) {
    if (outer.kind === "class" && isInClass && !seeOuterClasses && !handle.symbol.isTypeParameter) continue;
    isInClass = outer.kind === "class";
    const found = findVariable(
      outer.kind === "class" ? classOfScope(outer).typeParameters : functionVariables(outer),
      handle,
    );
    if (found) return found;
  }
  return undefined;
}
