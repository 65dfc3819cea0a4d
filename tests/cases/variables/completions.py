import os
from collections import OrderedDict as Table
from typing import Any, Generic, TypeVar

T = TypeVar("T")


def fresh() -> list[T]:
    return []


class Ledger:
    def __init__(self, other: "Ledger", keys: list[str]) -> None:
        rows = Table()
        rows["a"] = 1
        self.rows = rows
        made = fresh()
        made.append(1)
        self.made = made
        self.through_other = None
        other.through_other = 1
        self.in_closure = None
        self.not_in_closure = []  # want: var-annotated
        self.asked = {}  # want: var-annotated
        if "a" in self.asked:
            self.asked["a"] = 1
        self.seen = [1 for self.last in keys]
        self.paths = os.path

        def closure() -> None:
            self.in_closure = ""
            self.not_in_closure.append(1)

    def separator(self) -> None:
        reveal_type(self.paths.sep)  # want: reveals str

    @classmethod
    def reset(cls) -> None:
        cls.hits: int = 0  # want: misc  # want: attr-defined


def read(ledger: Ledger) -> None:
    reveal_type((ledger.rows, ledger.made, ledger.last))  # want: reveals tuple[collections.OrderedDict[str, int], list[int], str]
    reveal_type((ledger.through_other, ledger.in_closure))  # want: reveals tuple[int | None, str | None]
    reveal_type(ledger.paths.sep)  # want: reveals Any
    for module in (os,):
        reveal_type(module.sep)  # want: reveals Any


def unannotated_closure() -> None:
    filled = set()
    only_read = []  # want: var-annotated
    latest = None

    def collect(item):
        nonlocal latest
        filled.add(item)
        latest = len(only_read)

    reveal_type((filled, latest))  # want: reveals tuple[set[Any], Any | None]


class Trait(Generic[T]):
    def __init__(self, cls: type[T]) -> None: ...
    def __get__(self, obj: Any, owner: Any) -> T:
        raise NotImplementedError


class Base:
    value = Trait(int)


class Derived(Base):
    value = Trait(bool)


reveal_type(Derived().value)  # want: reveals bool
for _ in []:
    pass
*rest = 1, 2  # want: misc
