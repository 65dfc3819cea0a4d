// Attributes read from or assigned through an instance: methods, properties, variables and the dynamic hooks.

import { assignsMethod, assignsReadOnly, initThroughInstance } from "../../diagnostics/messages/attributes";
import { DERIVED_ANY, ERROR_ANY, instance, SPECIAL_ANY, typeType, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { type ClassInfo, type FunctionLike, Holds, type Instance, type Type } from "../../types/model";
import {
  classObjectOf,
  isFunctionLike,
  mapSignatures,
  membersOf,
  paramSpecOf,
  proper,
  signaturesOf,
} from "../../types/shape";
import { expressionArgument } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { extraAttribute, libraryAttributeType } from "../calls/call-hooks";
import { programOf } from "../context";
import { enumMemberType } from "../declarations/enum-members";
import { functionShape } from "../declarations/function-groups";
import { propertySetterType } from "../functions/function-types";
import { isFieldWithoutDefault } from "../special-classes/dataclasses/dataclass-fields";
import { enumAttributeType } from "../special-classes/enums/enums";
import { Access, checkDeprecation, hasFreeSelf, mentionsSelf, specialize, specializeVariable } from "./access";
import { checkMissingWrite, checkWrite, isSpecialFormAlias, receiverSelf } from "./attribute-writes";
import { attributeOf } from "./attributes";
import { apartFrom, bindSelf, plainlyBound, signaturesForReceiver, withoutLiteralOverloads } from "./binding";
import { classOfValue } from "./class-attributes";
import { isDescriptor, throughDescriptor } from "./descriptors";
import type { Member } from "./member";
import { aliasedMember, findMember, memberType } from "./member-lookup";
import { reportMissingAttribute } from "./missing-attributes";
import { moduleAttribute } from "./module-attributes";

export function instanceAttribute(receiver: Instance, access: Access): Type {
  const { name } = access;
  if (receiver.extra?.module !== undefined && !access.isOperator) {
    const found = moduleAttribute(receiver.extra.module, access);
    if (found !== undefined) return found;
  }
  const cls = access.from ?? receiver.class;
  const member = findMember(cls, name);
  if (member === undefined) return undeclaredAttribute(receiver, cls, access);
  if (name === "__init__" && access.ctx && !access.isSuper && !cls.isFinal && !member.isFinal && member.symbol) {
    access.report(initThroughInstance);
    return ERROR_ANY;
  }
  return instanceMemberType(receiver, member, access);
}

/** The type of one known member as an instance has it. */
export function instanceMemberType(receiver: Instance, member: Member, access: Access): Type {
  if (access.isTarget) checkWrite(receiver.class, member, access);
  if (member.mayBeMissingInMypy) access.tolerateAbsence();
  if (member.form === "method") {
    checkDeprecation(access, member);
    const special = access.union && libraryAttributeType(access.env, receiver, member.name, access);
    return special ?? methodType(receiver, member, access);
  }
  if (!access.isTarget) {
    const special =
      (receiver.class.isEnum ? enumAttribute(access.env, receiver, member) : undefined) ??
      libraryAttributeType(access.env, receiver, member.name, access);
    if (special !== undefined) return special;
  }
  checkDeprecation(access, member);
  if (access.isTarget && isSpecialFormAlias(member, access)) return SPECIAL_ANY;
  if (member.form !== "property") return variableAttribute(receiver, member, access);
  return throughDescriptor(propertyType(receiver, member, access), access);
}

function enumAttribute(env: TypeEnvironment, receiver: Instance, { name, owner, form }: Member): Type | undefined {
  const special = enumAttributeType(env, receiver, name);
  return (
    special ??
    (form === "variable" && owner.isEnum && name !== "name" && name !== "value"
      ? enumMemberType(env, owner, name)
      : undefined)
  );
}

function methodType(receiver: Instance, member: Member, access: Access): Type {
  const plain = plainMethod(receiver, member, access);
  if (plain !== undefined) return plain;
  const declared = memberType(access.ctx, member, access.at);
  if (access.isTarget && (isPlainFunction(declared) || isRepeated(member))) access.report(assignsMethod, member.name);
  return throughDescriptor(bindWhereFunction(declared, receiver, member, access), access);
}

function isRepeated({ symbol }: Member): boolean {
  return symbol !== undefined && functionShape(symbol).form === "repeated";
}

/** The fast path: a `def` whose first parameter needs neither checking nor solving. */
function plainMethod(receiver: Instance, member: Member, access: Access): Type | undefined {
  if (member.type !== undefined || member.symbol === undefined || member.binding === "static") return undefined;
  if (access.isTarget && member.form === "method") return undefined;
  const isPlainStr =
    member.owner.fullName === "builtins.str" && receiver.knownValue === undefined && !receiver.extra?.isLiteralString;
  const bound =
    plainlyBound(member.symbol) ??
    (isPlainStr && access.self.kind !== "Literal" ? withoutLiteralOverloads(member.symbol)?.bound : undefined);
  if (bound === undefined || !(bound.holds & Holds.TypeVariable)) return bound;
  return specialize(access.env, apartFrom(access.env, bound, receiver), receiver, member.owner);
}

function isPlainFunction(type: Type): boolean {
  const resolved = proper(type);
  return isFunctionLike(resolved) && classObjectOf(resolved) === undefined;
}

/** A function that is stored in a class binds to the instance, whether a `def` or an assignment put it there. */
function bindWhereFunction(declared: Type, receiver: Instance, member: Member, access: Access): Type {
  const type = proper(declared);
  if (type.kind === "Union") {
    if (membersOf(type).some(isPlainFunction))
      return union(membersOf(type).map((item) => bindWhereFunction(item, receiver, member, access)));
  } else if (isFunctionLike(type) && !classObjectOf(type)) {
    if (member.binding === "static")
      return specialize(access.env, apartFrom(access.env, type, receiver), receiver, member.owner);
    // A variable's `Callable[P, R]` takes the object in its `*args`, whatever `P` comes to be.
    const isVariadic =
      member.form === "variable" && type.kind === "Callable" && paramSpecOf(type) && type.parameters.length === 2;
    if (!signaturesOf(type)[0].isBound && !isVariadic) return bindMethod(type, receiver, member, access);
  }
  return withReceiver(declared, receiver, member, access);
}

function bindMethod(method: FunctionLike, receiver: Instance, member: Member, access: Access): Type {
  const isClassMethod = member.binding === "class";
  const { env, ctx, self, at } = access;
  const own = apartFrom(env, method, self);
  const isVariable = member.form === "variable";
  // A `def` may reuse its class's parameters in `self: Box[list[T]]`, where they stand for any type.
  const offered = isVariable ? (withReceiver(own, receiver, member, access) as FunctionLike) : own;
  const fitting = signaturesForReceiver(env, ctx, offered, isClassMethod ? typeType(self) : self, member.name, at);
  // The class's arguments go in first, so that variables which `self` brings along are not taken for the class's own.
  const specialized = isVariable
    ? fitting
    : hasFreeSelf(fitting, member.owner)
      ? withReceiver(fitting, receiver, member, access)
      : specialize(env, fitting, receiver, member.owner);
  return mapSignatures(specialized as FunctionLike, (signature) => bindSelf(env, signature, self, isClassMethod));
}

function withReceiver(type: Type, receiver: Instance, { owner, form }: Member, access: Access): Type {
  if (!(type.holds & Holds.TypeVariable)) return type;
  return mentionsSelf(type, owner)
    ? specializeVariable(access.env, type, receiver, owner, form === "variable" ? receiverSelf(access) : access.self)
    : specialize(access.env, type, receiver, owner);
}

function propertyType(receiver: Instance, member: Member, access: Access): Type {
  if (access.isTarget && member.setterType) return withReceiver(member.setterType, receiver, member, access);
  const setter =
    access.isTarget && member.symbol?.declarations[0].kind === "Function"
      ? propertySetterType(access.env, member.symbol)
      : undefined;
  if (setter !== undefined) return setterValueType(bindMethod(setter, receiver, member, access), member, access);
  const getter = proper(plainMethod(receiver, member, access) ?? boundGetter(receiver, member, access));
  return isFunctionLike(getter) ? signaturesOf(getter)[0].returns : getter;
}

function boundGetter(receiver: Instance, member: Member, access: Access): Type {
  let getter = proper(memberType(access.ctx, member, access.at));
  // A decorator under `@property` may have turned the getter into a callable object.
  if (getter.kind === "Instance") {
    getter = proper(attributeOf(getter, new Access(access.env, access.ctx, getter, "__call__", access.at)));
  }
  if (!isFunctionLike(getter)) return withReceiver(getter, receiver, member, access);
  return member.binding === "static"
    ? specialize(access.env, getter, receiver, member.owner)
    : bindMethod(getter, receiver, member, access);
}

function setterValueType(bound: Type, member: Member, access: Access): Type {
  let setter = proper(bound);
  if (setter.kind === "Callable" && setter.variables.length > 0 && access.value) {
    const [ctx, generic, value] = [access.contextIn(member.owner.module), setter, expressionArgument(access.value)];
    const { result, reports } = ctx.reporter.attempt(() => checkCall(ctx, generic, [value], access.at).callee);
    // Any other fault is found again by the assignment.
    ctx.reporter.keep(reports.filter(({ message }) => message.code === "type-var"));
    setter = proper(result);
  }
  return setter.kind === "Callable" && setter.parameters.length > 0 ? setter.parameters[0].type : ERROR_ANY;
}

function variableAttribute(receiver: Instance, member: Member, access: Access): Type {
  const declared = (access.isTarget && member.setterType) || memberType(access.ctx, member, access.at);
  if (!member.isInClassBody) return withReceiver(declared, receiver, member, access);
  // An annotation in the class body declares what instances hold, so a function there is not a method.
  const livesOnClass = member.isInferred || member.isClassVar;
  if (
    member.form === "variable" &&
    (livesOnClass || isLookedUpOnClass(access.name, access.isOperator)) &&
    declared.kind !== "Instance"
  ) {
    const aliased = member.isInferred ? aliasedMember(declared, member) : undefined;
    if (aliased?.form === "property") {
      if (access.isTarget && aliased.isReadOnly) access.report(assignsReadOnly, member.name, member.owner.name);
      return throughDescriptor(propertyType(receiver, aliased, access), access);
    }
    if (access.isTarget && !member.isReadOnly && isPlainFunction(declared)) access.report(assignsMethod, member.name);
    return throughDescriptor(bindWhereFunction(declared, receiver, aliased ?? member, access), access);
  }
  const type = withReceiver(declared, receiver, member, access);
  if (access.isTarget && member.setterType) return type;
  if (!livesOnClass && member.owner.isProtocol) return type;
  return type.kind === "Instance" && isDescriptor(type) && isFieldWithoutDefault(member)
    ? asStoredDescriptor(type, access)
    : throughDescriptor(type, access);
}

/** Python keeps such a field on the instance, and mypy follows it. The specification has it act as a descriptor. */
function asStoredDescriptor(type: Instance, access: Access): Type {
  const read = access.isTarget ? undefined : access.ctx?.reporter.attempt(() => throughDescriptor(type, access));
  return read?.hasErrors === false
    ? instance(type.class, type.args, undefined, { bySpecification: read.result })
    : type;
}

/** Python looks for every special method on the class. mypy asks the instance for item assignment, and code relies on it. */
function isLookedUpOnClass(name: string, isOperator: boolean): boolean {
  return isOperator && name !== "__setitem__";
}

/** The class's `__setattr__`, or its `__getattribute__` or `__getattr__`, unless it is only that of `object`. */
export function dynamicAttributeHook(
  cls: ClassInfo,
  name: string,
  isTarget: boolean,
  isOperator: boolean,
): Member | undefined {
  if (isLookedUpOnClass(name, isOperator)) return undefined;
  if (name === "__getattr__" || name === "__getattribute__" || name === "__setattr__") return undefined;
  const custom = (hook: string): Member | undefined => {
    const member = findMember(cls, hook);
    return member?.form === "method" && member.owner.fullName !== "builtins.object" ? member : undefined;
  };
  return isTarget ? custom("__setattr__") : (custom("__getattribute__") ?? custom("__getattr__"));
}

/** What a hook, an unknown base or narrowing provides for a name that no class declares. */
export function dynamicAttribute(receiver: Instance, cls: ClassInfo, access: Access): Type | undefined {
  const hook =
    receiver.extra?.module && !access.isOperator
      ? undefined
      : dynamicAttributeHook(cls, access.name, access.isTarget, access.isOperator);
  if (hook !== undefined) {
    const hookAccess = new Access(access.env, access.ctx, access.receiver, hook.name, access.at);
    hookAccess.self = access.self;
    const method = proper(instanceMemberType(receiver, hook, hookAccess));
    if (method.kind !== "Callable") return method.kind === "Any" ? method : DERIVED_ANY;
    const type = access.isTarget
      ? method.parameters.at(-1)?.type
      : (libraryAttributeType(hookAccess.env, receiver, access.name, access) ?? method.returns);
    if (type !== undefined) return type;
  }
  return receiver.class.hasAnyBase ? SPECIAL_ANY : extraAttribute(receiver, access.name);
}

function undeclaredAttribute(receiver: Instance, cls: ClassInfo, access: Access): Type {
  const found = dynamicAttribute(receiver, cls, access);
  if (found !== undefined) return found;
  if (access.isTarget) checkMissingWrite(cls, access);
  // A bare `type` is `type[Any]`, which may be any class.
  const isRead = !access.isTarget && !access.isOperator && !access.isSuper;
  if (cls.fullName === "builtins.type" && isRead && proper(access.self) === receiver) {
    access.tolerateAbsence();
    return ERROR_ANY;
  }
  const owner = classOfValue(access.env, proper(access.self));
  const libraries = owner && !access.isOperator ? programOf(owner.module).libraries : undefined;
  if (owner && libraries?.mayHaveAttribute(owner, access.name, owner !== receiver.class)) {
    access.tolerateAbsence();
    return ERROR_ANY;
  }
  return reportMissingAttribute(access, receiver);
}
