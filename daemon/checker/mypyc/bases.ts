// What a compiled class may derive from.

import * as messages from "../../diagnostics/messages/mypyc";
import type * as ast from "../../syntax/tree";
import { type Context, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import { ancestorsOf, type CompiledClass, compiledAncestors, compiledClass, isNative, isTrait } from "./native-classes";

const SUPPORTED_BUILTINS: ReadonlySet<string> = new Set([
  "dict",
  "BaseException",
  "Exception",
  "IndexError",
  "LookupError",
  "UserWarning",
  "ValueError",
  "Warning",
]);

export function builtinAncestors(cls: ClassHandle): ClassHandle[] {
  return ancestorsOf(cls).filter(({ module }) => module.isTypeshed && module.name === "builtins");
}

export function checkBases(ctx: Context, cls: ClassHandle, facts: CompiledClass, at: ast.Span): void {
  const ancestors = compiledAncestors(cls);
  if (!facts.isNative) {
    const native = ancestors.find(isNative);
    if (native) report(ctx, at, messages.nativeBaseOfNonNative, cls.name, native.name, facts.obstacle);
    return;
  }
  const builtin = builtinAncestors(cls).find(({ name }) => !SUPPORTED_BUILTINS.has(name));
  if (builtin) report(ctx, at, messages.unsupportedBuiltinBase, cls.name, builtin.name);

  const [first, ...later] = cls.baseClasses.filter((base) => compiledClass(base) !== undefined);
  const concrete = first && isTrait(first) ? later.find((base) => !isTrait(base)) : undefined;
  if (concrete) report(ctx, at, messages.traitBeforeBase, first.name, concrete.name);
  checkSingleLayout(ctx, cls, at);

  const closed = ancestors.find((ancestor) => !compiledClass(ancestor)?.allowsInterpretedSubclasses);
  if (facts.allowsInterpretedSubclasses && closed) report(ctx, at, messages.openOverClosed, cls.name, closed.name);
}

/** Each class that is no trait extends the layout of one other, so together they must form a single line. */
function checkSingleLayout(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  const line = compiledAncestors(cls).filter((ancestor) => !isTrait(ancestor));
  const stray = line.findIndex((ancestor, index) => index > 0 && !line[index - 1].mro.includes(ancestor));
  if (stray > 0) report(ctx, at, messages.severalConcreteBases, cls.name, line[stray - 1].name, line[stray].name);
}
