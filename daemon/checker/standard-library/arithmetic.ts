// Operators of builtins whose result depends on a literal operand.

import { floatType, intType } from "../../types/builtins";
import { tuple } from "../../types/create";
import { literalOf, proper, unpackIndex } from "../../types/shape";
import { arePositional, type CallHook, type LibraryCall, peekArgument } from "../calls/library-call";
import type { Context } from "../context";

/** A longer product is a `tuple[X, ...]`, so that `(0,) * 10**6` stays cheap. */
const MAX_REPEATED_ITEMS = 256;

function literalOperand(ctx: Context, { args }: LibraryCall): number | undefined {
  const value = arePositional(args, 1) ? literalOf(proper(peekArgument(ctx, args[0])))?.value : undefined;
  return typeof value === "number" ? value : undefined;
}

export const raiseInteger: CallHook = (ctx, call, proceed) => {
  const kind = call.args[0]?.value?.kind;
  const exponent = kind === "Int" || kind === "Unary" ? literalOperand(ctx, call) : undefined;
  if (exponent === undefined) return undefined;
  return { callee: proceed(call.callee).callee, returns: exponent >= 0 ? intType(ctx.env) : floatType(ctx.env) };
};

export const repeatTuple: CallHook = (ctx, call, proceed) => {
  const type = call.receiver && proper(call.receiver);
  if (type?.kind !== "Tuple" || unpackIndex(type.items) >= 0) return undefined;
  const count = literalOperand(ctx, call);
  if (count === undefined || count * Math.max(type.items.length, 1) > MAX_REPEATED_ITEMS) return undefined;
  return {
    callee: proceed(call.callee).callee,
    returns: tuple(Array.from({ length: count }, () => type.items).flat()),
  };
};
