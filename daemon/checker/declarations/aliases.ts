// Type aliases in all four spellings: implicit, `TypeAlias`, the `type` statement and `TypeAliasType(...)`.

import type { Graph } from "../../graph/graph";
import { Handle, memoize } from "../../graph/memoize";
import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import { parseStringAnnotation } from "../../syntax/parser";
import { keywordValue, typeArgumentsOf, unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, NONE, SPECIAL_ANY } from "../../types/create";
import type { TypedProgram } from "../../types/environment";
import { type AliasInfo, Holds, type Type, type TypeVariable } from "../../types/model";
import { substitute, unknownArguments } from "../../types/substitute";
import { mapType } from "../../types/traverse";
import { type Context, newEnvironment, programOf, startHeaderRun, startRun } from "../context";
import { evaluateType, invalid } from "./annotations";
import type { ClassEntity, Entity } from "./entity";
import { isNoneTypeCall } from "./entity-resolution";
import { fullNameOf, resolveEntity } from "./lookup";
import { isRecursive, namedVariables } from "./mentions";
import { bracketedVariables, ownParameters, reachableParameters, variableInScope } from "./type-variables";

export interface AliasDefinition {
  readonly ctx: Context;
  readonly form: "implicit" | "explicit" | "statement" | "call";
  readonly value: ast.Expression | undefined;
  /** The `type_params` of a call. */
  readonly listed: ast.Expression | undefined;
}

export class AliasHandle extends Handle implements AliasInfo {
  readonly name: string;
  readonly module: Module;

  constructor(readonly symbol: PySymbol) {
    super();
    this.name = symbol.name;
    this.module = symbol.scope.module;
  }

  get key(): string {
    return this.symbol.key;
  }

  get graph(): Graph {
    return this.symbol.graph;
  }

  get program(): TypedProgram {
    return programOf(this.module);
  }

  get fullName(): string {
    return this.symbol.fullName;
  }

  get typeParameters(): readonly TypeVariable[] {
    return parametersOf(this);
  }

  get target(): Type {
    return isRecursive(this) && expandsToItself(this) ? ERROR_ANY : writtenTarget(this);
  }

  get form(): AliasDefinition["form"] {
    return formOf(this);
  }

  /** At run time it is a `TypeAliasType` object, and not its target. */
  get isTypeAliasType(): boolean {
    return this.form === "statement" || this.form === "call";
  }

  /** The class, where this is only another name for one: `Stack = list` takes arguments as `list` does. */
  get bareTarget(): ClassEntity | undefined {
    return bareTargetOf(this);
  }

  /** What the target starts with: `list` for `list[T]`. */
  get head(): Entity | undefined {
    return headOf(this);
  }

  /** Starts a silent run, unless the caller's is given. */
  definition(outer?: Context): AliasDefinition {
    const { scope, declarations } = this.symbol;
    const [first] = declarations;
    if (first.kind === "TypeAlias") {
      const own = scope.handleOf(first.scope);
      return {
        ctx: outer?.inHeaderOf(own) ?? startHeaderRun(own),
        form: "statement",
        value: first.statement.value,
        listed: undefined,
      };
    }
    const ctx = outer ?? startRun(scope);
    const { value, annotation } = first.statement as ast.Assign;
    if (value?.kind !== "Call" || fullNameOf(ctx, value.callee) !== "typing.TypeAliasType") {
      return { ctx, form: annotation ? "explicit" : "implicit", value, listed: undefined };
    }
    const second: ast.Argument | undefined = value.args[1];
    return {
      ctx,
      form: "call",
      value: second?.form === "positional" ? second.value : keywordValue(value.args, "value"),
      listed: keywordValue(value.args, "type_params"),
    };
  }
}

export const aliasOfSymbol = memoize({
  name: "alias handle",
  compute: (symbol: PySymbol): AliasHandle => new AliasHandle(symbol),
});

const formOf = memoize({
  name: "alias form",
  compute: (alias: AliasHandle): AliasDefinition["form"] => alias.definition().form,
});

/** With those that are listed in vain. */
export function writtenAliasParameters(alias: AliasHandle): readonly TypeVariable[] {
  const { ctx, form, value, listed } = alias.definition();
  if (ctx.headerOf) return bracketedVariables(ctx.headerOf, alias.key);
  const source = form === "call" ? listed : value;
  return ownParameters(
    [...namedVariables(ctx, source ? [source] : [])].filter(([handle]) => !variableInScope(ctx.scope, handle)),
    alias.key,
  );
}

const parametersOf = memoize({
  name: "alias parameters",
  compute: (alias: AliasHandle): readonly TypeVariable[] => reachableParameters(writtenAliasParameters(alias)),
  onCycle: (): readonly TypeVariable[] => [],
});

export function evaluateAliasTarget(alias: AliasHandle, { ctx, value, form }: AliasDefinition): Type {
  if (value === undefined) return ERROR_ANY;
  if (value.kind === "Call" && isNoneTypeCall(ctx, value)) return NONE;
  const declaresVariables = form === "statement" || form === "call";
  if (value.kind === "Tuple") return invalid(ctx, value, 'a tuple is not a type; write "tuple[X, Y]"');
  const { typeParameters } = alias;
  const variables = typeParameters.some(({ kind }) => kind === "TypeVarTuple")
    ? writtenAliasParameters(alias)
    : typeParameters;
  const place = declaresVariables ? "declared-alias" : "alias";
  const target = evaluateType(ctx, value, { place, variables, allowsBare: !declaresVariables });
  const dropped = variables.filter(({ name }) => !typeParameters.some((kept) => kept.name === name));
  return dropped.length === 0
    ? target
    : substitute(ctx.env, target, dropped, unknownArguments(ctx.env, dropped, ERROR_ANY));
}

const writtenTarget = memoize({
  name: "alias target",
  compute(alias: AliasHandle): Type {
    // An Any is reported where the alias is defined, and not again at each use.
    const definition = alias.definition();
    const { disallowAnyUnimported } = definition.ctx.options;
    const settle = (type: Type): Type | undefined =>
      type.kind === "Any" && (type.source === "explicit" || (type.source === "unimported" && disallowAnyUnimported))
        ? SPECIAL_ANY
        : undefined;
    return mapType(evaluateAliasTarget(alias, definition), settle, Holds.Any);
  },
  onCycle: (): Type => ERROR_ANY,
});

/** `A = int | A` and its kin stand for no type: expanding them never reaches a class. */
export const expandsToItself = memoize({
  name: "alias expands to itself",
  compute(alias: AliasHandle): boolean {
    const env = newEnvironment(alias.module);
    const path = new Set([alias]);
    const loops = (type: Type): boolean => {
      if (type.kind === "Union") return type.items.some(loops);
      if (type.kind === "Type") return loops(type.item);
      if (type.kind === "Tuple") return type.items.some((item) => item.kind === "Unpack" && loops(item.inner));
      if (type.kind !== "Alias" || !(type.alias instanceof AliasHandle)) return false;
      if (path.has(type.alias)) return true;
      path.add(type.alias);
      const result = loops(substitute(env, writtenTarget(type.alias), type.alias.typeParameters, type.args));
      path.delete(type.alias);
      return result;
    };
    return loops(writtenTarget(alias));
  },
  onCycle: (): boolean => true,
});

const bareTargetOf = memoize({
  name: "alias of a class",
  compute(alias: AliasHandle): ClassEntity | undefined {
    const { ctx, value, form } = alias.definition();
    const target = value && (form === "implicit" || form === "explicit") ? resolveEntity(ctx, value) : undefined;
    if (target?.kind === "Alias") return target.alias.bareTarget;
    return target?.kind === "Class" ? target : undefined;
  },
  onCycle: (): ClassEntity | undefined => undefined,
});

const headOf = memoize({
  name: "alias head",
  compute(alias: AliasHandle): Entity | undefined {
    const { ctx, value } = alias.definition();
    return value && headEntity(ctx, value);
  },
  onCycle: (): Entity | undefined => undefined,
});

/** The class or special form that a type expression starts with, through aliases and `Annotated`. */
export function headEntity(ctx: Context, node: ast.Expression): Entity | undefined {
  const written = node.kind === "Str" ? parseStringAnnotation(node) : node;
  if (written === undefined) return undefined;
  const head = resolveEntity(ctx, unsubscripted(written));
  if (head?.kind === "Alias") return head.alias.head;
  if (head?.fullName !== "typing.Annotated" || written.kind !== "Subscript") return head;
  const [first] = typeArgumentsOf(written.index);
  return first && headEntity(ctx, first);
}
