// Explanations of the codes for annotations and the definitions of types.
import type { Explanations } from "./explanation";

export const ANNOTATION_EXPLANATIONS = {
  "valid-type": {
    summary: "An annotation is not a type",
    advice: "Functions, modules, ordinary variables and most expressions cannot stand for a type.",
    failing: "def apply(action: callable) -> None: ...",
    fix: [
      "def apply(action: callable)",
      "from collections.abc import Callable\n\ndef apply(action: Callable[[], None])",
    ],
  },
  "type-arg": {
    summary: "A generic type has the wrong number of arguments",
    advice: "Under --disallow-any-generics, leaving them out altogether counts too.",
    failing: "prices: dict[str] = {}",
    fix: ["[str]", "[str, float]"],
  },
  "type-var": {
    summary: "A type variable gets a type that it does not allow",
    advice: "The type must be within the variable's bound, or one of its listed types.",
    failing: `def double[T: (int, float)](value: T) -> T:
    return value + value

double("2")`,
    fix: ['"2"', "2"],
  },
  "var-annotated": {
    summary: "A variable needs an annotation",
    advice: "Nothing in its scope says what the empty container will hold.",
    failing: "names = []",
    fix: ["names", "names: list[str]"],
  },
  "annotation-unchecked": {
    summary: "An annotated variable is in a function that is not checked",
    advice:
      "This is a note. The body of a function without annotations is skipped; annotate the function or use --check-untyped-defs.",
    failing: `def reset():
    count: int = 0`,
    fix: ["reset()", "reset() -> None"],
  },
  "explicit-any": {
    summary: "Any is written out",
    advice: "Use a precise type, or object for a value that may be anything.",
    failing: `from typing import Any

def log(value: Any) -> None: ...`,
    fix: ["from typing import Any\n\ndef log(value: Any)", "def log(value: object)"],
    flag: "--disallow-any-explicit",
  },
  "valid-newtype": {
    summary: "A NewType has a base that cannot be subclassed",
    advice: "The base must be a class: not a union, a literal, a protocol or Any.",
    failing: `from typing import NewType

UserId = NewType("UserId", int | str)`,
    fix: ["int | str", "int"],
  },
  "name-match": {
    summary: "A type is named differently from its variable",
    advice: "The first argument of NamedTuple or TypedDict should repeat the name that it is assigned to.",
    failing: `from typing import NamedTuple

Point = NamedTuple("Pt", [("x", int)])`,
    fix: ['"Pt"', '"Point"'],
  },
  "nonetype-type": {
    summary: "NoneType is used as an annotation",
    advice: "Annotations write the type of None as None.",
    failing: `from types import NoneType

def close(reason: NoneType) -> None: ...`,
    fix: ["from types import NoneType\n\ndef close(reason: NoneType)", "def close(reason: None)"],
  },
  "maybe-unrecognized-str-typeform": {
    summary: "mypy's note on a quoted type that it may take for a plain string",
    advice:
      "simmer never reports it. The code is accepted in settings and ignore comments, for projects that run both.",
  },
  "redundant-cast": {
    summary: "A cast changes nothing",
    advice: "The value has that type already.",
    failing: `from typing import cast

def double(count: int) -> int:
    return cast(int, count) * 2`,
    fix: ["cast(int, count)", "count"],
    flag: "--warn-redundant-casts",
  },
  "assert-type": {
    summary: "assert_type found another type",
    advice: "The inferred type must be the very same, not merely assignable.",
    failing: `from typing import assert_type

assert_type([1], list[str])`,
    fix: ["list[str]", "list[int]"],
  },
} satisfies Explanations;
