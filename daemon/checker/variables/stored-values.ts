// Checks a value against the declared type of the place where it is stored.

import type { Message } from "../../diagnostics/message";
import { abstractClassAssigned, incompatibleAssignment } from "../../diagnostics/messages/variables";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { SPECIAL_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { classObjectOf, literalOf, membersOf, proper } from "../../types/shape";
import { isProperSubtype } from "../../types/subtype";
import { isAbstractOrProtocol } from "../calls/instantiation";
import { type Context, report } from "../context";
import { checkAssignable } from "../expressions/assignable";
import { isLiteralContext } from "../expressions/contexts";
import type { Attempt } from "../reporter";
import { type AssignedValue, typeOfValue } from "./assigned-value";
import { isValidInferredType } from "./inferred-type";

type Mismatch = Message<[actual: string, expected: string, notes: string]>;

/** `place` is the target, or the message for a parameter's default. Returns the value's type. */
export function checkStoredValue(
  ctx: Context,
  value: AssignedValue,
  declared: Type,
  place: ast.Name | ast.Attribute | Mismatch,
): Type {
  if (value.node?.kind === "Ellipsis" && ctx.module.isStub) return SPECIAL_ANY;
  const type = inferForDeclared(ctx, value, declared);
  if (type === declared || !ctx.run.isUnit) return type;
  const isTarget = "kind" in place;
  if (isTarget) ctx.run.observer?.store?.(place, type);
  const message = isTarget ? incompatibleAssignment(() => nameOfTarget(place)) : place;
  // A parameter's default may be an abstract class.
  if (checkAssignable(ctx, type, declared, value.at, message) && isTarget)
    checkConcreteClass(ctx, type, declared, value.at);
  return type;
}

function nameOfTarget(target: ast.Name | ast.Attribute): string {
  return target.kind === "Name" ? target.id : (dottedName(target) ?? target.name.id);
}

/** What is stored as a `type[Base]` may be called, so it must be a class that can be instantiated. */
function checkConcreteClass(ctx: Context, type: Type, declared: Type, at: ast.Span): void {
  if (declared.kind !== "Type" || declared.isTypeForm || declared.item.kind !== "Instance") return;
  const assigned = classObjectOf(proper(type));
  if (assigned && isAbstractOrProtocol(assigned) && isAbstractOrProtocol(declared.item.class))
    report(ctx, at, abstractClassAssigned, assigned.name, declared);
}

/** Whether the expected type can change what the expression is inferred as, other than into a literal. */
export function dependsOnContext(node: ast.Expression | undefined): boolean {
  switch (node?.kind) {
    case "Call":
    case "Await":
    case "List":
    case "Tuple":
    case "Set":
    case "Dict":
    case "Comprehension":
    case "Conditional":
    case "Logical":
    case "Binary":
    case "Lambda":
      return true;
    default:
      return false;
  }
}

function wantsTypedDict(declared: Type): boolean {
  return membersOf(declared).some(({ kind }) => kind === "TypedDict");
}

/** A union as the context makes a generic call as wide as the union. Without it, the call may narrow the variable. */
function inferForDeclared(ctx: Context, value: AssignedValue, declared: Type): Type {
  const infer = (): Type => typeOfValue(ctx, value, declared, declared.kind !== "Any");
  if (proper(declared).kind !== "Union" || !value.narrows || !dependsOnContext(value.node) || wantsTypedDict(declared))
    return infer();
  const first = ctx.reporter.hold(infer);
  const type = first.result;
  const isAsNarrowAsCanBe =
    (type.kind === "Instance" && type.args.length === 0) || literalOf(type) !== undefined || type.kind === "Any";
  // As in mypy, a result that holds a literal stands, however wide the context made it.
  if ((isAsNarrowAsCanBe || isLiteralContext(type)) && !first.hasErrors) return ctx.reporter.accept(first);
  return reconsider(ctx, value, first, undefined, (other) => isNarrower(ctx, other, type));
}

/** Under `--allow-redefinition` the old type is only a hint, which a parameter prefers and any other variable falls back on. */
export function inferForRedefinition(ctx: Context, value: AssignedValue, current: Type, isParameter: boolean): Type {
  if (!dependsOnContext(value.node) && value.items === undefined) return typeOfValue(ctx, value, current);
  if (wantsTypedDict(current)) return typeOfValue(ctx, value, current);
  const first = ctx.reporter.hold(() => typeOfValue(ctx, value, isParameter ? current : undefined));
  const fallback = isParameter ? undefined : current;
  if (!isValidInferredType(first.result) || (isParameter && first.hasErrors))
    return reconsider(ctx, value, first, fallback, () => true);
  if (!isParameter || proper(current).kind !== "Union") return ctx.reporter.accept(first);
  return reconsider(ctx, value, first, fallback, (other) => isNarrower(ctx, other, first.result));
}

function isNarrower(ctx: Context, other: Type, type: Type): boolean {
  return other.kind !== "Any" && isProperSubtype(ctx.env, other, type);
}

/** Infers the value in another context. If that is clean and better it stands, and otherwise `first`, which was held back. */
export function reconsider(
  ctx: Context,
  value: AssignedValue,
  first: Attempt<Type>,
  expected: Type | undefined,
  isBetter: (other: Type) => boolean,
): Type {
  const { reporter, run } = ctx;
  const { observer } = run;
  run.observer = undefined;
  const other = reporter.attempt(() => typeOfValue(ctx, value, expected, true));
  run.observer = observer;
  if (other.hasErrors || !isValidInferredType(other.result) || !isBetter(other.result)) {
    value.inferred = first.result;
    return reporter.accept(first);
  }
  if (observer !== undefined) reporter.attempt(() => typeOfValue(ctx, value, expected, true));
  return reporter.accept(other);
}
