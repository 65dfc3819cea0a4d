# As in mypy 2.3.1, awaiting a union of different generators with unsolved results never ends.
from typing import Callable, Generator, Generic, TypeVar

T = TypeVar("T")


class Deferred(Generic[T]):
    def __await__(self) -> Generator[int, None, T]:
        raise NotImplementedError


class Promise(Generic[T]):
    def __await__(self) -> Generator[str, None, T]:
        raise NotImplementedError


def later(work: Callable[..., T] | None = None) -> Deferred[T]:
    raise NotImplementedError


def either(deferred: Deferred[T]) -> Deferred[T] | Promise[T]:
    return deferred


async def run() -> None:
    await later()
    len(1)  # want: arg-type
    await either(later(int))
    len(1)  # want: arg-type
    await either(later())
    len(1)
