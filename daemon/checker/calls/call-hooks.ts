// The one entry for calls and attributes whose types the stubs cannot express.

import type { TypeEnvironment } from "../../types/environment";
import type { Instance, Type } from "../../types/model";
import type { Access } from "../classes/access";
import type { Context } from "../context";
import { ENUM_FACTORIES } from "../declarations/entity-resolution";
import { callEvolve, callFields } from "../libraries/attrs/attrs-members";
import { callReplace } from "../special-classes/dataclasses/dataclasses";
import { makeAnonymousEnum } from "../special-classes/enums/enum-calls";
import { TYPED_DICT_HOOKS } from "../special-classes/typed-dicts/typed-dict-methods";
import { raiseInteger, repeatTuple } from "../standard-library/arithmetic";
import { arrayText, getArrayItem, iterateArray, makeArray, setArrayItem } from "../standard-library/ctypes";
import { callPartial, makePartial } from "../standard-library/partial";
import { callDispatcher, makeDispatcher, registerImplementation } from "../standard-library/single-dispatch";
import type { CallResult } from "./call";
import type { CallHook, LibraryCall, Proceed } from "./library-call";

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
