# The answers are those of mypy 2.3.1.
from typing import Any, Callable, Protocol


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
