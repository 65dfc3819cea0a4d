// The one entry for calls and attributes whose types the stubs cannot express.

import type { Instance, Type } from "../../types/model";
import type { CallResult } from "../calls/call";
import type { Context } from "../context";
import type { CallHook, LibraryCall, Proceed } from "./library-call";
import { TYPED_DICT_HOOKS } from "./typed-dict-methods";

/** Filled on first use, since these files import each other. */
let hooks: ReadonlyMap<string, CallHook> | undefined;

export function checkLibraryCall(ctx: Context, call: LibraryCall, proceed: Proceed): CallResult | undefined {
  hooks ??= new Map(TYPED_DICT_HOOKS);
  return hooks.get(call.fullName)?.(ctx, call, proceed);
}

export function libraryAttributeType(_receiver: Instance, _name: string): Type | undefined {
  return undefined;
}
