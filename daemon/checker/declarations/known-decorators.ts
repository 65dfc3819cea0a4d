// Decorators that are known by name, and what they say about a function.

import { memoize } from "../../graph/memoize";
import { type BodyShape, bodyShapeOf } from "../../modules/body-shape";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { EMPTY } from "../../types/create";
import { type Context, programOf, startRun } from "../context";
import { fullNameOf } from "./lookup";

/** The full name of a decorator, or of the callee in `@callee(...)`. Empty where it has none. */
export function decoratorName(ctx: Context, decorator: ast.Expression): string {
  return fullNameOf(ctx, decorator.kind === "Call" ? decorator.callee : decorator) ?? "";
}

export function deprecationIn(ctx: Context, decorators: readonly ast.Expression[]): string | undefined {
  for (const decorator of decorators) {
    const text = decorator.kind === "Call" ? decorator.args[0]?.value : undefined;
    if (text?.kind === "Str" && decoratorName(ctx, decorator) === "warnings.deprecated") return text.value;
  }
  return undefined;
}

export interface FunctionFlags {
  binding: "instance" | "class" | "static";
  isOverload: boolean;
  isAbstract: boolean;
  isFinal: boolean;
  isOverride: boolean;
  isProperty: boolean;
  isCachedProperty: boolean;
  accessor: "setter" | "getter" | "deleter" | undefined;
  isNoTypeCheck: boolean;
  isTypeCheckOnly: boolean;
  deprecation: string | undefined;
  bodyShape: BodyShape;
  /** The indexes of the decorators that are left to apply. */
  otherDecorators: readonly number[];
}

const EFFECTS: ReadonlyMap<string, Partial<FunctionFlags>> = new Map<string, Partial<FunctionFlags>>([
  ["builtins.staticmethod", { binding: "static" }],
  ["builtins.classmethod", { binding: "class" }],
  ["builtins.property", { isProperty: true }],
  ["enum.property", { isProperty: true }],
  ["enum._magic_enum_attr", { isProperty: true }],
  ["types.DynamicClassAttribute", { isProperty: true }],
  ["functools.cached_property", { isProperty: true, isCachedProperty: true }],
  ["abc.abstractmethod", { isAbstract: true }],
  ["abc.abstractproperty", { isAbstract: true, isProperty: true }],
  ["typing.overload", { isOverload: true }],
  ["typing.final", { isFinal: true }],
  ["typing.override", { isOverride: true }],
  ["typing.no_type_check", { isNoTypeCheck: true }],
  ["typing.type_check_only", { isTypeCheckOnly: true }],
]);

const IMPLICIT_BINDINGS: ReadonlyMap<string, FunctionFlags["binding"]> = new Map<string, FunctionFlags["binding"]>([
  ["__new__", "static"],
  ["__init_subclass__", "class"],
  ["__class_getitem__", "class"],
]);

function undecoratedFlags(scope: Scope): FunctionFlags {
  return {
    binding: (scope.parent?.kind === "class" && IMPLICIT_BINDINGS.get(scope.name)) || "instance",
    isOverload: false,
    isAbstract: false,
    isFinal: false,
    isOverride: false,
    isProperty: false,
    isCachedProperty: false,
    accessor: undefined,
    isNoTypeCheck: false,
    isTypeCheckOnly: false,
    deprecation: undefined,
    bodyShape: bodyShapeOf(scope.functionHeader),
    otherDecorators: EMPTY,
  };
}

export const functionFlags = memoize({
  name: "function flags",
  compute(scope: Scope): Readonly<FunctionFlags> {
    const flags = undecoratedFlags(scope);
    const { decorators } = scope.functionHeader;
    if (decorators.length === 0) return flags;
    const ctx = startRun(scope.parent ?? scope);
    flags.deprecation = deprecationIn(ctx, decorators);
    decorators.forEach((decorator, index) => {
      const accessor = accessorOf(decorator, scope.name);
      const name = accessor ? "" : decoratorName(ctx, decorator);
      const effect = decorator.kind === "Call" ? undefined : EFFECTS.get(name);
      if (programOf(ctx.module).libraries.makesClassMethod(ctx, decorator, name)) flags.binding = "class";
      if (accessor) flags.accessor = accessor;
      else if (effect) Object.assign(flags, effect);
      else if (decorator.kind !== "Call" || (name !== "warnings.deprecated" && name !== "typing.dataclass_transform"))
        flags.otherDecorators = [...flags.otherDecorators, index];
    });
    return flags;
  },
  onCycle: undecoratedFlags,
});

function accessorOf(decorator: ast.Expression, functionName: string): FunctionFlags["accessor"] {
  if (decorator.kind !== "Attribute" || decorator.object.kind !== "Name" || decorator.object.id !== functionName)
    return undefined;
  const { id } = decorator.name;
  return id === "setter" || id === "getter" || id === "deleter" ? id : undefined;
}
