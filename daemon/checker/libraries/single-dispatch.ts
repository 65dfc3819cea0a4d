// `functools.singledispatch`: calls are checked against the fallback function, and so is each registered class.

import * as messages from "../../diagnostics/messages/libraries";
import { instance } from "../../types/create";
import { eraseType } from "../../types/erase";
import { classObjectOf, proper } from "../../types/inspect-type";
import type { CallableType, Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { checkCall } from "../calls/call";
import { report } from "../context";
import { type CallHook, type LibraryCall, peekArgument } from "./library-call";

/** A key of `extra.attributes` that is no identifier. */
const FALLBACK = "dispatch fallback";

function fallbackOf({ receiver }: LibraryCall): CallableType | undefined {
  const type = receiver?.kind === "Instance" ? receiver.extra?.attributes?.get(FALLBACK) : undefined;
  return type?.kind === "Callable" ? type : undefined;
}

export const makeDispatcher: CallHook = (ctx, { args, callee, at }, proceed) => {
  const fallback = args.length === 1 ? proper(peekArgument(ctx, args[0])) : undefined;
  if (fallback?.kind !== "Callable") return undefined;
  const result = proceed(callee);
  const { returns } = result;
  const kind = fallback.parameters[0]?.kind;
  if (kind === undefined || kind === "keyword-only" || kind === "**kwargs")
    report(ctx, at, messages.dispatchWithoutArgument);
  else if (returns.kind === "Instance")
    return {
      callee: result.callee,
      returns: instance(returns.class, returns.args, undefined, { attributes: new Map([[FALLBACK, fallback]]) }),
    };
  return result;
};

export const callDispatcher: CallHook = (ctx, call) => {
  const fallback = fallbackOf(call);
  return fallback && checkCall(ctx, fallback, call.args, call.at, { expected: call.expected });
};

export const registerImplementation: CallHook = (ctx, call, proceed) => {
  const accepted = fallbackOf(call)?.parameters[0].type;
  if (accepted === undefined || call.args.length === 0) return undefined;
  const given = proper(peekArgument(ctx, call.args[0]));
  const cls = classObjectOf(given);
  const dispatched: Type | undefined = cls
    ? eraseType(cls.selfType)
    : given.kind === "Callable"
      ? given.parameters[0]?.type
      : undefined;
  if (dispatched && accepted.kind !== "TypeVar" && !isSubtype(dispatched, accepted))
    report(ctx, call.at, messages.dispatchOutsideFallback, dispatched, accepted);
  return proceed(call.callee);
};
