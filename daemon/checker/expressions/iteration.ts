// What iterating over a value gives.

import type * as ast from "../../syntax/tree";
import { EMPTY } from "../../types/create";
import type { Type } from "../../types/model";
import { callMethod } from "../calls/call";
import type { Context } from "../context";
import { awaitedType } from "./awaiting";

/** These iterate over their first type argument, and are most of what real code loops over. */
const PLAIN_CONTAINERS: ReadonlySet<string> = new Set([
  "builtins.list",
  "builtins.set",
  "builtins.frozenset",
  "builtins.tuple",
  "builtins.dict",
  "typing.Iterable",
  "typing.Iterator",
  "typing.Sequence",
]);

export function iteratedType(ctx: Context, iterable: Type, at: ast.Span, isAsync = false): Type {
  if (isAsync) {
    const iterator = callMethod(ctx, iterable, "__aiter__", EMPTY, at).returns;
    return awaitedType(ctx, callMethod(ctx, iterator, "__anext__", EMPTY, at).returns, at);
  }
  if (iterable.kind === "Instance" && PLAIN_CONTAINERS.has(iterable.class.fullName)) return iterable.args[0];
  return callMethod(ctx, callMethod(ctx, iterable, "__iter__", EMPTY, at).returns, "__next__", EMPTY, at).returns;
}
