// Constants that are passed straight to a compiled function, and so are converted while the call is compiled.

import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Member } from "../classes/member";
import { findMember, inheritedMember } from "../classes/member-lookup";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { enclosingClass, fullNameOf, resolveEntity } from "../declarations/lookup";
import { signatureOf } from "../declarations/signatures";
import { referencedClass } from "./attribute-access";
import { isSuperCall } from "./construction";
import { isCompiled, isNative } from "./native-classes";
import { checkOperands, checkRange } from "./numbers";
import { representationOf } from "./representation";
import { representationAt, type Site } from "./site";

type Passed = Pick<ast.Argument, "name" | "value">;

interface Callee {
  readonly definition: Scope;
  /** Its first parameter takes no written argument. */
  readonly isBound: boolean;
}

export function checkCallArguments(site: Site, node: ast.Call): void {
  const { args } = node;
  if (args.length === 0 || args.some(({ form }) => form === "*" || form === "**")) return;
  const name = args.length === 2 ? fullNameOf(site.ctx, node.callee) : undefined;
  if (name === "builtins.min" || name === "builtins.max") checkOperands(site, args[0].value, args[1].value, node);
  else if (name === "typing.cast") checkRange(site, args[1].value, representationAt(site, node), node);
  else checkPassed(site, calleeOf(site, node.callee), args, node);
}

/** For syntax that calls a special method of `receiver`. */
export function checkImplicitCall(
  site: Site,
  receiver: ast.Expression,
  method: string,
  values: readonly ast.Expression[],
  at: ast.Span,
): void {
  const args = values.map((value) => ({ name: undefined, value }));
  checkPassed(site, methodOf(memberOfInstance(site, receiver, method), true), args, at);
}

function checkPassed(site: Site, callee: Callee | undefined, args: readonly Passed[], at: ast.Span): void {
  if (callee === undefined || !isCalledDirectly(callee.definition)) return;
  const parameters = signatureOf(callee.definition).parameters.slice(callee.isBound ? 1 : 0);
  const positional = parameters.filter(({ kind }) => kind === "standard" || kind === "positional-only");
  for (const [index, { name, value }] of args.entries()) {
    const parameter = name ? parameters.find((each) => each.name === name.id) : positional.at(index);
    if (parameter) checkRange(site, value, representationOf(parameter.type), at);
  }
}

/** Any other function is called as an object, and converts its own arguments at run time. */
function isCalledDirectly(definition: Scope): boolean {
  if (definition.parent?.isLocal || !isCompiled(definition.module)) return false;
  const { otherDecorators, isOverload } = functionFlags(definition);
  return otherDecorators.length === 0 && !isOverload;
}

function calleeOf(site: Site, node: ast.Expression): Callee | undefined {
  const { ctx } = site;
  if (node.kind === "Attribute") {
    const { object, name } = node;
    const own = isSuperCall(ctx, object) ? enclosingClass(ctx.scope) : undefined;
    const ofInstance = own ? inheritedMember(own, name.id) : memberOfInstance(site, object, name.id);
    if (ofInstance) return methodOf(ofInstance, true);
    const cls = referencedClass(site, object);
    if (cls) return methodOf(findMember(cls, name.id), false);
  }
  const entity = resolveEntity(ctx, node);
  if (entity?.kind === "Class") return methodOf(findMember(entity.class, "__init__"), true);
  const definition = entity?.kind === "Function" ? functionShape(entity.symbol).scopes[0] : undefined;
  return definition && { definition, isBound: false };
}

function memberOfInstance(site: Site, receiver: ast.Expression, name: string): Member | undefined {
  const representation = representationAt(site, receiver);
  return representation.kind === "instance" ? findMember(representation.class, name) : undefined;
}

function methodOf(member: Member | undefined, isThroughInstance: boolean): Callee | undefined {
  if (member?.form !== "method" || member.symbol === undefined || !isNative(member.owner)) return undefined;
  const [definition] = functionShape(member.symbol).scopes;
  return { definition, isBound: member.binding === "class" || (isThroughInstance && member.binding === "instance") };
}
