// The signature that one `def` declares.

import * as messages from "../../diagnostics/messages/signatures";
import type { Graph } from "../../graph/graph";
import { Handle, memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import { parseStringAnnotation } from "../../syntax/parser";
import { typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { boolType, named } from "../../types/builtins";
import {
  callable,
  changeCallable,
  ERROR_ANY,
  NONE,
  parameter,
  SPECIAL_ANY,
  selfVariable,
  typeType,
  UNANNOTATED_ANY,
  union,
} from "../../types/create";
import type { CallableType, FunctionInfo, Parameter, Type, TypeGuard, TypeVariable } from "../../types/model";
import { membersOf, proper, sameVariable } from "../../types/shape";
import { mentionsVariable, someType } from "../../types/traverse";
import { type Context, report, startHeaderRun } from "../context";
import { BINARY_METHODS } from "../operator-methods";
import { evaluateType, type TypeRules } from "./annotations";
import { type ClassHandle, classOfScope } from "./class-handle";
import { functionFlags } from "./known-decorators";
import { fullNameOf } from "./lookup";
import { namedVariables } from "./mentions";
import { bracketedVariables, findVariable, type TypeVariableHandle, variableInScope } from "./type-variables";
import { evaluateVariadicParameter, withoutBrokenParamSpec, withoutClashingKeywords } from "./variadic-parameters";

export class FunctionHandle extends Handle implements FunctionInfo {
  readonly name: string;
  readonly fullName: string;

  constructor(readonly scope: Scope) {
    super();
    this.name = scope.name;
    this.fullName = scope.fullName;
  }

  get key(): string {
    return this.scope.key;
  }

  get graph(): Graph {
    return this.scope.graph;
  }
}

const functionOfScope = memoize({
  name: "function handle",
  compute: (scope: Scope): FunctionHandle => new FunctionHandle(scope),
});

export function isAnnotated(node: ast.FunctionDef): boolean {
  return node.returns !== undefined || node.parameters.some(({ annotation }) => annotation !== undefined);
}

/** The type variables that a function binds. Those that occur only in a returned `Callable` are that callable's. */
export const functionVariables = memoize({
  name: "function variables",
  compute(scope: Scope): readonly TypeVariable[] {
    const { parameters, returns } = scope.functionHeader;
    const ctx = startHeaderRun(scope);
    const mentioned = namedVariables(
      ctx,
      parameters.flatMap(({ annotation }) => annotation ?? []),
    );
    if (returns) namedVariables(ctx, [returns], true, mentioned);
    const used = [...mentioned]
      .filter(([handle]) =>
        handle.symbol.isTypeParameter
          ? handle.symbol.scope === scope || isLeftToResult(handle)
          : !variableInScope(ctx.scope, handle),
      )
      .map(([handle, name]) => handle.ownedBy(scope.key, name));
    const others = bracketedVariables(scope, scope.key).filter(
      (variable) => !used.some((known) => sameVariable(known, variable)),
    );
    return [...used, ...others];
  },
  onCycle: (): readonly TypeVariable[] => [],
});

/** A function's parameter that only its returned callable uses is bound anew by each function inside it. */
function isLeftToResult(handle: TypeVariableHandle): boolean {
  const owner = handle.symbol.scope;
  return owner.kind === "function" && findVariable(signatureOf(owner).variables, handle) === undefined;
}

interface Signature {
  readonly type: CallableType;
  /** Before `async` wraps it. */
  readonly declaredReturn: Type;
}

const declaredSignature = memoize({
  name: "signature",
  compute: (scope: Scope): Signature => evaluateSignature(startHeaderRun(scope), scope),
  onCycle(scope: Scope): Signature {
    const parameters = scope.functionHeader.parameters.map((node) =>
      parameter(node.parameterKind, node.name.id, ERROR_ANY, node.default !== undefined),
    );
    return { type: callable({ parameters, returns: ERROR_ANY }), declaredReturn: ERROR_ANY };
  },
});

export function signatureOf(scope: Scope): CallableType {
  return declaredSignature(scope).type;
}

export function declaredReturnOf(scope: Scope): Type {
  return declaredSignature(scope).declaredReturn;
}

export function evaluateSignature(ctx: Context, scope: Scope): Signature {
  const node = scope.functionHeader;
  const flags = functionFlags(scope);
  const isTyped = isAnnotated(node) && !flags.isNoTypeCheck;
  const owner = ctx.scope.kind === "class" ? classOfScope(ctx.scope) : undefined;
  const rules: TypeRules = { place: "signature", function: scope };
  const positionalCount = positionalOnlyCount(node, owner !== undefined);
  const parameters = node.parameters.map((written, index) => {
    const kind =
      index < positionalCount && written.parameterKind === "standard" ? "positional-only" : written.parameterKind;
    return parameter(
      kind,
      written.name.id,
      isTyped ? parameterType(ctx, written, rules) : UNANNOTATED_ANY,
      written.default !== undefined,
    );
  });
  const guard = isTyped && node.returns ? evaluateGuard(ctx, node.returns, rules) : undefined;
  const declaredReturn = guard ? boolType(ctx.env) : isTyped ? returnType(ctx, node, owner, rules) : UNANNOTATED_ANY;
  const mayBeGeneric = isTyped && (ctx.run.hasMetTypeVariable || node.typeParameters.length > 0);
  const { own, returns } = splitVariables(
    node,
    mayBeGeneric ? functionVariables(scope) : [],
    parameters,
    declaredReturn,
  );
  const self = owner && bindReceiver(ctx, node, scope, owner, parameters, guard?.type ?? declaredReturn);
  const sound = withoutClashingKeywords(ctx, node, parameters);
  const type = callable({
    parameters: mayBeGeneric ? withoutBrokenParamSpec(ctx, node, sound, own, returns) : sound,
    returns:
      node.isAsync && !node.isGenerator
        ? named(ctx.env, "typing.Coroutine", [SPECIAL_ANY, SPECIAL_ANY, returns])
        : returns,
    variables: self ? [self, ...own] : own,
    guard,
    name: owner ? `${owner.name}.${scope.name}` : scope.name,
    definition: functionOfScope(scope),
    isUnannotated: !isTyped,
  });
  return { type, declaredReturn };
}

/** A variable in brackets that only a returned callable uses makes that callable generic, as an old-style one does. */
function splitVariables(
  node: ast.FunctionDef,
  variables: readonly TypeVariable[],
  parameters: readonly Parameter[],
  returns: Type,
): { own: readonly TypeVariable[]; returns: Type } {
  if (node.typeParameters.length === 0 || returns.kind !== "Callable") return { own: variables, returns };
  const moved = variables.filter(
    (variable) =>
      mentionsVariable(returns, [variable]) && !parameters.some(({ type }) => mentionsVariable(type, [variable])),
  );
  return {
    own: variables.filter((variable) => !moved.includes(variable)),
    returns: changeCallable(returns, { variables: [...moved, ...returns.variables] }),
  };
}

function parameterType(
  ctx: Context,
  { annotation, parameterKind, default: fallback }: ast.Parameter,
  rules: TypeRules,
): Type {
  if (annotation === undefined) return UNANNOTATED_ANY;
  if (parameterKind === "*args" || parameterKind === "**kwargs")
    return evaluateVariadicParameter(ctx, parameterKind, annotation, rules);
  const type = evaluateType(ctx, annotation, rules);
  const addsNone =
    fallback?.kind === "None" && ctx.options.implicitOptional && !membersOf(type).some(({ kind }) => kind === "None");
  return addsNone ? union([type, NONE]) : type;
}

function returnType(ctx: Context, node: ast.FunctionDef, owner: ClassHandle | undefined, rules: TypeRules): Type {
  if (node.returns) return evaluateType(ctx, node.returns, rules);
  return owner && (node.name.id === "__init__" || node.name.id === "__init_subclass__") ? NONE : UNANNOTATED_ANY;
}

/** `TypeGuard[X]` or `TypeIs[X]` as a return type. */
export function evaluateGuard(ctx: Context, returns: ast.Expression, rules: TypeRules): TypeGuard | undefined {
  const node = returns.kind === "Str" ? parseStringAnnotation(returns) : returns;
  if (node?.kind !== "Subscript") return undefined;
  const name = fullNameOf(ctx, node.object);
  const args = typeArgumentsOf(node.index);
  if ((name !== "typing.TypeGuard" && name !== "typing.TypeIs") || args.length !== 1) return undefined;
  return { form: name === "typing.TypeIs" ? "TypeIs" : "TypeGuard", type: evaluateType(ctx, args[0], rules) };
}

/** Gives an unannotated `self` or `cls` its type. Returns `Self` where the signature is generic in it. */
function bindReceiver(
  ctx: Context,
  node: ast.FunctionDef,
  scope: Scope,
  owner: ClassHandle,
  parameters: Parameter[],
  returns: Type,
): TypeVariable | undefined {
  const isSelf = (type: Type): boolean => type.kind === "TypeVar" && type.name === "Self" && type.owner === owner.key;
  const usesSelf = someType(returns, isSelf) || parameters.some(({ type }) => someType(type, isSelf));
  const self = usesSelf ? selfVariable(owner) : undefined;
  const { binding } = functionFlags(scope);
  const first: Parameter | undefined = parameters[0];
  if (binding === "static" && scope.name !== "__new__") {
    if (self) report(ctx, node, messages.selfInStaticMethod);
    return self;
  }
  if (first === undefined || first.kind === "*args" || first.kind === "**kwargs") return self;
  const wrap = (type: Type): Type => (binding === "instance" ? type : typeType(type));
  if (first.type === UNANNOTATED_ANY)
    parameters[0] = parameter(first.kind, first.name, wrap(self ?? owner.selfType), first.isOptional);
  else if (self) {
    const written = proper(first.type);
    const inner = binding !== "instance" && written.kind === "Type" ? written.item : written;
    if (inner.kind !== "TypeVar" || !sameVariable(inner, self))
      report(ctx, node, messages.selfWithAnnotatedReceiver, first.name ?? "");
    else if (someType(returns, isSelf) || parameters.slice(1).some(({ type }) => someType(type, isSelf)))
      report(ctx, node, messages.redundantSelf, first.name ?? "");
  }
  return self;
}

/** Python calls these with positional arguments only, so their parameters' names are no part of their types. */
const POSITIONAL_METHODS = new Set([
  ...BINARY_METHODS,
  ...[
    "cmp abs neg pos invert bool int float complex index str repr len iter next reversed contains",
    "getitem setitem delitem getattr getattribute delattr enter exit del",
  ].flatMap((names) => names.split(" ").map((name) => `__${name}__`)),
]);

export function isHistoricallyPositional({ name: { id }, parameterKind }: ast.Parameter): boolean {
  return parameterKind === "standard" && isPrivateName(id);
}

/** Before `/` existed, two leading underscores made a parameter positional-only. */
function positionalOnlyCount({ name, parameters }: ast.FunctionDef, isMethod: boolean): number {
  if (isMethod && POSITIONAL_METHODS.has(name.id)) return parameters.length;
  return parameters[0]?.parameterKind === "positional-only"
    ? 0
    : parameters.findLastIndex(isHistoricallyPositional) + 1;
}
