# flags: --warn-redundant-casts
from typing import Literal, NewType, Protocol, assert_type, cast

UserId = NewType("UserId", int)


class Closer(Protocol):
    def close(self) -> None: ...


def calls(value: object, count: int) -> None:
    reveal_type(cast("list[int]", value))  # want: reveals list[int]
    cast(int, count)  # want: redundant-cast
    cast(int)  # want: misc
    assert_type(count, int)
    assert_type(3, Literal[3])
    assert_type(count, float)  # want: assert-type
    isinstance(value, Closer)  # want: misc
    isinstance(value, UserId)  # want: misc
