// Whether a method or property may stand in for the members of the same name in its base classes.

import {
  finalOverridesWritable,
  narrowsMutable,
  overrideConstructor,
  overrideOverloadOrder,
  overrideParameter,
  overrideReturn,
  overrideSetter,
  overrideSignature,
  overridesFinal,
  overridesNothing,
  propertyDropsSetter,
  readOnlyOverridesWritable,
  unmarkedOverride,
} from "../../diagnostics/messages/classes";
import type { Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import type * as ast from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables } from "../../types/erase";
import { explainMismatch } from "../../types/explain-mismatch";
import type { CallableType, FunctionLike, Parameter, Type } from "../../types/model";
import { isPositional, requiredPositionalCount } from "../../types/parameters";
import { indexOfVariable, isFunctionLike, membersOf, proper, sameVariable, signaturesOf } from "../../types/shape";
import { isEquivalent, isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { describeDefinition } from "../calls/wording";
import { type Context, isEnabled, report, reportWithin } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { isAnnotated } from "../declarations/signatures";
import { FORWARD_OF_IN_PLACE, isForwardOperator } from "../operator-methods";
import { bindSelf } from "./binding";
import { checkInitReceiver } from "./constructor-checks";
import type { Member } from "./member";
import { isWritable, overriddenMembers, ownMember, promisesAssignment } from "./member-lookup";
import { memberTypeIn } from "./member-view";
import { checkOperatorMethod } from "./operator-agreement";

/** Nobody calls these through an instance of a base class, so a subclass may change their signatures. */
const CONSTRUCTION_METHODS: ReadonlySet<string> = new Set([
  "__init__",
  "__new__",
  "__init_subclass__",
  "__post_init__",
]);

export const IGNORING_NAMES = { ignorePositionalNames: true };

interface Override {
  readonly ctx: Context;
  readonly member: Member;
  readonly scope: Scope;
  readonly node: ast.FunctionDef;
  /** The `def` line, or the first decorator where several `def`s make up the member. */
  readonly at: ast.Span;
  readonly isGroup: boolean;
}

export function checkMethodOverride(ctx: Context, scope: Scope): void {
  if (scope.parent?.kind !== "class") return;
  const cls = classOfScope(scope.parent);
  const member = ownMember(cls, scope.name);
  if (member?.symbol === undefined || member.symbol.declarations[0].kind !== "Function") return;
  const shape = functionShape(member.symbol);
  // Each variant of a conditional method is an override of its own.
  const first = shape.form === "plain" || shape.form === "decorated" ? scope : shape.scopes[0];
  const isGroup = shape.form === "overloaded" || (shape.form === "property" && shape.scopes.length > 1);
  const node = scope.functionHeader;
  const at = isGroup ? wholeHeader(node) : node;
  checkOperatorMethod(ctx, scope, member, node, scope === first ? at : undefined);
  checkInitReceiver(ctx, scope, cls, node);
  const bases = overriddenMembers(cls, member.name);
  if (shape.form === "property" && functionFlags(scope).accessor === "setter" && !isPrivateName(member.name)) {
    for (const base of bases) compareSetters(ctx, member, base, wholeHeader(node));
  }
  if (scope !== first && scope !== shape.implementation) return;

  const isMarked = [...shape.scopes, shape.implementation].some((part) => part && functionFlags(part).isOverride);
  const needsMark =
    bases.length > 0 &&
    !isMarked &&
    member.name !== "__init__" &&
    member.name !== "__new__" &&
    !isPrivateName(member.name);
  if (needsMark && scope === (shape.implementation ?? first))
    report(ctx, shape.form === "property" ? at : node, unmarkedOverride, member.name, bases[0].owner.name);
  if (scope !== first) return;
  const override = { ctx, member, scope, node, at, isGroup };
  if (isMarked && bases.length === 0 && !cls.hasAnyBase) report(ctx, override.at, overridesNothing, member.name);
  const comparesTypes = ctx.options.checkUntypedDefs || isGroup || isAnnotated(node);
  for (const base of bases) {
    checkFinality(ctx, member, base, wholeHeader(node));
    if (isPrivateName(member.name)) continue;
    if (member.isReadOnly && !isGroup && base.form === "property" && promisesAssignment(base))
      report(ctx, wholeHeader(node), propertyDropsSetter, member.name, base.owner.name);
    if (!comparesTypes) continue;
    if (!CONSTRUCTION_METHODS.has(member.name)) compareWithBase(override, base);
    else if (isMarked && base === bases[0]) compareConstructors(override, base);
  }
  const plainOperator = comparesTypes ? FORWARD_OF_IN_PLACE.get(member.name) : undefined;
  if (plainOperator === undefined) return;
  // Adding `__iadd__` changes what `+=` does for a base that has only `__add__`.
  for (const base of cls.mro.slice(1)) {
    const plain = ownMember(base, plainOperator);
    if (plain) compareWithBase(override, plain);
  }
}

function wholeHeader(node: ast.FunctionDef): ast.Span {
  return { start: node.decorators[0]?.start ?? node.start, end: node.headerEnd };
}

export function checkFinality(ctx: Context, member: Member, base: Member, at: ast.Span): void {
  if (isPrivateName(member.name)) return;
  if (base.isFinal) report(ctx, at, overridesFinal, member.name, base.owner.name);
  else if (member.isFinal && promisesAssignment(base))
    report(ctx, at, finalOverridesWritable, member.name, base.owner.name);
}

/** Whether assigning takes another type than reading gives. */
export function hasOwnSetterType(env: TypeEnvironment, cls: ClassHandle, member: Member): boolean {
  if (member.form !== "property" || member.isReadOnly) return false;
  const accepted = memberTypeIn(env, cls, member, cls.selfType, true);
  return (
    !(accepted.kind === "Any" && accepted.source === "unannotated") &&
    !isEquivalent(env, accepted, memberTypeIn(env, cls, member, cls.selfType))
  );
}

function compareWithBase(override: Override, base: Member): void {
  const { ctx, member, at } = override;
  const { name, owner: cls } = member;
  const baseName = base.owner.name;
  const actual = proper(memberTypeIn(ctx.env, cls, member, cls.selfType));
  const expected = proper(memberTypeIn(ctx.env, cls, base, cls.selfType));
  if (expected.kind === "Any") return;
  const isMutable = promisesAssignment(base) && !base.isFinal;
  if (
    isMutable &&
    base.form === "variable" &&
    member.form === "property" &&
    !promisesAssignment(member) &&
    !override.isGroup
  )
    report(ctx, at, readOnlyOverridesWritable, name, baseName);
  if (actual.kind === "Any") return;
  const mustStayAsWide = isMutable && !differInSetters(ctx.env, cls, member, base);
  if (isFunctionLike(actual) && isFunctionLike(expected)) {
    if (!compareFunctions(override, base, actual, expected)) return;
  } else if (
    expected.kind !== "Union" ||
    !membersOf(expected).some((item) => isSubtype(ctx.env, actual, item, IGNORING_NAMES))
  ) {
    if (!isSubtype(ctx.env, actual, expected) || (mustStayAsWide && !isSubtype(ctx.env, expected, actual)))
      reportSignature(override, base, actual, expected, "");
    return;
  }
  if (mustStayAsWide && isEnabled(ctx, "mutable-override") && !isSubtype(ctx.env, expected, actual, IGNORING_NAMES)) {
    report(ctx, at, narrowsMutable, name, baseName, expected, actual);
  }
}

/** Whether what the two accept must be compared apart from what they give. */
export function differInSetters(env: TypeEnvironment, cls: ClassHandle, member: Member, base: Member): boolean {
  return (
    isWritable(member) &&
    isWritable(base) &&
    !base.isFinal &&
    (hasOwnSetterType(env, cls, member) || hasOwnSetterType(env, cls, base))
  );
}

function compareSetters(ctx: Context, member: Member, base: Member, at: ast.Span): void {
  const cls = member.owner;
  if (!differInSetters(ctx.env, cls, member, base)) return;
  const [accepted, promised] = [
    memberTypeIn(ctx.env, cls, member, cls.selfType, true),
    memberTypeIn(ctx.env, cls, base, cls.selfType, true),
  ];
  if (!isSubtype(ctx.env, promised, accepted))
    report(ctx, at, overrideSetter, member.name, base.owner.name, promised, accepted);
}

function reportSignature(
  { ctx, member, at }: Override,
  base: Member,
  actual: Type,
  expected: Type,
  note: string,
): void {
  report(
    ctx,
    at,
    overrideSignature,
    member.name,
    base.owner.name,
    () => describeDefinition(expected),
    () => describeDefinition(actual),
    () => note || explainMismatch(ctx.env, actual, expected),
  );
}

function compareFunctions(override: Override, base: Member, actual: FunctionLike, expected: FunctionLike): boolean {
  const { ctx, member, at } = override;
  let note = "";
  if (isSubtype(ctx.env, actual, expected, IGNORING_NAMES)) {
    note = subtleFault(ctx.env, member, base, actual, expected);
    if (note === "") return true;
  }
  if (actual.kind === "Callable" && expected.kind === "Callable" && reportParts(override, base, actual, expected))
    return false;
  if (
    actual.kind === "Overloaded" &&
    expected.kind === "Overloaded" &&
    isReordered(ctx.env, actual.items, expected.items)
  )
    report(ctx, at, overrideOverloadOrder, member.name, base.owner.name);
  else reportSignature(override, base, actual, expected, note);
  return false;
}

/** What can be wrong with an override whose signature fits. */
function subtleFault(
  env: TypeEnvironment,
  member: Member,
  base: Member,
  actual: FunctionLike,
  expected: FunctionLike,
): string {
  if (base.form === "method" && base.binding !== "instance" && member.binding === "instance")
    return "\nThe base's can be called on the class, so this one must be a class method or a static method";
  if (actual.kind === "Callable" && expected.kind === "Callable" && expected.guard && !actual.guard)
    return `\nThe base's returns a "${expected.guard.form}", so this one must too`;
  if (actual.kind !== "Overloaded" || !isForwardOperator(member.name)) return "";
  const operands = (method: FunctionLike): Type =>
    simplifiedUnion(
      env,
      signaturesOf(method).flatMap(({ parameters: [first], variables }) =>
        first ? eraseVariables(env, first.type, (variable) => indexOfVariable(variables, variable) >= 0) : [],
      ),
    );
  return isSubtype(env, operands(actual), operands(expected))
    ? ""
    : "\nAn overloaded operator that accepts more operands would take them from their own reverse methods";
}

/** Where the two signatures line up, names each parameter and the result that is at fault. */
function reportParts(
  { ctx, member, scope, node, at, isGroup }: Override,
  base: Member,
  actual: CallableType,
  expected: CallableType,
): boolean {
  if (
    actual.parameters.length !== expected.parameters.length ||
    requiredPositionalCount(actual) !== requiredPositionalCount(expected)
  )
    return false;
  const erased = (type: Type): Type =>
    eraseVariables(ctx.env, type, (variable) => actual.variables.some((own) => sameVariable(own, variable)));
  const skipped = node.parameters.length - actual.parameters.length;
  const pointsAtParameters = !isGroup && member.form === "method" && functionFlags(scope).otherDecorators.length === 0;
  let hasReported = false;
  for (const [index, accepted] of actual.parameters.entries()) {
    const promised = counterpart(accepted, index, expected);
    if (promised === undefined || isSubtype(ctx.env, promised.type, erased(accepted.type))) continue;
    const where = (pointsAtParameters && node.parameters[index + skipped]) || at;
    const label = accepted.name ? `"${accepted.name}"` : `parameter ${index + 1}`;
    reportWithin(ctx, where, at, overrideParameter, member.name, label, base.owner.name, promised.type, accepted.type);
    hasReported = true;
  }
  if (isSubtype(ctx.env, erased(actual.returns), expected.returns)) return hasReported;
  report(ctx, at, overrideReturn, member.name, base.owner.name, expected.returns, actual.returns);
  return true;
}

function counterpart(own: Parameter, index: number, { parameters }: CallableType): Parameter | undefined {
  if (own.kind === "keyword-only") return parameters.find(({ kind, name }) => kind === own.kind && name === own.name);
  const other = parameters[index];
  return isPositional(own) && isPositional(other) ? other : undefined;
}

function isReordered(
  env: TypeEnvironment,
  actual: readonly CallableType[],
  expected: readonly CallableType[],
): boolean {
  const order = actual
    .map((item) => expected.findIndex((promised) => isSubtype(env, item, promised)))
    .filter((index) => index >= 0);
  return (
    order.length === expected.length && order.some((index, position) => position > 0 && index < order[position - 1])
  );
}

/** `@override` asks for the check that constructors are otherwise spared. */
function compareConstructors({ ctx, member, at }: Override, base: Member): void {
  const cls = member.owner;
  const bound = (method: Member): Type => {
    const type = proper(memberTypeIn(ctx.env, cls, method, cls.selfType));
    return method.name === "__new__" && isFunctionLike(type) ? bindSelf(ctx.env, type, cls.selfType, true) : type;
  };
  const [actual, expected] = [bound(member), bound(base)];
  if (!isSubtype(ctx.env, actual, expected, IGNORING_NAMES))
    report(
      ctx,
      at,
      overrideConstructor,
      member.name,
      base.owner.name,
      () => describeDefinition(expected),
      () => describeDefinition(actual),
    );
}
