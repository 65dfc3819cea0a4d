// The integers that mypyc works out while it compiles.

import type * as ast from "../../syntax/tree";
import type { Context } from "../context";
import { fullNameOf, resolveEntity } from "../declarations/lookup";
import { foldConstant } from "../variables/constants";
import { variableFacts } from "../variables/declared-variables";

export function constantInt(ctx: Context, node: ast.Expression): bigint | undefined {
  const literals = withValuesOfNames(ctx, node);
  const value = literals && foldConstant(ctx, literals);
  return typeof value === "number" || typeof value === "bigint" ? BigInt(value) : undefined;
}

/** Unlike the checker, mypyc knows the values of final names in classes and in other modules. */
function withValuesOfNames(ctx: Context, node: ast.Expression): ast.Expression | undefined {
  const { start, end } = node;
  switch (node.kind) {
    case "Int":
      return node;
    case "Name":
    case "Attribute": {
      const entity = resolveEntity(ctx, node);
      const value = entity?.kind === "Variable" ? variableFacts(entity.symbol).finalValue : undefined;
      return typeof value === "number" || typeof value === "bigint" ? { kind: "Int", start, end, value } : undefined;
    }
    case "Unary": {
      const operand = withValuesOfNames(ctx, node.operand);
      return operand && { ...node, operand };
    }
    case "Binary": {
      // Long chains grow to the left, so the right operand ends most searches at once.
      const right = withValuesOfNames(ctx, node.right);
      const left = right && withValuesOfNames(ctx, node.left);
      return left && right && { ...node, left, right };
    }
    case "Call": {
      const text = node.args.length === 1 ? node.args[0].value : undefined;
      const isOrd = text?.kind === "Str" && fullNameOf(ctx, node.callee) === "builtins.ord";
      const value = isOrd ? text.value.codePointAt(0) : undefined;
      return value === undefined ? undefined : { kind: "Int", start, end, value };
    }
    default:
      return undefined;
  }
}
