from abc import ABC, abstractmethod
from typing import Final

RATIO: Final = 1 / 4
OFFSET: Final = -1.5
reveal_type(RATIO)  # want: reveals Literal[0.25]?
reveal_type(OFFSET)  # want: reveals Literal[-1.5]?


class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...


kind: type[Shape] = Shape  # want: type-abstract


def draw(kind: type[Shape] = Shape) -> None:
    pass


def extend(numbers: tuple[int, ...], count: int) -> None:
    numbers += (1,)
    numbers += ("",)  # want: operator
    count += 0.5  # want: assignment


def discard() -> None:
    _ = 1
    reveal_type(_)  # want: reveals int
    _ = ""
    _ = []
