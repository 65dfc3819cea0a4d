# A generic call stored in a union that holds a literal is as wide as the union, as in mypy 2.3.1.
from typing import Literal, TypeVar

T = TypeVar("T")


def same(value: T) -> T:
    return value


def listed(value: T) -> list[T]:
    return [value]


def store(a: bytes | Literal[1], b: bytes | int, c: list[object] | list[int] | Literal[1], data: bytes) -> None:
    a = same(data)
    reveal_type(a)  # want: reveals bytes | Literal[1]
    b = same(data)
    reveal_type(b)  # want: reveals bytes
    c = listed(1)
    reveal_type(c)  # want: reveals list[int]
