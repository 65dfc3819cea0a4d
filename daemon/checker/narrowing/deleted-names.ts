// Reads of a name after `del`, or after the `except` clause that bound it.

import { readAfterDeletion } from "../../diagnostics/messages/flow";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { proper } from "../../types/shape";
import { type Context, report } from "../context";
import { fullNameOf } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";

/**
 * A name counts as deleted after its `except` clause even on the paths that never ran it, so the read may well be
 * sound. As in mypy, it is an error only where something is asked of the value.
 */
export function reportDeletedRead(ctx: Context, name: ast.Name): void {
  if (!isOnlyPassedOn(ctx, name, parentOf(ctx.scope.code.body, name))) report(ctx, name, readAfterDeletion, name.id);
}

function isOnlyPassedOn(ctx: Context, name: ast.Name, parent: ast.AnyNode | undefined): boolean {
  switch (parent?.kind) {
    case "Return":
    case "ExpressionStatement":
    case "Delete":
    case "Tuple":
    case "List":
    case "Set":
    case "DictEntry":
    case "Logical":
      return true;
    case "Unary":
      return parent.operator === "not";
    case "Compare":
      return parent.operators.every((operator) => operator === "is" || operator === "is not");
    case "Call":
      return parent.callee !== name && takesAnything(ctx, parent.callee);
    default:
      return false;
  }
}

function takesAnything(ctx: Context, callee: ast.Expression): boolean {
  if ((callee.kind === "Name" && callee.id === "reveal_type") || fullNameOf(ctx, callee) === "typing.cast") return true;
  return proper(ctx.reporter.attempt(() => inferExpression(ctx, callee)).result).kind === "Any";
}

function parentOf(body: ast.Block, name: ast.Name): ast.AnyNode | undefined {
  let parent: ast.AnyNode | undefined;
  const visit = (node: ast.AnyNode): void => {
    if (node === name || !encloses(node, name)) return;
    if (node.kind !== "Argument") parent = node;
    forEachChild(node, visit);
  };
  body.forEach(visit);
  return parent;
}
