// The managers that a model has at run time, read from syntax and names alone.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import type { PySymbol } from "../../../../modules/scope";
import type * as ast from "../../../../syntax/tree";
import { returnsIn } from "../../../../syntax/walk";
import { EMPTY, instance } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, Type } from "../../../../types/model";
import { asAncestor } from "../../../../types/substitute";
import { type Context, startHeaderRun, startRun } from "../../../context";
import { headEntity } from "../../../declarations/aliases";
import type { ClassHandle } from "../../../declarations/class-handle";
import { classOfEntity, fullNameOf } from "../../../declarations/lookup";
import { declaredField } from "../models/declared-fields";
import { isAbstract, metaOption, modelAncestors } from "../models/meta";
import { BASE_MANAGER, MANAGER, QUERY_SET } from "../names";
import { assignedValue, descendsFrom, isTyped, runtimeClass, runtimeEntity, sourceScope } from "../runtime";
import { stubClass, withDefaults } from "../stubs";
import { managerFromQuerySet, managerOfQuerySet, querySetBehind, querySetOf } from "./generated";

export interface ModelManager {
  readonly name: string;
  /** Absent for the `objects` that Django adds. */
  readonly symbol: PySymbol | undefined;
  /** Absent where the checker cannot name it, as for one of an untyped package. */
  readonly class: ClassHandle | undefined;
}

/** What an expression makes: a manager of this class, one of an unknown class, or something else. */
type Made = ClassHandle | "unknown" | undefined;

function ofClass(cls: ClassHandle | undefined): Made {
  return cls && descendsFrom(cls, BASE_MANAGER) ? (isTyped(cls) ? cls : "unknown") : undefined;
}

function madeBy(ctx: Context, node: ast.Expression | undefined): Made {
  if (node?.kind === "Name" || node?.kind === "Attribute") {
    const entity = runtimeEntity(ctx, node);
    return entity?.kind === "Variable" ? managerIn(entity.symbol) : undefined;
  }
  if (node?.kind !== "Call") return undefined;
  const { callee, args } = node;
  if (callee.kind === "Call") {
    const isGenerated = callee.callee.kind === "Attribute" && callee.callee.name.id === "from_queryset";
    return isGenerated ? (managerFromQuerySet(ctx, callee)?.[0] ?? "unknown") : undefined;
  }
  if (callee.kind === "Attribute" && callee.name.id === "as_manager") {
    const queryset = runtimeClass(ctx, callee.object);
    const isKnown = queryset && isTyped(queryset) && queryset.derivesFrom(QUERY_SET);
    return (isKnown && managerOfQuerySet(queryset)) || "unknown";
  }
  if (fullNameOf(ctx, callee) === "typing.cast") return madeBy(ctx, args[1]?.value);
  const entity = runtimeEntity(ctx, callee);
  return entity?.kind === "Function" ? managerFrom(entity.symbol) : ofClass(runtimeClass(ctx, callee));
}

const managerIn: (variable: PySymbol) => Made = memoize({
  name: "manager in a variable",
  compute: (variable: PySymbol): Made => madeBy(startRun(variable.scope), assignedValue(variable)),
  onCycle: (): Made => undefined,
});

/** What the only `return` of a function makes, or else what its annotation says. */
const managerFrom: (factory: PySymbol) => Made = memoize({
  name: "manager from a function",
  compute({ scope, declarations: [first] }: PySymbol): Made {
    if (first.kind !== "Function" || scope.module.isTypeshed) return undefined;
    const own = scope.handleOf(first.scope);
    const { returns } = first.statement;
    const declared = returns && ofClass(classOfEntity(headEntity(startHeaderRun(own), returns)));
    if (returns && !declared) return undefined;
    const results = returnsIn(own.code.body);
    return (results.length === 1 ? madeBy(startRun(own), results[0].value) : undefined) ?? declared;
  },
  onCycle: (): Made => undefined,
});

/** Those that its body assigns. A model with a table or a proxy that would have none gets `objects`. */
const localManagers: (model: ClassHandle) => readonly ModelManager[] = memoize({
  name: "local managers",
  compute(model: ClassHandle): readonly ModelManager[] {
    const scope = sourceScope(model);
    const written = (scope?.names ?? EMPTY).flatMap((name): ModelManager[] => {
      const symbol = scope?.symbol(name);
      const mayBeManager =
        symbol?.declarations[0].kind === "Variable" && (declaredField(model, name)?.kind ?? "unknown") === "unknown";
      const made = mayBeManager ? managerIn(symbol) : undefined;
      return made ? [{ name, symbol, class: made === "unknown" ? undefined : made }] : [];
    });
    const inheritsSome = (): boolean =>
      modelAncestors(model).some((each) => each !== model && localManagers(each).length > 0);
    if (written.length > 0 || isAbstract(model) || inheritsSome()) return written;
    const isTaken = modelAncestors(model).some((each) => declaredField(each, "objects"));
    return [{ name: "objects", symbol: undefined, class: isTaken ? undefined : stubClass(model.module, MANAGER) }];
  },
  onCycle: (): readonly ModelManager[] => EMPTY,
});

/** Its own, then those that it inherits. */
export const managersOf = memoize({
  name: "managers",
  compute(model: ClassHandle): readonly ModelManager[] {
    const all = modelAncestors(model).flatMap((each) => localManagers(each));
    return all.filter((manager, index) => all.findIndex(({ name }) => name === manager.name) === index);
  },
  onCycle: (): readonly ModelManager[] => EMPTY,
});

export const managerNamed = memoizeByName({
  name: "manager",
  compute: (model: ClassHandle, name: string): ModelManager | undefined =>
    managersOf(model).find((manager) => manager.name === name),
  onCycle: (): ModelManager | undefined => undefined,
});

export const defaultManagerOf: (model: ClassHandle) => ModelManager | undefined = memoize({
  name: "default manager",
  compute(model: ClassHandle): ModelManager | undefined {
    const parent = localManagers(model).length === 0 ? modelAncestors(model).at(1) : undefined;
    const name = metaOption(model, "default_manager_name") ?? (parent && defaultManagerOf(parent)?.name);
    return (typeof name === "string" ? managerNamed(model, name) : undefined) ?? managersOf(model).at(0);
  },
  onCycle: (): ModelManager | undefined => undefined,
});

/** A manager of this class for the model, as far as the class is generic in its model. */
export function managerFor(env: TypeEnvironment, manager: ClassHandle, model: Type): Instance {
  const base = manager.mro.find(({ fullName }) => fullName === BASE_MANAGER);
  const { typeParameters } = manager;
  // From django-stubs 6.1.3 on, a manager's second argument is its queryset.
  const [passedModel, passedQuerySet] = base ? asAncestor(env, instance(manager, typeParameters), base).args : [];
  const queryset = querySetBehind(manager);
  const given = typeParameters.map(({ name }) => {
    const standsFor = (passed: Type | undefined): boolean => passed?.kind === "TypeVar" && passed.name === name;
    if (standsFor(passedQuerySet)) return queryset && querySetOf(env, manager, queryset, model);
    return typeParameters.length === 1 || standsFor(passedModel) ? model : undefined;
  });
  return withDefaults(env, manager, given);
}
