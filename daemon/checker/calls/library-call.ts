// A call that a library rule takes over, and ways to look at its arguments.

import type * as ast from "../../syntax/tree";
import { ERROR_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import type { Context } from "../context";
import { inferExpression } from "../expressions/infer";
import type { CallArgument } from "./arguments";
import type { CallResult } from "./call";

export interface LibraryCall {
  readonly fullName: string;
  readonly callee: Type;
  readonly receiver: Type | undefined;
  readonly args: readonly CallArgument[];
  readonly at: ast.Span;
  readonly expected: Type | undefined;
}

/** Checks the call in the ordinary way, against the given signature. */
export type Proceed = (callee: Type) => CallResult;

/** Gives nothing, and has reported nothing, where the ordinary rules apply. */
export type CallHook = (ctx: Context, call: LibraryCall, proceed: Proceed) => CallResult | undefined;

export function inferArgument(ctx: Context, { value, type }: CallArgument, expected?: Type): Type {
  return value ? inferExpression(ctx, value, expected) : (type ?? ERROR_ANY);
}

/** Reports nothing. */
export function peekArgument(ctx: Context, argument: CallArgument, expected?: Type): Type {
  return ctx.reporter.attempt(() => inferArgument(ctx, argument, expected)).result;
}

export function arePositional(args: readonly CallArgument[], least: number, most = least): boolean {
  return args.length >= least && args.length <= most && args.every(({ form }) => form === "positional");
}

export function returning({ callee }: { readonly callee: Type }, returns: Type): CallResult {
  return { returns, callee };
}
