// Which classes a class derives from, and in what order. Type arguments are left to `class-bases.ts`.

import { memoize } from "../../graph/memoize";
import { unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, EXPLICIT_ANY } from "../../types/create";
import type { TypedProgram } from "../../types/environment";
import type { AnyType } from "../../types/model";
import { type Context, programOf, startHeaderRun } from "../context";
import { headEntity } from "./aliases";
import { longestKnownPrefix, unknownTypeHeldBy } from "./annotations";
import { asHandle, type ClassHandle, classOfBaseCall, classOfScope } from "./class-handle";
import { callFormOf } from "./entity-resolution";
import { fullNameOf } from "./lookup";

/** What one base expression names. */
export type BaseHead =
  | { readonly kind: "class"; readonly class: ClassHandle }
  | { readonly kind: "any"; readonly type: AnyType }
  | { readonly kind: "Generic" | "Protocol" | "TypedDict" | "NamedTuple" | "invalid" };

export interface Ancestry {
  readonly baseClasses: readonly ClassHandle[];
  readonly mro: readonly ClassHandle[];
  readonly hasAnyBase: boolean;
  readonly isProtocol: boolean;
  readonly isTypedDict: boolean;
  readonly isNamedTuple: boolean;
  readonly declaresNamedTuple: boolean;
  /** A proper subclass of `tuple`. */
  readonly extendsTuple: boolean;
  readonly fault: "cycle" | "duplicate" | "order" | undefined;
}

function standardClass(program: TypedProgram, fullName: string): ClassHandle {
  return asHandle(program.classNamed(fullName));
}

const WITH_METACLASS = new Set(["six.with_metaclass", "future.utils.with_metaclass", "past.utils.with_metaclass"]);

/** `with_metaclass(Meta, *bases)` as a class's only base. */
export function withMetaclassCall(ctx: Context, { args }: ast.ClassDef): ast.Call | undefined {
  const only = args.length === 1 && args[0].form === "positional" ? args[0].value : undefined;
  if (only?.kind !== "Call" || only.args.length === 0 || only.args.some(({ form }) => form !== "positional"))
    return undefined;
  return WITH_METACLASS.has(fullNameOf(ctx, only.callee) ?? "") ? only : undefined;
}

/** A class's base expressions, with the context that they are read in. */
export function baseExpressions(
  cls: ClassHandle,
  outer?: Context,
): { ctx: Context; nodes: ast.Expression[] } | undefined {
  const { scope, callForm } = cls;
  if (scope !== undefined) {
    const ctx = outer?.inHeaderOf(scope) ?? startHeaderRun(scope);
    const node = scope.classHeader;
    const args = withMetaclassCall(ctx, node)?.args.slice(1) ?? node.args;
    const nodes = args.flatMap(({ form, value, start, end }): ast.Expression[] =>
      form === "*" ? [{ kind: "Starred", start, end, value }] : form === "positional" ? [value] : [],
    );
    return { ctx, nodes };
  }
  const made = cls.definingCall();
  if (made === undefined) return undefined;
  return {
    ctx: outer ?? made.ctx,
    nodes: callForm === "NewType" ? made.call.args.slice(1, 2).map(({ value }) => value) : [made.call.callee],
  };
}

/** As in mypy, a `NewType` that does not repeat the name of its variable has an unknown base. */
export function isMisnamedNewType(cls: ClassHandle): boolean {
  const label = cls.callForm === "NewType" ? cls.definingCall()?.call.args[0]?.value : undefined;
  return label !== undefined && (label.kind !== "Str" || label.value !== cls.name);
}

/** One for each of `baseExpressions`. */
export const baseHeadsOf = memoize({
  name: "base heads",
  compute(cls: ClassHandle): readonly BaseHead[] {
    if (cls.intersectionOf) return cls.intersectionOf.map((part) => ({ kind: "class", class: asHandle(part.class) }));
    if (cls.origin.kind === "made")
      return cls.origin.recipe.baseClasses().map((base) => ({ kind: "class", class: base }));
    if (cls.callForm === "namedtuple") return [{ kind: "NamedTuple" }];
    const written = baseExpressions(cls);
    if (written && isMisnamedNewType(cls)) return written.nodes.map(() => ({ kind: "any", type: ERROR_ANY }));
    return written ? written.nodes.map((node) => baseHead(written.ctx, cls, node)) : [];
  },
  onCycle: (): readonly BaseHead[] => [{ kind: "any", type: ERROR_ANY }],
});

function baseHead(ctx: Context, { scope }: ClassHandle, node: ast.Expression): BaseHead {
  if (node.kind === "Call") {
    const form = callFormOf(ctx, node);
    const index = scope ? scope.classHeader.args.findIndex(({ value }) => value === node) : -1;
    return scope && index >= 0 && form && form !== "NewType"
      ? { kind: "class", class: classOfBaseCall(scope, String(index)) }
      : { kind: "invalid" };
  }
  const head = headEntity(ctx, node);
  if (head?.fullName === "typing.NamedTuple") return { kind: "NamedTuple" };
  switch (head?.kind) {
    case "Class":
      return { kind: "class", class: head.class };
    case "Unknown":
      return { kind: "any", type: head.type };
    case "SpecialForm":
      return specialBase(ctx.env.program, head.fullName);
    case "Variable":
    case "Implicit": {
      const type = unknownTypeHeldBy(ctx, head, true);
      return type ? { kind: "any", type } : { kind: "invalid" };
    }
    default: {
      const owner = head ? undefined : longestKnownPrefix(ctx, unsubscripted(node));
      const type = owner && unknownTypeHeldBy(ctx, owner);
      return type ? { kind: "any", type } : { kind: "invalid" };
    }
  }
}

function specialBase(program: TypedProgram, fullName: string): BaseHead {
  const name = fullName.slice("typing.".length);
  if (name === "Generic" || name === "Protocol" || name === "TypedDict") return { kind: name };
  if (name === "Tuple" || name === "Type")
    return { kind: "class", class: standardClass(program, `builtins.${name.toLowerCase()}`) };
  return name === "Any" ? { kind: "any", type: EXPLICIT_ANY } : { kind: "invalid" };
}

function namedBases(cls: ClassHandle): ClassHandle[] {
  return baseHeadsOf(cls).flatMap((head) => (head.kind === "class" ? [head.class] : []));
}

function impliedBase(cls: ClassHandle): ClassHandle | undefined {
  const outer = cls.scope?.parent;
  return outer?.kind === "class" ? programOf(cls.module).libraries.impliedBase(cls, classOfScope(outer)) : undefined;
}

function derivesFromItself(cls: ClassHandle): boolean {
  const reached = new Set(namedBases(cls));
  for (const next of reached) if (!next.module.isTypeshed) for (const base of namedBases(next)) reached.add(base);
  return reached.has(cls);
}

export const ancestryOf = memoize({
  name: "ancestry",
  compute(cls: ClassHandle): Ancestry {
    const heads = baseHeadsOf(cls);
    if (!cls.module.isTypeshed && derivesFromItself(cls)) return brokenAncestry(cls, "cycle");
    const lists = (kind: BaseHead["kind"]): boolean => heads.some((head) => head.kind === kind);
    const declaresNamedTuple = lists("NamedTuple");
    const baseClasses = declaresNamedTuple ? [standardClass(cls.program, "builtins.tuple")] : namedBases(cls);
    if (new Set(baseClasses).size < baseClasses.length) return brokenAncestry(cls, "duplicate");
    const implied = impliedBase(cls);
    if (implied && !baseClasses.some(({ mro }) => mro.includes(implied) || mro.length === 1)) baseClasses.push(implied);
    const inheritsTypedDict = baseClasses.some((base) => base.isTypedDict);
    if (lists("TypedDict") && !inheritsTypedDict)
      baseClasses.splice(0, baseClasses.length, standardClass(cls.program, "typing._TypedDict"));
    if (baseClasses.length === 0 && cls.fullName !== "builtins.object")
      baseClasses.push(standardClass(cls.program, "builtins.object"));
    const inherited = linearize(baseClasses) ?? (inheritsTypedDict ? lastOccurrences(baseClasses) : undefined);
    if (inherited === undefined) return brokenAncestry(cls, "order");
    return {
      baseClasses,
      mro: [cls, ...inherited],
      hasAnyBase: lists("any") || lists("invalid") || baseClasses.some((base) => base.hasAnyBase) || isOpened(cls),
      isProtocol: lists("Protocol"),
      isTypedDict: lists("TypedDict") || inheritsTypedDict,
      isNamedTuple: declaresNamedTuple || baseClasses.some((base) => base.isNamedTuple),
      declaresNamedTuple,
      extendsTuple: inherited.some((ancestor) => ancestor.fullName === "builtins.tuple"),
      fault: undefined,
    };
  },
  onCycle: (cls: ClassHandle): Ancestry => brokenAncestry(cls, "cycle"),
});

function isOpened(cls: ClassHandle): boolean {
  if (cls.origin.kind === "made") return cls.origin.recipe.hasAnyBase === true;
  const outer = cls.scope?.parent;
  return outer?.kind === "class" && programOf(cls.module).libraries.hasOpenMembers(cls, classOfScope(outer));
}

function brokenAncestry(cls: ClassHandle, fault: Ancestry["fault"]): Ancestry {
  const root = standardClass(cls.program, "builtins.object");
  return {
    baseClasses: [root],
    mro: [cls, root],
    hasAnyBase: fault !== "order",
    isProtocol: false,
    isTypedDict: false,
    isNamedTuple: false,
    declaresNamedTuple: false,
    extendsTuple: false,
    fault,
  };
}

/** A TypedDict's bases only lend it fields, so they may come in any order. */
function lastOccurrences(bases: readonly ClassHandle[]): ClassHandle[] {
  return [...new Set(bases.flatMap((base) => base.mro).reverse())].reverse();
}

/** Python's C3 order of the ancestors, if there is one. */
function linearize(bases: readonly ClassHandle[]): readonly ClassHandle[] | undefined {
  if (bases.length <= 1) return bases[0]?.mro ?? [];
  let pending = [...bases.map((base) => base.mro), bases];
  const order: ClassHandle[] = [];
  while (pending.length > 0) {
    const next = pending
      .map(([first]) => first)
      .find((candidate) => pending.every((list) => list.indexOf(candidate) <= 0));
    if (next === undefined) return undefined;
    order.push(next);
    pending = pending.map((list) => (list[0] === next ? list.slice(1) : list)).filter((list) => list.length > 0);
  }
  return order;
}
