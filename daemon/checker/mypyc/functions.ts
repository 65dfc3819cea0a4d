// A function becomes one C function: it is defined once, and an override is called with its base's arguments.

import * as messages from "../../diagnostics/messages/mypyc";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Parameter } from "../../types/model";
import { writtenMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { signatureOf } from "../declarations/signatures";
import { compiledAncestors, isNative } from "./native-classes";
import { checkRange } from "./numbers";
import { describeRepresentation, isMachineNumber, representationOf, sameRepresentation } from "./representation";
import type { Site } from "./site";

/** For a function of the module. A decorated one is only a value that is assigned to its name. */
export function checkDefinedOnce(ctx: Context, node: ast.FunctionDef): void {
  if (node.decorators.length > 0) return;
  const first = ctx.scope
    .symbol(node.name.id)
    .declarations.find((each) => each.kind === "Function" && each.statement.decorators.length === 0);
  if (first && first.statement !== node) report(ctx, node.name, messages.definedTwice, node.name.id);
}

export function checkDefaults(site: Site, definition: Scope, node: ast.FunctionDef): void {
  const { parameters } = signatureOf(definition);
  for (const [index, { default: value }] of node.parameters.entries())
    if (value && index < parameters.length) checkRange(site, value, representationOf(parameters[index].type), value);
}

export function checkOverride(ctx: Context, method: Scope, at: ast.Span): void {
  const { name } = method;
  const cls = classOfScope(ctx.scope);
  const { binding, isOverload } = functionFlags(method);
  if (name === "__init__" || binding === "static" || isOverload || !isNative(cls)) return;
  for (const base of compiledAncestors(cls)) {
    const member = writtenMember(base, name);
    if (member?.form !== "method" || member.symbol === undefined) continue;
    const { scopes, implementation = scopes[0] } = functionShape(member.symbol);
    compareParameters(ctx, signatureOf(method).parameters, signatureOf(implementation).parameters, base.name, at);
  }
}

function compareParameters(
  ctx: Context,
  own: readonly Parameter[],
  inherited: readonly Parameter[],
  base: string,
  at: ast.Span,
): void {
  const hasNumberDefaults = inherited.some(
    ({ isOptional, type }) => isOptional && isMachineNumber(representationOf(type)),
  );
  for (const [index, original] of inherited.slice(0, own.length).entries()) {
    const parameter = own[index];
    if (isVariadic(parameter) || isVariadic(original)) continue;
    const [found, wanted] = [parameter, original].map(({ type }) => representationOf(type));
    if (!isMachineNumber(found) && !isMachineNumber(wanted)) continue;
    const name = parameter.name ?? `${index + 1}`;
    if (!sameRepresentation(found, wanted))
      report(
        ctx,
        at,
        messages.overrideChangesNumber,
        name,
        describeRepresentation(found),
        base,
        describeRepresentation(wanted),
      );
    else if (hasNumberDefaults && parameter.isOptional && !original.isOptional)
      report(ctx, at, messages.overrideAddsDefault, name, describeRepresentation(found), base);
  }
}

function isVariadic({ kind }: Parameter): boolean {
  return kind === "*args" || kind === "**kwargs";
}
