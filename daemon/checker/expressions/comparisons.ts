// Comparisons, identity tests and membership tests.

import { wrongOperand } from "../../diagnostics/messages/calls";
import * as messages from "../../diagnostics/messages/expressions";
import type * as ast from "../../syntax/tree";
import { boolType } from "../../types/builtins";
import { union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { joinTypes } from "../../types/join";
import type { ProperType, Type } from "../../types/model";
import { fallbackOf, proper, relevantMembers } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { callMethodAt } from "../calls/call";
import type { CallSite } from "../calls/call-site";
import { isIterable } from "../calls/starred";
import { hasCustomMethod } from "../classes/custom-methods";
import { type Context, report } from "../context";
import { isPartialContainer } from "../variables/partial-types";
import { iteratedType } from "./iteration";
import { applyOperator } from "./operator-dispatch";
import { operandSite } from "./operators";
import { neverOverlap } from "./strict-equality";

export function inferComparison(ctx: Context, node: ast.Compare, expected?: Type): Type {
  const { operators, operands } = node;
  let result: Type | undefined;
  let dependsOnContext = false;
  let leftSite = operandSite(ctx, operands[0], node, undefined);
  for (let index = 0; index < operators.length; index++) {
    const operator = operators[index];
    const rightSite = operandSite(ctx, operands[index + 1], node, expected);
    // The left operand of each later link has been reported as the right one of the link before.
    const left = index === 0 ? leftSite.infer(0) : leftSite.peek(0);
    let type: Type = boolType(ctx.env);
    if (operator === "in" || operator === "not in") {
      if (!isPartialContainer(ctx, operands[index + 1])) checkMembership(leftSite, left, rightSite.infer(0));
    } else if (operator === "is" || operator === "is not") {
      const right = rightSite.infer(0);
      if (ctx.options.strictEquality && neverOverlap(ctx, left, right, "identity"))
        report(ctx, node, messages.neverEqual, operator, left, right);
    } else if (operator === "==" || operator === "!=") {
      type = checkEquality(rightSite, operator, left);
    } else {
      type = applyOperator(rightSite, operator, left);
    }
    result = result === undefined || result === type ? type : joinTypes(ctx.env, result, type);
    dependsOnContext ||= rightSite.dependsOnContext;
    leftSite = rightSite;
  }
  if (!dependsOnContext) ctx.run.inference.lastSettled = node;
  return result ?? boolType(ctx.env);
}

function checkEquality(site: CallSite, operator: "==" | "!=", left: Type): Type {
  const { ctx } = site;
  const right = site.peek(0);
  const method = operator === "==" ? "__eq__" : "__ne__";
  // The built-in methods take any object.
  const isCustom = hasCustomMethod(ctx.env, left, method) || hasCustomMethod(ctx.env, right, method);
  const comparison = ctx.reporter.hold(() => {
    if (isCustom) return applyOperator(site, operator, left);
    site.infer(0);
    return boolType(ctx.env);
  });
  const type = ctx.reporter.accept(comparison);
  if (ctx.options.strictEquality && !comparison.hasErrors && neverOverlap(ctx, left, right, "equality"))
    report(ctx, site.at, messages.neverEqual, operator, left, right);
  return type;
}

/** Without a `__contains__` that takes the item, Python iterates. The site's argument is the item. */
function checkMembership(site: CallSite, item: Type, container: Type): void {
  const { ctx, at } = site;
  const held: Type[] = [];
  const iterated: Type[] = [];
  let hasFailed = false;
  for (const member of relevantMembers(ctx.env, container)) {
    const { reports, hasErrors } = ctx.reporter.attempt(() => callMethodAt(site, member, "__contains__"));
    const isAccepted = !hasErrors;
    const heldType = isAccepted ? containedType(ctx.env, member) : undefined;
    if (!isAccepted && isIterable(ctx.env, member)) iterated.push(iteratedType(ctx, member, at));
    else {
      ctx.reporter.keep(reports);
      if (heldType === undefined) hasFailed = true;
      else held.push(heldType);
    }
  }
  if (hasFailed || (held.length > 0 && !ctx.options.strictEquality) || isSubtype(ctx.env, item, union(iterated)))
    return;
  if (held.length === 0) report(ctx, at, wrongOperand, "in", item, container);
  else if (neverOverlap(ctx, item, union(held), "membership", container))
    report(ctx, at, messages.neverContained, item, union(held));
}

function containedType(env: TypeEnvironment, container: ProperType): Type | undefined {
  if (container.kind === "TypedDict") return undefined;
  const value = fallbackOf(env, container.kind === "TypeVar" ? proper(container.traits.bound) : container);
  const name = ["typing.Collection", "typing.Container"].find((candidate) => value?.class.derivesFrom(candidate));
  return name === undefined ? undefined : asAncestor(env, value!, env.program.classNamed(name)).args[0];
}
