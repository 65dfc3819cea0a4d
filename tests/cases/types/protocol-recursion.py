from typing import Generic, Protocol, TypeVar

T = TypeVar("T")


class Ping(Protocol):
    def next(self) -> "Pong": ...
    def size(self) -> int: ...


class Pong(Protocol):
    def next(self) -> Ping: ...


class Good:
    def next(self) -> "Good":
        return self

    def size(self) -> int:
        return 0


class BadPing:
    def next(self) -> "BadPong":
        return BadPong()

    def size(self) -> str:
        return ""


class BadPong:
    def next(self) -> BadPing:
        return BadPing()


a: Ping = Good()
b: Ping = BadPing()  # want: assignment
# While the line above was checked, this held under an assumption that then failed.
c: Pong = BadPong()  # want: assignment


class Growing(Protocol[T]):
    item: T

    def listed(self) -> "Growing[list[T]]": ...
    def paired(self) -> "Growing[tuple[T, T]]": ...


class Grower(Generic[T]):
    item: T

    def listed(self) -> "Grower[list[T]]":
        return Grower()

    def paired(self) -> "Grower[tuple[T, T]]":
        return Grower()


def item_of(value: Growing[T]) -> T:
    return value.item


d: Growing[int] = Grower[int]()
e: Growing[str] = Grower[int]()  # want: assignment
reveal_type(item_of(Grower[int]()))  # want: reveals int
