// Variables that start as `None` or as an empty container, and get their type from a later statement.

import { needsAnnotation } from "../../diagnostics/messages/variables";
import type { PySymbol, Scope } from "../../modules/scope";
import { unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { instance, NONE, UNANNOTATED_ANY, union } from "../../types/create";
import { dropKnownValues, eraseInstance } from "../../types/erase";
import type { Instance, Type } from "../../types/model";
import { proper } from "../../types/shape";
import { isEquivalent } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { type Context, InlineVariable, report } from "../context";
import { lookupName } from "../declarations/lookup";
import { isReboundByCells } from "../declarations/notebook-names";
import { isAnnotated } from "../declarations/signatures";
import { inferExpression } from "../expressions/infer";
import { recordRedefinition } from "../narrowing/reads-and-writes";
import { type AssignedValue, typeOfValue } from "./assigned-value";
import { isRedefinable, receiverSymbol } from "./first-assignment";
import { isValidInferredType, withAnyForUnsolved, withoutModules } from "./inferred-type";
import { outsideWriters, startOfUnit } from "./outside-assignments";
import { statementIndex } from "./statement-index";
import type { PartialType, Variable } from "./variable-state";
import { isReportedByWriter, leftEmptyIn, variableType } from "./variable-types";

const DICTS = new Set(["builtins.dict", "collections.OrderedDict", "collections.defaultdict"]);

export const COMPLETABLE_CONTAINERS: ReadonlySet<string> = new Set(["builtins.list", "builtins.set", ...DICTS]);

/** Methods that take one item. */
const ITEM_METHODS = new Set(["builtins.list.append", "builtins.set.add", "builtins.set.discard"]);

/** Methods and in-place operators that take a container, and the classes that it may have. */
const CONTAINER_METHODS: ReadonlyMap<string, readonly string[]> = new Map([
  ["builtins.list.extend", ["builtins.list"]],
  ["builtins.set.update", ["builtins.set", "builtins.list"]],
  ["builtins.dict.update", ["builtins.dict"]],
  ["collections.OrderedDict.update", ["builtins.dict"]],
]);

const MERGING_OPERATORS = new Set(["builtins.list +", "builtins.set |"]);

const isBlank = (type: Type): boolean => type.kind === "Never" || type.kind === "None";

function partialTypeOf(ctx: Context, type: Type, at: PartialType["at"]): PartialType | undefined {
  const { scope } = ctx;
  if (type.kind === "None") return { container: undefined, factoryProduct: undefined, scope, at };
  if (type.kind !== "Instance") return undefined;
  const { fullName } = type.class;
  if (fullName === "collections.defaultdict") {
    const [key, product] = type.args;
    const isOpen =
      isBlank(key) &&
      product.kind === "Instance" &&
      product.args.length <= 1 &&
      product.args.every((arg) => isBlank(arg) || arg.kind === "TypeVar");
    return isOpen ? { container: type, factoryProduct: eraseInstance(ctx.env, product), scope, at } : undefined;
  }
  const isOpen = COMPLETABLE_CONTAINERS.has(fullName) && type.args.every(isBlank);
  return isOpen ? { container: type, factoryProduct: undefined, scope, at } : undefined;
}

/** Returns false where a value of this type cannot be completed later. */
export function makePartial(ctx: Context, variable: Variable, type: Type, at: PartialType["at"]): boolean {
  const partial = partialTypeOf(ctx, type, at);
  if (partial === undefined) return false;
  variable.partial = partial;
  variable.type = partial.container ? withAnyForUnsolved(eraseInstance(ctx.env, partial.container)) : NONE;
  const state = ctx.run.variables;
  state.partials ??= new Map();
  state.partials.set(variable, partial);
  return true;
}

function complete(ctx: Context, variable: Variable, type: Type): void {
  const { partial } = variable;
  variable.type = withoutModules(dropKnownValues(type));
  variable.partial = undefined;
  if (partial?.container && partial.scope === ctx.scope && isRedefinable(ctx, partial.at, variable))
    recordRedefinition(ctx, partial.at, variable.type);
  // `items = []` in a loop is completed again on every pass, which is no reason for another.
  if (!variable.wasCompleted) ctx.flow.completedPartials++;
  variable.wasCompleted = true;
}

/** A function above this point may have assigned a `None` variable. Only the variable's own query looks into it. */
export function catchUpWithFunctions(ctx: Context, variable: Variable, at: ast.Span): void {
  const { symbol, partial } = variable;
  if (partial === undefined || partial.container !== undefined || symbol === ctx.run.variables.subject) return;
  if (outsideWriters(symbol).some((writer) => startOfUnit(writer) < at.start))
    complete(ctx, variable, variableType(symbol));
}

export function readPartial(ctx: Context, variable: Variable, at: ast.Span): Type {
  if (variable.partial?.container === undefined) catchUpWithFunctions(ctx, variable, at);
  else variable.wasReadEmpty = true;
  return variable.type;
}

/** The variable that an expression names, if its type is still partial. */
export function partialVariable(ctx: Context, node: ast.Expression): Variable | undefined {
  const state = ctx.run.variables;
  if (state.partials === undefined && state.subject === undefined) return undefined;
  let symbol: PySymbol | InlineVariable | undefined;
  if (node.kind === "Name") symbol = lookupName(ctx, node);
  else if (node.kind === "Attribute") symbol = receiverSymbol(ctx.scope, node);
  const variable = symbol && !(symbol instanceof InlineVariable) ? state.known.get(symbol) : undefined;
  // A function within the method may complete an attribute that is `None`, but not one that is a container.
  const partial = variable?.partial;
  return partial === undefined || (partial.container && node.kind === "Attribute" && partial.scope !== ctx.scope)
    ? undefined
    : variable;
}

/** For `items.append(1)`, `groups[key].add(1)` and their kin. */
export function completePartialType(ctx: Context, { callee, args }: ast.Call): void {
  if (callee.kind !== "Attribute" || args.length !== 1 || args[0].form !== "positional") return;
  const { object } = callee;
  const variable = partialVariable(ctx, unsubscripted(object));
  const partial = variable?.partial;
  if (variable === undefined || partial?.container === undefined) return;
  const receiver = object.kind === "Subscript" ? partial.factoryProduct : partial.container;
  const filled = receiver && filledByCall(ctx, receiver, callee.name.id, args[0].value);
  if (filled === undefined) return;
  complete(
    ctx,
    variable,
    object.kind === "Subscript" ? instance(partial.container.class, [peek(ctx, object.index), filled]) : filled,
  );
}

/** The expression is inferred again, and reported, once the container has its type. */
function peek(ctx: Context, node: ast.Expression): Type {
  return ctx.reporter.attempt(() => inferExpression(ctx, node)).result;
}

function peekValue(ctx: Context, value: AssignedValue): Type {
  return proper(ctx.reporter.attempt(() => typeOfValue(ctx, value)).result);
}

function isValidItem(ctx: Context, type: Type): boolean {
  return isValidInferredType(type) || (type.kind === "None" && ctx.options.allowRedefinition);
}

function filledByCall(
  ctx: Context,
  container: Instance,
  method: string,
  argument: ast.Expression,
): Instance | undefined {
  const fullName = `${container.class.fullName}.${method}`;
  if (ITEM_METHODS.has(fullName)) {
    const item = peek(ctx, argument);
    return isValidItem(ctx, item) ? instance(container.class, [item]) : undefined;
  }
  const accepted = CONTAINER_METHODS.get(fullName);
  const other = accepted && proper(peek(ctx, argument));
  if (other?.kind === "Any") return eraseInstance(ctx.env, container);
  const fits =
    other?.kind === "Instance" &&
    accepted?.includes(other.class.fullName) &&
    other.args.every((arg) => isValidItem(ctx, arg));
  return fits ? instance(container.class, other.args) : undefined;
}

/** `item in container` says nothing about an empty container, and is no misuse of it. */
export function isPartialContainer(ctx: Context, container: ast.Expression): boolean {
  return container.kind === "Name" && partialVariable(ctx, container)?.partial?.container !== undefined;
}

/** For `items = [1]`, and with an operator for `items += [1]`. */
export function completeContainer(
  ctx: Context,
  variable: Variable,
  value: AssignedValue,
  operator?: ast.BinaryOperator,
): void {
  const container = variable.partial?.container;
  if (container === undefined || (operator && !MERGING_OPERATORS.has(`${container.class.fullName} ${operator}`)))
    return;
  const type = peekValue(ctx, value);
  if (type.kind === "Any") complete(ctx, variable, eraseInstance(ctx.env, container));
  else if (type.kind === "Instance" && type.class === container.class && isValidInferredType(type))
    complete(ctx, variable, type);
}

/** For `table[key] = value`. */
export function completeByItem(ctx: Context, target: ast.Subscript, value: AssignedValue): void {
  const variable = partialVariable(ctx, target.object);
  const partial = variable?.partial;
  if (variable === undefined || partial?.container === undefined || !DICTS.has(partial.container.class.fullName))
    return;
  const [key, item] = [peek(ctx, target.index), peekValue(ctx, value)];
  if (!isValidItem(ctx, key) || !isValidItem(ctx, item)) return;
  if (partial.factoryProduct === undefined || isEquivalent(ctx.env, item, partial.factoryProduct))
    complete(ctx, variable, instance(partial.container.class, [key, item]));
}

/** A variable that has held only `None` is assigned a value. Returns whether it now has a full type that holds the value. */
export function completeNone(ctx: Context, variable: Variable, type: Type, at: PartialType["at"]): boolean {
  if (type.kind === "None") return false;
  if (isValidInferredType(type)) {
    complete(ctx, variable, simplifiedUnion(ctx.env, [dropKnownValues(type), NONE]));
    return true;
  }
  if (!makePartial(ctx, variable, type, at)) {
    complete(ctx, variable, simplifiedUnion(ctx.env, [withAnyForUnsolved(type), NONE]));
    if (!mayStayUntyped(ctx.scope)) variable.wasReadEmpty = true;
  }
  return false;
}

/** Where annotations are not expected, a variable that nothing completes is taken to hold Any. */
export function mayStayUntyped(scope: Scope): boolean {
  if (scope.kind === "function") return !isAnnotated(scope.functionHeader);
  return scope.module.options.allowUntypedGlobals && !scope.isLocal;
}

/** Whether a function turns a `None` variable into an empty container, and does not report that itself. */
function isLeftEmptyUnseen(symbol: PySymbol): boolean {
  return outsideWriters(symbol).length > 0 && leftEmptyIn(symbol) !== undefined && !isReportedByWriter(symbol);
}

/** For a function's assignment to a variable of a module or class, which may have held only `None` so far. */
export function checkNotLeftEmpty(ctx: Context, symbol: PySymbol, target: ast.Span, value: AssignedValue): void {
  const [first] = symbol.declarations;
  if (
    !ctx.run.isUnit ||
    first.kind !== "Variable" ||
    first.assignment?.value?.kind !== "None" ||
    value.node?.kind === "None"
  )
    return;
  if (ctx.scope.kind === "function" && leftEmptyIn(symbol) === ctx.scope && isReportedByWriter(symbol))
    report(ctx, target, needsAnnotation, symbol.name, undefined);
}

/** Ends the partial types that began in the scope of `ctx`, and reports those that nothing completed in time. */
export function closeVariableScope(ctx: Context): void {
  const state = ctx.run.variables;
  const { options, scope } = ctx;
  const isExempt = options.allowUntypedGlobals && !scope.isLocal;
  for (const [variable, partial] of state.partials ?? []) {
    if (partial.scope !== scope) continue;
    const isEmpty =
      partial.container === undefined
        ? isLeftEmptyUnseen(variable.symbol)
        : variable.partial !== undefined && !mayStayUntyped(scope);
    if ((variable.wasReadEmpty || isEmpty) && !isExempt && !isReboundByCells(variable.symbol))
      report(ctx, partial.at, needsAnnotation, variable.symbol.name, partial.container?.class.name);
    // What a class's `None` member is to other methods, its own query finds out.
    if (
      variable.partial !== undefined &&
      partial.container === undefined &&
      variable.symbol.scope.kind === "class" &&
      variable.symbol !== state.subject
    )
      state.known.delete(variable.symbol);
    variable.partial = undefined;
    state.partials?.delete(variable);
  }
}

/** A conditional `def` gives a variable that has held only `None` the function's type. Returns false for a container. */
export function completeByDefinition(ctx: Context, variable: Variable, type: Type): boolean {
  if (variable.partial?.container !== undefined) return false;
  complete(ctx, variable, type);
  return true;
}

/** For the body of an unannotated function. Every value in it is Any, and so is what it puts into a partial type around it. */
export function completeFromUncheckedCode(ctx: Context): void {
  const { partials } = ctx.run.variables;
  if (partials === undefined || partials.size === 0) return;
  const index = statementIndex(ctx.scope.code);
  for (const variable of partials.keys()) {
    const { symbol, partial } = variable;
    if (partial === undefined || symbol.scope.kind !== "function" || ctx.scope.lookup(symbol.name)) continue;
    const { container } = partial;
    if (index.writes.has(symbol.name) || (container && index.fillers(symbol.name).length > 0))
      complete(ctx, variable, container ? eraseInstance(ctx.env, container) : union([UNANNOTATED_ANY, NONE]));
    else if (container && index.isReadAfter(symbol.name, 0)) variable.wasReadEmpty = true;
  }
}
