// Works out the value of a constant expression, such as `8 * KILOBYTE`, for a final name.

import type * as ast from "../../syntax/tree";
import { boolType, intType, named, strType } from "../../types/builtins";
import { withKnownValue } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, LiteralValue } from "../../types/model";
import type { Context } from "../context";
import { resolveEntity } from "../declarations/lookup";
import { variableFacts } from "./declared-variables";

/** Larger results are not worth knowing, and `9 ** 9 ** 9` must not be computed. */
const MAX_CONSTANT_BITS = 4096;
const MAX_CONSTANT_LENGTH = 4096;
const MAX_FOLDED_DEPTH = 200;

/** An int, a bool or a str. */
export function foldConstant(ctx: Context, node: ast.Expression, depth = 0): LiteralValue | undefined {
  if (depth > MAX_FOLDED_DEPTH) return undefined;
  switch (node.kind) {
    case "Int":
    case "Str":
    case "Bool":
      return node.value;
    case "Name": {
      const entity = resolveEntity(ctx, node);
      return entity?.kind === "Variable" && entity.symbol.scope.module === ctx.module
        ? variableFacts(entity.symbol).finalValue
        : undefined;
    }
    case "Unary": {
      const operand = node.operator === "not" ? undefined : foldConstant(ctx, node.operand, depth + 1);
      if (operand === undefined || typeof operand === "string") return undefined;
      const value = BigInt(operand);
      return asLiteral(node.operator === "-" ? -value : node.operator === "~" ? ~value : value);
    }
    case "Binary": {
      const left = foldConstant(ctx, node.left, depth + 1);
      const right = left === undefined ? undefined : foldConstant(ctx, node.right, depth + 1);
      return left === undefined || right === undefined ? undefined : foldBinary(node.operator, left, right);
    }
    default:
      return undefined;
  }
}

/** The type of a constant expression, with its value. */
export function constantType(ctx: Context, node: ast.Expression): Instance | undefined {
  const value = foldConstant(ctx, node);
  if (value !== undefined) return typeOfConstant(ctx.env, value);
  const float = foldFloat(ctx, node, 0);
  return float !== undefined && Number.isFinite(float)
    ? withKnownValue(named(ctx.env, "builtins.float"), float)
    : undefined;
}

const FLOAT_OPERATIONS: Partial<Record<ast.BinaryOperator, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "//": (left, right) => Math.floor(left / right),
  "%": (left, right) => left - right * Math.floor(left / right),
  "**": (left, right) => left ** right,
};

/** None for an expression that gives an int. */
function foldFloat(ctx: Context, node: ast.Expression, depth: number): number | undefined {
  if (node.kind === "Float") return node.value;
  if (depth > MAX_FOLDED_DEPTH) return undefined;
  if (node.kind === "Unary" && (node.operator === "-" || node.operator === "+")) {
    const operand = foldFloat(ctx, node.operand, depth + 1);
    return operand !== undefined && node.operator === "-" ? -operand : operand;
  }
  if (node.kind !== "Binary") return undefined;
  const operands = [node.left, node.right];
  const floats = operands.map((operand) => foldFloat(ctx, operand, depth + 1));
  if (node.operator !== "/" && floats.every((float) => float === undefined)) return undefined;
  const [left, right] = operands.map((operand, index) => floats[index] ?? foldConstant(ctx, operand));
  return typeof left === "number" && typeof right === "number"
    ? FLOAT_OPERATIONS[node.operator]?.(left, right)
    : undefined;
}

function typeOfConstant(env: TypeEnvironment, value: LiteralValue): Instance {
  return withKnownValue(
    typeof value === "string" ? strType(env) : typeof value === "boolean" ? boolType(env) : intType(env),
    value,
  );
}

function asLiteral(value: bigint | undefined): LiteralValue | undefined {
  return value !== undefined && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function foldBinary(operator: ast.BinaryOperator, left: LiteralValue, right: LiteralValue): LiteralValue | undefined {
  if (typeof left === "string" && typeof right === "string") return operator === "+" ? left + right : undefined;
  if (typeof left === "string") return operator === "*" ? repeat(left, Number(right)) : undefined;
  if (typeof right === "string") return operator === "*" ? repeat(right, Number(left)) : undefined;
  if (typeof left === "boolean" && typeof right === "boolean" && "&|^".includes(operator)) return undefined;
  return asLiteral(foldIntegers(operator, BigInt(left), BigInt(right)));
}

function repeat(text: string, count: number): string | undefined {
  return Math.max(text.length, 1) * count > MAX_CONSTANT_LENGTH ? undefined : text.repeat(Math.max(count, 0));
}

function foldIntegers(operator: ast.BinaryOperator, left: bigint, right: bigint): bigint | undefined {
  // Python's remainder takes the sign of the divisor.
  const remainder = (): bigint => ((left % right) + right) % right;
  const bits = left.toString(2).length;
  if (bits > MAX_CONSTANT_BITS) return undefined;
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "//":
      return right === 0n ? undefined : (left - remainder()) / right;
    case "%":
      return right === 0n ? undefined : remainder();
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return right >= 0n && right <= MAX_CONSTANT_BITS ? left << right : undefined;
    case ">>":
      return right >= 0n ? left >> right : undefined;
    case "**":
      return right >= 0n && bits * Number(right) <= MAX_CONSTANT_BITS ? left ** right : undefined;
    default:
      return undefined;
  }
}
