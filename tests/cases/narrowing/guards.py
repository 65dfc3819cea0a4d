# flags: --python-version 3.13
from collections.abc import Callable
from typing import TypeGuard, TypeIs


def all_text(values: list[object]) -> TypeGuard[list[str]]:
    return all(isinstance(value, str) for value in values)

def is_text(value: object) -> TypeIs[str]:
    return isinstance(value, str)


def guard_replaces(values: list[object]) -> None:
    if all_text(values):
        reveal_type(values)  # want: reveals list[str]
    else:
        reveal_type(values)  # want: reveals list[object]


def type_is_divides(value: str | int) -> None:
    if is_text(value=value):
        reveal_type(value)  # want: reveals str
    else:
        reveal_type(value)  # want: reveals int


def lazy(value: Callable[[], int] | int) -> int:
    return value() if callable(value) else value


def optional_attribute(value: object) -> None:
    if hasattr(value, "close"):
        reveal_type(value.close)  # want: reveals Any
    value.close()  # want: attr-defined
