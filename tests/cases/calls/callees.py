from abc import ABC, abstractmethod
from typing import Callable, Protocol


class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...


class Closer(Protocol):
    def close(self) -> None: ...


class Counter:
    def __call__(self, step: int) -> str:
        return ""


def build(kind: type[Shape]) -> Shape:
    return kind()


def log(text: str) -> None: ...


def calls(either: Counter | Callable[[int], bytes], maybe: Counter | None, count: int) -> None:
    reveal_type(either(1))  # want: reveals str | bytes
    maybe(1)  # want: misc
    count()  # want: operator
    Shape()  # want: abstract
    Closer()  # want: misc
    build(Shape)  # want: type-abstract
    reveal_type(type(count))  # want: reveals type[int]
    print(log("a"))  # want: func-returns-value
