// The loops that mypyc turns into special code: over `range` and `dict.items()`, also within `enumerate` and `zip`.

import * as messages from "../../diagnostics/messages/mypyc";
import type * as ast from "../../syntax/tree";
import { report } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { constantInt } from "./constants";
import { isBuiltin } from "./representation";
import { representationAt, type Site } from "./site";

/** `loop` is the `for` statement or the comprehension. */
export function checkIteration(site: Site, target: ast.Expression, iterable: ast.Expression, loop: ast.Span): void {
  if (iterable.kind !== "Call" || iterable.args.some(({ form }) => form !== "positional")) return;
  const { ctx } = site;
  const { callee } = iterable;
  const args = iterable.args.map(({ value }) => value);
  const targets = target.kind === "Tuple" || target.kind === "List" ? target.items : undefined;
  if (callee.kind === "Attribute" && callee.name.id === "items") {
    if (targets && targets.length !== 2 && isBuiltin(representationAt(site, callee.object), "dict"))
      report(ctx, loop, messages.itemsNeedPair);
    return;
  }
  const name = fullNameOf(ctx, callee);
  if (name === "builtins.range" && args.length === 3 && constantInt(ctx, args[2]) === 0n)
    report(ctx, args[2], messages.zeroStep);
  else if (name === "builtins.enumerate" && args.length === 1 && targets?.length === 2)
    checkIteration(site, targets[1], args[0], loop);
  else if (name === "builtins.zip" && targets?.length === args.length)
    for (const [index, argument] of args.entries()) checkIteration(site, targets[index], argument, loop);
}
