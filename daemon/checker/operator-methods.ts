// The special methods behind each operator.

import type * as ast from "../syntax/tree";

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
  divmod: { ...arithmetic("divmod"), inPlace: undefined },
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

const METHODS = Object.values(OPERATOR_METHODS);

/** From `__radd__` to `__add__`, and from `__gt__` to `__lt__`. */
export const FORWARD_OF_REVERSE: ReadonlyMap<string, string> = new Map(
  METHODS.map(({ forward, reflected }) => [reflected, forward]),
);

export const FORWARD_OF_IN_PLACE: ReadonlyMap<string, string> = new Map(
  METHODS.flatMap(({ forward, inPlace }) => (inPlace ? [[inPlace, forward]] : [])),
);

/** Forward, reverse and in-place ones. */
export const BINARY_METHODS: ReadonlySet<string> = new Set([
  ...METHODS.map(({ forward }) => forward),
  ...FORWARD_OF_REVERSE.keys(),
  ...FORWARD_OF_IN_PLACE.keys(),
]);

export function isForwardOperator(name: string): boolean {
  return USES.get(name)?.isReflected === false;
}

const UNARY_OPERATORS = new Map<string, string>(Object.entries(UNARY_METHODS).map(([symbol, name]) => [name, symbol]));

/** The operator that tries this method first. */
export function operatorCalling(name: string): string | undefined {
  return isForwardOperator(name) || name === "__contains__" ? USES.get(name)?.symbol : UNARY_OPERATORS.get(name);
}

/** In-place methods aside. */
export function isOperatorMethod(name: string): boolean {
  return USES.has(name) || UNARY_OPERATORS.has(name);
}
