from enum import Enum
from typing import NamedTuple


def build() -> None:
    class Item:
        class Part: ...

    Point = NamedTuple("Point", [("x", int)])

    class Color(Enum):
        RED = 1

    reveal_type(Item())  # want: reveals main.Item@6
    reveal_type(Item.Part())  # want: reveals main.Part@7
    reveal_type(Point(1))  # want: reveals tuple[int, fallback=main.Point@9]
    reveal_type([Color.RED])  # want: reveals list[main.Color@11]
