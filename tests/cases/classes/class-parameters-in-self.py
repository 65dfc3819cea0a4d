from typing import Generic, TypeVar

T = TypeVar("T")


class Box(Generic[T]):
    def first(self: "Box[list[T]]") -> T:
        raise NotImplementedError

    @classmethod
    def empty(cls: "type[Box[list[T]]]") -> int:
        return 0


class Rows(Box[list[int]]): ...


def use(rows: Box[list[int]], number: Box[int]) -> None:
    reveal_type(rows.first())  # want: reveals list[int]
    number.first()  # want: misc
    Rows.empty()
