# flags: --enable-error-code exhaustive-match
from dataclasses import dataclass
from typing import Literal


@dataclass
class Point:
    x: int
    y: str


def classes(value: Point | int | None) -> int:
    match value:
        case Point(x, y):
            reveal_type(y)  # want: reveals str
            return x
        case int(number):
            return number
        case None:
            return 0


def sequences(row: tuple[int, str, bytes] | list[float]) -> None:
    match row:
        case [first, *others]:
            reveal_type(first)  # want: reveals int | float
            reveal_type(others)  # want: reveals list[str | bytes] | list[float]
        case _:
            reveal_type(row)  # want: reveals list[float]


def mappings(config: dict[str, int]) -> None:
    match config:
        case {"size": size, **others}:
            reveal_type(size)  # want: reveals int
            reveal_type(others)  # want: reveals dict[str, int]
        case _:
            pass


def pairs(left: int | None, right: str | None) -> None:
    match left, right:
        case int(), str():
            reveal_type(right)  # want: reveals str
        case _:
            pass


def unhandled(mode: Literal["r", "w"]) -> None:
    match mode:  # want: exhaustive-match
        case "r":
            pass


def faults(value: object, name: str) -> None:
    match value:
        case Point(1, "", 3):  # want: misc
            pass
        case Point(z=1):  # want: misc
            pass
        case int(name):  # want: misc
            pass
        case _:
            pass
