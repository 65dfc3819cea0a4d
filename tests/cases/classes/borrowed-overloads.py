import os
from collections.abc import Callable
from typing import overload


class Messages:
    @overload
    def create(self, text: int) -> int: ...
    @overload
    def create(self, text: str) -> str: ...
    def create(self, text: int | str) -> int | str:
        return text


class Borrower:
    create = Messages.create


def listed[**P, R](function: Callable[P, R]) -> Callable[P, list[R]]:
    raise NotImplementedError


def use(borrower: Borrower, maybe: Messages | None) -> None:
    borrower.create  # want: misc
    listed(borrower.create)
    listed(maybe.create)  # want: union-attr


os["a"] = 1
os["a"]  # want: index
