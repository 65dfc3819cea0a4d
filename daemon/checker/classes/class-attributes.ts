// Attributes of a class object, whether it is named directly or known as `type[C]`.

import { tolerated } from "../../diagnostics/message";
import {
  ambiguousGenericAttribute,
  instanceAttributeOnClass,
  slotOnClass,
} from "../../diagnostics/messages/attributes";
import { memoize } from "../../graph/memoize";
import { named } from "../../types/builtins";
import { changeCallable, DERIVED_ANY, EMPTY, SPECIAL_ANY, typeType } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables, upperBoundOf } from "../../types/erase";
import {
  type FunctionLike,
  Holds,
  type Instance,
  type ProperType,
  type Type,
  type TypeType,
  type TypeVariable,
} from "../../types/model";
import {
  classObjectOf,
  fallbackOf,
  isFunctionLike,
  mapSignatures,
  proper,
  sameVariable,
  signaturesOf,
} from "../../types/shape";
import { asAncestor, unknownInstance } from "../../types/substitute";
import { typeVariablesIn } from "../../types/traverse";
import { startHeaderRun } from "../context";
import { metaclassExpression } from "../declarations/class-bases";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { enumMemberType } from "../declarations/enum-members";
import { resolveEntity } from "../declarations/lookup";
import { isFieldWithoutDefault } from "../special-classes/dataclasses/dataclass-fields";
import { variableType } from "../variables/variable-types";
import { type Access, checkDeprecation, hasFreeSelf, mentionsSelf, specialize, specializeVariable } from "./access";
import { checkWrite, isSpecialFormAlias, receiverSelf } from "./attribute-writes";
import { attributeOf } from "./attributes";
import { apartFrom, bindSelf, plainlyBound, signaturesForReceiver, withoutLiteralOverloads } from "./binding";
import { isDescriptor, throughDescriptor } from "./descriptors";
import { instanceAttribute } from "./instance-attributes";
import type { Member } from "./member";
import { aliasedMember, findMember, memberType } from "./member-lookup";
import { slotsOf } from "./slots";

/** The instance whose class a `type[item]` is. */
export function instanceBehind(env: TypeEnvironment, item: Type): Instance | undefined {
  const type = proper(item);
  if (type.kind === "TypeVar") return instanceBehind(env, type.traits.bound);
  if (type.kind === "Type") return instanceBehind(env, type.item)?.class.metaclass;
  return isFunctionLike(type) && !classObjectOf(type) ? undefined : fallbackOf(env, type);
}

/** The class that a value is, or is an instance of. */
export function classOfValue(env: TypeEnvironment, value: ProperType): ClassHandle | undefined {
  const info = classObjectOf(value) ?? instanceBehind(env, value.kind === "Type" ? value.item : value)?.class;
  return info && asHandle(info);
}

/** What a class object makes. Its signature may return something else, where `__new__` says so. */
export function objectOfClassObject(env: TypeEnvironment, classObject: FunctionLike): ProperType {
  const signatures = signaturesOf(classObject);
  const { classObject: cls, returns, variables } = signatures[0];
  if (cls === undefined) throw new Error("not a class object");
  const { typeParameters, selfType } = cls;
  if (typeParameters.length === 0) return selfType;
  if (typeParameters.every((parameter) => variables.some((variable) => sameVariable(variable, parameter))))
    return selfType;
  const made = proper(returns);
  const madeInstance = made.kind === "TypeVar" ? undefined : instanceBehind(env, made);
  if (madeInstance?.class === cls) return made;
  if (madeInstance?.class.mro.includes(cls)) return asAncestor(env, madeInstance, cls);
  return unknownInstance(env, cls);
}

export function classObjectAttribute(classObject: FunctionLike, access: Access): Type {
  const object = instanceBehind(access.env, objectOfClassObject(access.env, classObject));
  const metaclass = classObjectOf(classObject)?.metaclass ?? named(access.env, "builtins.type");
  const found = object && classAttribute(object, metaclass, access, signaturesOf(classObject)[0].variables);
  return found ?? instanceAttribute(metaclass, access);
}

export function typeAttribute(type: TypeType, access: Access): Type {
  const item = proper(type.item);
  const bound = item.kind === "TypeVar" ? proper(upperBoundOf(access.env, item)) : item;
  if (bound.kind === "Union") return attributeOf(typeType(bound), access);
  const object = instanceBehind(access.env, bound);
  const metaclass = object?.class.metaclass ?? named(access.env, "builtins.type");
  const found = object && classAttribute(object, metaclass, access, EMPTY);
  const mayBeAnyClass = bound.kind === "Any" || (found === SPECIAL_ANY && object?.class.hasAnyBase);
  if (!mayBeAnyClass) return found ?? instanceAttribute(metaclass, access);
  // What every class has keeps its type, but an unknown one may allow more than that.
  if (!findMember(metaclass.class, access.name)) return DERIVED_ANY;
  const read = (): Type => instanceAttribute(metaclass, access);
  return access.ctx ? access.ctx.reporter.attempt(read).result : read();
}

/** None where the metaclass is to answer. `unsolved` are the variables of a generic class that is named without arguments. */
function classAttribute(
  object: Instance,
  metaclass: Instance,
  access: Access,
  unsolved: readonly TypeVariable[],
): Type | undefined {
  if (access.isOperator) return undefined;
  const cls = access.from ?? asHandle(object.class);
  const member = findMember(cls, access.name);
  const isOnMetaclass = (): boolean => findMember(metaclass.class, access.name) !== undefined;
  if (member === undefined)
    return (
      object.extra?.attributes?.get(access.name) ??
      (cls.hasAnyBase || hasUnknownMetaclass(cls) ? SPECIAL_ANY : undefined)
    );
  if (
    member.form === "variable" &&
    !member.isClassVar &&
    isOnMetaclass() &&
    !(cls.isEnum && enumMemberType(access.env, cls, member.name))
  )
    return undefined;
  if (access.ctx && slotsOf(cls)?.has(member.name)) access.report(slotOnClass, member.name);
  return classMemberType(object, member, access, unsolved);
}

export function classMemberType(
  object: Instance,
  member: Member,
  access: Access,
  unsolved: readonly TypeVariable[],
): Type {
  const { ctx, isTarget } = access;
  if (isTarget) checkWrite(object.class, member, access, true);
  if (member.mayBeMissingInMypy) access.tolerateAbsence();
  let type: Type;
  if (member.form === "definition") {
    checkDeprecation(access, member);
    if (isTarget && member.owner !== object.class && isSpecialFormAlias(member, access)) return SPECIAL_ANY;
    return memberType(ctx, member, access.at);
  }
  if (member.form === "variable") {
    const enumMember =
      object.class.isEnum && !isTarget ? enumMemberType(access.env, asHandle(object.class), member.name) : undefined;
    if (enumMember !== undefined) return enumMember;
    type = classVariableType(object, member, access);
    const aliased = member.isInferred ? aliasedMember(type, member) : undefined;
    if (aliased?.binding === "class") type = classFunctionType(object, aliased, access, unsolved);
  } else {
    checkDeprecation(access, member);
    type = classFunctionType(object, member, access, unsolved);
  }
  // `__set__` does not run for an assignment through the class.
  return isTarget ? type : throughDescriptor(type, access, true);
}

function classVariableType(object: Instance, member: Member, access: Access): Type {
  const { owner, name } = member;
  const declared = memberType(access.ctx, member, access.at);
  // A descriptor or a function may live on the class, whatever the dataclass says.
  const isOnInstances = isFieldWithoutDefault(member) && !isDescriptor(declared) && declared.kind !== "Callable";
  const isMissing = !access.isTarget && (!member.isInClassBody || isOnInstances);
  if (isMissing) access.report(instanceAttributeOnClass, name);
  if (!(declared.holds & Holds.TypeVariable)) return declared;
  const hasSelf = mentionsSelf(declared, owner);
  const type = hasSelf
    ? specializeVariable(access.env, declared, object, owner, objectSelf(object, access))
    : specialize(access.env, declared, object, owner);
  // `type[C[int]]` keeps its arguments, and so does the `cls` of a class method.
  if (proper(access.self).kind === "Type" && member.isInClassBody) return type;
  const isOwn = (variable: TypeVariable): boolean =>
    owner.typeParameters.some((parameter) => sameVariable(parameter, variable));
  if (!isMissing && ((hasSelf && !member.isClassVar) || typeVariablesIn(declared).some(isOwn)))
    access.report(ambiguousGenericAttribute, name, owner.name);
  return eraseVariables(
    access.env,
    type,
    (variable) => variable.owner === object.class.key && variable.name !== "Self",
  );
}

/** What `Self` means when it is reached through the class. */
function objectSelf(object: Instance, access: Access): Type {
  const self = proper(receiverSelf(access));
  if (self.kind === "Type") return self.item;
  return isFunctionLike(self)
    ? eraseVariables(
        access.env,
        objectOfClassObject(access.env, self),
        (variable) => variable.owner === object.class.key,
      )
    : object;
}

function classFunctionType(object: Instance, member: Member, access: Access, unsolved: readonly TypeVariable[]): Type {
  const { owner, symbol } = member;
  const isClassMethod = member.binding === "class";
  const plain = isClassMethod && symbol && member.type === undefined ? plainlyBound(symbol) : undefined;
  const ofStr = symbol && owner.fullName === "builtins.str" ? withoutLiteralOverloads(symbol)?.unbound : undefined;
  const declared = plain ?? ofStr ?? proper(memberType(access.ctx, member, access.at));
  if (!isFunctionLike(declared) || classObjectOf(declared))
    return specializeVariable(access.env, declared, object, owner, objectSelf(object, access));
  const own = apartFrom(access.env, declared, access.self);
  const withArguments = (type: FunctionLike): FunctionLike =>
    (hasFreeSelf(type, owner)
      ? specializeVariable(access.env, type, object, owner, objectSelf(object, access))
      : specialize(access.env, type, object, owner)) as FunctionLike;
  const method =
    isClassMethod && plain === undefined
      ? bindToClass(own, member, access, unsolved.length > 0, withArguments)
      : withArguments(own);
  // mypy does not solve the class's parameters in an unannotated method, so it finds fault with the instance passed.
  if (owner.typeParameters.length > 0 && member.binding === "instance" && signaturesOf(method)[0].isUnannotated)
    access.report(tolerated("arg-type"));
  const classVariables = unsolved.filter((variable) => variable.owner === object.class.key);
  if (classVariables.length === 0) return method;
  return mapSignatures(method, (signature) =>
    changeCallable(signature, { variables: [...classVariables, ...signature.variables] }),
  );
}

/** `isUnsolved`: a generic class is named without arguments. */
function bindToClass(
  method: FunctionLike,
  { name }: Member,
  { env, ctx, at, self: written }: Access,
  isUnsolved: boolean,
  withArguments: (method: FunctionLike) => FunctionLike,
): FunctionLike {
  const self = proper(written);
  const expectsClass = signaturesOf(method).every(
    ({ parameters: [first] }) => first?.type.kind === "Type" || first?.type.kind === "Any",
  );
  const receiver =
    expectsClass && isFunctionLike(self) && classObjectOf(self) ? typeType(objectOfClassObject(env, self)) : self;
  const offered = expectsClass && isUnsolved ? eraseVariables(env, receiver) : receiver;
  const fitting = withArguments(signaturesForReceiver(env, ctx, method, offered, name, at));
  return mapSignatures(fitting, (signature) => bindSelf(env, signature, receiver, true));
}

const hasUnknownMetaclass: (cls: ClassHandle) => boolean = memoize({
  name: "has unknown metaclass",
  compute(cls: ClassHandle): boolean {
    if (cls.module.isTypeshed || cls.scope === undefined) return false;
    const ctx = startHeaderRun(cls.scope);
    const written = metaclassExpression(ctx, cls.scope.classHeader);
    const entity = written && resolveEntity(ctx, written);
    if (entity?.kind === "Unknown" || (entity?.kind === "Variable" && variableType(entity.symbol).kind === "Any"))
      return true;
    return cls.baseClasses.some((base) => hasUnknownMetaclass(base));
  },
  onCycle: (): boolean => false,
});
