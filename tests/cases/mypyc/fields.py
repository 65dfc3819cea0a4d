# flags: --mypyc
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Literal

class Base:
    value: object
    shared: ClassVar[object]
    name: str | None = None
    items: list[Any]
    table: dict[str, int]
    level: int
    shape: tuple[int, ...]
    late: Sequence[int]

class Same(Base):
    value: Callable[[], int]
    shared: ClassVar[int]
    name: None | str
    items: list[int]
    table: defaultdict[str, int]
    level: Literal[1, 2]

class Different(Same):
    items: list[int] | Any  # want: mypyc
    name = "leaf"  # want: mypyc saying "None | str"
    level: bool  # type: ignore  # want: mypyc
    shape: tuple[int, int]  # want: mypyc

    def __init__(self) -> None:
        self.late: list[int] = []  # want: mypyc

class Deletes(Base):
    own: int
    count: ClassVar[int]
    __deletable__ = ["own", "count"]  # want: mypyc saying "count"

class DeletesInherited(Base):
    __deletable__ = ("level",)  # want: mypyc saying belongs to "Base"

class DeletesProperty:
    __deletable__ = ["size"]  # want: mypyc saying property
    @property
    def size(self) -> int: return 1
