// Names that mypy takes for class objects, and that the specification does not.

import * as messages from "../../diagnostics/messages/type-definitions";
import { memoize } from "../../graph/memoize";
import { parseStringAnnotation } from "../../syntax/parser";
import { unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { isInstanceOf, proper } from "../../types/shape";
import { applyClass } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { typeVariablesIn } from "../../types/traverse";
import { type Context, isEnabled, report } from "../context";
import type { AliasHandle } from "./aliases";
import { classOf, resolveEntity } from "./lookup";
import { hasDefault, omittedArguments } from "./type-arguments";

function isAnnotatedForm(ctx: Context, node: ast.Expression): boolean {
  const head = resolveEntity(ctx, unsubscripted(node));
  return head?.kind === "Alias"
    ? aliasesAnnotated(head.alias)
    : node.kind === "Subscript" && head?.fullName === "typing.Annotated";
}

const aliasesAnnotated = memoize({
  name: "alias of Annotated",
  compute(alias: AliasHandle): boolean {
    const { ctx, value } = alias.definition();
    const written = value?.kind === "Str" ? parseStringAnnotation(value) : value;
    return written !== undefined && isAnnotatedForm(ctx, written);
  },
  onCycle: (): boolean => false,
});

/** `Pairs()` and `Pairs.make()` infer no arguments for a generic alias, as they would for a class. */
function checkCalledAlias(ctx: Context, node: ast.Expression): void {
  const entity = resolveEntity(ctx, node) ?? (node.kind === "Attribute" ? resolveEntity(ctx, node.object) : undefined);
  if (entity?.kind !== "Alias" || entity.alias.isTypeAliasType) return;
  omittedArguments(ctx, node, entity.alias.name, entity.alias.typeParameters);
}

/** Checks an expression that is called, or that goes where `expected` is wanted. */
export function checkClassValue(ctx: Context, node: ast.Expression, expected: Type | "callee"): void {
  if (expected === "callee" && ctx.options.disallowAnyGenerics) checkCalledAlias(ctx, node);
  if (!isEnabled(ctx, "spec-alias")) return;
  const wanted = expected === "callee" ? undefined : proper(expected);
  if (wanted && (wanted.kind === "Type" ? wanted.isTypeForm : !isInstanceOf(wanted, "builtins.type"))) return;
  if (isAnnotatedForm(ctx, node)) report(ctx, node, messages.notAClassObject, '"Annotated[...]"');
  const cls = wanted && classOf(ctx, node);
  if (cls?.isNewType) report(ctx, node, messages.notAClassObject, `the NewType "${cls.name}"`);
  if (!cls || wanted?.kind !== "Type" || cls.typeParameters.length === 0 || !cls.typeParameters.every(hasDefault))
    return;
  const defaulted = applyClass(ctx.env, cls, omittedArguments(ctx, undefined, cls.name, cls.typeParameters));
  if (typeVariablesIn(wanted).length === 0 && !isSubtype(ctx.env, defaulted, wanted.item))
    report(ctx, node, messages.defaultsMismatch, defaulted, wanted.item);
}
