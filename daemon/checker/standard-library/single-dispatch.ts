// `functools.singledispatch`: calls are checked against the fallback function, and so is each registered class.

import * as messages from "../../diagnostics/messages/libraries";
import type * as ast from "../../syntax/tree";
import { objectType } from "../../types/builtins";
import { callable, EMPTY, instance, parameter, typeVariable } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseType, eraseVariables } from "../../types/erase";
import type { CallableType } from "../../types/model";
import { classObjectOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { checkCall } from "../calls/call";
import { type CallHook, type LibraryCall, peekArgument, returning } from "../calls/library-call";
import { type Context, report } from "../context";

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
    report(ctx, decoratedName(ctx, at), messages.dispatchWithoutArgument);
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

/** A registered function keeps its own type, since `register` returns it unchanged. */
export const registerImplementation: CallHook = (ctx, call, proceed) => {
  const accepted = fallbackOf(call)?.parameters[0].type;
  if (accepted === undefined || call.args.length === 0) return undefined;
  const given = proper(peekArgument(ctx, call.args[0]));
  const cls = classObjectOf(given);
  const dispatched = cls
    ? eraseType(ctx.env, cls.selfType)
    : given.kind === "Callable"
      ? given.parameters[0]?.type
      : undefined;
  if (dispatched && !isSubtype(ctx.env, dispatched, eraseVariables(ctx.env, accepted)))
    report(ctx, decoratedName(ctx, call.at), messages.dispatchOutsideFallback, dispatched, accepted);
  const result = proceed(call.callee);
  if (call.args.length > 1) return result;
  return returning(result, cls ? identity(ctx.env, call.fullName) : given.kind === "Callable" ? given : result.returns);
};

function identity(env: TypeEnvironment, owner: string): CallableType {
  const traits = { bound: objectType(env), values: EMPTY, default: undefined, variance: "invariant" } as const;
  const variable = typeVariable("TypeVar", "F", owner, traits);
  return callable({
    parameters: [parameter("positional-only", undefined, variable)],
    returns: variable,
    variables: [variable],
  });
}

/** Where the call is a decorator, the fault is the function's. */
function decoratedName(ctx: Context, at: ast.Span): ast.Span {
  const decorated = ctx.scope.code.bindings.children.find(
    ({ node }) => node?.kind === "FunctionDef" && node.decorators.some((each) => each === at),
  );
  return decorated?.node?.name ?? at;
}
