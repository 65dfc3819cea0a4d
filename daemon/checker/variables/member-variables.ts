// Rules for variables that belong to a class, and for the names that mean something to Python itself.

import * as messages from "../../diagnostics/messages/variables";
import type { PySymbol } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import type * as ast from "../../syntax/tree";
import { named, strType } from "../../types/builtins";
import type { Type } from "../../types/model";
import { literalOf, membersOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { typeVariablesIn } from "../../types/traverse";
import { findMember, ownMember } from "../classes/member-lookup";
import { checkSlotAssignment } from "../classes/slots";
import { checkVariableOverride } from "../classes/variable-overrides";
import { type Context, report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { entityOf } from "../declarations/entity-resolution";
import { inferExpression } from "../expressions/infer";
import { checkAttributeHook } from "../functions/special-methods";
import type { AssignedValue } from "./assigned-value";
import { variableFacts } from "./declared-variables";
import { receiverSymbol } from "./first-assignment";
import { variableType } from "./variable-types";

/** `type` is absent for a bare `ClassVar`. */
export function checkClassVarDeclaration(ctx: Context, statement: ast.Assign, type: Type | undefined): void {
  const [target] = statement.targets;
  if (ctx.scope.kind !== "class" || target.kind !== "Name") {
    if (target.kind !== "Attribute" || receiverSymbol(ctx.scope, target))
      report(ctx, statement, messages.classVarOutsideClass);
  } else if (type === undefined) {
    if (statement.value === undefined && ctx.options.disallowAnyGenerics) report(ctx, statement, messages.bareClassVar);
  } else {
    const cls = classOfScope(ctx.scope);
    const variables = typeVariablesIn(type).filter(({ owner }) => owner === cls.key);
    const other = variables.find(({ name }) => name !== "Self");
    if (cls.typeParameters.length > 0 && variables.some(({ name }) => name === "Self"))
      report(ctx, statement, messages.selfInGenericClassVar);
    else if (other) report(ctx, statement, messages.genericClassVar, other.name);
  }
}

/** For each assignment to a name in a class body. */
export function checkMemberAssignment(ctx: Context, symbol: PySymbol, target: ast.Name, value: AssignedValue): void {
  const cls = classOfScope(symbol.scope);
  const member = ownMember(cls, symbol.name);
  if (member?.form !== "variable") return;
  const facts = variableFacts(symbol);
  const [first] = symbol.declarations;
  const isFirst = first.name === target;
  const isWhole = first.kind === "Variable" && first.assignment !== undefined;
  if (
    cls.isProtocol &&
    isFirst &&
    isWhole &&
    !facts.isAnnotated &&
    facts.qualifiers.length === 0 &&
    symbol.name !== "__slots__"
  ) {
    report(ctx, target, messages.unannotatedProtocolMember, symbol.name);
  }
  if (!isFirst || !facts.isFinal) checkNotFinalInBases(ctx, symbol, target);
  checkVariableOverride(ctx, member, target, value.node);
}

function checkNotFinalInBases(ctx: Context, { name, scope }: PySymbol, at: ast.Span): void {
  if (isPrivateName(name)) return;
  const isFinal = (symbol: PySymbol | undefined): boolean => symbol !== undefined && variableFacts(symbol).isFinal;
  if (classOfScope(scope).mro.some((base, index) => index > 0 && isFinal(base.scope?.lookup(name))))
    report(ctx, at, messages.finalAssigned, name);
}

/** For the `self.name = ...` that defines an attribute. */
export function checkAttributeDefinition(
  ctx: Context,
  symbol: PySymbol,
  target: ast.Attribute,
  value: AssignedValue,
): void {
  const cls = classOfScope(symbol.scope);
  const member = ownMember(cls, symbol.name);
  if (cls.isProtocol) report(ctx, target, messages.protocolMemberThroughSelf, symbol.name);
  checkSlotAssignment(ctx, inferExpression(ctx, target.object), symbol.name, target, true);
  if (!variableFacts(symbol).isFinal) checkNotFinalInBases(ctx, symbol, target);
  if (member) checkVariableOverride(ctx, member, target, value.node);
}

/** The class itself has only `None` under this name, so the `__set__` of what methods store there is never called. */
export function holdsDescriptorPerInstance(symbol: PySymbol): boolean {
  const [first] = symbol.declarations;
  if (first.kind !== "Variable" || first.assignment?.value?.kind !== "None" || variableFacts(symbol).isAnnotated)
    return false;
  return membersOf(variableType(symbol)).some(
    (member) => member.kind === "Instance" && findMember(member.class, "__set__") !== undefined,
  );
}

const SPECIAL_NAMES = new Set([
  "__all__",
  "__slots__",
  "__match_args__",
  "__getattr__",
  "__getattribute__",
  "__setattr__",
]);

/** For an assignment to a name in a module or a class. */
export function checkSpecialName(ctx: Context, symbol: PySymbol, target: ast.Name): void {
  const { name } = symbol;
  if (!SPECIAL_NAMES.has(name) || symbol.declarations[0].name !== target || entityOf(symbol).kind !== "Variable")
    return;
  const type = ctx.run.variables.known.get(symbol)?.type ?? variableType(symbol);
  const inClass = ctx.scope.kind === "class";
  if (name === "__all__") {
    if (!inClass) requireStrings(ctx, target, type, "typing.Sequence");
  } else if (name === "__slots__") {
    if (inClass) requireStrings(ctx, target, type, "typing.Iterable");
  } else if (name === "__match_args__") {
    const whole = proper(type);
    const isUsable = whole.kind === "Tuple" && whole.items.every((item) => typeof literalOf(item)?.value === "string");
    if (inClass && !isUsable && !variableFacts(symbol).isAnnotated) report(ctx, target, messages.matchArgsNotLiteral);
  } else checkAttributeHook(ctx, ctx.scope, name, type, target);
}

function requireStrings(ctx: Context, target: ast.Name, type: Type, container: string): void {
  const expected = named(ctx.env, container, [strType(ctx.env)]);
  if (!isSubtype(ctx.env, type, expected))
    report(ctx, target, target.id === "__all__" ? messages.wrongExportsType : messages.wrongSlotsType, type, expected);
}
