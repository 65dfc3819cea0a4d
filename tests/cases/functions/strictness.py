# flags: --disallow-untyped-defs --disallow-untyped-decorators --disallow-any-explicit
from typing import Any


def untyped(function):  # want: no-untyped-def
    return function


def no_result(size: int):  # want: no-untyped-def
    return size


def partly(size: int, name) -> None: ...  # want: no-untyped-def saying "name"


@untyped  # want: untyped-decorator
def typed(size: int) -> None: ...


def loose(value: Any) -> None: ...  # want: explicit-any


table: dict[str, Any] = {}  # want: explicit-any


class Point:
    def __init__(self, x: int):
        self.x = x
