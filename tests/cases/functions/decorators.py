from typing import Callable, TypeVar, final

T = TypeVar("T")


def listed(function: Callable[[int], T]) -> Callable[[int], list[T]]:
    return lambda size: [function(size)]


def called(function: Callable[[int], T]) -> T:
    return function(0)


@called
@listed
def label(size: int) -> str:
    return str(size)


reveal_type(label)  # want: reveals list[str]


@listed  # want: arg-type
def mismatched(name: str) -> None: ...


@final  # want: misc
def loose() -> None: ...


class Gauge:
    @property
    def level(self) -> int:
        return 1

    @level.setter
    def level(self) -> None: ...  # want: misc

    @property  # want: misc
    def scaled(self, factor: int) -> int:
        return factor
