// The special methods behind operators, and how they pair up.

const ARITHMETIC: readonly (readonly [stem: string, operator: string])[] = [
  ["add", "+"],
  ["sub", "-"],
  ["mul", "*"],
  ["truediv", "/"],
  ["floordiv", "//"],
  ["mod", "%"],
  ["pow", "**"],
  ["matmul", "@"],
  ["and", "&"],
  ["or", "|"],
  ["xor", "^"],
  ["lshift", "<<"],
  ["rshift", ">>"],
];

const FORWARD_OPERATORS: ReadonlyMap<string, string> = new Map([
  ...ARITHMETIC.map(([stem, operator]): [string, string] => [`__${stem}__`, operator]),
  ["__divmod__", "divmod"],
  ["__eq__", "=="],
  ["__ne__", "!="],
  ["__lt__", "<"],
  ["__le__", "<="],
  ["__gt__", ">"],
  ["__ge__", ">="],
]);

export const OPERATOR_OF_METHOD: ReadonlyMap<string, string> = new Map([
  ...FORWARD_OPERATORS,
  ["__contains__", "in"],
  ["__neg__", "-"],
  ["__pos__", "+"],
  ["__invert__", "~"],
]);

/** From `__radd__` to `__add__`, and from `__gt__` to `__lt__`. */
export const FORWARD_OF_REVERSE: ReadonlyMap<string, string> = new Map([
  ...ARITHMETIC.map(([stem]): [string, string] => [`__r${stem}__`, `__${stem}__`]),
  ["__rdivmod__", "__divmod__"],
  ["__eq__", "__eq__"],
  ["__ne__", "__ne__"],
  ["__lt__", "__gt__"],
  ["__gt__", "__lt__"],
  ["__le__", "__ge__"],
  ["__ge__", "__le__"],
]);

export const FORWARD_OF_IN_PLACE: ReadonlyMap<string, string> = new Map(
  ARITHMETIC.map(([stem]) => [`__i${stem}__`, `__${stem}__`]),
);

export function isForwardOperator(name: string): boolean {
  return FORWARD_OPERATORS.has(name);
}

export function isOperatorMethod(name: string): boolean {
  return OPERATOR_OF_METHOD.has(name) || FORWARD_OF_REVERSE.has(name) || FORWARD_OF_IN_PLACE.has(name);
}
