// What a variable that starts as `None` looks like to the functions around it. mypy reads a file from the top, so a
// function may see such a variable before its type is settled, and projects' ignore comments rest on what it saw:
//
// - Above the assignment that completes it, the variable is plain `None`.
// - A function that reads a name whose type is inferred further down is put off to a second pass. It then sees every
//   final type. Until then, the functions below it take the `None` attributes that it left open for `Any | None`.
//
// Here these are facts about the written order of the file, so no answer depends on the order of our own checking.

import { memoize, memoizeByPair } from "../../graph/memoize";
import type { PySymbol, Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { proper } from "../../types/shape";
import { isSameType } from "../../types/subtype";
import { findMember } from "../classes/member-lookup";
import { type Context, startRun } from "../context";
import { functionFlags } from "../declarations/known-decorators";
import { resolveEntity } from "../declarations/lookup";
import { signatureOf } from "../declarations/signatures";
import { siteOf, variableFacts } from "./declared-variables";
import { statementIndex } from "./statement-index";

/** The outermost function around a local scope. */
export function unitOf(scope: Scope): Scope {
  let unit = scope;
  while (unit.parent?.isLocal) unit = unit.parent;
  return unit;
}

/** Whether one function ends before another of its module starts. */
export const standsAbove = memoizeByPair({
  name: "stands above",
  shallow: true,
  compute(upper: Scope, lower: Scope): boolean {
    const { outline } = upper.module;
    const [first, second] = [upper.outlineWithin(outline)?.node, lower.outlineWithin(outline)?.node];
    return first !== undefined && second !== undefined && first.end <= second.start;
  },
});

const isDeclaredBelow = memoizeByPair({
  name: "declared below",
  shallow: true,
  compute(unit: Scope, { scope, name }: PySymbol): boolean {
    const { outline } = unit.module;
    const first = scope.outlineWithin(outline)?.bindings.names.get(name)?.[0];
    const node = unit.outlineWithin(outline)?.node;
    return first !== undefined && node !== undefined && first.name.start >= node.end;
  },
});

export const PLAIN_LITERALS: ReadonlySet<ast.Expression["kind"] | undefined> = new Set<ast.Expression["kind"]>([
  "Int",
  "Float",
  "Imaginary",
  "Str",
  "Bytes",
  "Bool",
]);

/** Whether its type is known only once its definition has been checked. */
function needsInference(symbol: PySymbol): boolean {
  const [first] = symbol.declarations;
  if (first?.kind === "Function") {
    const scope = symbol.scope.handleOf(first.scope);
    const { decorators } = scope.functionHeader;
    return functionFlags(scope).otherDecorators.some((index) => !isIdentity(scope, decorators[index]));
  }
  if (first?.kind !== "Variable" && first?.kind !== "Attribute") return false;
  if (first.kind === "Variable" && PLAIN_LITERALS.has(first.assignment?.value?.kind)) return false;
  return !variableFacts(symbol).isAnnotated;
}

/** A decorator that is declared as `(T) -> T`. */
function isIdentity(decorated: Scope, decorator: ast.Expression): boolean {
  const ctx = startRun(decorated.parent ?? decorated);
  const entity = resolveEntity(ctx, decorator);
  const first = entity?.kind === "Function" ? entity.symbol.declarations[0] : undefined;
  if (entity?.kind !== "Function" || first?.kind !== "Function") return false;
  const { parameters, returns } = signatureOf(entity.symbol.scope.handleOf(first.scope));
  return parameters.length === 1 && returns.kind === "TypeVar" && isSameType(ctx.env, parameters[0].type, returns);
}

/** What a read refers to, as far as names and the annotations of parameters tell. */
function symbolRead(ctx: Context, node: ast.Name | ast.Attribute): PySymbol | undefined {
  const entity = resolveEntity(ctx, node);
  if (entity?.kind === "Variable" || entity?.kind === "Function") return entity.symbol;
  const object = node.kind === "Attribute" ? resolveEntity(ctx, node.object) : undefined;
  const first = object?.kind === "Variable" ? object.symbol.declarations[0] : undefined;
  if (node.kind !== "Attribute" || object?.kind !== "Variable" || first?.kind !== "Parameter") return undefined;
  const written = proper(signatureOf(object.symbol.scope).parameters[first.index].type);
  const type = written.kind === "TypeVar" ? proper(written.traits.bound) : written;
  return type.kind === "Instance" ? findMember(type.class, node.name.id)?.symbol : undefined;
}

/** The start of the function's first read of a name that is inferred further down. */
function firstEarlyRead(unit: Scope): number | undefined {
  const ctx = startRun(unit);
  let first: number | undefined;
  const visit = (node: ast.AnyNode): void => {
    if (first !== undefined) return;
    const symbol = node.kind === "Name" || node.kind === "Attribute" ? symbolRead(ctx, node) : undefined;
    if (symbol?.scope.module === unit.module && isDeclaredBelow(unit, symbol) && needsInference(symbol))
      first = node.start;
    else if (node.kind === "Attribute") visit(node.object);
    else if (node.kind === "Argument") visit(node.value);
    else forEachChild(node, visit);
  };
  unit.code.body.forEach(visit);
  return first;
}

const isPutOff = memoize({
  name: "is put off",
  compute: (unit: Scope): boolean => firstEarlyRead(unit) !== undefined,
  onCycle: (): boolean => false,
});

/** Whether the method that defines the attribute is put off after it has done so. */
const isLeftOpen = memoize({
  name: "attribute is left open",
  compute(symbol: PySymbol): boolean {
    const [first] = symbol.declarations;
    return first.kind === "Attribute" && (firstEarlyRead(unitOf(siteOf(symbol, first))) ?? -1) >= first.statement.end;
  },
  onCycle: (): boolean => false,
});

/** For an attribute that is never anything but `None`: whether this reader takes it for `Any | None`. */
export function seesOpenAttribute({ scope, module }: Context, symbol: PySymbol): boolean {
  const [first] = symbol.declarations;
  if (first.kind !== "Attribute" || !scope.isLocal || module !== symbol.scope.module || !isLeftOpen(symbol))
    return false;
  const reader = unitOf(scope);
  return standsAbove(unitOf(siteOf(symbol, first)), reader) && !isPutOff(reader);
}

/** For a `None` variable that the function `writer` completes: whether it is still `None` at this place. */
export function precedesCompletion({ scope, module }: Context, symbol: PySymbol, writer: Scope, at: ast.Span): boolean {
  if (!scope.isLocal || module !== writer.module) return false;
  const reader = unitOf(scope);
  if (reader !== unitOf(writer)) return standsAbove(reader, writer) && !isPutOff(reader);
  const { writes, attributeWrites, parents } = statementIndex(writer.code);
  const write = (symbol.scope.kind === "class" ? attributeWrites : writes)
    .get(symbol.name)
    ?.find((statement) => statement.kind !== "Assign" || statement.value?.kind !== "None");
  if (write === undefined) return false;
  // A loop comes back to the read with the completed type.
  let { start } = write;
  for (let outer = parents.get(write); outer !== undefined; outer = parents.get(outer))
    if (outer.kind === "For" || outer.kind === "While") start = outer.start;
  return at.end <= start && !isPutOff(reader);
}

/** A member that its class's body sets to `[]` or `{}`, and neither annotates nor fills. */
function isBlankContainer(symbol: PySymbol): boolean {
  const [first, ...later] = symbol.declarations;
  const value = first?.kind === "Variable" ? first.assignment?.value : undefined;
  const isEmpty =
    value?.kind === "List" ? value.items.length === 0 : value?.kind === "Dict" && value.entries.length === 0;
  return (
    isEmpty &&
    !variableFacts(symbol).isAnnotated &&
    later.every(({ kind }) => kind === "Attribute") &&
    statementIndex(symbol.scope.code).fillers(symbol.name).length === 0
  );
}

/** Where a method first uses a blank container of its class. It is put off there, and completes no `None` member below. */
export function firstBlankUse(method: Scope): number | undefined {
  const cls = method.parent;
  if (cls?.kind !== "class" || method.module.options.allowUntypedGlobals) return undefined;
  const { receiver } = statementIndex(method.code);
  let first: number | undefined;
  const visit = (node: ast.AnyNode): void => {
    if (first !== undefined || node.kind === "FunctionDef" || node.kind === "Lambda" || node.kind === "ClassDef")
      return;
    const isMember = node.kind === "Attribute" && node.object.kind === "Name" && node.object.id === receiver;
    const symbol = isMember ? cls.lookup(node.name.id) : undefined;
    if (symbol !== undefined && isBlankContainer(symbol)) first = node.start;
    else forEachChild(node, visit);
  };
  method.code.body.forEach(visit);
  return first;
}
