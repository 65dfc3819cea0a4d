# Without --warn-unreachable, comparing unrelated types leaves the branch checked.
from typing import Any, Literal


class Order: ...


def unrelated(order: Order | None, count: int, names: list[str]) -> None:
    if order == count:
        reveal_type(order)  # want: reveals main.Order | None
    if count in names:
        reveal_type(count)  # want: reveals int
    if count is Order:
        reveal_type(count)  # want: reveals int


def one_value(mode: Literal["r", "w"], count: int) -> None:
    if mode == "x":
        reveal_type(mode)
    if count is None:
        reveal_type(count)


def exact_class(order: Order, size: float) -> None:
    if type(order) is int:
        reveal_type(order)
    if type(size) is int:
        reveal_type(size)  # want: reveals int


def class_or_name(value: Any, wanted: type[Order] | str) -> None:
    if isinstance(value, wanted):  # want: arg-type
        reveal_type(value)  # want: reveals main.Order


def never_the_first(flag: Any, count: int) -> None:
    reveal_type(flag and count or None)  # want: reveals int | None
