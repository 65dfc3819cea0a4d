// The one fact about a function's body, besides `yield`, that belongs to its interface.

import { FunctionNode } from "../syntax/function-node";
import type * as ast from "../syntax/tree";

/** `empty`: only a docstring, `pass` or `...`. `not-implemented`: it only raises `NotImplementedError`. */
export type BodyShape = "empty" | "not-implemented" | "code";

export function bodyShapeOf(node: ast.FunctionDef): BodyShape {
  // No other kind of body is dropped.
  if (node instanceof FunctionNode && node.isDropped) return "code";
  const { body } = node;
  const first: ast.Statement | undefined = body[0];
  const start = first?.kind === "ExpressionStatement" && first.value.kind === "Str" ? 1 : 0;
  if (body.length === start) return "empty";
  if (body.length > start + 1) return "code";
  const only = body[start];
  if (only.kind === "Pass" || (only.kind === "ExpressionStatement" && only.value.kind === "Ellipsis")) return "empty";
  if (only.kind !== "Raise" || only.exception === undefined) return "code";
  const raised = only.exception.kind === "Call" ? only.exception.callee : only.exception;
  return raised.kind === "Name" && raised.id === "NotImplementedError" ? "not-implemented" : "code";
}
