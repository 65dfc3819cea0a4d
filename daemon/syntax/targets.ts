// Decides which expressions can be assigned to or deleted.

import { parseExpressionList, parseStarOrBitOr } from "./expressions";
import type { ParseState } from "./parse-state";
import { Token } from "./tokens";
import type { Expression } from "./tree";

export function isSingleTarget(target: Expression): boolean {
  return target.kind === "Name" || target.kind === "Attribute" || target.kind === "Subscript";
}

export function checkTarget(state: ParseState, target: Expression, action: "assigned to" | "deleted"): void {
  if (isSingleTarget(target)) return;
  if (target.kind === "Tuple" || target.kind === "List")
    for (const item of target.items) checkTarget(state, item, action);
  else if (target.kind === "Starred" && action === "assigned to") checkTarget(state, target.value, action);
  else state.fail(target, `${describe(target)} cannot be ${action}`);
}

/** The target of a `for`, and its `in`. */
export function parseLoopTarget(state: ParseState): Expression {
  const target = parseExpressionList(state, parseStarOrBitOr);
  checkTarget(state, target, "assigned to");
  state.expect(Token.In, '"in"');
  return target;
}

function describe(expression: Expression): string {
  switch (expression.kind) {
    case "Call":
      return "a call";
    case "Int":
    case "Float":
    case "Imaginary":
    case "Str":
    case "Bytes":
    case "FString":
    case "Bool":
    case "None":
    case "Ellipsis":
      return "a literal";
    case "Unary":
    case "Binary":
    case "Logical":
    case "Compare":
      return "the result of an operator";
    default:
      return "this kind of expression";
  }
}
