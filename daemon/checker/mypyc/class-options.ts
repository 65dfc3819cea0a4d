// The arguments of `@mypyc_attr(...)` on a class.

import { closestName } from "../../diagnostics/closest-name";
import * as messages from "../../diagnostics/messages/mypyc";
import type * as ast from "../../syntax/tree";
import { type Context, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import { builtinAncestors } from "./bases";
import {
  ancestorsOf,
  type ClassOption,
  type CompiledClass,
  classOptions,
  compiledClass,
  isNative,
  nativeOption,
  optionNamed,
  specialBase,
  truthOf,
} from "./native-classes";

const SWITCHES = ["native_class", "allow_interpreted_subclasses", "serializable", "acyclic"];
const KEYS = [...SWITCHES, "free_list_len"];

export function checkClassOptions(ctx: Context, cls: ClassHandle, facts: CompiledClass, node: ast.ClassDef): void {
  const options = classOptions(ctx, node);
  const native = nativeOption(options);
  if (native && truthOf(native) === undefined) report(ctx, node.name, messages.optionNeedsBool, "native_class");
  else if (truthOf(native) && facts.obstacle) report(ctx, node.name, messages.cannotBeNative, cls.name, facts.obstacle);
  // mypyc reads no other option of a class that is not native.
  if (!facts.isNative) return;

  for (const { decorator, key, value } of options) {
    if (key === undefined) report(ctx, decorator, messages.optionNeedsString);
    else if (!KEYS.includes(key)) report(ctx, decorator, messages.unknownOption, key, closestName(key, KEYS), KEYS);
    else if (SWITCHES.includes(key) && value !== undefined && value.kind !== "Bool" && value.kind !== "None")
      report(ctx, node.name, messages.optionNeedsBool, key);
  }
  const freeList = optionNamed(options, "free_list_len");
  if (freeList && freeList.value?.kind !== "None") checkFreeList(ctx, cls, facts, freeList);
  const cyclic = facts.isAcyclic ? cyclicAncestor(cls, node) : undefined;
  if (cyclic) report(ctx, node.name, messages.acyclicOverCyclic, cls.name, cyclic);
}

function checkFreeList(ctx: Context, cls: ClassHandle, facts: CompiledClass, { decorator, value }: ClassOption): void {
  const isOne = value === undefined || ((value.kind === "Int" || value.kind === "Bool") && Number(value.value) === 1);
  if (!isOne) report(ctx, decorator, messages.freeListLength);
  const [builtin] = builtinAncestors(cls);
  if (facts.isTrait) report(ctx, decorator, messages.freeListNotAllowed, "is a trait");
  if (facts.allowsInterpretedSubclasses)
    report(ctx, decorator, messages.freeListNotAllowed, "allows interpreted subclasses");
  if (builtin) report(ctx, decorator, messages.freeListNotAllowed, `derives from "${builtin.name}"`);
}

function cyclicAncestor(cls: ClassHandle, node: ast.ClassDef): string | undefined {
  const found = ancestorsOf(cls).find((ancestor) => !isNative(ancestor) || !compiledClass(ancestor)?.isAcyclic);
  return found?.name ?? specialBase(cls) ?? (node.typeParameters.length > 0 ? "Generic" : undefined);
}
