# flags: --allow-redefinition
from typing import Any


def empty() -> None:
    items = 1  # want: var-annotated
    items = []
    items.append(1)
    names = ["a"]
    names = []
    reveal_type(names)  # want: reveals list[str]


class Holder:
    value = None

    def fill(self) -> None:
        self.value = 1  # want: assignment


def declared(numbers: list[int], flag: bool) -> None:
    if flag:
        items: list[Any] = numbers
    else:
        items = numbers
    reveal_type(items)  # want: reveals list[Any]
