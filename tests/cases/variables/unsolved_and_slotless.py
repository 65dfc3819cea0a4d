from contextlib import AbstractContextManager
from typing import Generic, TypeVar

T = TypeVar("T")


class Pilot(Generic[T]): ...


class App(Generic[T]):
    def run(self) -> AbstractContextManager[Pilot[T]]:
        raise NotImplementedError


def each_with_target_needs_its_own_type() -> None:
    with App[int]().run() as pilot:
        reveal_type(pilot)  # want: reveals main.Pilot[int]
    with App().run() as pilot:  # want: var-annotated
        reveal_type(pilot)  # want: reveals main.Pilot[Any]
    with App().run() as _:
        pass
    with App().run() as _:
        pass


class Slotless:
    __slots__ = ()

    def fill(self, count: int) -> None:
        self.count = None  # want: misc
        self.count = None
        self.count = count  # want: misc
