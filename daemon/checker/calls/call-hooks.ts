// The one entry for calls and attributes whose types the stubs cannot express.

import type { TypeEnvironment } from "../../types/environment";
import type { ClassInfo, Instance, Type } from "../../types/model";
import { isFunctionLike, signaturesOf } from "../../types/shape";
import type { Access } from "../classes/access";
import type { Context } from "../context";
import { programOf } from "../context";
import { asHandle, classOfScope } from "../declarations/class-handle";
import { ENUM_FACTORIES } from "../declarations/entity-resolution";
import { FunctionHandle } from "../declarations/signatures";
import type { Library } from "../library";
import { callReplace } from "../special-classes/dataclasses/dataclasses";
import { makeAnonymousEnum } from "../special-classes/enums/enum-calls";
import { TYPED_DICT_HOOKS } from "../special-classes/typed-dicts/typed-dict-methods";
import { raiseInteger, repeatTuple } from "../standard-library/arithmetic";
import { arrayText, getArrayItem, iterateArray, makeArray, setArrayItem } from "../standard-library/ctypes";
import { callPartial, makePartial } from "../standard-library/partial";
import { callDispatcher, makeDispatcher, registerImplementation } from "../standard-library/single-dispatch";
import type { CallResult } from "./call";
import type { CallHook, LibraryCall, Proceed } from "./library-call";

/** The standard library's hooks, in the form that third-party ones have. */
export function standardLibrary(): Library {
  const calls: (readonly [string, CallHook])[] = [
    ...TYPED_DICT_HOOKS,
    ["builtins.int.__pow__", raiseInteger],
    ["builtins.tuple.__mul__", repeatTuple],
    ["builtins.tuple.__rmul__", repeatTuple],
    ...ENUM_FACTORIES.map((name): [string, CallHook] => [name, makeAnonymousEnum]),
    ["dataclasses.replace", callReplace],
    ["functools.partial", makePartial],
    ["functools.partial.__call__", callPartial],
    ["functools.singledispatch", makeDispatcher],
    ["functools._SingleDispatchCallable.__call__", callDispatcher],
    ["functools._SingleDispatchCallable.register", registerImplementation],
    ["_ctypes.Array", makeArray],
    ["_ctypes.Array.__getitem__", getArrayItem],
    ["_ctypes.Array.__setitem__", setArrayItem],
    ["_ctypes.Array.__iter__", iterateArray],
  ];
  const attributes = ["value", "raw"].map((name) => ({ ancestor: "_ctypes.Array", name, hook: arrayText }));
  return { isActive: () => true, calls, attributes };
}

export function checkLibraryCall(ctx: Context, call: LibraryCall, proceed: Proceed): CallResult | undefined {
  const { callHooks, methodHooks } = programOf(ctx.module).libraries;
  const method = methodHooks.isEmpty ? undefined : calledMethod(call.callee);
  const hook = callHooks.get(call.fullName) ?? (method && methodHooks.find(holderOf(call, method.owner), method.name));
  return hook?.(ctx, call, proceed);
}

/** A method of a mixin counts as one of the class that it is mixed into. */
function holderOf({ receiver }: LibraryCall, owner: ClassInfo): ClassInfo {
  return receiver?.kind === "Instance" && receiver.class.mro.includes(owner) ? receiver.class : owner;
}

export function hasMethodHook(ctx: Context, receiver: Type, name: string): boolean {
  const { methodHooks } = programOf(ctx.module).libraries;
  return !methodHooks.isEmpty && receiver.kind === "Instance" && methodHooks.find(receiver.class, name) !== undefined;
}

function calledMethod(callee: Type): { owner: ClassInfo; name: string } | undefined {
  if (!isFunctionLike(callee)) return undefined;
  const [{ classObject, definition }] = signaturesOf(callee);
  if (classObject) return { owner: classObject, name: "__init__" };
  const scope = definition instanceof FunctionHandle ? definition.scope : undefined;
  return scope?.parent?.kind === "class" ? { owner: classOfScope(scope.parent), name: scope.name } : undefined;
}

export function libraryAttributeType(
  env: TypeEnvironment,
  receiver: Instance,
  name: string,
  access?: Access,
): Type | undefined {
  const cls = asHandle(receiver.class);
  return programOf(cls.module).libraries.attributeHooks.find(cls, name)?.(env, receiver, name, access);
}

/** What narrowing or a library has given to this value, and not to its class. */
export function extraAttribute(receiver: Instance, name: string): Type | undefined {
  return (
    receiver.extra?.attributes?.get(name) ??
    programOf(asHandle(receiver.class).module).libraries.extraAttributes(receiver)?.get(name)
  );
}
