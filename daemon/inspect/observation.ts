// Checks a unit again, and this time keeps the type of each expression and the callee of each call.

import type { Context, Observer } from "../checker/context";
import { runUnit } from "../checker/units";
import { type Query, releaseIfUnread } from "../graph/query";
import type { ModuleSet } from "../modules/module";
import type { Scope } from "../modules/scope";
import type * as ast from "../syntax/tree";
import type { CallableType, Type } from "../types/model";
import { scratchQuery } from "./scratch-query";

export interface ObservedExpression {
  readonly ctx: Context;
  /** One for each combination of the values of restricted type variables, and so mostly just one. */
  readonly types: Map<object | undefined, Type>;
}

export interface ObservedCall {
  readonly callee: CallableType;
  readonly argumentTypes: readonly Type[];
  /** For each parameter, the indexes of its arguments. */
  readonly argumentsOf: readonly (readonly number[])[];
}

export class Observation implements Observer {
  readonly expressions = new Map<ast.Expression, ObservedExpression>();
  /** A call of a union has several callees. */
  readonly calls = new Map<ast.Span, ObservedCall[]>();

  expression(ctx: Context, node: ast.Expression, type: Type): void {
    const types = this.expressions.get(node)?.types ?? new Map();
    this.expressions.set(node, { ctx, types: types.set(ctx.run.variables.specialization, type) });
  }

  call(
    _: Context,
    node: ast.Span,
    callee: CallableType,
    argumentTypes: readonly Type[],
    argumentsOf: readonly (readonly number[])[],
  ): void {
    const others = this.calls.get(node)?.filter((call) => call.callee.name !== callee.name) ?? [];
    this.calls.set(node, [...others, { callee, argumentTypes, argumentsOf }]);
  }
}

/** A cursor stays in one function for a while. Its lenient twin, and the functions that a type is traced through, too. */
const MAX_KEPT_UNITS = 16;
const keptByProgram = new WeakMap<ModuleSet, Map<Scope, Query<undefined, Observation>>>();

/** Call it outside any query. */
export function observe(unit: Scope): Observation {
  unit.module.keepsBodies = true;
  const { modules } = unit.module;
  const kept = keptByProgram.get(modules) ?? new Map<Scope, Query<undefined, Observation>>();
  keptByProgram.set(modules, kept);
  const query = kept.get(unit) ?? scratchQuery(unit.graph, () => observeAfresh(unit));
  kept.delete(unit);
  kept.set(unit, query);
  for (const [oldest, stale] of [...kept].slice(0, -MAX_KEPT_UNITS)) {
    kept.delete(oldest);
    releaseIfUnread(stale);
  }
  return query.get();
}

function observeAfresh(unit: Scope): Observation {
  const observation = new Observation();
  // It holds nodes, so unlike a unit's findings it must not outlive the file's tree.
  if (unit.outlineWithin(unit.module.outline) !== undefined) runUnit(unit, observation);
  return observation;
}
