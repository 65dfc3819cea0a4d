from collections.abc import Callable
from typing import Any, Self, overload


def builder[R](method: Callable[..., R]) -> Callable[..., R]:
    return method


class Query:
    @builder
    def where(self, condition: str) -> Self:
        return self

    @classmethod
    @builder
    def start(cls) -> Self:
        return cls()


class Select(Query): ...


reveal_type(Select().where("a"))  # want: reveals main.Select
reveal_type(Select.start())  # want: reveals main.Select


class Watched[T](list[T]):
    @overload
    def __add__(self, other: list[T], /) -> list[T]: ...
    @overload
    def __add__[S](self, other: list[S], /) -> list[T | S]: ...
    def __add__(self, other: list[Any], /) -> list[Any]:
        return []


def wrap(function):
    if function:

        async def wrapped(*args): ...
    else:

        def wrapped(*args): ...  # want: misc
