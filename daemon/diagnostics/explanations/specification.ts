// Explanations of the codes for what the typing specification forbids and mypy lets pass.
import type { Explanations } from "./explanation";

const FORBIDDEN = "The typing specification forbids it, though mypy accepts it.";

export const SPECIFICATION_EXPLANATIONS = {
  "spec-alias": {
    summary: "A type alias is defined or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `def count() -> None:
    type Number = int`,
    fix: ["def count() -> None:\n    type Number = int", "type Number = int"],
  },
  "spec-annotation": {
    summary: "An annotation has a forbidden form",
    advice: FORBIDDEN,
    failing: `class Node: ...

parent: "Node" | None = None`,
    fix: ['"Node" | None', '"Node | None"'],
  },
  "spec-call": {
    summary: "A call is not allowed",
    advice: FORBIDDEN,
    failing: `from typing import LiteralString

def query(sql: LiteralString) -> None: ...

query(input())`,
    fix: ["input()", '"SELECT 1"'],
  },
  "spec-class": {
    summary: "A class is defined or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from typing import override

class Base:
    def __init__(self, size: int) -> None: ...

class Sub(Base):
    @override
    def __init__(self, size: str) -> None: ...`,
    fix: ["    @override\n", ""],
  },
  "spec-dataclass": {
    summary: "A dataclass is defined or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from collections.abc import Hashable
from dataclasses import dataclass

@dataclass
class Point:
    x: int

key: Hashable = Point(1)`,
    fix: ["@dataclass", "@dataclass(frozen=True)"],
  },
  "spec-enum": {
    summary: "An enum is defined or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from enum import Enum

class Color(Enum):
    _value_: int
    RED = "red"`,
    fix: ['"red"', "1"],
  },
  "spec-generic": {
    summary: "A type variable is declared or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `class Box[T]:
    def __init__(self: "Box[list[T]]", item: T) -> None: ...`,
    fix: ['self: "Box[list[T]]"', "self"],
  },
  "spec-overload": {
    summary: "Overloads are declared in a forbidden way",
    advice: FORBIDDEN,
    failing: `from typing import overload

@overload
def read(key: int) -> int: ...
@overload
def read(key: str) -> object: ...
def read(key: object) -> int:
    return 0`,
    fix: ["object) -> int", "object) -> object"],
  },
  "spec-protocol": {
    summary: "A protocol is defined or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from typing import Protocol, runtime_checkable

@runtime_checkable
class Closer(Protocol):
    def close(self) -> None: ...

class Door:
    def close(self, force: bool) -> None: ...

isinstance(Door(), Closer)`,
    fix: [", force: bool", ""],
  },
  "spec-qualifier": {
    summary: "Final, ClassVar or another qualifier is used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from typing import ClassVar

class Box[T]:
    default: ClassVar[list[T]]`,
    fix: ["list[T]", "list[object]"],
  },
  "spec-tuple": {
    summary: "A tuple type is written or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from typing import NamedTuple

class Point(NamedTuple):
    x: int

point = Point(1)
del point.x`,
    fix: ["del point.x", "del point"],
  },
  "spec-typeddict": {
    summary: "A TypedDict is defined or used in a forbidden way",
    advice: FORBIDDEN,
    failing: `from typing import TypedDict
from typing_extensions import ReadOnly

class Movie(TypedDict):
    year: int

class Classic(Movie):
    year: ReadOnly[int]`,
    fix: ["ReadOnly[int]", "int"],
  },
  "type-check-only": {
    summary: "Something marked @type_check_only is used as a value",
    advice: "It exists only in stubs, so the line fails at run time. Use it in annotations alone.",
    failing: `from typing import type_check_only

@type_check_only
class Reader: ...

reader = Reader()`,
    fix: ["reader = Reader()", 'reader: "Reader"'],
  },
} satisfies Explanations;
