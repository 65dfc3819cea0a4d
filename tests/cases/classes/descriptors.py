from functools import cached_property
from typing import Generic, Self, TypeVar, overload

T = TypeVar("T")


class Field(Generic[T]):
    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> T: ...
    def __get__(self, instance: object, owner: type) -> "T | Self":
        return self

    def __set__(self, instance: object, value: T | bytes) -> None:
        pass


class Row:
    name = Field[str]()

    def __init__(self) -> None:
        self.loose = Field[int]()

    @property
    def width(self) -> int:
        return 0

    @property
    def height(self) -> int:
        return 0

    @height.setter
    def height(self, value: int | str) -> None:
        pass

    @cached_property
    def area(self) -> float:
        return 0.0


row = Row()
reveal_type(row.name)  # want: reveals str
reveal_type(Row.name)  # want: reveals main.Field[str]
reveal_type(row.loose)  # want: reveals main.Field[int]
row.name = b""
reveal_type(row.name)  # want: reveals str
row.name = 1  # want: assignment
row.width = 1  # want: misc
row.height = "1"
reveal_type(row.height)  # want: reveals int
row.height = None  # want: assignment
row.area = 2.0
reveal_type(row.area)  # want: reveals float
