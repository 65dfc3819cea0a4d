import json
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, Generic, TypeVar

T = TypeVar("T")


class Registry(type):
    names: list[str]

    def count(cls) -> int:
        return 0


class Box(Generic[T], metaclass=Registry):
    content: T

    class Lid:
        pass

    def __init__(self, content: T) -> None:
        self.serial: Final = 1

    @classmethod
    def of(cls, content: T) -> "Box[T]":
        reveal_type(cls.content)  # want: reveals T
        return cls(content)


reveal_type(Box.names)  # want: reveals list[str]
reveal_type(Box.count())  # want: reveals int
reveal_type(Box.of("a"))  # want: reveals main.Box[str]
reveal_type(Box.Lid())  # want: reveals main.Box.Lid
Box[int].of("a")  # want: arg-type
Box.content  # want: misc
Box.serial  # want: misc
Box(1).names  # want: attr-defined
Box(1).serial = 1  # want: misc

json.JSONDecoder = json.JSONDecoder  # want: misc
sys.__stdout__ = None  # want: misc


@dataclass
class Parcel:
    weight: int
    route: bytes | str | Iterable[str] = ""


Parcel.weight  # want: misc
reveal_type(Parcel(1).route)  # want: reveals bytes | typing.Iterable[str]
