// Which classes are models, and what their `Meta` says.

import { memoize } from "../../../../graph/memoize";
import { PySymbol, type Scope } from "../../../../modules/scope";
import type * as ast from "../../../../syntax/tree";
import { EMPTY } from "../../../../types/create";
import { type Context, startRun } from "../../../context";
import { headEntity } from "../../../declarations/aliases";
import { baseExpressions } from "../../../declarations/class-ancestry";
import { type ClassHandle, classOfScope } from "../../../declarations/class-handle";
import { classOfEntity, lookupName } from "../../../declarations/lookup";
import { appOfModule } from "../apps/installed";
import { MODEL } from "../names";
import {
  assignedValue,
  descendsFrom,
  lineageOf,
  nestedClass,
  runtimeClass,
  runtimeEntity,
  sourceScope,
} from "../runtime";
import type { Constant } from "../settings/constant";
import { classConstant, constantOf } from "../settings/values";
import { isObjectAtRunTime } from "../type-checking";

/** `Model` itself is none. A model may derive from it through an untyped package. */
export function isModel(cls: ClassHandle): boolean {
  return cls.fullName !== MODEL && !cls.module.isTypeshed && descendsFrom(cls, MODEL) && isModelAtRunTime(cls);
}

const isModelAtRunTime: (cls: ClassHandle) => boolean = memoize({
  name: "is a model at run time",
  compute(cls: ClassHandle): boolean {
    const written = cls.scope && baseExpressions(cls);
    if (written === undefined) return true;
    const { ctx, nodes } = written;
    return nodes.some((node) => {
      const local = node.kind === "Name" ? lookupName(ctx, node) : undefined;
      const entity = runtimeEntity(ctx, node);
      const symbols = [
        local instanceof PySymbol ? local : undefined,
        entity?.kind === "Alias" ? entity.symbol : undefined,
      ];
      if (symbols.some((symbol) => symbol && isObjectAtRunTime(symbol))) return false;
      const base = runtimeClass(ctx, node) ?? classOfEntity(headEntity(ctx, node));
      return base !== undefined && (base.fullName === MODEL || isModel(base));
    });
  },
  onCycle: (): boolean => false,
});

/** The model and the models among its ancestors, nearest first. */
export const modelAncestors = memoize({
  name: "model ancestors",
  compute: (cls: ClassHandle): readonly ClassHandle[] =>
    lineageOf(cls).mro.filter((ancestor) => !ancestor.intersectionOf && isModel(ancestor)),
  onCycle: (): readonly ClassHandle[] => EMPTY,
});

/** Whether the `Meta` in this body says `abstract = True`, or in the manner of a stub `abstract: Literal[True]`. */
export function saysAbstract(body: Scope | undefined): boolean {
  const symbol = nestedClass(body, "Meta")?.scope?.lookup("abstract");
  if (symbol === undefined) return false;
  const value = assignedValue(symbol);
  if (value) return constantOf(startRun(symbol.scope), value) === true;
  let annotation = (symbol.declarations[0].statement as Partial<ast.Assign>).annotation;
  while (annotation?.kind === "Subscript") annotation = annotation.index;
  return annotation?.kind === "Bool" && annotation.value;
}

export const isAbstract = memoize({
  name: "model is abstract",
  compute: (model: ClassHandle): boolean => saysAbstract(sourceScope(model)),
  onCycle: (): boolean => false,
});

/** An option of the model's `Meta`, or of the one that it inherits from an abstract model. `null` where it is not set. */
export function metaOption(model: ClassHandle, name: string): Constant {
  const holder = modelAncestors(model).find((each) => (each === model || isAbstract(each)) && metaOf(each));
  const meta = holder && metaOf(holder);
  return meta ? classConstant(meta, name) : null;
}

function metaOf(model: ClassHandle): ClassHandle | undefined {
  return nestedClass(sourceScope(model), "Meta");
}

export const isProxy = memoize({
  name: "model is a proxy",
  compute: (model: ClassHandle): boolean => metaOption(model, "proxy") === true,
  onCycle: (): boolean => false,
});

/** Whether it has a table of its own. */
export function hasTable(model: ClassHandle): boolean {
  return !isAbstract(model) && !isProxy(model);
}

/** For a proxy, the model whose table it uses. */
export function concreteModel(model: ClassHandle): ClassHandle {
  return isProxy(model) ? (modelAncestors(model).find(hasTable) ?? model) : model;
}

/** The models with tables that it extends directly, or through abstract models and proxies. */
export function parentsOf(model: ClassHandle): ClassHandle[] {
  const above = modelAncestors(model).filter((ancestor) => ancestor !== model && hasTable(ancestor));
  return above.filter((parent) => !above.some((other) => other !== parent && modelAncestors(other).includes(parent)));
}

export const appLabelOf = memoize({
  name: "app label",
  compute(model: ClassHandle): string | undefined {
    const written = metaOption(model, "app_label");
    return typeof written === "string" ? written : appOfModule(model.module)?.label;
  },
  onCycle: (): string | undefined => undefined,
});

/** The model in whose body the code stands. */
export function modelAround({ scope }: Context): ClassHandle | undefined {
  const cls = scope.kind === "class" ? classOfScope(scope) : undefined;
  return cls?.derivesFrom(MODEL) ? cls : undefined;
}
