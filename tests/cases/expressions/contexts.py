from typing import Callable, Final, Never, TypedDict


class Size(TypedDict):
    width: int
    height: int


def widen(size: Size) -> Size:
    return {"width": 1} | size


class Box[T = int]:
    content: T


empty: Box[Never] = Box()
reveal_type(Box().content)  # want: reveals int

SCALE: Final = 1.0
reveal_type(SCALE)  # want: reveals Literal[1.0]?
reveal_type(-SCALE)  # want: reveals float
(1, "a")[SCALE]  # want: call-overload

handlers: list[Callable[[], Never] | None] = [None]


def made[T](maker: type[T] | Callable[[], T]) -> list[T]:
    return [maker()]


reveal_type(made(list))  # want: reveals list[list[Any]]
