from typing import Any, Callable, Iterable, TypeVar

T = TypeVar("T")


def field(factory: Callable[[], T] | Callable[[dict[str, Any]], T]) -> T:
    raise NotImplementedError


def collect(items: Iterable[T] = ()) -> list[T]:
    return list(items)


numbers: list[int] | None = field(list)
counts: dict[str, int] | None = field(dict)
collected: list[int] | str = field(collect)
wrong: set[int] | None = field(list)  # want: assignment
reveal_type(field(set))  # want: reveals set[Never]
