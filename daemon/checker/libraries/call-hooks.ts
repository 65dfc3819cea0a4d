// The one entry for calls and attributes whose types the stubs cannot express.

import type { TypeEnvironment } from "../../types/environment";
import type { Instance, Type } from "../../types/model";
import type { CallResult } from "../calls/call";
import type { Access } from "../classes/access";
import type { Context } from "../context";
import { ENUM_FACTORIES } from "../declarations/entities";
import { raiseInteger, repeatTuple } from "./arithmetic";
import { callEvolve, callFields } from "./attrs";
import { arrayText, getArrayItem, iterateArray, makeArray, setArrayItem } from "./ctypes";
import { callReplace } from "./dataclasses";
import { makeAnonymousEnum } from "./enum-calls";
import type { CallHook, LibraryCall, Proceed } from "./library-call";
import { callPartial, makePartial } from "./partial";
import { callDispatcher, makeDispatcher, registerImplementation } from "./single-dispatch";
import { TYPED_DICT_HOOKS } from "./typed-dict-methods";

function allHooks(): ReadonlyMap<string, CallHook> {
  return new Map<string, CallHook>([
    ...TYPED_DICT_HOOKS,
    ["builtins.int.__pow__", raiseInteger],
    ["builtins.tuple.__mul__", repeatTuple],
    ["builtins.tuple.__rmul__", repeatTuple],
    ...ENUM_FACTORIES.map((name): [string, CallHook] => [name, makeAnonymousEnum]),
    ["dataclasses.replace", callReplace],
    ["attr.evolve", callEvolve],
    ["attr.assoc", callEvolve],
    ["attr.fields", callFields],
    ["functools.partial", makePartial],
    ["functools.partial.__call__", callPartial],
    ["functools.singledispatch", makeDispatcher],
    ["functools._SingleDispatchCallable.__call__", callDispatcher],
    ["functools._SingleDispatchCallable.register", registerImplementation],
    ["_ctypes.Array", makeArray],
    ["_ctypes.Array.__getitem__", getArrayItem],
    ["_ctypes.Array.__setitem__", setArrayItem],
    ["_ctypes.Array.__iter__", iterateArray],
  ]);
}

/** Filled on first use, since these files import each other. */
let hooks: ReadonlyMap<string, CallHook> | undefined;

export function checkLibraryCall(ctx: Context, call: LibraryCall, proceed: Proceed): CallResult | undefined {
  hooks ??= allHooks();
  return hooks.get(call.fullName)?.(ctx, call, proceed);
}

export function libraryAttributeType(
  env: TypeEnvironment,
  receiver: Instance,
  name: string,
  access?: Access,
): Type | undefined {
  return name === "value" || name === "raw" ? arrayText(env, receiver, name, access) : undefined;
}
