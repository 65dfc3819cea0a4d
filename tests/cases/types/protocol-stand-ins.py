# The answers are those of mypy 2.3.1.
from typing import Any, Callable, ClassVar, Protocol, overload


class Counted(Protocol):
    count: int


class Described(Protocol):
    text: object


class Maker(Protocol):
    @property
    def make(self) -> Callable[[], int]: ...


class Counter:
    def __init__(self) -> None:
        self.count = 0

    @staticmethod
    def make() -> int: return 0


class Proxy:
    def __getattr__(self, name: str) -> Any: ...
    def __setattr__(self, name: str, value: int) -> None: ...


counted: Counted = Counter
described: Described = Proxy()
maker: Maker = Counter  # want: assignment


class Field:
    @overload
    def __get__(self, instance: None, owner: object) -> "Field": ...
    @overload
    def __get__(self, instance: object, owner: object) -> int: ...
    def __get__(self, instance: object, owner: object) -> object: ...


class Keyed(Protocol):
    key: ClassVar[Field]


class Record:
    key = Field()


record: Keyed = Record()
table: Keyed = Record  # want: assignment
