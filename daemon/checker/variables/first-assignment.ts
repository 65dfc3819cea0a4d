// The assignment that defines a variable without an annotation, and so gives it its type.

import { needsAnnotation } from "../../diagnostics/messages/variables";
import type { ModuleOptions } from "../../modules/options";
import type { Declaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { listOf, strType } from "../../types/builtins";
import { changeCallable, ERROR_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues } from "../../types/erase";
import { Holds, type Type } from "../../types/model";
import { isFunctionLike, literalOf, mapSignatures } from "../../types/shape";
import { isSameType, isSubtype } from "../../types/subtype";
import { findMember, ownMember } from "../classes/member-lookup";
import { inheritedVariableType } from "../classes/variable-overrides";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { sentinelOf } from "../declarations/sentinels";
import { forgetNarrowing, recordRedefinition } from "../narrowing/reads-and-writes";
import { type AssignedValue, showTarget, typeOfValue } from "./assigned-value";
import { constantType } from "./constants";
import { variableFacts } from "./declared-variables";
import { isValidInferredType, withAnyForUnsolved, withoutModules } from "./inferred-type";
import { outsideWriters } from "./outside-assignments";
import { makePartial } from "./partial-types";
import { Variable } from "./variable-state";
import { leftEmptyIn, variableType } from "./variable-types";

/** A local named `_` takes whatever it is given. */
export function isDiscard(symbol: PySymbol): boolean {
  const { name, scope } = symbol;
  if (name !== "_" || scope.kind !== "function" || scope.module.options.allowRedefinition) return false;
  const [first] = symbol.declarations;
  return first.kind === "Variable" && first.statement.kind !== "Try" && !variableFacts(symbol).isAnnotated;
}

/** For `self.name` in a method, the class's own symbol of that name. */
export function receiverSymbol(site: Scope, { object, name }: ast.Attribute): PySymbol | undefined {
  if (object.kind !== "Name" || site.kind !== "function") return undefined;
  let method = site;
  while (method.parent?.kind === "function" && method.lookup(object.id) === undefined) method = method.parent;
  if (method.parent?.kind !== "class") return undefined;
  return method.functionHeader.parameters[0]?.name.id === object.id ? method.parent.lookup(name.id) : undefined;
}

/** Whether the class has the attribute on account of this symbol, and not from a base. */
export function isOwnAttribute(symbol: PySymbol): boolean {
  return ownMember(classOfScope(symbol.scope), symbol.name)?.symbol === symbol;
}

/** The attribute that an assignment to this target defines. */
export function definedAttribute(method: Scope, target: ast.Attribute): PySymbol | undefined {
  const symbol = receiverSymbol(method, target);
  return symbol?.declarations[0].name === target.name && isOwnAttribute(symbol) ? symbol : undefined;
}

/** Whether `--allow-redefinition` lets later assignments to this target widen its type. */
export function isRedefinable(ctx: Context, target: ast.Expression, variable: Variable): target is ast.Name {
  return (
    ctx.options.allowRedefinition && target.kind === "Name" && variable.origin !== "annotated" && !variable.isFinal
  );
}

/**
 * A slice reads most other variables through their own queries. It runs the definitions of those that later statements
 * may feed back into, as in a loop, where separate queries would wait for each other.
 */
export function isDefinedInSlices({ kind, site, block }: Declaration, options: ModuleOptions): boolean {
  return kind === "Variable" && (site.kind === "function" || block !== 0 || options.allowRedefinition);
}

export function defineVariable(
  ctx: Context,
  symbol: PySymbol,
  target: ast.Name | ast.Attribute,
  value: AssignedValue,
): void {
  const state = ctx.run.variables;
  if (
    state.subject !== undefined &&
    state.subject !== symbol &&
    !isDefinedInSlices(symbol.declarations[0], ctx.options)
  ) {
    // The value may hold the `:=` that the slice is for.
    const [wanted] = state.subject.declarations;
    if (value.node && encloses(value.node, wanted.name)) typeOfValue(ctx, value);
    forgetNarrowing(ctx, target);
    return;
  }
  const { isFinal } = variableFacts(symbol);
  const type = initialType(ctx, symbol, target, value, isFinal);
  const earlier = state.known.get(symbol);
  const variable = earlier ?? new Variable(symbol, type, "inferred", isFinal);
  state.known.set(symbol, variable);
  if (
    earlier &&
    state.specialization &&
    target.kind === "Attribute" &&
    !earlier.partial &&
    isValidInferredType(type) &&
    !isSameType(ctx.env, earlier.type, type)
  ) {
    report(ctx, value.at, needsAnnotation, symbol.name, undefined);
  }
  variable.partial = undefined;
  variable.type = type;
  const isSettled =
    type.kind === "None"
      ? isFinal || (isRedefinable(ctx, target, variable) && outsideWriters(symbol).length === 0)
      : isValidInferredType(type);
  const isIgnored = symbol.name === "_" && target.kind === "Name";
  if (!isSettled && !value.mayBeUnsolved && (isIgnored || !makePartial(ctx, variable, type, target))) {
    if (!isIgnored) report(ctx, value.at, needsAnnotation, symbol.name, undefined);
    variable.type = isIgnored && !ctx.scope.isLocal ? ERROR_ANY : withAnyForUnsolved(type);
  }
  if (variable.partial === undefined && isRedefinable(ctx, target, variable))
    recordRedefinition(ctx, target, variable.type);
  else forgetNarrowing(ctx, target);
  showTarget(ctx, target, variable.type);
}

function contextFor(env: TypeEnvironment, { name, scope }: PySymbol): Type | undefined {
  if (scope.kind !== "class")
    return name === "__all__" && scope.kind === "module" ? listOf(env, strType(env)) : undefined;
  const cls = classOfScope(scope);
  const inherited = inheritedVariableType(env, cls, name);
  // What a base's descriptor offers as a context is the value that it gives, which tells nothing about a new descriptor.
  if (inherited?.kind === "Instance" && findMember(inherited.class, "__get__")) return undefined;
  if (inherited === undefined || (inherited.holds & Holds.Any) === 0) return inherited;
  // The Any of a base's empty container stands for a missing annotation, which this variable lacks too.
  const base = cls.mro
    .slice(1)
    .flatMap((ancestor) => ownMember(ancestor, name) ?? [])
    .at(0);
  return base?.isInferred && base.symbol && leftEmptyIn(base.symbol) ? undefined : inherited;
}

/** A notebook's new variable need not have the type that was written for its name, but it guides a value that fits. */
function annotationOfEarlierCell(ctx: Context, symbol: PySymbol, value: AssignedValue): Type | undefined {
  for (let count = symbol.earlierBindings - 1; count >= 0; count--) {
    const earlier = symbol.scope.rebinding(symbol.name, count);
    if (!variableFacts(earlier).isAnnotated) continue;
    const written = variableType(earlier);
    const { result, hasErrors } = ctx.reporter.attempt(() => typeOfValue(ctx, value, written));
    return !hasErrors && isSubtype(ctx.env, result, written) ? written : undefined;
  }
  return undefined;
}

function initialType(
  ctx: Context,
  symbol: PySymbol,
  target: ast.Expression,
  value: AssignedValue,
  isFinal: boolean,
): Type {
  const cls = symbol.scope.kind === "class" ? classOfScope(symbol.scope) : undefined;
  const given = typeOfValue(ctx, value, annotationOfEarlierCell(ctx, symbol, value) ?? contextFor(ctx.env, symbol));
  const namesModule = target.kind === "Attribute" && (value.node?.kind === "Name" || value.node?.kind === "Attribute");
  const type = namesModule ? given : withoutModules(given);
  const sentinel = type.kind === "Instance" && /sentinel$/i.test(type.class.name) ? sentinelOf(symbol) : undefined;
  if (sentinel !== undefined) return sentinel;
  const isMember = cls?.isEnum === true && target.kind === "Name" && !symbol.name.startsWith("__");
  if (isFinal || isMember) {
    const constant =
      value.node && !ctx.scope.isLocal && literalOf(type) === undefined ? constantType(ctx, value.node) : undefined;
    return constant ?? withoutFunctionName(type);
  }
  const { statement } = symbol.declarations[0];
  // A loop over literals keeps their values, so that its variable can index a TypedDict.
  if (symbol.name === "__match_args__" || (statement.kind === "For" && statement.target === target)) return type;
  return withoutFunctionName(dropKnownValues(type));
}

/** The variable may come to hold other functions. */
function withoutFunctionName(type: Type): Type {
  if (!isFunctionLike(type)) return type;
  return mapSignatures(type, (signature) =>
    signature.classObject ? signature : changeCallable(signature, { name: undefined }),
  );
}
