// Explanations of the codes for classes and their members.
import type { Explanations } from "./explanation";

export const CLASS_EXPLANATIONS = {
  abstract: {
    summary: "An abstract class is instantiated",
    advice: "Implement every abstract member in a subclass, and instantiate that.",
    failing: `from abc import ABC, abstractmethod

class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...

class Dot(Shape):
    pass

Dot()`,
    fix: ["    pass", "    def area(self) -> float:\n        return 0"],
  },
  "type-abstract": {
    summary: "An abstract class is passed where type[T] is expected",
    advice: "The receiver may instantiate it, so it must be concrete.",
    failing: `from collections.abc import Sized

def make[T](cls: type[T]) -> T:
    return cls()

make(Sized)`,
    fix: ["make(Sized)", "make(str)"],
  },
  "safe-super": {
    summary: "super() reaches a method that has no implementation",
    advice: "The base's method is abstract and its body is empty, so the call returns None.",
    failing: `from abc import ABC, abstractmethod

class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...

class Dot(Shape):
    def area(self) -> float:
        return super().area()`,
    fix: ["super().area()", "0"],
  },
  override: {
    summary: "An override does not fit the member that it replaces",
    advice:
      "Code that holds the base class must work with the subclass. A method may accept more and return less, never the reverse.",
    failing: `class Base:
    def put(self, item: object) -> None: ...

class Sub(Base):
    def put(self, item: int) -> None: ...`,
    fix: ["item: int", "item: object"],
  },
  "explicit-override": {
    summary: "An override lacks @override",
    advice: "With the decorator, a renamed base method cannot leave the override behind unnoticed.",
    failing: `from typing import override

class Base:
    def run(self) -> None: ...

class Sub(Base):
    def run(self) -> None: ...`,
    fix: ["(Base):\n", "(Base):\n    @override\n"],
  },
  "mutable-override": {
    summary: "A subclass narrows an attribute that can be written",
    advice: "Code that holds the base class could store a value which the subclass does not expect.",
    failing: `class Base:
    size: float

class Sub(Base):
    size: int`,
    fix: ["size: int", "size: float"],
  },
  "method-assign": {
    summary: "A method is assigned to",
    advice:
      "Whether the new function receives self depends on where it is stored. Declare a Callable attribute, or override the method.",
    failing: `class Job:
    def run(self) -> None: ...

Job().run = lambda: None`,
    fix: [
      "class Job:\n    def run(self) -> None: ...",
      "from collections.abc import Callable\n\nclass Job:\n    run: Callable[[], None]",
    ],
  },
  metaclass: {
    summary: "A class's metaclass is invalid, or conflicts with a base's",
    advice: "It must be a subclass of type, and of the metaclass of every base.",
    failing: `class Meta: ...

class Model(metaclass=Meta): ...`,
    fix: ["class Meta:", "class Meta(type):"],
  },
  "prop-decorator": {
    summary: "A decorator stands on top of @property",
    advice: "It would receive the property object rather than the function. Put it below.",
    failing: `def traced[T](function: T) -> T:
    return function

class Cart:
    @traced
    @property
    def size(self) -> int:
        return 0`,
    fix: ["@traced\n    @property", "@property\n    @traced"],
  },
  "redundant-self": {
    summary: "self is annotated with Self to no effect",
    advice: "That is its type already.",
    failing: `from typing import Self

class Node:
    def copy(self: Self) -> Self:
        return self`,
    fix: ["self: Self", "self"],
  },
  "typeddict-item": {
    summary: "A TypedDict lacks a key, or a value has the wrong type",
    advice: "Every required key must be given, with a value of its declared type.",
    failing: `from typing import TypedDict

class Movie(TypedDict):
    year: int

movie: Movie = {"year": "1999"}`,
    fix: ['"1999"', "1999"],
  },
  "typeddict-unknown-key": {
    summary: "A TypedDict is given a key that it does not declare",
    advice: "Declare the key, with NotRequired if it is optional, or leave it out.",
    failing: `from typing import TypedDict

class Movie(TypedDict):
    year: int

movie: Movie = {"year": 1999, "stars": 5}`,
    fix: [', "stars": 5', ""],
  },
  "typeddict-readonly-mutated": {
    summary: "A ReadOnly key of a TypedDict is changed",
    advice: "Build a new dictionary instead.",
    failing: `from typing import ReadOnly, TypedDict

class Movie(TypedDict):
    year: ReadOnly[int]

movie: Movie = {"year": 1999}
movie["year"] = 2000`,
    fix: ['movie["year"] = 2000', 'movie = {"year": 2000}'],
  },
  "literal-required": {
    summary: "A TypedDict is indexed with a key that is not known",
    advice: "The key must be a string literal, or have a Literal type or be Final.",
    failing: `from typing import TypedDict

class Movie(TypedDict):
    year: int

key = "year"

def year(movie: Movie) -> object:
    return movie[key]`,
    fix: ["movie[key]", 'movie["year"]'],
  },
} satisfies Explanations;
