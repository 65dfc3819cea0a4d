// Explanations of the codes for calls, operators, attributes and assignments.
import type { Explanations } from "./explanation";

export const EXPRESSION_EXPLANATIONS = {
  "arg-type": {
    summary: "An argument does not fit its parameter's type",
    advice: "Convert the value, or widen the parameter.",
    failing: `def greet(name: str) -> None: ...

greet(7)`,
    fix: ["(7)", '("7")'],
  },
  "call-arg": {
    summary: "A call has too many, too few or wrongly named arguments",
    advice: "Python would raise TypeError.",
    failing: `def greet(name: str) -> None: ...

greet(nam="Ada")`,
    fix: ["nam=", "name="],
  },
  "call-overload": {
    summary: "No overload accepts a call",
    advice: "The notes list the signatures that were tried.",
    failing: 'range("5")',
    fix: ['"5"', "5"],
  },
  "func-returns-value": {
    summary: "The result of a function that returns nothing is used",
    advice: "It is always None. Often the function changes its object in place.",
    failing: `def order(names: list[str]) -> None:
    names.sort()

print(order(["b", "a"]))`,
    fix: ['print(order(["b", "a"]))', 'order(["b", "a"])'],
  },
  assignment: {
    summary: "A value does not fit its variable's type",
    advice: "Without an annotation, a variable has the type of its first value.",
    failing: `count = 0
count = None`,
    fix: ["count = 0", "count: int | None = 0"],
  },
  "attr-defined": {
    summary: "An object or module has no such attribute",
    advice: "Only attributes of the declared type count, whatever the value is at run time.",
    failing: '"text".uper()',
    fix: ["uper", "upper"],
  },
  "union-attr": {
    summary: "Some member of a union has no such attribute",
    advice: "Most often the member is None. Rule it out first.",
    failing: `def shout(name: str | None) -> None:
    print(name.upper())`,
    fix: ["    print", "    if name is not None:\n        print"],
  },
  operator: {
    summary: "An operator does not support its operands",
    advice: "Neither operand has a method for this pair. It also covers calling something that is not callable.",
    failing: 'print("total: " + 3)',
    fix: ["+ 3", "+ str(3)"],
  },
  index: {
    summary: "A subscript is not valid",
    advice: "The object cannot be indexed, or not with a key of this type.",
    failing: `ages = {"Ada": 36}
ages[0]`,
    fix: ["[0]", '["Ada"]'],
  },
  "list-item": {
    summary: "An item does not fit its list's type",
    advice: "Change the item, or widen the annotation.",
    failing: 'sizes: list[int] = [1, "2"]',
    fix: ['"2"', "2"],
  },
  "dict-item": {
    summary: "An entry does not fit its dictionary's type",
    advice: "Change the key or value, or widen the annotation.",
    failing: 'ages: dict[str, int] = {"Ada": "36"}',
    fix: ['"36"', "36"],
  },
  "str-format": {
    summary: "A format string does not fit its values",
    advice: "It covers the % operator and str.format.",
    failing: 'print("{} of {}".format(1))',
    fix: ["(1)", "(1, 2)"],
  },
  "str-bytes-safe": {
    summary: "Bytes are formatted into a string",
    advice: "The result shows their repr, with a b and quotes. Decode them, or ask for that with !r.",
    failing: `data = b"abc"
print(f"got {data}")`,
    fix: ["{data}", "{data.decode()}"],
  },
  "str-unpack": {
    summary: "A string is unpacked into variables",
    advice: "That takes it apart by characters, which is rarely meant.",
    failing: 'key, value = "a=1"',
    fix: ['"a=1"', '"a=1".split("=")'],
  },
} satisfies Explanations;
