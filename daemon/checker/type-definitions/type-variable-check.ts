// Checks definitions of type variables, and lists of type parameters.

import * as messages from "../../diagnostics/messages/type-definitions";
import type { Definition } from "../../modules/outline";
import { dottedName, encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Type, TypeVariable } from "../../types/model";
import { proper } from "../../types/shape";
import { isSameType, isSubtype } from "../../types/subtype";
import { type Context, isAtLeastPython, report } from "../context";
import { checkAnyUse } from "../declarations/any-use";
import { resolveEntity } from "../declarations/lookup";
import {
  defaultMentions,
  definitionOf,
  evaluateLimits,
  evaluateVariableDefault,
  syntaxOfCall,
  syntaxOfParameter,
  type TypeVariableHandle,
  typeVariableOfSymbol,
  type VariableSyntax,
} from "../declarations/type-variables";

const VARIANCE_KEYWORDS = ["covariant", "contravariant", "infer_variance"];

/** `T = TypeVar("T", ...)` and its kin. */
export function checkTypeVariableCall(ctx: Context, call: ast.Call, handle: TypeVariableHandle): void {
  const { name } = handle.symbol;
  const syntax = syntaxOfCall(ctx, call);
  const { kind } = syntax;
  const fail = (reason: string): void => report(ctx, call, messages.badTypeVariable, kind, reason);
  const first: ast.Argument | undefined = call.args[0];
  if (first?.form !== "positional" || first.value.kind !== "Str")
    fail("its first argument must be its name, as a string");
  else if (first.value.value !== name)
    fail(`its name "${first.value.value}" differs from that of the variable, "${name}"`);
  const chosen: string[] = [];
  for (const { form, name: keyword, value } of call.args.slice(1)) {
    if (keyword === undefined) {
      if (form !== "positional" || kind !== "TypeVar") fail("it takes no such argument");
    } else if (VARIANCE_KEYWORDS.includes(keyword.id)) {
      if (value.kind !== "Bool") fail(`"${keyword.id}" must be True or False`);
      else if (value.value) chosen.push(keyword.id);
    } else if (keyword.id === "bound") {
      if (kind !== "TypeVar") fail("it cannot have a bound");
      else if (syntax.values.length > 0) fail("it cannot have both a bound and a list of values");
    } else if (keyword.id !== "default") fail(`it takes no argument "${keyword.id}"`);
    else if (!ctx.module.isStub && !isAtLeastPython(ctx, 13) && isFromTyping(ctx, call) && !isNeverRun(ctx, call))
      report(ctx, call, messages.defaultNeedsNewerPython, kind);
  }
  if (chosen.length > 1) fail(`it cannot be both ${chosen.join(" and ")}`);
  if (syntax.values.length === 1) fail("a list of values needs at least two");
  checkTraits(ctx, call, handle, syntax);
}

function isFromTyping(ctx: Context, { callee }: ast.Call): boolean {
  const entity = resolveEntity(ctx, callee);
  return entity?.kind === "Class" && entity.class.module.name === "typing";
}

function isNeverRun({ scope }: Context, call: ast.Call): boolean {
  const isGuard = ({ test, body }: ast.If["branches"][number]): boolean =>
    dottedName(test)?.endsWith("TYPE_CHECKING") === true && body.some((statement) => encloses(statement, call));
  return scope.code.body.some((statement) => statement.kind === "If" && statement.branches.some(isGuard));
}

function checkTraits(ctx: Context, at: ast.Span, handle: TypeVariableHandle, syntax: VariableSyntax): void {
  const { name } = handle.symbol;
  const { bound, values } = evaluateLimits(ctx, syntax);
  const fallback = evaluateVariableDefault(ctx, handle, syntax);
  for (const type of [bound, ...values, ...(fallback ? [fallback] : [])])
    checkAnyUse(ctx, at, `the limit of "${name}"`, type);
  if (fallback === undefined || syntax.kind !== "TypeVar") return;
  const written = proper(fallback);
  const candidates =
    written.kind === "TypeVar" && written.traits.values.length > 0 ? written.traits.values : [fallback];
  const isListed = (candidate: Type): boolean =>
    proper(candidate).kind === "Any" || values.some((value) => isSameType(ctx.env, candidate, value));
  if (values.length > 0 ? !candidates.every(isListed) : !isSubtype(ctx.env, fallback, bound))
    report(ctx, at, messages.defaultOutsideLimits, name, fallback);
}

/** The brackets of a function, class or `type` statement, and the order of all the variables that it binds. */
export function checkTypeParameters(ctx: Context, node: Definition, variables: readonly TypeVariable[]): void {
  const seen = new Set<string>();
  for (const parameter of node.typeParameters) {
    const { name, bound } = parameter;
    if (seen.has(name.id) || isTypeParameterInSight(ctx, name.id))
      report(ctx, parameter, messages.repeatedTypeParameter, name.id);
    seen.add(name.id);
    if (bound?.kind === "Tuple" && bound.items.length < 2)
      report(ctx, parameter, messages.badTypeVariable, "TypeVar", "a list of values needs at least two");
    const symbol = ctx.headerOf?.typeParameter(name.id);
    if (symbol === undefined) continue;
    const handle = typeVariableOfSymbol(symbol);
    checkTraits(ctx, parameter, handle, syntaxOfParameter(parameter));
    const later = defaultMentions(handle).find(
      (used) => used.symbol.scope === symbol.scope && !seen.has(used.symbol.name),
    );
    if (later) report(ctx, parameter, messages.laterParameterInDefault, name.id, later.symbol.name);
  }
  if (node.typeParameters.length > 0 && node.kind === "FunctionDef") {
    for (const { name } of variables)
      if (!seen.has(name) && !isTypeParameterInSight(ctx, name))
        report(ctx, node, messages.undeclaredTypeParameter, name);
  }
  if (node.kind !== "FunctionDef") checkParameterOrder(ctx, node, variables);
}

function isTypeParameterInSight(ctx: Context, name: string): boolean {
  for (let scope = ctx.scope; scope.parent !== undefined; scope = scope.parent)
    if (scope.typeParameter(name)) return true;
  return false;
}

export function checkParameterOrder(ctx: Context, at: ast.Span, variables: readonly TypeVariable[]): void {
  if (variables.filter(({ kind }) => kind === "TypeVarTuple").length > 1) report(ctx, at, messages.secondTypeVarTuple);
  const handles = variables.flatMap((variable) => definitionOf(variable) ?? []);
  for (const [index, handle] of handles.entries()) {
    const earlier = handles.slice(0, index);
    const { name } = handle.symbol;
    if (!handle.hasDefault) {
      const defaulted = earlier.find(({ hasDefault }) => hasDefault);
      if (defaulted) report(ctx, at, messages.requiredAfterDefault, name, defaulted.symbol.name);
      continue;
    }
    if (handle.kind === "TypeVar" && earlier.at(-1)?.kind === "TypeVarTuple")
      report(ctx, at, messages.defaultAfterVariadic, name);
    const stray = defaultMentions(handle).find((used) => !earlier.includes(used));
    if (stray && !(stray.symbol.isTypeParameter && handles.indexOf(stray) > index))
      report(ctx, at, messages.defaultOutOfScope, name, stray.symbol.name);
  }
}
