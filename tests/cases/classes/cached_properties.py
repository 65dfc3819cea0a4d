from functools import cached_property
from typing import Protocol


class Sized(Protocol):
    @cached_property
    def size(self) -> int:
        return 0


class Fixed:
    @property
    def size(self) -> int:
        return 1


class Stored:
    size: int


class Lazy(Stored):
    @cached_property
    def size(self) -> int:  # want: override
        return 2


sized: Sized = Fixed()
Lazy().size = 3
