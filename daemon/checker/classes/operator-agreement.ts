// Reverse and in-place operator methods must agree with the forward methods that Python may call in their place.

import {
  forwardOperatorNotCallable,
  inPlaceOperatorDisagrees,
  operatorsOverlap,
  reverseOperatorSignature,
} from "../../diagnostics/messages/classes";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { takesCallsOf } from "../../types/callable-compatibility";
import { callable, parameter, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables, upperBoundOf } from "../../types/erase";
import type { CallableType, Type } from "../../types/model";
import { isOverlapping } from "../../types/overlap";
import { byPosition, SUBTYPE } from "../../types/relation";
import { fallbackOf, isFunctionLike, isInstanceOf, membersOf, proper, signaturesOf } from "../../types/shape";
import { isProperSubtype, isSameType, isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { isAnnotated, signatureOf } from "../declarations/signatures";
import { FORWARD_OF_IN_PLACE, FORWARD_OF_REVERSE } from "../operator-methods";
import { attributeType, hasAttribute } from "./attributes";
import type { Member } from "./member";
import { findMember } from "./member-lookup";
import { memberTypeIn } from "./member-view";

/** `groupAt` is where the member as a whole is reported. It is given for its first `def` alone. */
export function checkOperatorMethod(
  ctx: Context,
  scope: Scope,
  member: Member,
  at: ast.Span,
  groupAt: ast.Span | undefined,
): void {
  if (!member.name.startsWith("__") || member.form !== "method") return;
  const forward = FORWARD_OF_REVERSE.get(member.name);
  const isImplementation =
    member.symbol && functionShape(member.symbol).form === "overloaded" && !functionFlags(scope).isOverload;
  if (forward && !isImplementation && isAnnotated(scope.functionHeader))
    checkReverseMethod(ctx, signatureOf(scope), member, forward, at);
  const plain = FORWARD_OF_IN_PLACE.get(member.name);
  const isDecorated = member.symbol && functionShape(member.symbol).form === "decorated";
  if (plain && !isDecorated && (groupAt || isImplementation)) checkInPlaceMethod(ctx, member, plain, groupAt ?? at);
}

function binary(left: Type, right: Type, returns: Type): CallableType {
  return callable({
    parameters: [parameter("positional-only", undefined, left), parameter("positional-only", undefined, right)],
    returns,
  });
}

function checkReverseMethod(
  ctx: Context,
  reverse: CallableType,
  { name, owner }: Member,
  forwardName: string,
  at: ast.Span,
): void {
  if (!isSubtype(ctx.env, reverse, binary(SPECIAL_ANY, SPECIAL_ANY, SPECIAL_ANY))) {
    report(ctx, at, reverseOperatorSignature, name);
    return;
  }
  const returns = proper(reverse.returns);
  if (name === "__eq__" || name === "__ne__" || returns.kind === "Any" || isInstanceOf(returns, "builtins.object"))
    return;
  const [self, other = self] = reverse.parameters;
  let operand = proper(other.type);
  if (operand.kind === "TypeVar") operand = proper(upperBoundOf(ctx.env, operand));
  if (operand.kind === "Type") operand = (operand.item.kind === "Instance" && operand.item.class.metaclass) || operand;
  else operand = fallbackOf(ctx.env, operand) ?? operand;
  if (
    (operand.kind !== "Instance" && operand.kind !== "Union") ||
    !hasAttribute(ctx.env, ctx, operand, forwardName, true)
  )
    return;
  const forwardBase = operand;
  const forward = ctx.reporter.attempt(() =>
    attributeType(ctx, forwardBase, forwardName, at, { isOperator: true }),
  ).result;
  const swapped = binary(other.type, self.type, reverse.returns);
  for (const item of membersOf(forward)) {
    if (!isFunctionLike(item)) {
      if (item.kind !== "Any") report(ctx, at, forwardOperatorNotCallable, forwardName, forwardBase);
    } else if (signaturesOf(item).some((signature) => overlapsUnsafely(ctx.env, signature, forwardBase, swapped))) {
      report(ctx, at, operatorsOverlap, name, owner.name, forwardName, forwardBase);
    }
  }
}

/** The two behave as overloads, in the order that Python tries them: the reverse one first only for a subclass. */
function overlapsUnsafely(env: TypeEnvironment, forward: CallableType, operand: Type, reverse: CallableType): boolean {
  if (forward.parameters.length !== 1) return false;
  const [left, right] = [widest(env, operand), widest(env, reverse.parameters[1].type)];
  if (isSameType(env, left, right)) return false;
  const overlap = (first: Type, second: Type): boolean =>
    isOverlapping(env, widest(env, first), widest(env, second), { forOverloads: true, ignorePromotions: true });
  if (!overlap(forward.parameters[0].type, right)) return false;
  const [earlier, later] = isSubtype(env, right, left) ? [reverse, forward] : [forward, reverse];
  return !isSubtype(env, widest(env, earlier.returns), widest(env, later.returns), {
    ignorePromotions: true,
    alwaysCovariant: true,
  });
}

function widest(env: TypeEnvironment, type: Type): Type {
  return type.kind === "TypeVar" ? upperBoundOf(env, type) : eraseVariables(env, type);
}

function checkInPlaceMethod(ctx: Context, member: Member, plainName: string, at: ast.Span): void {
  const cls = member.owner;
  const plainMember = findMember(cls, plainName);
  if (plainMember === undefined) return;
  const inPlace = proper(memberTypeIn(ctx.env, cls, member, cls.selfType));
  const plain = proper(memberTypeIn(ctx.env, cls, plainMember, cls.selfType));
  if (!isFunctionLike(inPlace) || plain.kind === "Any") return;
  const covers = (general: CallableType, specific: CallableType): boolean =>
    takesCallsOf(ctx.env, general, specific, { relation: byPosition(SUBTYPE), passes: isProperSubtype });
  const [own, others] = [signaturesOf(inPlace), isFunctionLike(plain) ? signaturesOf(plain) : []];
  const agrees = own.length === others.length && own.every((item, index) => covers(item, others[index]));
  if (!agrees) report(ctx, at, inPlaceOperatorDisagrees, member.name, plainName);
}
