// Finds the method that a binary operator calls: the left operand's, or the reflected one of the right.

import { boolType, floatType, intType, strType } from "../../types/builtins";
import { DERIVED_ANY, ERROR_ANY, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type } from "../../types/model";
import { describeType } from "../../types/print";
import { alwaysPassesTest } from "../../types/runtime-cover";
import { fallbackOf, isInstanceOf, proper, relevantMembers } from "../../types/shape";
import { isSameType } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { typedArgument } from "../calls/arguments";
import { callMethodAt, hasSpecialMethod } from "../calls/call";
import { CallSite } from "../calls/call-site";
import { mentionsLiteralString } from "../calls/literal-strings";
import { findMember } from "../classes/member-lookup";
import { OPERATOR_METHODS, type Operator, type OperatorMethods } from "../operator-methods";
import type { Attempt } from "../reporter";
import { resultIfAwaited } from "./assignable";

/** The site's one argument is the right operand. */
export function applyOperator(site: CallSite, operator: Operator, left: Type): Type {
  const right = site.peek(0);
  const plain =
    left.kind === "Instance" && right.kind === "Instance" ? primitiveResult(site, operator, left, right) : undefined;
  if (plain !== undefined) {
    site.infer(0);
    return plain;
  }
  return site.ctx.reporter.explain(
    () => applyToMembers(site, OPERATOR_METHODS[operator], left, right),
    [site.at, site.args[0].at],
    () => operandNote(site.ctx.env, "left operand", left) + operandNote(site.ctx.env, "right operand", right),
  );
}

/** A fault is found in one member of a union at a time, so a note shows the whole. */
export function operandNote(env: TypeEnvironment, role: string, type: Type): string {
  if (proper(type).kind === "Union") return `\nthe ${role} is "${describeType(type)}"`;
  return resultIfAwaited(env, type) === undefined ? "" : `\nthe ${role} is awaitable: is an "await" missing?`;
}

function applyToMembers(site: CallSite, methods: OperatorMethods, left: Type, right: Type): Type {
  const lefts = relevantMembers(site.ctx.env, left);
  const rights = relevantMembers(site.ctx.env, right);
  const whole = proper(right);
  if (lefts.length === 1 && whole.kind !== "Union") return dispatch(site, methods, lefts[0], whole);

  // The right operand is split only if need be: a method may take its union as a whole, or give it a context.
  const { reporter } = site.ctx;
  const applyToEach = (operand: ProperType): Type[] => lefts.map((member) => dispatch(site, methods, member, operand));
  if (whole.kind !== "Union") return simplifiedUnion(site.ctx.env, applyToEach(whole));
  const unsplit = reporter.attempt(() => applyToEach(whole));
  if (!unsplit.hasErrors) return simplifiedUnion(site.ctx.env, reporter.accept(unsplit));
  site.infer(0);
  const results = rights.map((member) => {
    const memberSite = new CallSite(site.ctx, [typedArgument(member, site.at)], site.at, site.expected);
    site.dependsOnContext = true;
    return lefts.map((leftMember) => dispatch(memberSite, methods, leftMember, member));
  });
  return simplifiedUnion(
    site.ctx.env,
    lefts.flatMap((_, index) => results.map((row) => row[index])),
  );
}

/** Most operators in real code join two ints, floats or strs. Their results need no look-up. */
function primitiveResult(site: CallSite, operator: Operator, left: Instance, right: Instance): Type | undefined {
  if (left.class !== right.class) return undefined;
  const { fullName } = left.class;
  if (fullName !== "builtins.int" && fullName !== "builtins.str" && fullName !== "builtins.float") return undefined;
  if (OPERATOR_METHODS[operator].isComparison) return boolType(site.ctx.env);
  if (fullName === "builtins.str") {
    const isPlain =
      left.extra === undefined &&
      right.extra === undefined &&
      !(site.expected !== undefined && mentionsLiteralString(site.expected));
    return operator === "+" && isPlain ? strType(site.ctx.env) : undefined;
  }
  if (operator === "/") return floatType(site.ctx.env);
  if (operator !== "+" && operator !== "-" && operator !== "*" && operator !== "//" && operator !== "%")
    return undefined;
  return fullName === "builtins.int" ? intType(site.ctx.env) : floatType(site.ctx.env);
}

function dispatch(site: CallSite, methods: OperatorMethods, left: ProperType, right: ProperType): Type {
  if (left.kind === "Any" || right.kind === "Any") {
    site.infer(0);
    return DERIVED_ANY;
  }
  const { reporter } = site.ctx;
  const forward = (): Type => callMethodAt(site, left, methods.forward).returns;
  const reflected = (): Type => {
    const mirrored = new CallSite(site.ctx, [typedArgument(left, site.at)], site.at, site.expected);
    const { returns } = callMethodAt(mirrored, right, methods.reflected);
    site.dependsOnContext ||= mirrored.dependsOnContext;
    return returns;
  };
  const order = attemptOrder(site.ctx.env, methods, left, right).map((side) => (side === "left" ? forward : reflected));
  const hasUnknownBase = [left, right].some((operand) => operand.kind === "Instance" && operand.class.hasAnyBase);
  if (order.length < 2 && order[0] !== reflected && !hasUnknownBase) return forward();

  let firstFailure: Attempt<Type> | undefined;
  for (const call of order) {
    const attempt = reporter.attempt(call);
    if (!attempt.hasErrors) {
      if (call === reflected) site.infer(0);
      return reporter.accept(attempt);
    }
    firstFailure ??= attempt;
  }
  site.infer(0);
  if (hasUnknownBase) return SPECIAL_ANY;
  reporter.keep(firstFailure!.reports);
  return order.length === 1 ? firstFailure!.result : ERROR_ANY;
}

/** The operands whose methods Python tries, in its order, leaving out those that lack one. */
function attemptOrder(
  env: TypeEnvironment,
  methods: OperatorMethods,
  left: ProperType,
  right: ProperType,
): ("left" | "right")[] {
  const hasForward = defines(env, left, methods.forward);
  if (methods.forward === "__or__") {
    // Only the TypedDict's side keeps its fields.
    if (left.kind === "TypedDict" && isInstanceOf(right, "builtins.dict")) return ["left"];
    if (right.kind === "TypedDict" && isInstanceOf(left, "builtins.dict")) return ["right"];
  }
  if (!defines(env, right, methods.reflected) || (!methods.isComparison && isSameType(env, left, right)))
    return hasForward ? ["left"] : [];
  if (!hasForward) return ["right"];
  return overridesAsSubclass(env, methods, left, right) ? ["right", "left"] : ["left", "right"];
}

/** A base of unknown type may have the method, but one that is known to exist is the better guess. */
function defines(env: TypeEnvironment, operand: ProperType, method: string): boolean {
  if (operand.kind === "Instance") return findMember(operand.class, method) !== undefined;
  return operand.kind !== "Never" && hasSpecialMethod(env, operand, method);
}

function overridesAsSubclass(
  env: TypeEnvironment,
  { forward, reflected }: OperatorMethods,
  left: ProperType,
  right: ProperType,
): boolean {
  if (left.kind === "Instance" && right.kind === "Instance") {
    // A native integer is no subclass of `int`, but stands for one.
    const mayCover =
      left.class.isProtocol ||
      (left.class.fullName === "builtins.int" && right.class.fullName.startsWith("mypy_extensions."));
    if (
      left.class === right.class ||
      !(mayCover ? alwaysPassesTest(env, right, left) : right.class.mro.includes(left.class))
    )
      return false;
    return findMember(left.class, forward)?.owner !== findMember(right.class, reflected)?.owner;
  }
  return fallbackOf(env, left)?.class !== fallbackOf(env, right)?.class && alwaysPassesTest(env, right, left);
}
