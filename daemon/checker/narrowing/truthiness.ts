// Which values of a type are true and which are false, and tests whose outcome the type all but settles.

import { truthyFunction, truthyIterable, truthyObject } from "../../diagnostics/messages/flow";
import { memoize } from "../../graph/memoize";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { instance, literal, NEVER, NONE, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { ClassInfo, ProperType, Type } from "../../types/model";
import { isFunctionLike, isInstanceOf, membersOf, proper, relevantMembers, unpackIndex } from "../../types/shape";
import { isProperSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { findMember, memberType } from "../classes/member-lookup";
import { type Context, isEnabled, report } from "../context";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { unite } from "./split";

/**
 * `neither`: a test raises, as it does for an SQL expression.
 * `unsaid`: the class has neither `__bool__` nor `__len__`, but a subclass may.
 */
type Truth = "true" | "false" | "either" | "neither" | "unsaid";

const truthOfClass = memoize({
  name: "truth of instances",
  compute(cls: ClassHandle): Truth {
    const member = findMember(cls, "__bool__") ?? findMember(cls, "__len__");
    if (member === undefined) return cls.hasAnyBase ? "either" : "unsaid";
    const method = proper(memberType(undefined, member));
    return method.kind === "Callable" ? truthOfResult(method.returns) : "either";
  },
  onCycle: (): Truth => "either",
});

function truthOfResult(type: Type): Truth {
  if (proper(type).kind === "Never") return "neither";
  const [first, ...others] = membersOf(type).map((member) =>
    member.kind === "Literal" || member.kind === "None" ? truthOf(member) : "either",
  );
  return others.every((truth) => truth === first) ? first : "either";
}

function truthOfInstances(info: ClassInfo): Truth {
  const truth = truthOfClass(asHandle(info));
  return truth === "unsaid" && (info.isFinal || info.isEnum) ? "true" : truth;
}

function truthOf(type: ProperType): Truth {
  switch (type.kind) {
    case "None":
      return "false";
    case "Instance":
      if (type.extra?.truth !== undefined) return type.extra.truth ? "true" : "false";
      return truthOfInstances(type.class);
    case "Literal":
      if (type.fallback.class.isEnum) return truthOfInstances(type.fallback.class);
      return type.value ? "true" : "false";
    case "Callable":
    case "Overloaded":
      return "true";
    case "Tuple":
      if (type.subclass && findMember(asHandle(type.subclass.class), "__bool__"))
        return truthOfInstances(type.subclass.class);
      if (type.items.length === 0) return "false";
      return type.items.length === 1 && unpackIndex(type.items) === 0 ? "either" : "true";
    case "TypedDict":
      if (type.fields.size === 0 && type.extraItems === undefined) return "false";
      for (const field of type.fields.values()) if (field.isRequired) return "true";
      return "either";
    default:
      return "either";
  }
}

export function trueOnly(env: TypeEnvironment, type: Type): Type {
  return mapMembers(env, type, (member) => {
    const truth = truthOf(member);
    return truth === "false" || truth === "neither" ? NEVER : member;
  });
}

export function falseOnly(env: TypeEnvironment, type: Type): Type {
  return mapMembers(env, type, (item) => falseValues(env, item));
}

/** Without strict optional checking, mypy takes such a value for the result of `or`, though the right operand may run. */
export function isTrueApartFromNone(env: TypeEnvironment, type: Type): boolean {
  return relevantMembers(env, type).every((member) => truthOf(member) === "true");
}

function falseValues(env: TypeEnvironment, member: ProperType): Type {
  if (member.kind === "Instance" && member.extra?.truth !== true) {
    const { fullName } = member.class;
    const plain = member.knownValue?.fallback ?? member;
    if (fullName === "builtins.str" || fullName === "builtins.bytes") return literal("", plain);
    if (fullName === "builtins.int") return literal(0, plain);
  }
  const truth = truthOf(member);
  if (truth !== "true" && truth !== "neither") return member;
  // Without strict optional checking any value may be None.
  return env.strictOptional ? NEVER : member.kind === "Instance" ? member : NONE;
}

function mapMembers(env: TypeEnvironment, type: Type, change: (member: ProperType) => Type): Type {
  const whole = proper(type);
  if (whole.kind !== "Union") return change(whole);
  const members = membersOf(whole);
  const changed = members.map(change);
  const left = unite(
    env,
    changed.filter((member) => member.kind !== "Never"),
  );
  const isUnchanged = changed.every((member, index) => member === members[index]);
  return isUnchanged && membersOf(left).length === members.length ? type : left;
}

/** The value of `and` or `or`: the part of the left operand that has this truth, or else the right operand. */
export function uniteOperands(env: TypeEnvironment, left: Type, truth: boolean, right: Type): Type {
  const lefts = membersOf(left);
  const rights = membersOf(right);
  const mark = (member: ProperType): Type => {
    if (member.kind !== "Instance") return member;
    const isLeft = lefts.includes(member);
    if (!isLeft && member.extra?.truth === undefined) return member;
    const isShared = (isLeft ? rights : lefts).some(
      (other) => other.kind !== "None" && isProperSubtype(env, other, member),
    );
    const known = isShared ? undefined : isLeft ? truth : member.extra?.truth;
    return known === member.extra?.truth
      ? member
      : instance(member.class, member.args, member.knownValue, { ...member.extra, truth: known });
  };
  return union(membersOf(simplifiedUnion(env, [left, right])).map(mark));
}

/** Reports a test of a value that has no way to be false. */
export function checkTruthTest(ctx: Context, node: ast.Expression, type: Type): void {
  if (!ctx.options.strictOptional) return;
  const whole = proper(type);
  const subject = (): string => describeSubject(node);
  if (isFunctionLike(whole)) report(ctx, node, truthyFunction, subject);
  else if (isInstanceOf(whole, "typing.Iterable")) report(ctx, node, truthyIterable, subject, whole);
  else if (isEnabled(ctx, "truthy-bool") && membersOf(whole).every(lacksTruthMethods))
    report(ctx, node, truthyObject, subject, whole);
}

function lacksTruthMethods(type: ProperType): boolean {
  if (type.kind !== "Instance") return isFunctionLike(type);
  const cls = asHandle(type.class);
  return cls.fullName !== "builtins.object" && !findMember(cls, "__bool__") && !findMember(cls, "__len__");
}

function describeSubject(node: ast.Expression): string {
  const name = dottedName(node.kind === "Call" ? node.callee : node);
  if (name === undefined) return "this value";
  return node.kind === "Call" ? `the result of "${name}"` : `"${name}"`;
}
