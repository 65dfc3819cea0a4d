# flags: --strict-spec
from typing import Generic, Self, TypeVar, assert_type

T = TypeVar("T")


class Keyed:
    def __new__(cls, key: str) -> Self:
        return super().__new__(cls)

    def __init__(self, *args: object) -> None:
        pass

    def clone(self) -> None:
        assert_type(self, Self)


class Numbers(Generic[T]):
    def __init__(self: "Numbers[int]") -> None:
        pass


class Wrapped(Generic[T]):
    def __init__(self: "Wrapped[list[T]]") -> None:  # want: spec-generic
        pass


Keyed("a")
Keyed(1)  # want: spec-call
Numbers[int]()
Numbers[str]()  # want: spec-call
