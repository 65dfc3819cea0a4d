// Runs `__get__` and `__set__` where the value of a class's attribute is a descriptor.

import { descriptorMethodNotCallable } from "../../diagnostics/messages/attributes";
import { ERROR_ANY, NONE, SPECIAL_ANY, typeType } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type } from "../../types/model";
import { classObjectOf, isFunctionLike, membersOf, proper } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import { expressionArgument, typedArgument } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { Access } from "./access";
import { objectOfClassObject } from "./class-attributes";
import { instanceMemberType } from "./instance-attributes";
import type { Member } from "./member";
import { findMember } from "./member-lookup";

/** What reading or assigning gives when the class holds a `stored`. */
export function throughDescriptor(stored: Type, access: Access, isOnClass = false): Type {
  const type = stored.kind === "Alias" ? proper(stored) : stored;
  if (type.kind === "Union") {
    const items = membersOf(type);
    const results = items.map((item) => throughDescriptor(item, access, isOnClass));
    const isUnchanged = results.every((result, index) => result === items[index]);
    if (isUnchanged && items.length === 2 && items[1].kind === "None" && access.env.strictOptional) return stored;
    // mypy shows such an attribute without the items that others cover, even where none is a descriptor.
    const simplified = simplifiedUnion(access.env, results);
    return isUnchanged && simplified.kind === "Union" && simplified.items.length === items.length ? stored : simplified;
  }
  if (type.kind !== "Instance") return stored;
  const cls = type.class;
  const setter = access.isTarget ? findMember(cls, "__set__") : undefined;
  if (setter !== undefined) return assignedType(type, setter, access);
  const getter = findMember(cls, "__get__");
  return getter === undefined ? stored : fetchedType(type, getter, access, isOnClass);
}

export function isDescriptor(stored: Type): boolean {
  const type = proper(stored);
  return type.kind === "Instance" && findMember(type.class, "__get__") !== undefined;
}

function boundHook(descriptor: Instance, hook: Member, access: Access): Type {
  if (hook.form === "method")
    return instanceMemberType(descriptor, hook, new Access(access.env, access.ctx, descriptor, hook.name, access.at));
  access.report(descriptorMethodNotCallable, descriptor, hook.name);
  return ERROR_ANY;
}

function objectOfClass(env: TypeEnvironment, cls: ProperType): Type | undefined {
  if (cls.kind === "TypeVar") return objectOfClass(env, proper(cls.traits.bound));
  return cls.kind === "Type"
    ? cls.item
    : isFunctionLike(cls) && classObjectOf(cls)
      ? objectOfClassObject(env, cls)
      : undefined;
}

function fetchedType(descriptor: Instance, getter: Member, access: Access, isOnClass: boolean): Type {
  const self = proper(access.self);
  // As in mypy, code that reads a descriptor of the metaclass does not pass the class as the instance.
  const ownerOfClass = isOnClass || access.ctx ? objectOfClass(access.env, self) : undefined;
  const { at } = access;
  const args = [typedArgument(ownerOfClass ? NONE : self, at), typedArgument(typeType(ownerOfClass ?? self), at)];
  const options = { receiver: descriptor, fullName: `${getter.owner.fullName}.__get__` };
  return checkCall(access.contextIn(getter.owner.module), boundHook(descriptor, getter, access), args, at, options)
    .returns;
}

function assignedType(descriptor: Instance, setter: Member, access: Access): Type {
  const { at } = access;
  const ctx = access.contextIn(setter.owner.module);
  const method = boundHook(descriptor, setter, access);
  const self = typedArgument(access.self, at);
  const anything = typedArgument(SPECIAL_ANY, at);
  const value = access.value ? expressionArgument(access.value) : anything;
  const chosen = ctx.reporter.attempt(() => checkCall(ctx, method, [self, value], at));
  const callee = proper(chosen.result.callee);
  // A value of the wrong type is the assignment's fault to report, unless it leaves no overload to choose.
  if (callee.kind !== "Callable" || !chosen.hasErrors) ctx.reporter.keep(chosen.reports);
  else checkCall(ctx, method, [self, anything], at);
  return callee.kind === "Callable" && callee.parameters.length >= 2 ? callee.parameters[1].type : ERROR_ANY;
}
