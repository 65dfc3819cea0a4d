// Explanations of the codes for conditions and the paths through code.
import type { Explanations } from "./explanation";

export const FLOW_EXPLANATIONS = {
  "used-before-def": {
    summary: "A name is read above its definition",
    advice: "Python would raise NameError.",
    failing: `print(total)
total = 1`,
    fix: ["print(total)\ntotal = 1", "total = 1\nprint(total)"],
  },
  "possibly-undefined": {
    summary: "A name is defined on only some paths",
    advice: "Give it a value on every path.",
    failing: `if input():
    answer = 1
print(answer)`,
    fix: ["if input", "answer = 0\nif input"],
  },
  unreachable: {
    summary: "Code can never run",
    advice: "By the declared types, no path leads here. Either the code is dead or an annotation is too narrow.",
    failing: `def show(name: str) -> None:
    if name is None:
        print("nobody")`,
    fix: ["name: str", "name: str | None"],
    flag: "--warn-unreachable",
  },
  "redundant-expr": {
    summary: "Part of a condition is always true or always false",
    advice: "Either it can go or an annotation is too narrow.",
    failing: `def show(name: str) -> None:
    if isinstance(name, str) and name:
        print(name)`,
    fix: ["isinstance(name, str) and ", ""],
  },
  "comparison-overlap": {
    summary: "Two values that can never be equal are compared",
    advice: "The result is always the same. It covers ==, is and in.",
    failing: `def show(name: str) -> None:
    print(name == b"root")`,
    fix: ['b"root"', '"root"'],
    flag: "--strict-equality",
  },
  "exhaustive-match": {
    summary: "A match statement leaves out a case",
    advice: "Handle the remaining types, or add `case _`.",
    failing: `def show(value: int | str) -> None:
    match value:
        case int():
            print("number")`,
    fix: ['"number")', '"number")\n        case str():\n            print("text")'],
  },
  "truthy-function": {
    summary: "A function is used as a condition",
    advice: "It is always true. The call is probably missing.",
    failing: `def ready() -> bool:
    return False

if ready:
    print("go")`,
    fix: ["if ready", "if ready()"],
  },
  "truthy-bool": {
    summary: "An object with neither __bool__ nor __len__ is used as a condition",
    advice: "It is always true, unless a subclass says otherwise.",
    failing: `class User: ...

def show(user: User) -> None:
    if user:
        print(user)`,
    fix: ["user: User", "user: User | None"],
  },
  "truthy-iterable": {
    summary: "An Iterable is used as a condition",
    advice: "A generator is true even when it yields nothing. Ask for a Collection.",
    failing: `from collections import abc

def show(names: abc.Iterable[str]) -> None:
    if names:
        print(*names)`,
    fix: ["Iterable", "Collection"],
  },
} satisfies Explanations;
