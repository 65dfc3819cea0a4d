// A class as a permanent handle. Each fact is a query of its own, so that a class may mention itself in its bases.

import type { Graph } from "../../graph/graph";
import { Handle, memoize, memoizeByData, memoizeByName } from "../../graph/memoize";
import type { Query } from "../../graph/query";
import type { Module } from "../../modules/module";
import type { PySymbol, Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { TypedProgram, TypeEnvironment } from "../../types/environment";
import type { AliasInfo, ClassInfo, Instance, ProperType, Type, TypeVariable, Variance } from "../../types/model";
import { revealType } from "../../types/print";
import { type Context, programOf, startHeaderRun, startRun } from "../context";
import { type Ancestry, ancestryOf } from "./class-ancestry";
import { basesOf, classParameters, metaclassesOf, selfTypeOf, tupleItemsOf } from "./class-bases";
import { callFormOf } from "./entity-resolution";
import { decoratorName, deprecationIn } from "./known-decorators";

export type CallForm = "NamedTuple" | "namedtuple" | "TypedDict" | "Enum" | "NewType";

export type ClassOrigin =
  | { readonly kind: "statement"; readonly scope: Scope }
  | { readonly kind: "call"; readonly symbol: PySymbol }
  /** A call among the bases of a class statement, such as `namedtuple(...)`. */
  | { readonly kind: "base-call"; readonly scope: Scope; readonly index: number }
  | { readonly kind: "intersection"; readonly parts: readonly Instance[] }
  | { readonly kind: "made"; readonly recipe: ClassRecipe };

/** The header of a class that a library makes at run time. Its members come from the library's `classRule`. */
export interface ClassRecipe {
  /** Like the ancestry of a class statement, this should only resolve names. */
  baseClasses(): readonly ClassHandle[];
  /** It has a further base that is unknown. */
  readonly hasAnyBase?: boolean;
  /** Each has `cls.key` as its owner. */
  parameters(cls: ClassHandle): readonly TypeVariable[];
  /** One for each base class, in terms of the parameters. */
  bases(env: TypeEnvironment, cls: ClassHandle): readonly Instance[];
}

export class ClassHandle extends Handle implements ClassInfo {
  /** The body of a class statement. */
  readonly scope: Scope | undefined;
  readonly intersectionOf: readonly Instance[] | undefined;
  // The most read queries are kept at hand.
  private readonly ancestryQuery: Query<ClassHandle, Ancestry> = ancestryOf.query(this);
  private readonly parametersQuery: Query<ClassHandle, readonly TypeVariable[]> = classParameters.query(this);
  private ownAlias: AliasInfo | undefined = undefined;

  constructor(
    readonly module: Module,
    readonly origin: ClassOrigin,
    readonly name: string,
    readonly fullName: string,
    private readonly ownKey: string,
  ) {
    super();
    this.scope = origin.kind === "statement" ? origin.scope : undefined;
    this.intersectionOf = origin.kind === "intersection" ? origin.parts : undefined;
  }

  get key(): string {
    return this.ownKey;
  }

  get graph(): Graph {
    return this.module.graph;
  }
  get program(): TypedProgram {
    return programOf(this.module);
  }
  get ancestry(): Ancestry {
    return this.ancestryQuery.get();
  }
  get typeParameters(): readonly TypeVariable[] {
    return this.parametersQuery.get();
  }
  get baseClasses(): readonly ClassHandle[] {
    return this.ancestry.baseClasses;
  }
  get mro(): readonly ClassHandle[] {
    return this.ancestryQuery.get().mro;
  }
  get hasAnyBase(): boolean {
    return this.ancestry.hasAnyBase;
  }
  get isProtocol(): boolean {
    return this.ancestryQuery.get().isProtocol;
  }
  get isTypedDict(): boolean {
    return this.ancestry.isTypedDict;
  }
  get isNamedTuple(): boolean {
    return this.ancestry.isNamedTuple;
  }
  get declaresNamedTuple(): boolean {
    return this.ancestry.declaresNamedTuple;
  }
  get bases(): readonly Instance[] {
    return basesOf(this).instances;
  }
  get selfType(): ProperType {
    return selfTypeOf(this);
  }
  get metaclass(): Instance | undefined {
    return metaclassesOf(this).effective;
  }
  get declaredMetaclass(): Instance | undefined {
    return metaclassesOf(this).declared;
  }
  get isEnum(): boolean {
    return metaclassesOf(this).makesEnums;
  }
  get isNewType(): boolean {
    return this.callForm === "NewType";
  }
  get decoratorNames(): readonly string[] {
    return decorationOf(this).names;
  }
  get deprecation(): string | undefined {
    return decorationOf(this).deprecation;
  }
  get isFinal(): boolean {
    return this.decoratorNames.includes("typing.final");
  }
  get isDisjointBase(): boolean {
    return this.decoratorNames.includes("typing.disjoint_base");
  }

  get isRuntimeCheckable(): boolean {
    return this.decoratorNames.includes("typing.runtime_checkable") || this.decoratorNames.includes("typing.runtime");
  }

  /** Its instances may be a TupleType or TypedDictType, and not an Instance. */
  get hasShape(): boolean {
    const { isTypedDict, extendsTuple } = this.ancestry;
    return isTypedDict || extendsTuple;
  }

  get tupleItems(): readonly Type[] | undefined {
    return this.ancestry.extendsTuple ? tupleItemsOf(this) : undefined;
  }

  get callForm(): CallForm | undefined {
    return this.origin.kind === "call" || this.origin.kind === "base-call" ? callFormOfClass(this) : undefined;
  }

  /** Stands for the class's own type where that is recursive. */
  get asAlias(): AliasInfo {
    this.ownAlias ??= new ClassAlias(this);
    return this.ownAlias;
  }

  derivesFrom(fullName: string): boolean {
    const { mro } = this.ancestryQuery.get();
    for (let index = 0; index < mro.length; index++) if (mro[index].fullName === fullName) return true;
    return false;
  }

  varianceOf(parameterIndex: number): Variance | "bivariant" {
    const { variance } = this.typeParameters[parameterIndex].traits;
    return variance === "inferred" ? programOf(this.module).inferredVariance(this, parameterIndex) : variance;
  }

  /** Starts a silent run in which the class's type parameters are bound. */
  definingCall(): { ctx: Context; call: ast.Call } | undefined {
    const { origin } = this;
    if (origin.kind !== "call" && origin.kind !== "base-call") return undefined;
    const ctx = origin.kind === "call" ? startRun(origin.symbol.scope) : startHeaderRun(origin.scope);
    const call =
      origin.kind === "call"
        ? (origin.symbol.declarations[0].statement as ast.Assign).value
        : origin.scope.classHeader.args[origin.index].value;
    ctx.run.classBeingMade = this;
    return call?.kind === "Call" ? { ctx, call } : undefined;
  }
}

class ClassAlias extends Handle implements AliasInfo {
  readonly name: string;
  readonly fullName: string;

  constructor(private readonly cls: ClassHandle) {
    super();
    this.name = cls.name;
    this.fullName = cls.fullName;
  }

  get key(): string {
    return this.cls.key;
  }

  get graph(): Graph {
    return this.cls.graph;
  }
  get program(): TypedProgram {
    return this.cls.program;
  }
  get typeParameters(): readonly TypeVariable[] {
    return this.cls.typeParameters;
  }
  get target(): Type {
    return this.cls.selfType;
  }
}

/** The checker makes every ClassInfo, so each is one of its handles. */
export function asHandle(info: ClassInfo): ClassHandle {
  return info as ClassHandle;
}

export const classOfScope = memoize({
  name: "class handle",
  compute: (scope: Scope): ClassHandle =>
    new ClassHandle(scope.module, { kind: "statement", scope }, scope.name, scope.fullName, scope.key),
});

export const classOfCall = memoize({
  name: "class handle of a call",
  compute: (symbol: PySymbol): ClassHandle =>
    new ClassHandle(symbol.scope.module, { kind: "call", symbol }, symbol.name, symbol.fullName, symbol.key),
});

/** Named by the position of the call among the class's arguments. */
export const classOfBaseCall = memoizeByName({
  name: "class handle of a base",
  compute(scope: Scope, position: string): ClassHandle {
    const origin: ClassOrigin = { kind: "base-call", scope, index: Number(position) };
    return new ClassHandle(
      scope.module,
      origin,
      `${scope.name}@base`,
      `${scope.fullName}@base`,
      `${scope.key}@${position}`,
    );
  },
});

/** Call it in a query that reads nothing, so that the handle is permanent. `key` tells it from every other class. */
export function madeClass(module: Module, fullName: string, key: string, recipe: ClassRecipe): ClassHandle {
  return new ClassHandle(
    module,
    { kind: "made", recipe },
    fullName.slice(fullName.lastIndexOf(".") + 1),
    fullName,
    key,
  );
}

const intersectionOf = memoizeByData({
  name: "intersection handle",
  compute: (module: Module, { name, parts }: { name: string; parts: readonly Instance[] }): ClassHandle =>
    new ClassHandle(module, { kind: "intersection", parts }, name, `${module.name}.${name}`, `${module.key}.${name}`),
});

/** The class that derives from all the parts, or a callable subclass of a sole part. None where no order of methods suits them. */
export function intersectionClass(module: Module, parts: readonly Instance[]): ClassHandle | undefined {
  const shown = parts.map((part) => `"${revealType(part, true)}"`);
  const listed = shown.length > 2 ? `${shown.slice(0, -1).join(", ")}, and ${shown.at(-1)}` : shown.join(" and ");
  const name = parts.length === 1 ? `<callable subtype of ${parts[0].class.name}>` : `<subclass of ${listed}>`;
  const cls = intersectionOf(module, { name, parts }, name);
  return cls.ancestry.fault === undefined ? cls : undefined;
}

const callFormOfClass = memoize({
  name: "class call form",
  compute(cls: ClassHandle): CallForm | undefined {
    const made = cls.definingCall();
    return made && callFormOf(made.ctx, made.call);
  },
  onCycle: (): CallForm | undefined => undefined,
});

interface Decoration {
  readonly names: readonly string[];
  readonly deprecation: string | undefined;
}

const UNDECORATED: Decoration = { names: [], deprecation: undefined };

const decorationOf = memoize({
  name: "class decorators",
  compute({ scope }: ClassHandle): Decoration {
    const decorators = scope ? scope.classHeader.decorators : [];
    if (scope === undefined || decorators.length === 0) return UNDECORATED;
    const ctx = startRun(scope.parent ?? scope);
    return {
      names: decorators.map((decorator) => decoratorName(ctx, decorator)),
      deprecation: deprecationIn(ctx, decorators),
    };
  },
  onCycle: (): Decoration => UNDECORATED,
});
