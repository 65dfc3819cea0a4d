// Members as structural checks and comparisons with base classes see them: bound, silent and outside any run.

import type { Module } from "../../modules/module";
import { named, objectType } from "../../types/builtins";
import type { MemberView, TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type } from "../../types/model";
import { classObjectOf, fallbackOf, isFunctionLike, proper } from "../../types/shape";
import type { ClassHandle } from "../declarations/class-handle";
import { moduleMember } from "../declarations/module-members";
import { FORWARD_OF_IN_PLACE, isOperatorMethod } from "../operator-methods";
import { Access } from "./access";
import { attributeOf, hasAttribute } from "./attributes";
import { classMemberType, instanceBehind, objectOfClassObject } from "./class-attributes";
import { isDescriptor } from "./descriptors";
import { dynamicAttribute, instanceMemberType } from "./instance-attributes";
import type { Member } from "./member";
import { findMember, memberType, NOWHERE, promisesAssignment } from "./member-lookup";

function silentAccess(env: TypeEnvironment, self: Type, name: string, isTarget: boolean): Access {
  const access = new Access(env, undefined, self, name, NOWHERE);
  access.isTarget = isTarget;
  return access;
}

function view(type: Type, setterType: Type | undefined, member: Member | undefined, isClassVar = false): MemberView {
  return {
    type,
    setterType,
    isClassVar,
    isVariable: member?.form === "variable" || member?.form === "property",
    isClassOrStaticMethod: member !== undefined && member.binding !== "instance",
  };
}

export function viewMember(
  env: TypeEnvironment,
  receiver: ProperType,
  name: string,
  self: Type,
): MemberView | undefined {
  if (receiver.kind === "Instance") return viewOnInstance(env, receiver, name, self);
  if (receiver.kind === "Type" && !receiver.isTypeForm)
    return viewOnClass(env, instanceBehind(env, receiver.item), name, self);
  if (isFunctionLike(receiver) && classObjectOf(receiver))
    return viewOnClass(env, instanceBehind(env, objectOfClassObject(env, receiver)), name, self);
  if (isFunctionLike(receiver) && name === "__call__")
    return {
      type: receiver,
      setterType: undefined,
      isClassVar: false,
      isVariable: false,
      isClassOrStaticMethod: false,
    };
  if (receiver.kind === "TypeVar" && receiver.traits.values.length === 0)
    return viewMember(env, proper(receiver.traits.bound), name, self);
  const fallback = receiver.kind === "None" && name !== "__bool__" ? objectType(env) : fallbackOf(env, receiver);
  if (fallback !== undefined) return viewOnInstance(env, fallback, name, self);
  return hasAttribute(env, undefined, receiver, name)
    ? view(attributeOf(receiver, silentAccess(env, self, name, false)), undefined, undefined)
    : undefined;
}

function viewOnInstance(env: TypeEnvironment, receiver: Instance, name: string, self: Type): MemberView | undefined {
  const access = silentAccess(env, self, name, false);
  const module = receiver.extra?.module as Module | undefined;
  const entity = module && moduleMember(module, name, module);
  if (entity !== undefined) {
    const type = attributeOf(receiver, access);
    return view(type, type, undefined);
  }
  const cls = receiver.class;
  const member = findMember(cls, name);
  if (member === undefined) {
    const type = dynamicAttribute(receiver, cls, access);
    return type && view(type, type, undefined);
  }
  access.isOperator = name === "__call__" || name === "__iter__";
  const type = instanceMemberType(receiver, member, access);
  // A descriptor lives on the class in order to act as an attribute of each instance.
  const isClassVar = member.isClassVar && !isDescriptor(memberType(undefined, member));
  const isSettable = promisesAssignment(member) && !member.isFinal;
  return view(
    type,
    isSettable ? instanceMemberType(receiver, member, silentAccess(env, self, name, true)) : undefined,
    member,
    isClassVar,
  );
}

function viewOnClass(
  env: TypeEnvironment,
  object: Instance | undefined,
  name: string,
  self: Type,
): MemberView | undefined {
  const member = object && findMember(object.class, name);
  if (object === undefined || member === undefined) {
    const onMetaclass = viewOnInstance(env, object?.class.metaclass ?? named(env, "builtins.type"), name, self);
    const found = onMetaclass ?? (object?.class.hasAnyBase ? viewOnInstance(env, object, name, self) : undefined);
    return found && { ...found, isClassVar: true };
  }
  const type = classMemberType(object, member, silentAccess(env, self, name, false), []);
  return view(
    type,
    member.form === "variable" && !member.isFinal && !member.isReadOnly ? type : undefined,
    member,
    member.isClassVar || (member.isInferred && member.form === "variable"),
  );
}

/** One class's own definition of a member, as an instance of `cls` would have it if nothing overrode it. */
export function memberTypeIn(
  env: TypeEnvironment,
  cls: ClassHandle,
  member: Member,
  self: Type,
  isTarget = false,
): Type {
  const access = silentAccess(env, self, member.name, isTarget);
  access.isOperator = isOperatorMethod(member.name) || FORWARD_OF_IN_PLACE.has(member.name);
  return instanceMemberType(instanceBehind(env, cls.selfType) ?? objectType(env), member, access);
}
