// Classes as Python would make them. Stubs leave out what Django reads, and untyped packages are unknown to the checker,
// so both are read from their source.

import { memoize } from "../../../graph/memoize";
import type { Module } from "../../../modules/module";
import type { PySymbol, Scope } from "../../../modules/scope";
import { unsubscripted } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import type { Context } from "../../context";
import { baseExpressions } from "../../declarations/class-ancestry";
import type { ClassHandle } from "../../declarations/class-handle";
import type { Entity } from "../../declarations/entity";
import { entityOf } from "../../declarations/entity-resolution";
import { classOfEntity, resolveEntity } from "../../declarations/lookup";
import { hiddenMember } from "../../declarations/module-members";
import { entityNamed, projectOf } from "./project";

/** What a name stands for, also where it comes from an untyped package. */
export function runtimeEntity(ctx: Context, node: ast.Expression): Entity | undefined {
  const entity = resolveEntity(ctx, unsubscripted(node));
  return entity?.kind === "Unknown" ? entityNamed(ctx.module, entity.fullName) : entity;
}

/** A class that has a stub is always given as the stub's. */
export function runtimeClass(ctx: Context, node: ast.Expression): ClassHandle | undefined {
  const cls = classOfEntity(runtimeEntity(ctx, node));
  const stub = cls?.module.location.isHidden ? projectOf(cls.module).import(cls.module.name) : undefined;
  return (cls && stub && namesakeIn(stub, cls)) ?? cls;
}

/** Whether the checker may name the class in a type. One of an untyped package is Any to it. */
export function isTyped(cls: ClassHandle): boolean {
  return !cls.module.location.isHidden;
}

export function isDjangos({ module }: ClassHandle): boolean {
  return module.name.startsWith("django.");
}

function namesakeIn(module: Module, { scope, name }: ClassHandle): ClassHandle | undefined {
  return scope?.parent?.kind === "module" ? classOfEntity(hiddenMember(module, name)) : undefined;
}

/** The body that Python runs: for a stub's class, that of its namesake in the source. */
export const sourceScope = memoize({
  name: "source of a class",
  compute(cls: ClassHandle): Scope | undefined {
    const { module } = cls;
    const source = module.isStub && !module.isTypeshed ? projectOf(module).source(module.name) : undefined;
    return (source && namesakeIn(source, cls)?.scope) ?? cls.scope;
  },
  onCycle: (cls: ClassHandle): Scope | undefined => cls.scope,
});

export function nestedClass(scope: Scope | undefined, name: string): ClassHandle | undefined {
  const symbol = scope?.lookup(name);
  return symbol && classOfEntity(entityOf(symbol));
}

export interface Lineage {
  /** Starts with the class itself. */
  readonly mro: readonly ClassHandle[];
  /** Every base was found. */
  readonly isComplete: boolean;
}

/** `Manager.from_queryset(...)` is no valid base to the checker, but makes a subclass of that manager. */
function baseClass(ctx: Context, node: ast.Expression): ClassHandle | undefined {
  const call = unsubscripted(node);
  const callee = call.kind === "Call" ? call.callee : undefined;
  return runtimeClass(ctx, callee?.kind === "Attribute" && callee.name.id === "from_queryset" ? callee.object : node);
}

const lineageThroughSources = memoize({
  name: "run-time ancestors",
  compute(cls: ClassHandle): Lineage {
    const written = baseExpressions(cls);
    const named = written?.nodes.filter((node) => runtimeEntity(written.ctx, node)?.kind !== "SpecialForm") ?? [];
    const bases = cls.scope && written ? named.map((node) => baseClass(written.ctx, node)) : cls.baseClasses;
    const lineages = bases.map((base) => base && lineageOf(base));
    // An ancestor that several bases share comes after all of them, which is Python's order for all but odd cases.
    const ancestors = lineages.flatMap((lineage) => lineage?.mro ?? []).filter((ancestor) => ancestor !== cls);
    return {
      mro: [cls, ...[...new Set(ancestors.reverse())].reverse()],
      isComplete: lineages.every((lineage) => lineage?.isComplete),
    };
  },
  onCycle: (cls: ClassHandle): Lineage => ({ mro: [cls], isComplete: false }),
});

export function lineageOf(cls: ClassHandle): Lineage {
  return cls.hasAnyBase ? lineageThroughSources(cls) : { mro: cls.mro, isComplete: true };
}

export function descendsFrom(cls: ClassHandle, ancestor: string): boolean {
  return cls.hasAnyBase ? lineageOf(cls).mro.some(({ fullName }) => fullName === ancestor) : cls.derivesFrom(ancestor);
}

/** The value that a class body leaves under a name. `self.name = ...` does not count. */
export function assignedValue({ declarations }: PySymbol): ast.Expression | undefined {
  const last = declarations.findLast((each) => each.kind === "Variable" && each.assignment?.value !== undefined);
  return last?.kind === "Variable" ? last.assignment?.value : undefined;
}

/** The nearest attribute of this name that the class or an ancestor gives a value. */
export function classAttribute(cls: ClassHandle, name: string): PySymbol | undefined {
  for (const ancestor of lineageOf(cls).mro) {
    const symbol = ancestor.module.isTypeshed ? undefined : sourceScope(ancestor)?.lookup(name);
    if (symbol && assignedValue(symbol)) return symbol;
  }
  return undefined;
}
