# flags: --warn-return-any
from abc import abstractmethod
from typing import TYPE_CHECKING, Any, AsyncIterator, Generator, Iterator, NoReturn, Protocol


def wrong(flag: bool) -> int:  # want: return
    if flag:
        return "one"  # want: return-value
    if not flag:
        print()


def bare() -> int:
    return  # want: return-value


def nothing() -> None:
    return 1  # want: return-value


def never(flag: bool) -> NoReturn:  # want: misc
    if flag:
        return  # want: misc


def vague(value: Any) -> int:
    return value  # want: no-any-return


def empty() -> int: ...  # want: empty-body


if TYPE_CHECKING:

    def declared() -> int: ...


class Sized(Protocol):
    def size(self) -> int: ...


class Base:
    @abstractmethod
    def size(self) -> int: ...

    def __eq__(self, other: object) -> bool:
        return NotImplemented


def counts() -> Generator[int, None, str]:
    yield 1
    return 1  # want: return-value


def simple() -> Iterator[int]:
    yield 1


def not_a_generator() -> int:  # want: misc
    yield 1


async def stream() -> AsyncIterator[int]:
    yield 1
    return 1  # want: misc
