// Whether a class is a dataclass, by `@dataclass` or through `dataclass_transform`, and with which options.

import * as messages from "../../../diagnostics/messages/dataclasses";
import { memoize } from "../../../graph/memoize";
import type { PySymbol, Scope } from "../../../modules/scope";
import { headerSpan, keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { type Context, report, startRun } from "../../context";
import { asHandle, type ClassHandle } from "../../declarations/class-handle";
import { decoratorName } from "../../declarations/known-decorators";
import { fullNameOf, resolveEntity } from "../../declarations/lookup";
import { readFlag } from "./fields";

/** The arguments of `dataclass_transform`. */
interface Transform {
  readonly eq: boolean;
  readonly order: boolean;
  readonly kwOnly: boolean;
  readonly frozen: boolean;
  readonly specifiers: readonly string[];
}

export interface DataclassOptions extends Transform {
  /** It is made by `dataclasses.dataclass` itself. */
  readonly isStandard: boolean;
  /** It names the transforming metaclass, and so is neither frozen nor not. */
  readonly isRoot: boolean;
  readonly init: boolean;
  readonly matchArgs: boolean;
  readonly slots: boolean;
  readonly unsafeHash: boolean;
}

const STANDARD: Transform = {
  eq: true,
  order: false,
  kwOnly: false,
  frozen: false,
  specifiers: ["dataclasses.field", "dataclasses.Field"],
};
const TRANSFORM_OPTIONS: readonly string[] = [
  "eq_default",
  "order_default",
  "kw_only_default",
  "frozen_default",
  "field_specifiers",
];

/** Reads, and checks, a `@dataclass_transform(...)` among the decorators of a function or class. */
export function readTransform(ctx: Context, decorators: readonly ast.Expression[]): Transform | undefined {
  const call = decorators.find(
    (each) => each.kind === "Call" && decoratorName(ctx, each) === "typing.dataclass_transform",
  );
  if (call?.kind !== "Call") return undefined;
  for (const { name } of call.args)
    if (name && !TRANSFORM_OPTIONS.includes(name.id)) report(ctx, call, messages.unknownTransformOption, name.id);
  const flag = (name: string): boolean | undefined => readFlag(ctx, call.args, `${name}_default`);
  return {
    eq: flag("eq") ?? true,
    order: flag("order") ?? false,
    kwOnly: flag("kw_only") ?? false,
    frozen: flag("frozen") ?? false,
    specifiers: readSpecifiers(ctx, keywordValue(call.args, "field_specifiers")),
  };
}

function readSpecifiers(ctx: Context, node: ast.Expression | undefined): string[] {
  if (node === undefined) return [];
  const items = node.kind === "Tuple" ? node.items : undefined;
  if (!items?.every(({ kind }) => kind === "Name" || kind === "Attribute"))
    report(ctx, node, messages.badFieldSpecifiers);
  return items?.flatMap((item) => fullNameOf(ctx, item) ?? []) ?? [];
}

function transformOfDefinition(scope: Scope): Transform | undefined {
  const { decorators } = scope.header as ast.FunctionDef | ast.ClassDef;
  return decorators.length > 0 ? readTransform(startRun(scope.parent ?? scope), decorators) : undefined;
}

/** Any one overload may carry the decorator. */
const transformOfFunction = memoize({
  name: "function transform",
  compute(symbol: PySymbol): Transform | undefined {
    for (const declaration of symbol.declarations) {
      const transform =
        declaration.kind === "Function" ? transformOfDefinition(symbol.scope.handleOf(declaration.scope)) : undefined;
      if (transform) return transform;
    }
    return undefined;
  },
  onCycle: (): Transform | undefined => undefined,
});

/** That of the class itself, or of its nearest ancestor with one. */
const transformOfClass = memoize({
  name: "class transform",
  compute(cls: ClassHandle): Transform | undefined {
    const marked = cls.mro.find(
      (base) => !base.module.isTypeshed && base.decoratorNames.includes("typing.dataclass_transform"),
    );
    return marked?.scope && transformOfDefinition(marked.scope);
  },
  onCycle: (): Transform | undefined => undefined,
});

function inheritedTransform(cls: ClassHandle): Transform | undefined {
  for (const base of cls.baseClasses) {
    const transform = transformOfClass(base);
    if (transform) return transform;
  }
  return metaclassTransform(cls);
}

/** As in mypy, a metaclass does not pass its transform on to the metaclasses that derive from it. */
function metaclassTransform({ metaclass }: ClassHandle): Transform | undefined {
  const cls = metaclass && asHandle(metaclass.class);
  return cls?.decoratorNames.includes("typing.dataclass_transform") ? transformOfClass(cls) : undefined;
}

function readOptions(
  ctx: Context,
  at: ast.Span,
  args: readonly ast.Argument[],
  transform: Transform,
  isRoot: boolean,
): DataclassOptions {
  const flag = (name: string): boolean | undefined => readFlag(ctx, args, name);
  const [eq, order] = [flag("eq") ?? transform.eq, flag("order") ?? transform.order];
  if (order && !eq) report(ctx, at, messages.orderWithoutEq);
  return {
    isStandard: transform === STANDARD,
    isRoot,
    specifiers: transform.specifiers,
    init: flag("init") ?? true,
    eq,
    order,
    kwOnly: flag("kw_only") ?? transform.kwOnly,
    frozen: flag("frozen") ?? transform.frozen,
    matchArgs: flag("match_args") ?? true,
    slots: flag("slots") ?? false,
    unsafeHash: flag("unsafe_hash") ?? false,
  };
}

/** `ctx` is that of the code around the class. */
export function readDataclassOptions(ctx: Context, node: ast.ClassDef, cls: ClassHandle): DataclassOptions | undefined {
  for (const decorator of node.decorators) {
    const entity = resolveEntity(ctx, decorator.kind === "Call" ? decorator.callee : decorator);
    if (entity?.kind !== "Function") continue;
    const transform = entity.fullName === "dataclasses.dataclass" ? STANDARD : transformOfFunction(entity.symbol);
    if (transform)
      return readOptions(ctx, decorator, decorator.kind === "Call" ? decorator.args : [], transform, false);
  }
  const transform = cls.module.isTypeshed || node.args.length === 0 ? undefined : inheritedTransform(cls);
  const isRoot =
    transform !== undefined && !cls.baseClasses.some((base) => transformOfClass(base) ?? metaclassTransform(base));
  return transform && readOptions(ctx, headerSpan(node), node.args, transform, isRoot);
}

export const dataclassOptions = memoize({
  name: "dataclass options",
  compute(cls: ClassHandle): DataclassOptions | undefined {
    const { scope } = cls;
    if (scope === undefined || cls.declaresNamedTuple || cls.isTypedDict) return undefined;
    return readDataclassOptions(startRun(scope.parent ?? scope), scope.classHeader, cls);
  },
  onCycle: (): DataclassOptions | undefined => undefined,
});
