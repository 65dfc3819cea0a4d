// The manager classes that `from_queryset` and `as_manager` make, with the methods that they take from a queryset.

import { memoizeByData, memoizeByPair } from "../../../../graph/memoize";
import type { Module } from "../../../../modules/module";
import { keywordValue } from "../../../../syntax/parts";
import type * as ast from "../../../../syntax/tree";
import { callable, changeCallable, EMPTY, instance, parameter, SPECIAL_ANY } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, Type, TypeVariable } from "../../../../types/model";
import { isFunctionLike, mapSignatures, proper } from "../../../../types/shape";
import { asAncestor } from "../../../../types/substitute";
import { Access } from "../../../classes/access";
import { instanceMemberType } from "../../../classes/instance-attributes";
import { type Member, makeMember } from "../../../classes/member";
import { findMember, NOWHERE, ownMemberNames } from "../../../classes/member-lookup";
import { type Context, startHeaderRun } from "../../../context";
import { headEntity } from "../../../declarations/aliases";
import { type ClassHandle, type ClassRecipe, madeClass } from "../../../declarations/class-handle";
import { classOf } from "../../../declarations/lookup";
import type { ClassRule } from "../../../special-classes/generated-members";
import { parametersLike } from "../generics";
import { BASE_MANAGER, MANAGER, QUERY_SET } from "../names";
import { isDjangos } from "../runtime";
import { stubClass } from "../stubs";

interface Ingredients {
  readonly manager: ClassHandle;
  readonly queryset: ClassHandle;
  readonly name: string;
  /** The queryset has a base that is unknown, and so may have any method. */
  readonly isOpen: boolean;
}

/** A subclass that is generic as its base is. */
class SubclassRecipe implements ClassRecipe {
  constructor(
    private readonly base: ClassHandle,
    readonly hasAnyBase: boolean,
    /** For a manager, the class whose methods it takes. */
    readonly queryset?: ClassHandle,
  ) {}

  baseClasses(): readonly ClassHandle[] {
    return [this.base];
  }

  parameters(cls: ClassHandle): readonly TypeVariable[] {
    return parametersLike(this.base, cls);
  }

  bases(_env: TypeEnvironment, cls: ClassHandle): readonly Instance[] {
    return [instance(this.base, cls.typeParameters)];
  }
}

const managerClass = memoizeByData({
  name: "generated manager",
  compute(module: Module, { manager, queryset, name, isOpen }: Ingredients): ClassHandle {
    const key = `${module.key}.${name}(${manager.key}, ${queryset.key}, ${isOpen})`;
    return madeClass(module, `${module.name}.${name}`, key, new SubclassRecipe(manager, isOpen, queryset));
  },
});

function generatedManager(module: Module, manager: ClassHandle, queryset: ClassHandle, given?: string): ClassHandle {
  const name = given ?? `${manager.name}From${queryset.name}`;
  return managerClass(module, { manager, queryset, name, isOpen: queryset.hasAnyBase }, name);
}

const unknownQuerySet = memoizeByPair({
  name: "unknown queryset",
  compute: (module: Module, base: ClassHandle): ClassHandle =>
    madeClass(
      module,
      `${module.name}.UnknownQuerySet`,
      `${module.key}@UnknownQuerySet`,
      new SubclassRecipe(base, true),
    ),
});

/** Stands for a manager of an untyped package: it and its querysets know their model, and may have any other method. */
export function unknownManager(module: Module): ClassHandle | undefined {
  const [manager, queryset] = [stubClass(module, MANAGER), stubClass(module, QUERY_SET)];
  return manager && queryset && generatedManager(module, manager, unknownQuerySet(module, queryset), "UnknownManager");
}

/** The class that `Manager.from_queryset(QuerySet)` makes, and that queryset. It only resolves names. */
export function managerFromQuerySet(ctx: Context, { callee, args }: ast.Call): [ClassHandle, ClassHandle] | undefined {
  if (callee.kind !== "Attribute" || callee.name.id !== "from_queryset") return undefined;
  const argument = (index: number, name: string): ast.Expression | undefined =>
    args[index]?.form === "positional" ? args[index].value : keywordValue(args, name);
  const [given, name] = [argument(0, "queryset_class"), argument(1, "class_name")];
  const [manager, queryset] = [managerNamed(ctx, callee.object), given && classOf(ctx, given)];
  if (!manager?.derivesFrom(BASE_MANAGER) || !queryset?.derivesFrom(QUERY_SET)) return undefined;
  return [generatedManager(ctx.module, manager, queryset, name?.kind === "Str" ? name.value : undefined), queryset];
}

function managerNamed(ctx: Context, node: ast.Expression): ClassHandle | undefined {
  return node.kind === "Call" ? managerFromQuerySet(ctx, node)?.[0] : classOf(ctx, node);
}

/** The class of `queryset.as_manager()`. An override says by its result which manager it builds on. */
export function managerOfQuerySet(queryset: ClassHandle): ClassHandle | undefined {
  const { module } = queryset;
  const symbol = findMember(queryset, "as_manager")?.symbol;
  const first = symbol?.declarations[0];
  const returns = first?.kind === "Function" ? first.statement.returns : undefined;
  const head =
    symbol && first?.kind === "Function" && returns
      ? headEntity(startHeaderRun(symbol.scope.handleOf(first.scope)), returns)
      : undefined;
  const manager = head?.kind === "Class" && head.class.derivesFrom(MANAGER) ? head.class : stubClass(module, MANAGER);
  return manager && generatedManager(module, manager, queryset);
}

/** The queryset's methods that a manager has too, and that give a queryset of the same class. */
const CHAINING_METHODS: ReadonlySet<string> = new Set([
  ...["alias", "all", "annotate", "complex_filter", "defer", "difference", "distinct", "exclude", "extra"],
  ...["fetch_mode", "filter", "intersection", "none", "only", "order_by", "prefetch_related", "reverse"],
  ...["select_for_update", "select_related", "union", "using"],
]);

function isInherited({ owner }: Member): boolean {
  return owner.module.isTypeshed || isDjangos(owner);
}

function copiedMember(queryset: ClassHandle, name: string): Member | undefined {
  const member = name.startsWith("_") || name === "as_manager" ? undefined : findMember(queryset, name);
  if (member?.form !== "method" && member?.form !== "property") return undefined;
  return !isInherited(member) || CHAINING_METHODS.has(name) ? member : undefined;
}

/** The queryset that a manager starts from: the manager's model stands for its model and its rows. */
export function querySetOf(env: TypeEnvironment, cls: ClassHandle, queryset: ClassHandle, given?: Type): Instance {
  const argumentsAs = (generic: ClassHandle, ancestor: string): readonly Type[] => {
    const base = generic.mro.find(({ fullName }) => fullName === ancestor);
    return base ? asAncestor(env, instance(generic, generic.typeParameters), base).args : EMPTY;
  };
  const model = given ?? argumentsAs(cls, BASE_MANAGER).at(0) ?? SPECIAL_ANY;
  const passed = argumentsAs(queryset, QUERY_SET);
  const isPassed = ({ name }: TypeVariable): boolean =>
    passed.some((argument) => argument.kind === "TypeVar" && argument.name === name);
  return instance(
    queryset,
    queryset.typeParameters.map((variable) => (isPassed(variable) ? model : SPECIAL_ANY)),
  );
}

function managerMember(
  env: TypeEnvironment,
  cls: ClassHandle,
  queryset: ClassHandle,
  name: string,
): Member | undefined {
  const original = copiedMember(queryset, name);
  if (original === undefined) return undefined;
  const receiver = querySetOf(env, cls, queryset);
  const bound = proper(instanceMemberType(receiver, original, new Access(env, undefined, receiver, name, NOWHERE)));
  const self = parameter("positional-only", "self", cls.selfType);
  const fields = { symbol: original.symbol, hasValue: true };
  if (original.form === "property" || !isFunctionLike(bound)) {
    const type = callable({ parameters: [self], returns: bound });
    return makeMember(cls, name, "property", { ...fields, type, isReadOnly: true });
  }
  const type = mapSignatures(bound, (signature) =>
    changeCallable(signature, {
      parameters: [self, ...signature.parameters],
      returns: isInherited(original) ? receiver : signature.returns,
      isBound: false,
    }),
  );
  return makeMember(cls, name, "method", { ...fields, type });
}

export function querySetBehind({ origin }: ClassHandle): ClassHandle | undefined {
  return origin.kind === "made" && origin.recipe instanceof SubclassRecipe ? origin.recipe.queryset : undefined;
}

const MANAGER_RULE: ClassRule = {
  names(cls) {
    const queryset = querySetBehind(cls);
    const all = new Set(queryset?.mro.flatMap((ancestor) => ownMemberNames(ancestor)));
    return [...all].filter((name) => queryset && copiedMember(queryset, name));
  },
  member(env, cls, name) {
    const queryset = querySetBehind(cls);
    return queryset && managerMember(env, cls, queryset, name);
  },
};

export function generatedManagerRule(cls: ClassHandle): ClassRule | undefined {
  return querySetBehind(cls) && MANAGER_RULE;
}
