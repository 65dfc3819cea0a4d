// What a type expression mentions, found by resolving its names and evaluating nothing. Type parameters and recursion
// are known this way before any type is built, which keeps them out of cycles.

import { memoize } from "../../graph/memoize";
import { parseStringAnnotation } from "../../syntax/parser";
import { dottedName, typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { type Context, startHeaderRun, startRun } from "../context";
import { AliasHandle } from "./aliases";
import type { ClassHandle } from "./class-handle";
import type { Entity } from "./entity";
import { classOfEntity, resolveEntity } from "./lookup";
import type { TypeVariableHandle } from "./type-variables";

type Visit = (entity: Entity, node: ast.Expression, argumentCount: number) => void;

export function forEachMention(ctx: Context, node: ast.Expression, visit: Visit, skipCallables = false): void {
  const descend = (child: ast.AnyNode): void => {
    if (child.kind === "Argument" || child.kind === "DictEntry") descend(child.value);
    else forEachMention(ctx, child as ast.Expression, visit, skipCallables);
  };
  switch (node.kind) {
    case "Name":
    case "Attribute": {
      const isPart = node.kind === "Attribute" && (node.name.id === "args" || node.name.id === "kwargs");
      const entity = resolveEntity(ctx, node);
      if (entity) visit(entity, node, 0);
      else if (isPart) descend(node.object);
      break;
    }
    case "Str": {
      const parsed = parseStringAnnotation(node);
      if (parsed) descend(parsed);
      break;
    }
    case "Subscript": {
      const head = resolveEntity(ctx, node.object);
      if (head) visit(head, node.object, typeArgumentsOf(node.index).length);
      if (head?.fullName === "typing.Literal" || (skipCallables && looksLikeCallable(head, node))) break;
      if (head?.fullName === "typing.Annotated") typeArgumentsOf(node.index).slice(0, 1).forEach(descend);
      else descend(node.index);
      break;
    }
    case "Call":
      // `Arg(int, "name")` of mypy_extensions.
      if (node.args.length > 0) descend(node.args[0]);
      break;
    case "Binary":
    case "Tuple":
    case "List":
    case "Dict":
    case "Starred":
      forEachChild(node, descend);
      break;
    default:
  }
}

function looksLikeCallable(head: Entity | undefined, { index }: ast.Subscript): boolean {
  return (
    head?.fullName === "typing.Callable" || (head?.kind === "Alias" && typeArgumentsOf(index)[0]?.kind === "Ellipsis")
  );
}

/** In the order of their first mention. */
export function mentionedVariables(
  ctx: Context,
  nodes: readonly ast.Expression[],
  skipCallables = false,
): TypeVariableHandle[] {
  return [...namedVariables(ctx, nodes, skipCallables).keys()];
}

/** Type variables with the names that they are first written under, such as `t.AnyStr`. */
export type NamedVariables = Map<TypeVariableHandle, string>;

/** Adds to `found`. Two variables of one name from different modules stay apart, since they are written differently. */
export function namedVariables(
  ctx: Context,
  nodes: readonly ast.Expression[],
  skipCallables = false,
  found: NamedVariables = new Map(),
): NamedVariables {
  const collect: Visit = (entity, node) => {
    if (entity.kind === "TypeVariable" && !found.has(entity.variable))
      found.set(entity.variable, dottedName(node) ?? entity.symbol.name);
  };
  for (const node of nodes) forEachMention(ctx, node, collect, skipCallables);
  return found;
}

/** The type expressions in a call that makes a class. */
export function typeExpressionsOfCall(cls: ClassHandle, { args }: ast.Call): ast.Expression[] {
  if (cls.callForm === "namedtuple" || cls.callForm === "Enum") return [];
  return args.slice(1).flatMap(({ value }) => {
    if (cls.callForm !== "NamedTuple" || (value.kind !== "List" && value.kind !== "Tuple")) return [value];
    return value.items.flatMap((field) =>
      field.kind === "Tuple" || field.kind === "List" ? field.items.slice(1) : [],
    );
  });
}

/** A name for a type that is expanded where it is used: an alias, or a class of tuples or a TypedDict. */
type Expanding = AliasHandle | ClassHandle;

const expandingMentions = memoize({
  name: "expanding mentions",
  compute(subject: Expanding): readonly Expanding[] {
    const found = new Set<Expanding>();
    const collect: Visit = (entity) => {
      const cls = classOfEntity(entity);
      if (cls?.hasShape) found.add(cls);
      else if (cls === undefined && entity.kind === "Alias") found.add(entity.alias);
    };
    for (const [ctx, node] of expansionOf(subject)) forEachMention(ctx, node, collect);
    return [...found];
  },
  onCycle: (): readonly Expanding[] => [],
});

function expansionOf(subject: Expanding): [Context, ast.Expression][] {
  if (subject instanceof AliasHandle) {
    const { ctx, value } = subject.definition();
    return value ? [[ctx, value]] : [];
  }
  const { scope } = subject;
  if (scope === undefined) {
    const made = subject.definingCall();
    return made ? typeExpressionsOfCall(subject, made.call).map((node) => [made.ctx, node]) : [];
  }
  const [header, body] = [startHeaderRun(scope), startRun(scope)];
  const parts = scope.classHeader.args.map(({ value }): [Context, ast.Expression] => [header, value]);
  for (const base of subject.baseClasses) if (base.origin.kind === "base-call") parts.push(...expansionOf(base));
  if (!subject.declaresNamedTuple && !subject.isTypedDict) return parts;
  for (const name of scope.names) {
    const [first] = scope.symbol(name).declarations;
    if (first.kind === "Variable" && first.assignment?.annotation) parts.push([body, first.assignment.annotation]);
  }
  return parts;
}

/** Whether expanding it would come back to it. A use of such a name stays an AliasType. */
export const isRecursive = memoize({
  name: "is recursive",
  compute(subject: Expanding): boolean {
    const reached = new Set(expandingMentions(subject));
    for (const next of reached) {
      if (next === subject) return true;
      // Typeshed never mentions a project's names.
      if (subject.module.isTypeshed || !next.module.isTypeshed)
        for (const further of expandingMentions(next)) reached.add(further);
    }
    return false;
  },
  onCycle: (): boolean => true,
});
