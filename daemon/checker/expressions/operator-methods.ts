// The special methods behind each operator.

import type * as ast from "../../syntax/tree";

export type Operator = ast.BinaryOperator | "divmod" | "==" | "!=" | "<" | "<=" | ">" | ">=";

export interface OperatorMethods {
  readonly forward: string;
  /** Tried on the right operand. */
  readonly reflected: string;
  readonly inPlace: string | undefined;
  readonly isComparison: boolean;
}

const arithmetic = (name: string): OperatorMethods => ({
  forward: `__${name}__`,
  reflected: `__r${name}__`,
  inPlace: `__i${name}__`,
  isComparison: false,
});
const comparison = (name: string, mirror: string): OperatorMethods => ({
  forward: `__${name}__`,
  reflected: `__${mirror}__`,
  inPlace: undefined,
  isComparison: true,
});

export const OPERATOR_METHODS: Readonly<Record<Operator, OperatorMethods>> = {
  "+": arithmetic("add"),
  "-": arithmetic("sub"),
  "*": arithmetic("mul"),
  "/": arithmetic("truediv"),
  "//": arithmetic("floordiv"),
  "%": arithmetic("mod"),
  "**": arithmetic("pow"),
  "@": arithmetic("matmul"),
  "&": arithmetic("and"),
  "|": arithmetic("or"),
  "^": arithmetic("xor"),
  "<<": arithmetic("lshift"),
  ">>": arithmetic("rshift"),
  divmod: arithmetic("divmod"),
  "==": comparison("eq", "eq"),
  "!=": comparison("ne", "ne"),
  "<": comparison("lt", "gt"),
  "<=": comparison("le", "ge"),
  ">": comparison("gt", "lt"),
  ">=": comparison("ge", "le"),
};

export const UNARY_METHODS = { "-": "__neg__", "+": "__pos__", "~": "__invert__" } as const;

interface OperatorUse {
  readonly symbol: string;
  /** The method belongs to the right operand. */
  readonly isReflected: boolean;
}

const USES = new Map<string, OperatorUse>([["__contains__", { symbol: "in", isReflected: true }]]);
for (const [symbol, { forward, reflected, isComparison }] of Object.entries(OPERATOR_METHODS)) {
  USES.set(forward, { symbol, isReflected: false });
  if (!isComparison) USES.set(reflected, { symbol, isReflected: true });
}

export function operatorOfMethod(name: string): OperatorUse | undefined {
  return USES.get(name);
}

export function isOperatorMethod(name: string): boolean {
  return USES.has(name) || Object.values<string>(UNARY_METHODS).includes(name);
}
